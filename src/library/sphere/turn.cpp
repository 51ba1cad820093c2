#include <snughull/kernel/floating_point_mode.h>
#include <snughull/sphere/detail/angles.h>

#include <array>
#include <charconv>
#include <limits>
#include <stdexcept>
#include <string>

#include "sphere/sines.h"
#include "sphere/turn_stages.h"

namespace snughull::detail {
namespace {

/// The error of `filtered_turn`'s determinant, as a share of its `size`. With u = 2^-53, each sine
/// is within 13 u. So `east` is within 27 u, and `bend` within 55 u, which leaves `north` within
/// 56 u of |rise| + |bend|. The product and the difference make it 27 + 56 + 2 = 85 u, and one more
/// u covers the terms of higher order and the rounding of the bound.
constexpr double relative_error = 86 * 0x1p-53;

/// No factor exceeds 3, so each of the few dozen underflows adds a few times 2^-1075 at most.
constexpr double underflow_error = std::numeric_limits<double>::min();

CGAL::Sign sign_of(double value) {
  if (value == 0) return CGAL::ZERO;
  return value > 0 ? CGAL::POSITIVE : CGAL::NEGATIVE;
}

bool is_same_place(Point_2d a, Point_2d b) {
  return a.y == b.y && (a.x == b.x || is_pole(a));
}

bool share_meridian_circle(Point_2d a, Point_2d b) {
  return is_pole(a) || is_pole(b) || reduced_difference(a.x, b.x) == 0;
}

[[gnu::noinline]] CGAL::Sign hard_turn(Point_2d a, Point_2d b, Point_2d c) {
  if (is_plainly_collinear(a, b, c)) return CGAL::ZERO;
  // If these two are the close ones, the filter does better from one of them.
  if (const CGAL::Sign turn = filtered_turn(a, b, c); turn != CGAL::ZERO) return turn;
  return has_zero_determinant(a, b, c) ? CGAL::ZERO : nonzero_turn(a, b, c);
}

CGAL::Sign staged_turn(Point_2d a, Point_2d b, Point_2d c) {
  // In a scan, the middle point is the one that is close to both others.
  const CGAL::Sign turn = filtered_turn(b, c, a);
  return turn != CGAL::ZERO ? turn : hard_turn(a, b, c);
}

std::string text_of(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), &text.back(), value).ptr};
}

}  // namespace

/// Seen from above `a`, a point p lies at
///
///   east  = cos(p.y) sin(p.x - a.x)
///   north = sin(p.y - a.y) + 2 sin(a.y) cos(p.y) sin^2((p.x - a.x) / 2)
///
/// and the determinant is the planar one of `b` and `c`.
CGAL::Sign filtered_turn(Point_2d a, Point_2d b, Point_2d c) {
  // All the sines in one loop, which compilers vectorise. The tenth only fills the last vector.
  std::array<double, 10> sines{colatitude(b.y),
                               colatitude(c.y),
                               reduced_difference(b.x, a.x),
                               reduced_difference(c.x, a.x),
                               reduced_difference(b.y, a.y),
                               reduced_difference(c.y, a.y),
                               reduced_difference(b.x / 2, a.x / 2),
                               reduced_difference(c.x / 2, a.x / 2),
                               a.y,
                               0};
  for (double& angle : sines) angle = sine_of(angle);

  std::array<double, 2> east{};
  std::array<double, 2> north{};
  std::array<double, 2> north_size{};
  for (std::size_t i = 0; i < 2; ++i) {
    const double rise = sines[4 + i];
    const double bend = 2 * sines[8] * sines[i] * sines[6 + i] * sines[6 + i];
    east[i] = sines[i] * sines[2 + i];
    north[i] = rise + bend;
    north_size[i] = std::abs(rise) + std::abs(bend);
  }
  const double determinant = east[0] * north[1] - east[1] * north[0];
  const double size = std::abs(east[0]) * north_size[1] + std::abs(east[1]) * north_size[0];
  return std::abs(determinant) > relative_error * size + underflow_error ? sign_of(determinant)
                                                                         : CGAL::ZERO;
}

bool is_plainly_collinear(Point_2d a, Point_2d b, Point_2d c) {
  return is_same_place(a, b) || is_same_place(b, c) || is_same_place(c, a) ||
         (share_meridian_circle(a, b) && share_meridian_circle(b, c) &&
          share_meridian_circle(c, a)) ||
         (a.y == 0 && b.y == 0 && c.y == 0);
}

CGAL::Orientation spherical_turn(Point_2d a, Point_2d b, Point_2d c) {
  return in_default_mode(Callers_mode(),
                         [&] { return staged_turn(wrapped(a), wrapped(b), wrapped(c)); });
}

CGAL::Sign eastward_sign(double from, double to) {
  return in_default_mode(Callers_mode(), [&] {
    return sign_of(reduced_difference(meridian_of(to), meridian_of(from)));
  });
}

void throw_invalid_place(Point_2d p) {
  const Default_floating_point_mode mode;
  const bool is_finite = std::isfinite(p.x) && std::isfinite(p.y);
  throw std::invalid_argument("snughull: the point (" + text_of(p.x) + ", " + text_of(p.y) +
                              (is_finite ? ") has a latitude beyond 90 degrees north or south"
                                         : ") has a NaN or infinite coordinate"));
}

}  // namespace snughull::detail
