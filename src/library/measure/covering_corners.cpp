#include "measure/covering_corners.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "measure/rounding.h"

namespace snughull::detail {
namespace {

using Corners = std::array<Point_2d, 4>;
using Exact_corners = std::array<Rational_point, 4>;

/// The nearest double on the side of `value` that `outwards` points to.
double rounded_towards(const mpq_class& value, const mpq_class& outwards) {
  const double nearest = nearest_double(value);
  if (!std::isfinite(nearest) || sgn(mpq_class(nearest) - value) * sgn(outwards) >= 0)
    return nearest;
  return std::nextafter(nearest, sgn(outwards) * HUGE_VAL);
}

bool covers(const Corners& corners, const Exact_corners& exact) {
  const auto is_exact = [](Point_2d p, const Rational_point& q) {
    return p.x == q.x && p.y == q.y;
  };
  if (std::ranges::equal(corners, exact, is_exact)) return true;
  for (std::size_t i = 0; i < 4; ++i) {
    const Point_2d from = corners[i];
    const Point_2d to = corners[(i + 1) % 4];
    if (cross_sign(from, to, from, corners[(i + 2) % 4]) != CGAL::POSITIVE) return false;
    for (const Rational_point& p : exact) {
      if ((mpq_class(to.x) - from.x) * (p.y - from.y) < (mpq_class(to.y) - from.y) * (p.x - from.x))
        return false;
    }
  }
  return true;
}

}  // namespace

std::optional<Corners> covering_corners(const Exact_corners& exact, const Rational_point& along) {
  // Corner i moves out along its diagonal, by a margin that doubles until rounding cannot undo it.
  const mpq_class length = abs(along.x) + abs(along.y);
  Rational_point diagonal{(along.y - along.x) / length, -(along.x + along.y) / length};
  double size = 0;
  for (const Rational_point& p : exact) {
    size = std::max({size, std::abs(nearest_double(p.x)), std::abs(nearest_double(p.y))});
  }
  for (double margin = 0; std::isfinite(margin);
       margin = std::max({2 * margin, size * 0x1p-54, DBL_TRUE_MIN})) {
    Corners corners{};
    for (std::size_t i = 0; i < 4; ++i) {
      corners[i] = {rounded_towards(exact[i].x + margin * diagonal.x, diagonal.x),
                    rounded_towards(exact[i].y + margin * diagonal.y, diagonal.y)};
      if (!std::isfinite(corners[i].x) || !std::isfinite(corners[i].y)) return std::nullopt;
      diagonal = {-diagonal.y, diagonal.x};
    }
    if (covers(corners, exact)) return corners;
  }
  return std::nullopt;
}

}  // namespace snughull::detail
