#!/usr/bin/env bash
# Holds the direction of dependencies that doc/architecture.md gives: check.sh CHECK
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)

faults_here() {
  find include src doc/examples \( -name '*.h' -o -name '*.cpp' \) -exec awk -f "$here/includes.awk" {} +
}

check_includes_point_one_way() {
  cd "$here/../.."
  faults_here | diff /dev/null -
}

# Each case is a verdict, a file and its one line.
check_every_rule_can_fail() {
  local verdict file line faults
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  cd "$work"
  while read -r verdict file line; do
    mkdir -p include src doc/examples "${file%/*}"
    echo "$line" >"$file"
    faults=$(faults_here)
    rm "$file"
    if [[ $verdict == allowed && -z $faults || $verdict == refused && -n $faults ]]; then continue; fi
    echo "$file: $line: should be $verdict" >&2
    exit 1
  done <"$here/cases.txt"
}

"check_$1"
