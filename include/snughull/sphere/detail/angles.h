#pragma once

// Points as angles in degrees. The inline code here and in the scans gives the same results in
// every floating-point mode: its arithmetic is exact, and it compares doubles by their bits
// wherever a subnormal could matter.

#include <CGAL/enum.h>
#include <snughull/kernel/coordinates.h>

#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>

namespace snughull::detail {

/// The same place as doubles. A longitude too large for them loses its full turns.
template <Builtin_point_2 Point>
Point_2d degrees_of(const Point& point) {
  const auto p = detail::coordinates_of(point);
  if constexpr (std::same_as<decltype(p), const Point_2d>) {
    return p;
  } else {
    return {static_cast<double>(p.x % 360), static_cast<double>(p.y)};
  }
}

inline bool is_valid_place(Point_2d p) {
  return std::abs(p.x) <= std::numeric_limits<double>::max() && std::abs(p.y) <= 90;
}

[[noreturn]] void throw_invalid_place(Point_2d p);

/// Returns `p`, or throws `std::invalid_argument`.
inline Point_2d checked_place(Point_2d p) {
  if (!is_valid_place(p)) [[unlikely]] {
    throw_invalid_place(p);
  }
  return p;
}

inline bool is_pole(Point_2d p) {
  return std::abs(p.y) == 90;
}

/// The name in [-180, 180) of a finite longitude's meridian. A remainder is exact, and so are these
/// sums, by Sterbenz's lemma.
inline double meridian_of(double longitude) {
  if (std::abs(longitude) >= 540) [[unlikely]] {
    longitude = std::fmod(longitude, 360);
  }
  if (longitude >= 180) return longitude - 360;
  return longitude < -180 ? longitude + 360 : longitude;
}

/// The same place with a longitude in [-180, 180).
inline Point_2d wrapped(Point_2d p) {
  return {meridian_of(p.x), p.y};
}

/// Integers in the order of the doubles. Both zeros give 0, and negation commutes with it.
inline std::int64_t rank_of(double value) {
  const auto bits = std::bit_cast<std::int64_t>(value);
  const std::int64_t size = bits & std::numeric_limits<std::int64_t>::max();
  return bits < 0 ? -size : size;
}

/// The sign of sin(to - from), for two finite longitudes: positive if the shorter way leads east.
CGAL::Sign eastward_sign(double from, double to);

/// The exact turn of three valid places.
CGAL::Orientation spherical_turn(Point_2d a, Point_2d b, Point_2d c);

}  // namespace snughull::detail
