#!/usr/bin/env bash
# Draws the manual's chart: ./dev bench | bash test/benchmark/chart.sh >doc/speed.svg
set -euo pipefail

awk -F '  +' '
  # Milliseconds on a logarithmic axis.
  function position(ms) { return 110 + 150 * log(ms) / log(10) }
  function mark(x, y, contender) {
    printf "<circle cx=\"%.1f\" cy=\"%d\" r=\"%d\" fill=\"%s\"/>\n", x, y, contender == 1 ? 3 : 6, colours[contender]
  }
  function label(x, y, anchor, text) {
    printf "<text x=\"%.1f\" y=\"%d\" text-anchor=\"%s\">%s</text>\n", x, y + 4, anchor, text
  }
  function rule(x1, y1, x2, y2) { printf "<path d=\"M%d %dL%d %d\" stroke=\"#ddd\"/>\n", x1, y1, x2, y2 }

  $1 ~ /^headline\/[a-z-]*$/ {
    input = substr($1, length("headline/") + 1)
    if (!(input in seen)) inputs[seen[input] = ++count] = input
    times[input, $2] = $3
  }

  END {
    split("one read,inplace_convex_hull_2,CGAL::convex_hull_2", names, ",")
    split("#000,#0072b2,#d55e00", colours, ",")
    bottom = 50 + 26 * count
    printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"740\" height=\"%d\" ", bottom + 50
    print "font-family=\"sans-serif\" font-size=\"13\"><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>"
    for (ms = 1; ms <= 10000; ms *= 10) {
      rule(position(ms), 44, position(ms), bottom)
      label(position(ms), bottom + 12, "middle", ms)
    }
    label(position(100), bottom + 34, "middle", "milliseconds for ten million points")
    for (contender = 1; contender <= 3; contender++) {
      mark(200 * contender - 84, 20, contender)
      label(200 * contender - 72, 20, "start", names[contender])
    }
    for (row = 1; row <= count; row++) {
      y = 34 + 26 * row
      rule(position(1), y, position(10000), y)
      label(100, y, "end", inputs[row])
      for (contender = 3; contender >= 1; contender--) mark(position(times[inputs[row], names[contender]]), y, contender)
    }
    print "</svg>"
  }'
