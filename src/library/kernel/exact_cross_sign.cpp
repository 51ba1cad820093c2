#include <snughull/kernel/predicates.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "kernel/compensated_cross.h"

namespace snughull::detail {
namespace {

/// The number `mantissa * 2^exponent`, up to a factor that all terms of a sum share.
struct Term {
  __int128_t mantissa;
  int exponent;
};

Term term_of(double value) {
  const auto bits = std::bit_cast<std::uint64_t>(value);
  const auto exponent = static_cast<int>(bits >> 52 & 0x7ff);
  const auto fraction = static_cast<std::int64_t>(bits & ((std::uint64_t{1} << 52) - 1));
  const std::int64_t mantissa = exponent == 0 ? fraction : fraction | std::int64_t{1} << 52;
  return {std::signbit(value) ? -mantissa : mantissa, std::max(exponent, 1)};
}

Term product(double a, double b) {
  const Term p = term_of(a);
  const Term q = term_of(b);
  return {p.mantissa * q.mantissa, p.exponent + q.exponent};
}

/// Adds the terms from the largest exponent down, in units of the current term. Each mantissa is
/// below 2^106, so what is still to come is below 2^109 units: a sum that large has its final sign,
/// and a smaller one fits in 128 bits.
CGAL::Sign sign_of_sum(std::array<Term, 8> terms) {
  constexpr int decisive_bits = 109;
  std::ranges::sort(terms, std::greater{}, &Term::exponent);
  __int128_t sum = 0;
  int unit = 0;
  for (const Term& term : terms) {
    if (sum != 0) {
      const int shift = unit - term.exponent;
      if (shift >= decisive_bits || (sum < 0 ? -sum : sum) >> (decisive_bits - shift) != 0) break;
      sum *= __int128_t{1} << shift;
    }
    sum += term.mantissa;
    unit = term.exponent;
  }
  return static_cast<CGAL::Sign>(static_cast<int>(sum > 0) - static_cast<int>(sum < 0));
}

}  // namespace

std::optional<CGAL::Sign> compensated_cross_sign(Point_2d a, Point_2d b, Point_2d c, Point_2d d) {
  return compensated_sign(a, b, c, d);
}

CGAL::Sign integer_cross_sign(Point_2d a, Point_2d b, Point_2d c, Point_2d d) {
  return sign_of_sum({product(b.x, d.y), product(-b.x, c.y), product(-a.x, d.y), product(a.x, c.y),
                      product(-b.y, d.x), product(b.y, c.x), product(a.y, d.x),
                      product(-a.y, c.x)});
}

CGAL::Sign exact_cross_sign(Point_2d a, Point_2d b, Point_2d c, Point_2d d) noexcept {
  if (const auto sign = compensated_sign(a, b, c, d)) return *sign;
  // Repeated points are common, and would need the last stage.
  if ((a == c && b == d) || (a == d && b == c)) return CGAL::ZERO;
  return integer_cross_sign(a, b, c, d);
}

}  // namespace snughull::detail
