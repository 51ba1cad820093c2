#pragma once

/// \file
/// What the measures return. A position counts from the start of the range that was measured. Of a
/// repeated vertex it names the first copy, and for an edge the copy that another point follows.

#include <snughull/kernel/point_2d.h>

#include <array>
#include <cstddef>
#include <optional>

namespace snughull {

/// The farthest pair of vertices. All is 0 for fewer than two.
struct Hull_diameter {
  double length = 0;     ///< Their distance.
  std::size_t from = 0;  ///< The position of one in the hull,
  std::size_t to = 0;    ///< and of the other, which comes later.

  /// Compares every member.
  friend bool operator==(const Hull_diameter&, const Hull_diameter&) = default;
};

/// The narrowest strip that holds the hull. The width is 0 for fewer than three vertices.
struct Hull_width {
  double width = 0;        ///< The distance between its sides.
  std::size_t edge = 0;    ///< One side holds the edge from this vertex to the next;
  std::size_t vertex = 0;  ///< the other touches this vertex.

  /// Compares every member.
  friend bool operator==(const Hull_width&, const Hull_width&) = default;
};

/// An enclosing rectangle. Of several that are equally good, it is the one on the earliest edge.
struct Hull_rectangle {
  double area = 0;       ///< Of the exact rectangle.
  std::size_t edge = 0;  ///< One side holds the edge from this vertex to the next.

  /// Counterclockwise, and moved outwards by a few ulps where they have to be rounded, so that they
  /// cover the exact rectangle. They coincide where the hull is a point or a segment that doubles
  /// can hold. Absent for an empty hull, and if they would overflow.
  std::optional<std::array<Point_2d, 4>> corners;

  /// Compares every member.
  friend bool operator==(const Hull_rectangle&, const Hull_rectangle&) = default;
};

/// The sides of the exact rectangle of least area. All is 0 for fewer than two vertices.
struct Hull_rectangle_sides {
  double length = 0;  ///< The long side.
  double width = 0;   ///< The short side.

  /// The direction of the long side, in degrees clockwise from +y, in [0, 180). A square has the
  /// smaller of its two angles. An angle that would round to 180 is 0.
  double angle = 0;

  /// Compares every member.
  friend bool operator==(const Hull_rectangle_sides&, const Hull_rectangle_sides&) = default;
};

/// The smallest enclosing circle. All is 0 for an empty hull.
struct Hull_circle {
  Point_2d center{};  ///< Of the exact circle.
  double radius = 0;  ///< Of the exact circle. Round `center`, it may miss a vertex by rounding.

  /// The least double that no vertex is farther than from `center`.
  double covering_radius = 0;

  /// 2 if `support` holds the ends of a diameter, 3 if an acute triangle, 1 for a single point.
  std::size_t support_size = 0;

  /// The positions of vertices on the circle that no smaller circle holds, in increasing order.
  /// Where more than three lie on it, they may be any that suffice.
  std::array<std::size_t, 3> support{};

  /// Compares every member.
  friend bool operator==(const Hull_circle&, const Hull_circle&) = default;
};

/// The smallest enclosing box whose sides are parallel to the axes. Coordinates that no double
/// holds are rounded outwards, to infinity if need be.
struct Hull_envelope {
  Point_2d min{};  ///< The least x and the least y.
  Point_2d max{};  ///< The greatest x and the greatest y.

  /// Compares every member.
  friend bool operator==(const Hull_envelope&, const Hull_envelope&) = default;
};

/// The numbers of all measures.
struct Hull_measures {
  double area = 0;                       ///< As `hull_area_2`.
  double perimeter = 0;                  ///< As `hull_perimeter_2`.
  double diameter = 0;                   ///< The length from `hull_diameter_2`.
  double width = 0;                      ///< The width from `hull_width_2`.
  double rectangle_area = 0;             ///< The area from `hull_min_rectangle_2`.
  Hull_rectangle_sides rectangle_sides;  ///< As `hull_rectangle_sides_2`.
  Hull_circle circle;                    ///< As `hull_min_circle_2`.

  /// Compares every member.
  friend bool operator==(const Hull_measures&, const Hull_measures&) = default;
};

}  // namespace snughull
