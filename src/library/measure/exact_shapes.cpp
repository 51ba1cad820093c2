// The numbers of a shape that has been chosen, from rationals.

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "measure/exact.h"
#include "measure/rounding.h"

namespace snughull::detail::exact {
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

/// Doubles that form a convex quadrilateral round a rectangle and close to it, or the corners
/// themselves if they are doubles. The rectangle is counterclockwise and may be flat; its first
/// side runs in the non-zero direction `along`. Nothing is returned if the doubles would overflow.
std::optional<Corners> covering_corners(const Exact_corners& exact,
                                        const Vector<mpq_class>& along) {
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

}  // namespace

std::optional<Corners> corners(const Box<Rational_point>& box) {
  const auto along =
      box.from == box.to ? Vector<mpq_class>{1, 0} : between<mpq_class>(box.from, box.to);
  const mpq_class square = dot(along, along);
  Exact_corners exact;
  for (std::size_t i = 0; i < 4; ++i) {
    const auto [on_side, p] = box.points_of_corner(i);
    const mpq_class steps = dot(along, between<mpq_class>(on_side, p)) / square;
    exact[i] = {on_side.x + steps * along.x, on_side.y + steps * along.y};
  }
  return covering_corners(exact, along);
}

Hull_rectangle_sides sides(const Box<Rational_point>& box) {
  const auto along = between<mpq_class>(box.from, box.to);
  const mpq_class square = dot(along, along);
  const mpq_class span = dot(along, between<mpq_class>(box.left, box.right));
  const mpq_class height = cross(along, between<mpq_class>(box.from, box.top));
  const double base = nearest_square_root(span * span / square);
  const double upright = nearest_square_root(height * height / square);
  const bool is_below_90 = sgn(along.x) == 0 || sgn(along.x) == sgn(along.y);
  if (span == height ? is_below_90 : span > height)
    return {base, upright, nearest_bearing(along.x, along.y)};
  return {upright, base, nearest_bearing(-along.y, along.x)};
}

Hull_circle circle(const Disk<Rational_point>& disk) {
  const auto [scale, offset] = equation_of<mpq_class>(disk);
  const Vector<mpq_class> spoke{offset.x / (2 * scale), offset.y / (2 * scale)};
  return {.center = {nearest_double(disk.points[0].x + spoke.x),
                     nearest_double(disk.points[0].y + spoke.y)},
          .radius = nearest_square_root(dot(spoke, spoke))};
}

}  // namespace snughull::detail::exact
