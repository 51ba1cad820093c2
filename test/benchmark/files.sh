#!/usr/bin/env bash
# From a cached file to its hull: files.sh BIN_DIR [start|las|f64|text|groups]...
# `groups` compares with DuckDB too, once `./dev bench python` has installed it.
set -euo pipefail
PATH=$1:$PATH
python=$1/../../python/env/bin/python
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# compare ROUNDS COMMAND...: runs them in turn, and prints each one's least time, and its ratio to the
# first one's. The output of command number N, from 0, is left in out.N.
compare() {
  local rounds=$1 commands=("${@:2}") best=() round i start time
  for ((round = 0; round < rounds; round++)); do
    for i in "${!commands[@]}"; do
      start=${EPOCHREALTIME/[.,]/}
      eval "${commands[i]}" >"out.$i"
      time=$((${EPOCHREALTIME/[.,]/} - start))
      ((round > 0 && best[i] < time)) || best[i]=$time
    done
  done
  for i in "${!commands[@]}"; do
    awk -v time="${best[i]}" -v first="${best[0]}" -v label="${commands[i]:0:70}" \
      'BEGIN { printf "  %-70s %9.1f ms %7.2f\n", label, time / 1000, time / first }'
  done
}

# What the machine gains from a second core when there is nothing to do but read.
read_both_halves() {
  local half=$(($(stat -c %s "$1") / 2 >> 18))
  dd if="$1" of=/dev/null bs=256k count=$half status=none &
  dd if="$1" of=/dev/null bs=256k skip=$half status=none
  wait $!
}

# beside_the_read FILE [OPTIONS]: one thread and two, and then one with the options.
beside_the_read() {
  local hull="snughull hull $1 --threads"
  compare 7 "dd if=$1 of=/dev/null bs=256k status=none" "$hull 1" "$hull 2" ${2:+"$hull 1 $2"} \
    "read_both_halves $1"
  cmp out.1 out.2
  rm "$1"
}

bench_start() {
  echo "five points"
  printf '0 0\n1 0\n1 1\n0 1\n0.5 0.5\n' >five.xy
  printf '2\n5\n' | cat - five.xy >five.qhull
  compare 100 "qconvex Fx TI five.qhull" "snughull hull five.xy"
}

# LAS 1.2 in the shortest point format, with six classes and no CRS. $1 sets $x and $y for point $_.
write_las() {
  # shellcheck disable=SC2016 # These are Perl's variables.
  perl -e '$n = 4e7; srand 1;
    print pack("a24 C2 x68 v V2 C v V x20 d<6 x48", "LASF", 1, 2, 227, 227, 0, 0, 20, $n, 0.01, 0.01, 0.01, 5e5, 4e6, 0);
    for (1 .. $n) { '"$1"'; print pack("l<2 x6 C2 x4", $x, $y, 9, 1 + rand 6) }'
}

# shellcheck disable=SC2016 # These are Perl's variables.
bench_las() {
  echo "4 x 10^7 LAS points in a square, in random order"
  write_las '$x = rand 1e5; $y = rand 1e5' >random.las
  beside_the_read random.las "--group-by classification"
  echo "the same number in a slanted strip, by scan lines"
  write_las '$u = 50 * ($_ % 2000 + rand); $v = $_ / 100 + rand 20; $x = 4 * $u - 3 * $v; $y = 3 * $u + 4 * $v' >strip.las
  beside_the_read strip.las "--group-by classification"
}

bench_f64() {
  echo "4 x 10^7 disk points as f64"
  snughull generate disk -n 4e7 -o points.f64
  beside_the_read points.f64
}

bench_text() {
  echo "10^7 disk points as text, with 16 or 17 digits"
  snughull generate disk -n 1e7 -o points.xy
  beside_the_read points.xy --exact
  cmp out.1 out.3
}

ogr2ogr_hulls() {
  ogr2ogr -f CSV /vsistdout/ points.csv -lco GEOMETRY=AS_WKT -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y \
    -dialect sqlite -sql "SELECT name, ST_ConvexHull(ST_Collect(geometry)) FROM points GROUP BY name"
}

duckdb_hulls() {
  "$python" -c 'import duckdb, duckdb_extensions
duckdb_extensions.import_extension("spatial")
duckdb.connect(config={"threads": 1}).execute("""LOAD spatial; COPY (
  SELECT name, ST_AsText(ST_ConvexHull(ST_Collect(list(ST_Point(x, y))))) FROM "points.csv" GROUP BY name
  ) TO "duckdb.csv" """)'
  cat duckdb.csv
}

bench_groups() {
  echo "10^7 CSV rows in 1000 groups"
  snughull generate utm-strip -n 1e7 --to csv |
    awk '{ print $0 "," (NR == 1 ? "name" : "g" NR * 7919 % 1000) }' >points.csv
  local peers=(ogr2ogr_hulls) i
  if "$python" -c 'import duckdb' 2>/dev/null; then peers+=(duckdb_hulls); fi
  compare 2 "snughull hull points.csv --group-by name --threads "{1,2} "${peers[@]}"
  for ((i = 0; i < 2 + ${#peers[@]}; i++)); do (($(wc -l <"out.$i") == 1001)); done
  rm points.csv
}

(($# > 0)) || set -- start las f64 text groups
for name; do "bench_$name"; done
