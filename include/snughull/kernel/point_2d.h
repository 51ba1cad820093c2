#pragma once

#include <array>
#include <iosfwd>

namespace snughull {

/// A plain point, for programs that have no point type of their own.
struct Point_2d {
  double x;  ///< The first coordinate.
  double y;  ///< The second coordinate.

  /// Equality of values: `-0.0` equals `0.0`.
  friend bool operator==(const Point_2d&, const Point_2d&) = default;
};

namespace detail {

/// A point as text that ends with a null. Since it takes a conversion to get here, any `operator<<`
/// that a program has for `Point_2d` is a better match than ours.
struct Printed_point {
  Printed_point(const Point_2d& point);
  std::array<char, 64> text{};
};

}  // namespace detail

/// Prints a `Point_2d` as `x y`, in the fewest digits that read back to the same doubles, whatever
/// the stream's precision and locale.
template <class Char, class Char_traits>
std::basic_ostream<Char, Char_traits>& operator<<(std::basic_ostream<Char, Char_traits>& out,
                                                  const detail::Printed_point& point) {
  return out << point.text.data();
}

}  // namespace snughull
