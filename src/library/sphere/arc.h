#pragma once

// Where an edge crosses a meridian. It needs the default floating-point mode.

#include <snughull/kernel/point_2d.h>

namespace snughull::detail {

/// The shorter arc between two points that are no poles, with longitudes in [-180, 180). It leads
/// east by more than nothing and less than 180 degrees, perhaps across the antimeridian.
struct Arc {
  Point_2d west;
  Point_2d east;
};

/// The most by which `crossing_latitude` is wrong, in degrees. It is a few times what the estimate
/// and the filter of the turn test can resolve along an edge of 180 degrees.
inline constexpr double crossing_error = 0x1p-37;

/// The latitude of the arc at a longitude from -180 to 180 that it spans. Exact turn tests prove
/// the error bound, so it rests on no function of the C library.
double crossing_latitude(const Arc& arc, double longitude);

}  // namespace snughull::detail
