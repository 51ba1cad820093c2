#pragma once

namespace snughull {

/// A plain point, for programs that have no point type of their own.
struct Point_2d {
  double x;  ///< The first coordinate.
  double y;  ///< The second coordinate.

  /// Equality of values: `-0.0` equals `0.0`.
  friend bool operator==(const Point_2d&, const Point_2d&) = default;
};

}  // namespace snughull
