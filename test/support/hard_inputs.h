#pragma once

// Inputs that make the algorithms work hardest.

#include <snughull/detail/arrays/random.h>

#include <cmath>
#include <map>

#include "support/points.h"

namespace snughull::test {

/// The same order with every standard library.
inline Points scattered(Points points) {
  detail::Random random(1);
  for (std::size_t i = points.size(); i > 1; --i) std::swap(points[i - 1], points[random.below(i)]);
  return points;
}

inline Points mirrored(Points points) {
  for (Point_2d& p : points) p.x = -p.x;
  return points;
}

/// A point between `from` and `to`, moved a billionth of the way to `inside`.
inline Point_2d just_inside(Point_2d from, Point_2d to, Point_2d inside, detail::Random& random) {
  const double along = (1 + random.below(1'000'000)) / 1'000'002.0;
  const Point_2d p{from.x + along * (to.x - from.x), from.y + along * (to.y - from.y)};
  return {p.x + 1e-9 * (inside.x - p.x), p.y + 1e-9 * (inside.y - p.y)};
}

/// An even number of vertices on two parabolas, and the other points just inside all their edges.
/// Such a point is dropped only when both ends of its edge are known.
inline Points hugging_edges(std::size_t vertices, std::size_t count) {
  const double width = static_cast<double>(vertices) / 2;
  Points points;
  for (double x = 0; x < width; ++x) points.push_back({x, x * (x - width)});
  for (double x = width; x > 0; --x) points.push_back({x, x * (width - x)});
  detail::Random random(2);
  while (points.size() < count) {
    const std::size_t edge = random.below(vertices);
    points.push_back(
        just_inside(points[edge], points[(edge + 1) % vertices], {width / 2, 0}, random));
  }
  return scattered(points);
}

/// As many as keep every product of two coordinates within the range of doubles.
inline constexpr int steep_vertices = 500;

/// The vertices (2^k, 4^k), and the other points just inside the lowest edge. The vertex farthest
/// from a chord is always next to the chord's end, so quickhull reads all points for each vertex.
inline Points steep_parabola(std::size_t count) {
  Points points;
  for (int k = -steep_vertices / 2; k < steep_vertices / 2; ++k)
    points.push_back({std::ldexp(1.0, k), std::ldexp(1.0, 2 * k)});
  detail::Random random(3);
  while (points.size() < count)
    points.push_back(just_inside(points[0], points[1], points[2], random));
  return scattered(points);
}

/// Each has `steep_vertices` vertices. A split at a chord, at the first slope or at either end is
/// lopsided at every step on one of them.
inline std::vector<std::pair<std::string, Points>> hard_inputs(std::size_t count) {
  const Points steep = steep_parabola(count);
  const Points hugging = hugging_edges(steep_vertices, count);
  return {{"steep", steep},
          {"steep, mirrored", mirrored(steep)},
          {"steep, reversed", reversed(sorted(steep))},
          {"hugging", hugging},
          {"hugging, sorted", sorted(hugging)},
          {"hugging, reversed", reversed(sorted(hugging))}};
}

/// Twelve vertices in awkward orders, and degenerate sets with fewer.
inline std::map<std::string, Points> awkward_inputs(std::size_t size) {
  std::map<std::string, Points> inputs;
  for (const char* name :
       {"all-equal", "collinear", "two-columns", "grid", "duplicates", "edge-runs"})
    inputs[name] = family(name, size);
  const Points in_order = inputs["sorted"] = sorted(with_vertices(12, size));
  inputs["reversed"] = reversed(in_order);
  for (std::size_t i = 0; i < size; ++i)
    inputs["organ-pipe"].push_back(in_order[2 * i < size ? 2 * i : 2 * (size - i) - 1]);
  return inputs;
}

}  // namespace snughull::test
