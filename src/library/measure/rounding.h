#pragma once

// Correctly rounded doubles from exact values.

#include <gmpxx.h>
#include <mpfr.h>

#include <optional>
#include <utility>

namespace snughull::detail {

/// A lower and an upper bound on a sum of non-negative terms.
class Enclosed_sum {
 public:
  explicit Enclosed_sum(mpfr_prec_t precision);
  Enclosed_sum(const Enclosed_sum&) = delete;
  Enclosed_sum& operator=(const Enclosed_sum&) = delete;
  ~Enclosed_sum();

  void add_square_root(const mpq_class& square);
  /// The double nearest to the sum, if both bounds agree on it.
  std::optional<double> nearest() const;

 private:
  mpfr_t low_;
  mpfr_t high_;
  mpfr_t term_;
};

/// The precision at which nearly every enclosure decides.
inline constexpr mpfr_prec_t first_precision = 128;

/// The nearest double, ties to even, subnormals included.
double nearest_double(const mpq_class& value);
double nearest_square_root(const mpq_class& square);

/// The nearest double on one side of the value, `MPFR_RNDD` or `MPFR_RNDU`. A zero is positive.
double directed_double(const mpq_class& value, mpfr_rnd_t side);

/// The least double that is not below the root.
double covering_square_root(const mpq_class& square);

/// The angle of the line along (x, y), which is not (0, 0), in degrees clockwise from +y. It is in
/// [0, 180): where the nearest double is 180, it is 0.
double nearest_bearing(const mpq_class& x, const mpq_class& y);

/// The arctangent in degrees, as two doubles whose sum is within 2^-105 of it, relative to it.
std::pair<double, double> split_arctangent(double tangent);

/// The root, if it is rational.
std::optional<mpq_class> rational_square_root(const mpq_class& square);

}  // namespace snughull::detail
