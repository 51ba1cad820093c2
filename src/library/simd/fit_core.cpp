// The affine map that gives a polygon's area unit covariance turns an ellipse into a disk, a
// parallelogram into a square and any triangle into a regular one. The longest edge then shows how
// it is turned. The core is the largest of these shapes round the centroid that fits after that
// map. Where the points crowd elsewhere, it is the largest round their median.
//
// How well the map is chosen decides only speed. Safety comes from `radius` alone: a point that is
// strictly left of every edge of a closed polygon is wound round by it, and so is inside the hull
// of its vertices. The map's coefficients, on scaled offsets, are at most 32, so a computed image
// of a vertex or of a point in the core is within 2^-22 of the true one. An edge is at least 2^-10
// long and its ends are within 256 of the centre, so its computed distance is off by less than
// 2^-24. The margin of 2^-16 covers the three of them.

#include "simd/fit_core.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace snughull::detail {
namespace {

using Core = Interior_grid::Core;

constexpr double max_coefficient = 32;
constexpr double min_edge_length = 0x1p-10;
constexpr double radius_margin = 0x1p-16;

template <class Visit>
void for_each_edge(std::span<const Point_2d> polygon, Visit visit) {
  Point_2d from = polygon.back();
  for (const Point_2d to : polygon) {
    visit(from, to);
    from = to;
  }
}

struct Moments {
  Point_2d centre{};
  double xx = 0;
  double xy = 0;
  double yy = 0;
};

/// The centroid and the covariance of the polygon's area, by Green's theorem.
Moments moments_of(std::span<const Point_2d> polygon) {
  double area = 0;
  Moments m;
  for_each_edge(polygon, [&](Point_2d p, Point_2d q) {
    const double cross = p.x * q.y - p.y * q.x;
    area += cross;
    m.centre.x += cross * (p.x + q.x);
    m.centre.y += cross * (p.y + q.y);
    m.xx += cross * (p.x * p.x + p.x * q.x + q.x * q.x);
    m.xy += cross * (2 * p.x * p.y + p.x * q.y + q.x * p.y + 2 * q.x * q.y);
    m.yy += cross * (p.y * p.y + p.y * q.y + q.y * q.y);
  });
  const Point_2d c{m.centre.x / (3 * area), m.centre.y / (3 * area)};
  return {c, m.xx / (6 * area) - c.x * c.x, m.xy / (12 * area) - c.x * c.y,
          m.yy / (6 * area) - c.y * c.y};
}

Point_2d image(const Core& core, Point_2d p) {
  const auto along = [p](const Core::Axis& axis) {
    return axis.per_dx * p.x + axis.per_residual * p.y + axis.offset;
  };
  return {along(core.first), along(core.second)};
}

/// The whitening map by Cholesky's factor, turned so that the longest edge is level.
Core axes_of(std::span<const Point_2d> polygon) {
  const Moments m = moments_of(polygon);
  const double a = 1 / std::sqrt(m.xx);
  const double d = 1 / std::sqrt(m.yy - m.xy * m.xy / m.xx);
  const double c = -d * m.xy / m.xx;
  Point_2d longest{};
  const auto square = [](Point_2d v) { return v.x * v.x + v.y * v.y; };
  for_each_edge(polygon, [&](Point_2d p, Point_2d q) {
    const Point_2d edge{a * (q.x - p.x), c * (q.x - p.x) + d * (q.y - p.y)};
    if (square(edge) > square(longest)) longest = edge;
  });
  const double length = std::sqrt(square(longest));
  const auto axis = [&](double cosine, double sine) {
    const Point_2d gradient{(cosine * a + sine * c) / length, sine * d / length};
    return Core::Axis{gradient.x, gradient.y, -gradient.x * m.centre.x - gradient.y * m.centre.y};
  };
  return {axis(longest.x, longest.y), axis(-longest.y, longest.x), Core::Shape::none, 0};
}

bool is_tame(const Core::Axis& axis) {
  return std::abs(axis.per_dx) <= max_coefficient &&
         std::abs(axis.per_residual) <= max_coefficient &&
         std::abs(axis.offset) <= 2 * max_coefficient;
}

/// Drops vertices so close to a neighbour that their edge has no reliable direction.
std::span<Point_2d> thinned(std::span<Point_2d> polygon) {
  const auto close = [](Point_2d p, Point_2d q) {
    return std::max(std::abs(p.x - q.x), std::abs(p.y - q.y)) < min_edge_length;
  };
  std::size_t size = 1;
  for (const Point_2d p : polygon) {
    if (!close(polygon[size - 1], p)) polygon[size++] = p;
  }
  while (size > 1 && close(polygon[size - 1], polygon[0])) --size;
  return polygon.first(size);
}

/// The radius of the largest ball round the origin that is left of every edge, where
/// `dual_norm(v)` is the greatest cross product of a point of the unit ball with v.
template <class Norm>
double radius(std::span<const Point_2d> polygon, Norm dual_norm) {
  double least = HUGE_VAL;
  for_each_edge(polygon, [&](Point_2d p, Point_2d q) {
    least = std::min(least, (p.x * q.y - p.y * q.x) / dual_norm(q.x - p.x, q.y - p.y));
  });
  return std::max(0.0, least - radius_margin);
}

/// What a core compares with its limit.
double size_of(Point_2d p, Core::Shape shape) {
  if (shape == Core::Shape::ellipse) return p.x * p.x + p.y * p.y;
  if (shape == Core::Shape::parallelogram) return std::max(std::abs(p.x), std::abs(p.y));
  return std::max(-p.y, (std::numbers::sqrt3 * std::abs(p.x) + p.y) / 2);
}

/// Sets the shape and size of a core whose map has been applied to the polygon and the probes.
/// Returns whether it holds seven probes in eight; with fewer, most vectors need the table anyway.
bool fit_round_origin(Core& core, std::span<const Point_2d> polygon,
                      std::span<const Point_2d> probes) {
  const double disk = radius(polygon, [](double x, double y) { return std::sqrt(x * x + y * y); });
  const double square =
      radius(polygon, [](double x, double y) { return std::abs(x) + std::abs(y); });
  // Its corners are (0, 2) and (±√3, -1).
  const double triangle = radius(polygon, [](double x, double y) {
    return std::max(std::numbers::sqrt3 * std::abs(y) + x, -2 * x);
  });
  const bool round = std::numbers::pi * disk * disk > 4 * square * square;
  core.shape = round ? Core::Shape::ellipse : Core::Shape::parallelogram;
  core.limit = round ? disk * disk : square;
  if (3 * std::numbers::sqrt3 * triangle * triangle >
      std::max(std::numbers::pi * disk * disk, 4 * square * square)) {
    core.shape = Core::Shape::triangle;
    core.limit = triangle;
  }
  const auto held = std::ranges::count_if(
      probes, [&core](Point_2d p) { return size_of(p, core.shape) < core.limit; });
  return 8 * held >= 7 * std::ssize(probes);
}

double median(std::span<Point_2d> points, double Point_2d::* coordinate) {
  const auto middle = points.begin() + std::ssize(points) / 2;
  std::ranges::nth_element(points, middle, {}, coordinate);
  return (*middle).*coordinate;
}

/// Moves the origin to the probes' median, if that is anywhere near the polygon.
bool recentre(Core& core, std::span<Point_2d> polygon, std::span<Point_2d> probes) {
  if (std::ranges::any_of(probes, [](Point_2d p) { return std::isnan(p.x + p.y); })) return false;
  const Point_2d centre{median(probes, &Point_2d::x), median(probes, &Point_2d::y)};
  if (!(std::abs(centre.x) + std::abs(centre.y) < 8)) return false;
  core.first.offset -= centre.x;
  core.second.offset -= centre.y;
  for (const auto points : {polygon, probes}) {
    for (Point_2d& p : points) p = {p.x - centre.x, p.y - centre.y};
  }
  return true;
}

}  // namespace

Core fit_core(std::span<Point_2d> polygon, std::span<Point_2d> probes, Point_2d scale) {
  for (const auto points : {polygon, probes}) {
    for (Point_2d& p : points) p = {p.x * scale.x, p.y * scale.y};
  }
  Core core = axes_of(polygon);
  if (!is_tame(core.first) || !is_tame(core.second)) return {};
  for (const auto points : {polygon, probes}) {
    for (Point_2d& p : points) p = image(core, p);
  }
  polygon = thinned(polygon);
  if (polygon.size() < 3) return {};
  if (!fit_round_origin(core, polygon, probes) &&
      !(recentre(core, polygon, probes) && fit_round_origin(core, polygon, probes))) {
    return {};
  }
  for (Core::Axis* axis : {&core.first, &core.second}) {
    axis->per_dx *= scale.x;
    axis->per_residual *= scale.y;
  }
  return core;
}

}  // namespace snughull::detail
