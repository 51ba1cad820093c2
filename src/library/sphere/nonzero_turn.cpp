#include <array>
#include <cstddef>

#include "sphere/precise_sines.h"
#include "sphere/turn_stages.h"

namespace snughull::detail {
namespace {

/// MPFR rounds the sine and cosine of an angle in degrees correctly. So each term of the
/// determinant meets four such roundings, three in products and two in sums, each of 2^-bits. With
/// higher orders, that is less than 2^4 times 2^-bits of the sum of the terms' sizes.
constexpr long error_exponent = 4;

/// The turn, or zero if this precision cannot tell it.
CGAL::Sign turn_at(mpfr_prec_t bits, const std::array<Point_2d, 3>& points) {
  const std::array<Precise, 3> cosines{Precise::cosine(bits, points[0].y),
                                       Precise::cosine(bits, points[1].y),
                                       Precise::cosine(bits, points[2].y)};
  Precise sum(bits);
  Precise size(bits);
  for (std::size_t a = 0; a < 3; ++a) {
    const std::size_t b = (a + 1) % 3;
    const std::size_t c = (a + 2) % 3;
    Precise term = Precise::sine(bits, points[c].x, points[b].x);
    term *= Precise::sine(bits, points[a].y);
    term *= cosines[b];
    term *= cosines[c];
    mpfr_add(sum.get(), sum.get(), term.get(), MPFR_RNDN);
    mpfr_abs(term.get(), term.get(), MPFR_RNDN);
    mpfr_add(size.get(), size.get(), term.get(), MPFR_RNDU);
  }
  mpfr_mul_2si(size.get(), size.get(), error_exponent - bits, MPFR_RNDU);
  if (mpfr_cmpabs(sum.get(), size.get()) <= 0) return CGAL::ZERO;
  return mpfr_cmp_si(sum.get(), 0) > 0 ? CGAL::POSITIVE : CGAL::NEGATIVE;
}

}  // namespace

CGAL::Sign nonzero_turn(Point_2d a, Point_2d b, Point_2d c) {
  // The first precision decides nearly all points that are an ulp off a great circle.
  for (mpfr_prec_t bits = 100;; bits *= 2) {
    if (const CGAL::Sign turn = turn_at(bits, {a, b, c}); turn != CGAL::ZERO) return turn;
  }
}

}  // namespace snughull::detail
