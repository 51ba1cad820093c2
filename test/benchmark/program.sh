#!/usr/bin/env bash
# The program beside its peers: program.sh BIN_DIR [text|geojson|pipe|spill|mpi]...
# `spill` needs 10 GB in $TMPDIR.
set -euo pipefail
PATH=$1:$PATH
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Runs a script ROUNDS times, prints its least time and its peak memory, and sets `seconds`.
timed() {
  local label=$1 rounds=$2 script=$3 kibibytes
  rm -f usage
  for ((round = 0; round < rounds; round++)); do
    /usr/bin/time -a -o usage -f '%e %M' bash -o pipefail -c "$script"
  done
  read -r seconds kibibytes < <(sort -n usage)
  printf '  %-52s %8.2f s %7d MiB\n' "$label" "$seconds" $((kibibytes / 1024))
}

ratio() {
  awk -v label="$1" -v a="$2" -v b="$3" 'BEGIN { printf "  %-52s %8.2f\n", label, a / b }'
}

bench_text() {
  echo "10^7 disk points as text"
  snughull generate disk -n 1e7 -o points.xy
  timed "qconvex Fx" 1 '(echo 2; echo 10000000; cat points.xy) | qconvex Fx >theirs'
  local peer=$seconds
  timed "snughull hull" 3 'snughull hull points.xy --threads 1 >ours'
  ratio "speed-up" "$peer" "$seconds"
  (($(wc -l <ours) == $(sed -n 1p theirs)))
  rm points.xy
}

# With -so, ogrinfo reads every feature for the extent, and prints none.
bench_geojson() {
  local shape size peer
  for shape in Point:1 LineString:1000; do
    size=${shape#*:}
    echo "GeoJSON: $((size == 1 ? 500000 : 2000)) features of type ${shape%:*}, with three properties"
    snughull generate disk -n $((size == 1 ? 500000 : 2000000)) -o points.xy
    awk -v type="${shape%:*}" -v size="$size" '
      BEGIN { print "{\"type\": \"FeatureCollection\", \"features\": [" }
      (NR - 1) % size == 0 {
        printf "%s{\"type\": \"Feature\", \"properties\": {\"n\": %d, \"name\": \"site %d\", \"x\": %.3f}, ", (NR > 1 ? "," : ""), NR, NR, $1
        printf "\"geometry\": {\"type\": \"%s\", \"coordinates\": %s", type, (size > 1 ? "[" : "")
      }
      { printf "[%s, %s]%s", $1, $2, (NR % size != 0 ? ", " : size > 1 ? "]}}\n" : "}}\n") }
      END { print "]}" }' points.xy >features.geojson
    timed "ogrinfo -al -so" 1 'ogrinfo -al -so features.geojson >theirs'
    peer=$seconds
    timed "snughull hull" 3 'snughull hull features.geojson >ours'
    ratio "speed-up" "$peer" "$seconds"
    snughull hull points.xy | cmp - ours
  done
  rm points.xy features.geojson
}

# Generating the points would be the slowest part of the pipe, so 10^8 of them are sent ten times.
bench_pipe() {
  echo "10^9 disk points through a pipe"
  snughull generate disk -n 1e8 -o points.f64
  local source
  source="cat $(printf 'points.f64 %.0s' {1..10})"
  timed "cat >/dev/null" 2 "$source | cat >/dev/null"
  local peer=$seconds
  timed "snughull hull --memory 64M" 2 "$source | snughull hull --from f64 --memory 64M --stats >ours 2>stats"
  ratio "share of cat's speed" "$peer" "$seconds"
  grep -q '"passes": 1,' stats
  rm points.f64
}

bench_spill() {
  echo "points that are all vertices, from f64 to f64"
  snughull generate convex -n 3 -o points.f64
  timed "three points" 1 'snughull hull points.f64 --memory 32M --to f64 >/dev/null'
  snughull generate convex -n 2e7 -o points.f64
  timed "2 x 10^7, unlimited" 3 'snughull hull points.f64 --to f64 >/dev/null'
  local unlimited=$seconds
  timed "2 x 10^7, --memory 32M" 3 'snughull hull points.f64 --memory 32M --to f64 >/dev/null'
  local limited=$seconds
  ratio "against unlimited" "$limited" "$unlimited"
  snughull generate convex -n 2e8 -o points.f64
  timed "2 x 10^8, --memory 32M" 1 'snughull hull points.f64 --memory 32M --to f64 --stats 2>stats >/dev/null'
  ratio "against 2 x 10^7" "$seconds" "$limited"
  grep -q '"vertices": 200000000,' stats
  rm points.f64
}

bench_mpi() {
  echo "5 x 10^7 disk points in one text file"
  snughull generate disk -n 5e7 -o points.xy
  export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,tcp \
    OMPI_MCA_btl_tcp_if_include=lo OMPI_MCA_oob_tcp_if_include=lo
  timed "one rank" 3 'mpirun -n 1 snughull-mpi points.xy >one'
  local one=$seconds
  timed "two ranks" 3 'mpirun -n 2 snughull-mpi points.xy >two'
  ratio "speed-up" "$one" "$seconds"
  cmp one two
  rm points.xy
}

(($# > 0)) || set -- text geojson pipe spill mpi
for name; do "bench_$name"; done
