#pragma once

/// \file
/// The turn test on the sphere.
///
/// In all spherical functions a point's x is its longitude and its y its latitude, in degrees, and
/// it stands for exactly those angles. Longitudes that differ by a multiple of 360 name one point,
/// and so does a pole at any longitude. A point that is not `is_on_sphere` throws
/// `std::invalid_argument`. Results are the same in every floating-point mode.

#include <CGAL/enum.h>
#include <snughull/kernel/coordinates.h>
#include <snughull/sphere/detail/angles.h>

namespace snughull {

/// Whether the longitude is finite and the latitude is from -90 to 90.
template <Builtin_point_2 Point>
bool is_on_sphere(const Point& p) {
  return detail::is_valid_place(detail::degrees_of(p));
}

/// The side of the great circle from `p` to `q` on which `r` lies, seen from outside: the exact
/// sign of the determinant of the three unit vectors. It is `CGAL::COLLINEAR` if the points lie on
/// one great circle, as they do if two are equal or antipodal.
///
/// It allocates, in MPFR, only for a turn that is too slight for doubles to tell from none.
template <Builtin_point_2 Point>
CGAL::Orientation spherical_orientation(const Point& p, const Point& q, const Point& r) {
  const auto place = [](const Point& point) {
    return detail::checked_place(detail::degrees_of(point));
  };
  return detail::spherical_turn(place(p), place(q), place(r));
}

}  // namespace snughull
