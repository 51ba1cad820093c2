#!/usr/bin/env bash
# Tries the library as a new user would, from an empty folder: check.sh CHECK SOURCE_DIR BUILD_DIR
set -euo pipefail
source_dir=$2
build_dir=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
  echo "$*" >&2
  exit 1
}

compile() {
  "$CXX" -std=c++20 -fsyntax-only -I"$source_dir/include" "$@" -x c++ -
}

# Builds and runs the README's example. $1 is the CMake code that finds snughull.
consume() {
  mkdir user
  cp "$source_dir/doc/examples/first_hull.cpp" user
  cat >user/CMakeLists.txt <<EOF
cmake_minimum_required(VERSION 3.25)
project(user CXX)
$1
add_executable(user first_hull.cpp)
target_link_libraries(user PRIVATE snughull::snughull)
EOF
  cmake -S user -B user/build -G Ninja "${@:2}"
  cmake --build user/build --parallel 2
  user/build/user | diff - <(printf '0 0\n2 0\n2 2\n0 2\n') || fail "the example printed another hull"
}

runs_the_main_job() {
  "$1" hull "$source_dir/doc/examples/towns.csv" --to indices | xargs | diff - <(echo 5 2 3 7 0) ||
    fail "$1 printed another hull"
  # The GIS module must be the prefix's own, and its absence a clear error.
  local module
  module=$(find "$(dirname "$1")/.." -name 'snughull-gis-*.so')
  "$1" hull "$source_dir/doc/examples/towns.csv" -o hull.gpkg
  [[ $("$1" hull hull.gpkg | wc -l) == 5 ]] || fail "$1 cannot read its own GeoPackage"
  rm "$module"
  if "$1" hull hull.gpkg 2>errors; then fail "$1 has found another module than $module"; fi
  grep -q 'need the module snughull-gis' errors || fail "the error is unclear: $(<errors)"
}

# Linux's own headers carry an exception for programs that use them.
gpl_headers_in() {
  tr ' ' '\n' <"$1" | grep -E '\.(h|hpp)$' | xargs grep -lP 'SPDX-License-Identifier: *GPL(?!.*syscall-note)' || true
}

# Each public header of today or of a release, and the names that the releases declared in it.
headers_and_names() {
  {
    find "$source_dir/include/" -name '*.h' -not -path '*/snughull/*detail/*' -printf '%P\n'
    cat "$source_dir"/test/release/*/headers.txt
  } | awk '{ header = $1; $1 = ""; names[header] = names[header] $0 }
           END { for (header in names) print header names[header] }'
}

check_headers() {
  local header names name mpi_flags=()
  if command -v mpicxx >/dev/null; then
    read -ra mpi_flags < <(mpicxx --showme:compile | sed 's/-I/-isystem/g')
  fi
  headers_and_names >headers
  while read -r header names; do
    [[ -f $source_dir/include/$header ]] || fail "$header was released, and is gone"
    [[ $header != */mpi_* ]] || ((${#mpi_flags[@]} > 0)) || continue
    {
      echo "#include <$header>"
      for name in $names; do echo "using snughull::$name;"; done
    } | compile -Wall -Wextra -Werror -DOMPI_SKIP_MPICXX "${mpi_flags[@]}" -MD -MF included
    [[ -z $(gpl_headers_in included) ]] || fail "$header includes a GPL header: $(gpl_headers_in included)"
  done <headers
  "$CXX" -std=c++20 -M -MF included -x c++ - <<<'#include <CGAL/convex_hull_2.h>'
  [[ -n $(gpl_headers_in included) ]] || fail "this check would not notice a GPL header"
}

# refuses CODE MESSAGE [FLAG...]: the code must fail to compile, with a short error that says so.
refuses() {
  if compile "${@:3}" <<<"$1" 2>errors; then fail "this was accepted: $1"; fi
  grep -q "$2" errors || fail "the error does not say '$2': $(<errors)"
  (($(wc -l <errors) < 40)) || fail "the error is long: $(<errors)"
}

check_refusals() {
  local graham=$'#include <snughull/inplace/ch_inplace_graham.h>\n'
  refuses "$graham" 'cannot be exact under -ffast-math' -ffast-math
  refuses "$graham void f(snughull::Point_2d* p) { snughull::ch_inplace_graham(p, p, 0); }" Hull_traits_2
  local hull_of_places='
    #include <snughull/inplace/inplace_convex_hull_2.h>
    void f(Place* p) { snughull::inplace_convex_hull_2(p, p); }'
  refuses "struct Place { double lon, lat; }; $hull_of_places" 'it lacks x and y'
  refuses "struct Place { int x; double y; }; $hull_of_places" 'x and y must have one type'
}

check_installed() {
  cmake --install "$build_dir" --prefix first
  mv first moved
  consume 'find_package(snughull REQUIRED)' -DCMAKE_PREFIX_PATH="$work/moved"
  if [[ -e $build_dir/bin/snughull ]]; then
    runs_the_main_job moved/bin/snughull
    [[ -s moved/share/man/man1/snughull.1 ]] || fail "the man page is missing"
  fi
}

check_fetched() {
  mkdir origin
  cp -r "$source_dir"/{CMakeLists.txt,cmake,doc,include,src,test} origin
  git -C origin init -q -b main
  git -C origin add .
  git -C origin -c user.name=test -c user.email=test@example.invalid commit -qm snughull
  consume "include(FetchContent)
FetchContent_Declare(snughull GIT_REPOSITORY file://$work/origin GIT_TAG main)
FetchContent_MakeAvailable(snughull)" -DCMAKE_DISABLE_FIND_PACKAGE_{GDAL,MPI,GTest,CLI11}=ON \
    -DSNUGHULL_WARNINGS_AS_ERRORS=ON
  [[ $(find user/build -name 'libsnughull*' | wc -l) == 1 ]] || fail "more than the library was built"
}

check_debian() {
  command -v dpkg-shlibdeps >/dev/null && [[ -e $build_dir/bin/snughull ]] || exit 77
  cpack --config "$build_dir/CPackConfig.cmake" -B packages
  dpkg-deb --field packages/*.deb Depends | grep -q libgdal
  dpkg-deb --extract packages/*.deb root
  runs_the_main_job root/usr/bin/snughull
  consume 'find_package(snughull REQUIRED)' -DCMAKE_PREFIX_PATH="$work/root/usr"
}

"check_$1"
