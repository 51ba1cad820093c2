#pragma once

// The one predicate that a hull needs on built-in coordinates: the sign of a cross product of two
// differences. It is exact for every finite double and every 64-bit integer, and never allocates.
// Unless its name says otherwise, a function here needs the default floating-point mode.

#include <CGAL/enum.h>
#include <snughull/kernel/point_2d.h>

#include <cfloat>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <optional>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "snughull cannot be exact under -ffast-math, -fassociative-math or -ffinite-math-only"
#endif

static_assert(FLT_EVAL_METHOD == 0, "snughull needs doubles without excess precision (use SSE2)");

namespace snughull::detail {

/// 4u, as derived below.
inline constexpr double cross_error_factor = 0x1p-51;

/// Stage 1: plain doubles. Gives the sign of (b - a) x (d - c), or ZERO where it cannot tell.
///
/// With u = 2^-53, `left` and `right` each carry three roundings, so each is within
/// 3u(1 + 4u) of its true value, relative to itself, plus 2^-1075 if the product underflows.
/// Rounding their difference keeps its sign and enlarges it by at most 1 + u, and the bound
/// itself loses at most three roundings. So 4u(|left| + |right|) + DBL_MIN covers everything. A
/// fused multiply-add only removes roundings. After an overflow the bound is infinite or NaN, and
/// both comparisons fail.
[[gnu::always_inline]] inline CGAL::Sign filtered_cross_sign(Point_2d a, Point_2d b, Point_2d c,
                                                             Point_2d d) {
  const double left = (b.x - a.x) * (d.y - c.y);
  const double right = (b.y - a.y) * (d.x - c.x);
  const double cross = left - right;
  const double bound = cross_error_factor * (std::abs(left) + std::abs(right)) + DBL_MIN;
  if (cross > bound) return CGAL::POSITIVE;
  return cross < -bound ? CGAL::NEGATIVE : CGAL::ZERO;
}

/// Stage 2: twice the precision. Settles ties whose differences are exact, and every sign down to
/// 2^-101 of the products, unless the products are near overflow or underflow.
std::optional<CGAL::Sign> compensated_cross_sign(Point_2d a, Point_2d b, Point_2d c, Point_2d d);

/// Stage 3: integers wide enough for any finite doubles.
CGAL::Sign integer_cross_sign(Point_2d a, Point_2d b, Point_2d c, Point_2d d);

/// Stages 2 and 3.
[[gnu::const, gnu::cold]] CGAL::Sign exact_cross_sign(Point_2d a, Point_2d b, Point_2d c,
                                                      Point_2d d) noexcept;

/// The sign of (b - a) x (d - c). All coordinates must be finite.
[[gnu::always_inline]] inline CGAL::Sign cross_sign(Point_2d a, Point_2d b, Point_2d c,
                                                    Point_2d d) {
  const CGAL::Sign sign = filtered_cross_sign(a, b, c, d);
  if (sign != CGAL::ZERO) [[likely]] {
    return sign;
  }
  return exact_cross_sign(a, b, c, d);
}

/// `cross_sign`, and lexicographic order, for a thread that rounds otherwise or flushes subnormals.
[[gnu::const, gnu::cold]] CGAL::Sign cross_sign_in_any_mode(Point_2d a, Point_2d b, Point_2d c,
                                                            Point_2d d) noexcept;
[[gnu::const, gnu::cold]] bool less_in_any_mode(Point_2d a, Point_2d b) noexcept;

/// Coordinates that a double cannot always hold.
template <std::integral Integer>
struct Integer_point {
  static_assert(sizeof(Integer) <= sizeof(std::uint64_t));
  Integer x;
  Integer y;
};

/// The sign of (b - a) x (d - c). A difference of 64-bit integers is a sign and a 64-bit
/// magnitude, so the magnitude of a product fits in 128 bits.
template <std::integral Integer>
CGAL::Sign cross_sign(Integer_point<Integer> a, Integer_point<Integer> b, Integer_point<Integer> c,
                      Integer_point<Integer> d) {
  const auto compare = [](auto p, auto q) {
    return static_cast<int>(p > q) - static_cast<int>(p < q);
  };
  const auto distance = [](Integer p, Integer q) -> __uint128_t {
    const auto difference = static_cast<std::uint64_t>(p) - static_cast<std::uint64_t>(q);
    return p > q ? difference : 0 - difference;
  };
  const int left_sign = compare(b.x, a.x) * compare(d.y, c.y);
  const int right_sign = compare(b.y, a.y) * compare(d.x, c.x);
  if (left_sign != right_sign) return static_cast<CGAL::Sign>(compare(left_sign, right_sign));
  return static_cast<CGAL::Sign>(left_sign * compare(distance(b.x, a.x) * distance(d.y, c.y),
                                                     distance(b.y, a.y) * distance(d.x, c.x)));
}

// No mode changes integers.

template <std::integral Integer>
CGAL::Sign cross_sign_in_any_mode(Integer_point<Integer> a, Integer_point<Integer> b,
                                  Integer_point<Integer> c, Integer_point<Integer> d) {
  return detail::cross_sign(a, b, c, d);
}

template <std::integral Integer>
bool less_in_any_mode(Integer_point<Integer> a, Integer_point<Integer> b) {
  return a.x == b.x ? a.y < b.y : a.x < b.x;
}

}  // namespace snughull::detail
