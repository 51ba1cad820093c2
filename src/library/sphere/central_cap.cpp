// The distance of a unit vector v from the centre c is measured as |v - c| - |v + c| + 2, which
// grows from 0 to 4 at least as fast as the angle. With u = 2^-53, and r the length of the mean:
//
// - v is within 27 u, for two sines and a product. The sum is exact but for less than u a vector,
//   and rounded once, so the mean is within 29 u and its direction within 58 u / r + 4 u.
// - Each of the two lengths adds 7 u, and the two sums 2 u each.
//
// So a distance is within 2 (27 + 58 / r + 4 + 7) u + 4 u < 256 u / r, and the same goes for the
// distance at any position in their order. A point that the exact rule keeps can seem to be too far
// by twice that, and by one step for the rounding down to whole steps.

#include <snughull/detail/arrays/percentile.h>
#include <snughull/kernel/floating_point_mode.h>
#include <snughull/sphere/inplace_spherical_central_points.h>

#include <cmath>
#include <stdexcept>

#include "sphere/sines.h"

namespace snughull::detail {
namespace {

using Vector = std::array<double, 3>;

/// Distances are counted in steps of 2^-46 = 128 u, so they have 48 bits.
constexpr int distance_bits = 48;
constexpr double steps_a_unit = 0x1p46;

/// Twice the error of a distance, in steps, for r = 1.
constexpr double doubt = 4;

constexpr double min_mean_length = 0x1p-30;

Vector unit_vector(Point_2d p) {
  const double meridian = meridian_of(p.x);
  const double radius = sine_of(colatitude(p.y));
  return {radius * sine_of(reduced_difference(90, meridian)),
          radius * sine_of(reduced_difference(meridian, 0)), sine_of(p.y)};
}

double length_of(const Vector& v) {
  return std::sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
}

/// In units of 2^-62. A sum of integers does not depend on their order.
using Vector_sum = std::array<__int128_t, 3>;

Vector_sum sum_of(Place_reader points) {
  Vector_sum sum{};
  for (std::size_t i = 0; i < points.size; ++i) {
    const Point_2d p = checked_place(points[i]);
    const Vector v = in_default_mode(Callers_mode(), [p] { return unit_vector(p); });
    for (std::size_t k = 0; k < 3; ++k) sum[k] += static_cast<std::int64_t>(v[k] * 0x1p62);
  }
  return sum;
}

}  // namespace

Central_cap::Central_cap(Place_reader points, double percent) {
  const std::uint64_t position = percentile_position(points.size, percent);
  const Vector_sum sum = sum_of(points);
  if (position + 1 >= points.size) return;
  const std::uint64_t slack = in_default_mode([&] {
    for (std::size_t k = 0; k < 3; ++k) center_[k] = static_cast<double>(sum[k]) * 0x1p-62;
    const double length = length_of(center_);
    const double mean_length = length / static_cast<double>(points.size);
    if (mean_length < min_mean_length)
      throw std::domain_error("snughull: the points balance out, and have no mean direction");
    for (double& coordinate : center_) coordinate /= length;
    return 1 + static_cast<std::uint64_t>(std::ceil(doubt / mean_length));
  });
  radius_ = distance_at(points, position) + slack;
}

bool Central_cap::holds(Point_2d p) const {
  return distance_of(p) <= radius_;
}

std::uint64_t Central_cap::distance_of(Point_2d p) const {
  return in_default_mode(Callers_mode(), [&] {
    const Vector v = unit_vector(p);
    const Vector& c = center_;
    const double distance = length_of({v[0] - c[0], v[1] - c[1], v[2] - c[2]}) -
                            length_of({v[0] + c[0], v[1] + c[1], v[2] + c[2]}) + 2;
    return static_cast<std::uint64_t>(
        std::clamp(distance * steps_a_unit, 0.0, 4 * steps_a_unit - 1));
  });
}

/// Radix selection: each pass counts the next digit of the distances that match so far.
std::uint64_t Central_cap::distance_at(Place_reader points, std::uint64_t position) const {
  constexpr int digit_bits = 12;
  constexpr std::size_t digits = std::size_t{1} << digit_bits;
  std::uint64_t prefix = 0;
  for (int shift = distance_bits - digit_bits; shift >= 0; shift -= digit_bits) {
    std::array<std::uint64_t, digits> counts{};
    for (std::size_t i = 0; i < points.size; ++i) {
      const std::uint64_t head = distance_of(points[i]) >> shift;
      if (head / digits == prefix) ++counts[head % digits];
    }
    std::size_t digit = 0;
    while (position >= counts[digit]) position -= counts[digit++];
    prefix = prefix * digits + digit;
  }
  return prefix;
}

}  // namespace snughull::detail
