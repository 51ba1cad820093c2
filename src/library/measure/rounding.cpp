#include "measure/rounding.h"

namespace snughull::detail {
namespace {

constexpr unsigned long full_turn = 360;

/// MPFR keeps π for each thread, and would leak it when the thread ends.
void release_constants() {
  mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}

/// The double nearest to a bound, on one side, of the bearing of a line with this x / y.
double bearing_bound(const mpq_class& tangent, mpfr_prec_t precision, mpfr_rnd_t side) {
  mpfr_t angle;
  mpfr_init2(angle, precision);
  mpfr_set_q(angle, tangent.get_mpq_t(), side);
  mpfr_atanu(angle, angle, full_turn, side);
  if (sgn(tangent) < 0) mpfr_add_ui(angle, angle, full_turn / 2, side);
  const double nearest = mpfr_get_d(angle, MPFR_RNDN);
  mpfr_clear(angle);
  return nearest;
}

}  // namespace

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

double directed_double(const mpq_class& value, mpfr_rnd_t side) {
  MPFR_DECL_INIT(wide, 64);
  mpfr_set_q(wide, value.get_mpq_t(), side);
  return mpfr_get_d(wide, side) + 0.0;
}

double covering_square_root(const mpq_class& square) {
  // The square of every double fits, so rounding up never passes the least one that covers.
  MPFR_DECL_INIT(wide, 128);
  mpfr_set_q(wide, square.get_mpq_t(), MPFR_RNDU);
  mpfr_sqrt(wide, wide, MPFR_RNDU);
  return mpfr_get_d(wide, MPFR_RNDU);
}

double nearest_bearing(const mpq_class& x, const mpq_class& y) {
  if (sgn(y) == 0) return 90;
  const mpq_class tangent = x / y;
  // Only a tie could keep the bounds apart. By Niven's theorem, an angle with a rational tangent is
  // a rational number of degrees only at multiples of 45, which are no ties.
  for (mpfr_prec_t precision = first_precision;; precision *= 2) {
    const double low = bearing_bound(tangent, precision, MPFR_RNDD);
    if (low != bearing_bound(tangent, precision, MPFR_RNDU)) continue;
    release_constants();
    return low == 180 ? 0 : low;
  }
}

std::pair<double, double> split_arctangent(double tangent) {
  MPFR_DECL_INIT(angle, 128);
  mpfr_set_d(angle, tangent, MPFR_RNDN);
  mpfr_atanu(angle, angle, full_turn, MPFR_RNDN);
  release_constants();
  const double head = mpfr_get_d(angle, MPFR_RNDN);
  mpfr_sub_d(angle, angle, head, MPFR_RNDN);
  return {head, mpfr_get_d(angle, MPFR_RNDN)};
}

std::optional<mpq_class> rational_square_root(const mpq_class& square) {
  mpq_class root(sqrt(square.get_num()), sqrt(square.get_den()));
  return root * root == square ? std::optional(root) : std::nullopt;
}

}  // namespace snughull::detail
