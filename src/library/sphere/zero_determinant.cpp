// Decides whether three points lie exactly on one great circle.
//
// With its sines and cosines written as exponentials, the determinant is a constant times a sum of
// 48 terms s v e^(iA), where A = s a.y + t b.y + u c.y + v (c.x - b.x) for a rotation of the points
// and signs s, t, u and v. Split each A into k whole degrees and a fraction f. Then the term is
// +-z^k e^(if), where z is the root of unity of one degree.
//
// Every f is a multiple of 2^-1074. As 2 divides 360, the root of unity of that angle has the full
// degree 2^1074 over Q(z), so the different e^(if) are linearly independent over Q(z). The sum is
// therefore zero only if the terms of each f cancel among themselves, which they do exactly if the
// minimal polynomial of z divides their polynomial in z.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>

#include "sphere/turn_stages.h"

namespace snughull::detail {
namespace {

/// An angle in fixed point and two's complement, from the lowest word up. The 1,088 bits of its
/// fraction hold any double's, and the last word is its floor.
class Exact_angle {
 public:
  Exact_angle() = default;

  explicit Exact_angle(double degrees) {
    Exact_angle size;
    double rest = std::abs(degrees);
    for (std::size_t i = words; i-- > 0 && rest != 0;) {
      const double whole = std::floor(rest);
      size.words_[i] = static_cast<std::uint64_t>(whole);
      rest = (rest - whole) * 0x1p64;
    }
    add(degrees < 0 ? -1 : 1, size);
  }

  /// Adds `other` times a sign of 1 or -1.
  void add(int sign, const Exact_angle& other) {
    const std::uint64_t flip = sign < 0 ? ~std::uint64_t{0} : 0;
    __uint128_t carry = flip & 1;
    for (std::size_t i = 0; i < words; ++i) {
      carry += static_cast<__uint128_t>(words_[i]) + (other.words_[i] ^ flip);
      words_[i] = static_cast<std::uint64_t>(carry);
      carry >>= 64;
    }
  }

  /// The floor, modulo 360.
  std::size_t whole_degrees() const {
    return static_cast<std::size_t>(static_cast<std::int64_t>(words_.back()) % 360 + 360) % 360;
  }

  bool has_smaller_fraction(const Exact_angle& other) const {
    return std::lexicographical_compare(words_.rbegin() + 1, words_.rend(),
                                        other.words_.rbegin() + 1, other.words_.rend());
  }

 private:
  static constexpr std::size_t words = 18;
  std::array<std::uint64_t, words> words_{};
};

struct Term {
  Exact_angle angle;
  int sign = 0;
};

using Terms = std::array<Term, 48>;

Terms terms_of(const std::array<Point_2d, 3>& points) {
  const std::array latitudes{Exact_angle(points[0].y), Exact_angle(points[1].y),
                             Exact_angle(points[2].y)};
  Terms terms;
  for (std::size_t a = 0; a < 3; ++a) {
    const std::size_t b = (a + 1) % 3;
    const std::size_t c = (a + 2) % 3;
    Exact_angle step(points[c].x);
    step.add(-1, Exact_angle(points[b].x));
    for (std::size_t signs = 0; signs < 16; ++signs) {
      const auto sign = [signs](int bit) { return ((signs >> bit) & 1) != 0 ? -1 : 1; };
      Term& term = terms[16 * a + signs];
      term.angle.add(sign(0), latitudes[a]);
      term.angle.add(sign(1), latitudes[b]);
      term.angle.add(sign(2), latitudes[c]);
      term.angle.add(sign(3), step);
      term.sign = sign(0) * sign(3);
    }
  }
  return terms;
}

/// A sum of powers of z. Those from 180 on are folded in, as z^180 = -1.
class Sum_of_roots {
 public:
  void add(const Term& term) {
    const std::size_t power = term.angle.whole_degrees();
    coefficients_[power % 180] += power < 180 ? term.sign : -term.sign;
  }

  /// Divides by the 360th cyclotomic polynomial, x^96 + x^84 - x^60 - x^48 - x^36 + x^12 + 1, and
  /// tells whether nothing remains. Then the sum is ready for other terms.
  bool cancels() {
    constexpr std::array<std::pair<std::size_t, int>, 7> divisor{
        {{96, 1}, {84, 1}, {60, -1}, {48, -1}, {36, -1}, {12, 1}, {0, 1}}};
    for (std::size_t shift = 180 - 96; shift-- > 0;) {
      const int factor = coefficients_[shift + 96];
      if (factor == 0) continue;
      for (const auto& [power, sign] : divisor) coefficients_[shift + power] -= factor * sign;
    }
    return coefficients_ == decltype(coefficients_){};
  }

 private:
  std::array<int, 180> coefficients_{};
};

}  // namespace

bool has_zero_determinant(Point_2d a, Point_2d b, Point_2d c) {
  const Terms terms = terms_of({a, b, c});
  const auto by_fraction = [&terms](std::size_t i, std::size_t j) {
    return terms[i].angle.has_smaller_fraction(terms[j].angle);
  };
  std::array<std::size_t, Terms().size()> order{};
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, by_fraction);
  Sum_of_roots sum;
  for (std::size_t i = 0; i < order.size(); ++i) {
    sum.add(terms[order[i]]);
    const bool ends_fraction = i + 1 == order.size() || by_fraction(order[i], order[i + 1]);
    if (ends_fraction && !sum.cancels()) return false;
  }
  return true;
}

}  // namespace snughull::detail
