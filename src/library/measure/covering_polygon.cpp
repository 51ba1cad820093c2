#include <snughull/inplace/ch_inplace_graham.h>
#include <snughull/kernel/floating_point_mode.h>
#include <snughull/measure/measures.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <numbers>
#include <stdexcept>
#include <string>

#include "measure/exact.h"
#include "measure/rough.h"

namespace snughull {
namespace detail {
namespace {

/// Whether the disk lies to the left of the line from `from` to `to`.
bool clears(Point_2d from, Point_2d to, Point_2d center, double radius) {
  if (cross_sign(from, to, from, center) != CGAL::POSITIVE) return false;
  const Strip<Point_2d> gap{from, to, center};
  if (is_tame(from) && is_tame(to) && is_tame(center) && is_tame(radius)) {
    const Fraction<Rough> needed{Rough(radius) * Rough(radius), Rough(1)};
    if (const auto order = excess(size_of<Rough>(gap), needed).sign())
      return *order != CGAL::NEGATIVE;
  }
  return exact::size(gap) >= mpq_class(radius) * radius;
}

/// The sides of a regular polygon touch a circle that is larger by a margin. The margin doubles
/// until the rounded polygon passes the exact test, so nothing depends on the accuracy of sine and
/// cosine. The first one is nearly always enough: it is more than rounding moves a vertex, and more
/// than the filter can doubt.
std::vector<Point_2d> polygon_round(Point_2d center, double radius, std::size_t sides) {
  if (radius < 0) throw std::invalid_argument("snughull: the radius is negative");
  if (radius == 0) return {center};
  const double half_step = std::numbers::pi / static_cast<double>(sides);
  std::vector<Point_2d> polygon;
  for (double margin = 0x1p-52 * std::max(std::abs(center.x), std::abs(center.y)) +
                       0x1p-46 * radius + DBL_TRUE_MIN;
       ; margin *= 2) {
    const double reach = (radius + margin) / std::cos(half_step);
    polygon.resize(sides);
    for (std::size_t i = 0; i < sides; ++i) {
      const double angle = static_cast<double>(2 * i + 1) * half_step;
      polygon[i] = {center.x + reach * std::cos(angle), center.y + reach * std::sin(angle)};
      if (!std::isfinite(polygon[i].x) || !std::isfinite(polygon[i].y)) return {};
    }
    polygon.erase(ch_inplace_graham_optimized(polygon.begin(), polygon.end()), polygon.end());
    bool covers = true;
    for (std::size_t i = 0; covers && i < polygon.size(); ++i)
      covers = clears(polygon[i], polygon[(i + 1) % polygon.size()], center, radius);
    if (covers) return polygon;
  }
}

}  // namespace
}  // namespace detail

std::vector<Point_2d> covering_polygon_2(const Hull_circle& circle, std::size_t sides) {
  if (sides < 3) {
    throw std::invalid_argument("snughull: a polygon needs at least 3 sides, not " +
                                std::to_string(sides));
  }
  if (circle.support_size == 0) return {};
  return detail::in_default_mode(
      [&] { return detail::polygon_round(circle.center, circle.covering_radius, sides); });
}

}  // namespace snughull
