#!/usr/bin/env bash
# A shape and its measures for each of many features, beside a plain copy: features.sh BIN_DIR [COUNT]
set -euo pipefail
PATH=$1:$PATH
count=${2:-200000}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Outlines of 6 to 16 corners, in no spatial order, with three attributes.
buildings() {
  awk -v count="$count" 'BEGIN {
    srand(1)
    print "name,floors,height,WKT"
    for (i = 0; i < count; i++) {
      x = 500000 + 20000 * rand(); y = 4000000 + 20000 * rand()
      corners = 6 + int(11 * rand()); turn = 6.283 * rand(); ring = ""
      for (k = 0; k < corners; k++) {
        radius = 6 + 6 * rand(); angle = turn + 6.283 * k / corners
        corner = sprintf("%.2f %.2f", x + radius * cos(angle), y + radius * sin(angle))
        if (k == 0) first = corner
        ring = ring corner ","
      }
      printf "building %d,%d,%.1f,\"POLYGON ((%s%s))\"\n", i, 1 + i % 9, 3 + 30 * rand(), ring, first
    }
  }'
}

# Appends the time and the peak memory of a command that writes NAME.gpkg to NAME.usage.
timed() {
  rm -f "$1.gpkg"
  /usr/bin/time -a -o "$1.usage" -f '%e %U %S %M' "${@:2}"
}

buildings >buildings.csv
ogr2ogr buildings.gpkg buildings.csv -nln hull -nlt POLYGON -a_srs EPSG:32633 -lco SPATIAL_INDEX=NO \
  -oo AUTODETECT_TYPE=YES -oo KEEP_GEOM_COLUMNS=NO
for _ in 1 2 3; do
  timed theirs ogr2ogr theirs.gpkg buildings.gpkg
  timed ours snughull hull buildings.gpkg --per-feature --shape rectangle --measures -o ours.gpkg
done
[[ $(ogrinfo -so ours.gpkg hull) == *"Feature Count: $count"$'\n'* ]]

echo "$count polygons from GeoPackage to GeoPackage: least time, its processor time, peak memory"
for name in theirs ours; do sort -n "$name.usage" | sed -n 1p; done | awk '
  { seconds[NR] = $1; processor[NR] = $2 + $3; memory[NR] = $4 / 1024
    printf "  %-52s %8.2f s %8.2f s %7d MiB\n",
      NR == 1 ? "ogr2ogr, copying" : "snughull --per-feature --shape rectangle --measures",
      seconds[NR], processor[NR], memory[NR] }
  END { printf "  %-52s %8.2f %10.2f %9.2f\n", "against ogr2ogr",
      seconds[2] / seconds[1], processor[2] / processor[1], memory[2] / memory[1] }'
