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
  [[ $(user/build/user) == $'0 0\n2 0\n2 2\n0 2' ]] || fail "the example printed another hull"
}

runs_the_main_job() {
  [[ $("$1" hull "$source_dir/doc/examples/towns.csv" --to indices | xargs) == "5 2 3 7 0" ]] ||
    fail "$1 printed another hull"
}

# Linux's own headers carry an exception for programs that use them.
gpl_headers_in() {
  tr ' ' '\n' <"$1" | grep -E '\.(h|hpp)$' | xargs grep -lP 'SPDX-License-Identifier: *GPL(?!.*syscall-note)' || true
}

check_headers() {
  local header mpi_flags=()
  if command -v mpicxx >/dev/null; then
    read -ra mpi_flags < <(mpicxx --showme:compile | sed 's/-I/-isystem/g')
  fi
  for header in $(cd "$source_dir/include" && find snughull -name '*.h' -not -path '*/detail/*'); do
    [[ $header != */mpi_* ]] || ((${#mpi_flags[@]} > 0)) || continue
    compile -Wall -Wextra -Werror -DOMPI_SKIP_MPICXX "${mpi_flags[@]}" -MD -MF included <<<"#include <$header>"
    [[ -z $(gpl_headers_in included) ]] || fail "$header includes a GPL header: $(gpl_headers_in included)"
  done
  "$CXX" -std=c++20 -M -MF included -x c++ - <<<'#include <CGAL/convex_hull_2.h>'
  [[ -n $(gpl_headers_in included) ]] || fail "this check would not notice a GPL header"
}

check_refusals() {
  local include='#include <snughull/inplace/ch_inplace_graham.h>'
  ! compile -ffast-math <<<"$include" 2>errors || fail "-ffast-math was accepted"
  grep -q 'cannot be exact under -ffast-math' errors
  ! compile <<<"$include
    void f(snughull::Point_2d* p) { snughull::ch_inplace_graham(p, p, 0); }" 2>errors ||
    fail "an int was accepted as traits"
  grep -q Hull_traits_2 errors
  (($(wc -l <errors) < 40)) || fail "the error for bad traits is long"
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
FetchContent_MakeAvailable(snughull)" -DCMAKE_DISABLE_FIND_PACKAGE_{GDAL,MPI,GTest,CLI11}=ON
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
