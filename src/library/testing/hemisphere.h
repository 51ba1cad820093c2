#pragma once

// What the spherical certifier decides by turn tests alone. It needs the default floating-point
// mode.

#include <snughull/kernel/point_2d.h>

#include <cstddef>
#include <optional>
#include <span>

namespace snughull::detail {

/// One name for each place, so that `==` tells whether two points are equal. Throws for a point
/// that is not on the sphere.
Point_2d standard_name(Point_2d p);

/// A point off every great circle through `a` and `b`; none if they are equal or antipodal.
std::optional<Point_2d> point_beside(Point_2d a, Point_2d b);

/// Whether `p` is on the shorter arc from `a` to `b`, ends included; never if there is no such arc.
bool is_on_arc(Point_2d a, Point_2d b, Point_2d p);

/// The position of a vertex of the hull of one or more points; none if they lie in no open
/// hemisphere.
std::optional<std::size_t> find_hull_vertex(std::span<const Point_2d> points);

}  // namespace snughull::detail
