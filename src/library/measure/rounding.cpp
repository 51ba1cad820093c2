#include "measure/rounding.h"

namespace snughull::detail {

Enclosed_sum::Enclosed_sum(mpfr_prec_t precision) {
  for (mpfr_ptr number : {low_, high_, term_}) {
    mpfr_init2(number, precision);
    mpfr_set_zero(number, 1);
  }
}

Enclosed_sum::~Enclosed_sum() {
  for (mpfr_ptr number : {low_, high_, term_}) mpfr_clear(number);
}

void Enclosed_sum::add_square_root(const mpq_class& square) {
  for (const mpfr_rnd_t direction : {MPFR_RNDD, MPFR_RNDU}) {
    mpfr_ptr bound = direction == MPFR_RNDD ? low_ : high_;
    mpfr_set_q(term_, square.get_mpq_t(), direction);
    mpfr_sqrt(term_, term_, direction);
    mpfr_add(bound, bound, term_, direction);
  }
}

std::optional<double> Enclosed_sum::nearest() const {
  const double low = mpfr_get_d(low_, MPFR_RNDN);
  return low == mpfr_get_d(high_, MPFR_RNDN) ? std::optional(low) : std::nullopt;
}

double nearest_double(const mpq_class& value) {
  // Rounding to odd at two or more extra bits makes the second rounding, to a double, correct.
  MPFR_DECL_INIT(wide, 64);
  if (mpfr_set_q(wide, value.get_mpq_t(), MPFR_RNDZ) != 0 && mpfr_min_prec(wide) < 64) {
    (sgn(value) > 0 ? mpfr_nextabove : mpfr_nextbelow)(wide);
  }
  return mpfr_get_d(wide, MPFR_RNDN);
}

double nearest_square_root(const mpq_class& square) {
  // Only a tie could keep the bounds apart, and a tie is a binary fraction that they reach.
  for (mpfr_prec_t precision = first_precision;; precision *= 2) {
    Enclosed_sum root(precision);
    root.add_square_root(square);
    if (const auto nearest = root.nearest()) return *nearest;
  }
}

std::optional<mpq_class> rational_square_root(const mpq_class& square) {
  mpq_class root(sqrt(square.get_num()), sqrt(square.get_den()));
  return root * root == square ? std::optional(root) : std::nullopt;
}

}  // namespace snughull::detail
