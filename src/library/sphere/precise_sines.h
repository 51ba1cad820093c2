#pragma once

#include <mpfr.h>

namespace snughull::detail {

/// An MPFR number. Each operation here is rounded once, to nearest.
class Precise {
 public:
  explicit Precise(mpfr_prec_t bits, double value = 0) {
    mpfr_init2(value_, bits);
    mpfr_set_d(value_, value, MPFR_RNDN);
  }

  Precise(Precise&& other) noexcept : Precise(MPFR_PREC_MIN) { mpfr_swap(value_, other.value_); }
  Precise& operator=(Precise&&) = delete;
  ~Precise() { mpfr_clear(value_); }

  /// Of `to - from` degrees, for angles from -180 to 180.
  static Precise sine(mpfr_prec_t bits, double to, double from = 0) {
    Precise angle(exact_angle_bits, to);
    mpfr_sub_d(angle.value_, angle.value_, from, MPFR_RNDN);
    Precise result(bits);
    mpfr_sinu(result.value_, angle.value_, 360, MPFR_RNDN);
    return result;
  }

  static Precise cosine(mpfr_prec_t bits, double degrees) {
    Precise result(bits);
    mpfr_cosu(result.value_, Precise(53, degrees).value_, 360, MPFR_RNDN);
    return result;
  }

  Precise& operator*=(const Precise& other) {
    mpfr_mul(value_, value_, other.value_, MPFR_RNDN);
    return *this;
  }

  mpfr_ptr get() { return value_; }

 private:
  /// The difference of two angles is a multiple of 2^-1074 below 2^9.
  static constexpr mpfr_prec_t exact_angle_bits = 1074 + 9;

  mpfr_t value_;
};

}  // namespace snughull::detail
