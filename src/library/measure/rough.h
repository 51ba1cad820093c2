#pragma once

// Stage 1 of every choice: plain doubles, with what it takes to bound their error.

#include <CGAL/enum.h>
#include <snughull/kernel/point_2d.h>

#include <cmath>
#include <optional>

namespace snughull::detail {

/// The filters take only such coordinates. They are multiples of 2^-116, and no formula has a
/// degree above six, so neither a value nor a bound on its error overflows or underflows.
inline bool is_tame(double value) {
  const double size = std::abs(value);
  return size <= 0x1p64 && (size >= 0x1p-64 || size == 0);
}

inline bool is_tame(Point_2d p) {
  return is_tame(p.x) && is_tame(p.y);
}

/// A polynomial in differences of tame coordinates, and the same with every term made positive.
///
/// With u = 2^-53, `value` is within k u `magnitude` of the truth, to first order, where k counts
/// roundings: 1 for a difference, one more than the larger k for a sum, and one more than both
/// together for a product. So a dot or cross product has k = 4.
struct Rough {
  double value = 0;
  double magnitude = 0;

  Rough() = default;
  Rough(double approximation, double positive) : value(approximation), magnitude(positive) {}
  explicit Rough(double exact) : Rough(exact, std::abs(exact)) {}

  static Rough difference(double a, double b) { return Rough(a - b); }

  friend Rough operator+(Rough a, Rough b) {
    return {a.value + b.value, a.magnitude + b.magnitude};
  }
  friend Rough operator-(Rough a, Rough b) {
    return {a.value - b.value, a.magnitude + b.magnitude};
  }
  friend Rough operator*(Rough a, Rough b) {
    return {a.value * b.value, a.magnitude * b.magnitude};
  }

  /// The deepest formula compares two rectangles or strips, with k = (4 + 4 + 1) + 4 + 1 + 1 = 15.
  /// 16u leaves room for the terms of second order and the roundings of the magnitude.
  double error() const { return 0x1p-49 * magnitude; }

  std::optional<CGAL::Sign> sign() const {
    if (value > error()) return CGAL::POSITIVE;
    if (value < -error()) return CGAL::NEGATIVE;
    return magnitude == 0 ? std::optional(CGAL::ZERO) : std::nullopt;
  }
};

}  // namespace snughull::detail
