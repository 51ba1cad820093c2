#!/usr/bin/env bash
# Holds the program against what one release promised: check.sh CHECK RELEASE_DIR PROGRAM_DIR
set -euo pipefail
[[ -x $3/snughull ]] || { echo "no snughull in $3" >&2 && exit 1; }
release=$(realpath "$2")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export PATH="$3:$PATH" LC_ALL=C work

# Later releases print more measures.
released_measures() {
  grep -oE '"(points|vertices|area|perimeter|diameter|width|rectangle_area)": [^,}]+' | sort | paste -sd' '
}
export -f released_measures

transcript() {
  local command name
  cd "$release/examples"
  while read -r command; do
    echo "\$ snughull $command"
    bash -e -o pipefail -c "snughull $command" 2>/dev/null </dev/null || echo "status $?"
  done <"$release/commands.txt"
  while read -r name; do
    echo -n "$name: "
    snughull hull ../triangle.xy --algorithm "$name" | xargs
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
