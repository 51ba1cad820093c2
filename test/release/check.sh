#!/usr/bin/env bash
# Holds the code against what one release promised: check.sh CHECK RELEASE_DIR PROGRAM_DIR
set -euo pipefail
release=$(realpath "$2")
include=$release/../../../include
export PATH="$3:$PATH"

# A program that includes a header and uses the names that it declared.
user_of() {
  local header=$1 name
  [[ -f $include/$header ]] || echo "#error $header is gone"
  [[ $header != */mpi_* ]] || command -v mpicxx >/dev/null || return 0
  echo "#include <$header>"
  for name in "${@:2}"; do echo "using snughull::$name;"; done
}

compile() {
  local mpi_flags=()
  if command -v mpicxx >/dev/null; then read -ra mpi_flags < <(mpicxx --showme:compile); fi
  "$CXX" -std=c++20 -fsyntax-only -DOMPI_SKIP_MPICXX "${mpi_flags[@]}" -I"$include" -x c++ -
}

check_names() {
  while read -ra words; do user_of "${words[@]}"; done <"$release/headers.txt" | compile
}

check_each_header() {
  while read -ra words; do user_of "${words[@]}" | compile; done <"$release/headers.txt"
}

transcript() {
  local command name
  cd "$release/examples"
  while read -r command; do
    echo "\$ snughull $command"
    bash -c "snughull $command" 2>/dev/null </dev/null || echo "status $?"
  done <"$release/commands.txt"
  while read -r name; do
    echo "$name: $(snughull hull ../triangle.xy --algorithm "$name" | xargs)"
  done <"$release/algorithms.txt"
}

check_flags() {
  transcript | diff "$release/transcript.txt" -
}

check_stored_files() {
  local file
  cd "$release/stored"
  for file in hull.{xy,csv,wkt,f64,geojson,geojsonl,gpkg,shp,fgb} groups.{csv,geojson,gpkg}; do
    snughull hull "$file" | diff hull.xy -
  done
  for file in groups.{csv,geojson,gpkg}; do
    snughull hull "$file" --group-by name | diff groups.csv -
  done
}

if [[ $1 == record ]]; then transcript >"$release/transcript.txt"; else "check_$1"; fi
