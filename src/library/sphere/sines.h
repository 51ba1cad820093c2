#pragma once

// Sines of angles in degrees, with a proved relative error and the same bits on every platform.
// They need the default floating-point mode. In the bounds, u is 2^-53.

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

namespace snughull::detail {

inline constexpr double radians_a_degree = std::numbers::pi / 180;

/// (-1)^k / (2k + 1)!. Each factorial is a double exactly, so each term is rounded once.
inline constexpr std::array<double, 11> sine_series = [] {
  std::array<double, 11> terms{};
  double factorial = 1;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    terms[k] = 1 / factorial;
    factorial *= -static_cast<double>((2 * k + 2) * (2 * k + 3));
  }
  return terms;
}();

/// The sine of an angle from -90 to 90 degrees that may itself have been rounded once. Its relative
/// error is below 13 u, but for underflow:
/// - The angle, pi, the quotient and the product give x in radians within 4 u. The sine passes on
///   no more than that, since |x cot x| <= 1.
/// - In Horner's rule for q(z) = sin(x) / x with z = x^2 <= 2.468, term k meets 2k + 1 roundings,
///   that of its coefficient, and k times that of z. The sum of (3k + 2) z^k / (2k + 1)! is below
///   4.5, and q >= 2 / pi, which gives 7.1 u.
/// - The last product adds u, and the first term left out, (pi / 2)^23 / 23!, is below 0.02 u.
inline double sine_of(double degrees) {
  const double x = degrees * radians_a_degree;
  const double z = x * x;
  double sum = sine_series.back();
#pragma GCC unroll 10
  for (std::size_t k = sine_series.size() - 1; k > 0; --k) sum = sum * z + sine_series[k - 1];
  return x * sum;
}

/// The angle whose sine is the cosine of a latitude, rounded once.
inline double colatitude(double latitude) {
  return 90 - std::abs(latitude);
}

/// The angle from -90 to 90 degrees that has the sine of `a - b`, for angles from -180 to 180. It
/// is rounded once: taking off 180 or 360 is exact, and then what the difference lost is put back.
inline double reduced_difference(double a, double b) {
  const double head = a - b;
  if (std::abs(head) <= 90) return head;
  const double b_seen = a - head;
  const double tail = (a - (head + b_seen)) + (b_seen - b);
  if (std::abs(head) <= 270) return (std::copysign(180.0, head) - head) - tail;
  return (head - std::copysign(360.0, head)) + tail;
}

}  // namespace snughull::detail
