#pragma once

// The stages of the turn test, in the order in which they are tried. They take valid points with
// longitudes in [-180, 180), in the default floating-point mode. The determinant is the sum, over
// the three rotations of (a, b, c), of
//
//   sin(a.y) cos(b.y) cos(c.y) sin(c.x - b.x)

#include <CGAL/enum.h>
#include <snughull/kernel/point_2d.h>

namespace snughull::detail {

/// The turn, or zero if doubles cannot tell it. Its error shrinks with the distances from `a`.
CGAL::Sign filtered_turn(Point_2d a, Point_2d b, Point_2d c);

/// Whether two points are equal, or all three lie on one circle of meridians or on the equator.
bool is_plainly_collinear(Point_2d a, Point_2d b, Point_2d c);

/// Whether the determinant is exactly zero. It allocates nothing.
bool has_zero_determinant(Point_2d a, Point_2d b, Point_2d c);

/// The turn, by MPFR at growing precision. It does not end if the determinant is zero.
CGAL::Sign nonzero_turn(Point_2d a, Point_2d b, Point_2d c);

}  // namespace snughull::detail
