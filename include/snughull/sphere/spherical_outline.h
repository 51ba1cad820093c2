#pragma once

/// \file
/// A spherical hull for programs that draw edges straight in longitude and latitude.

#include <snughull/kernel/point_2d.h>

#include <span>
#include <vector>

namespace snughull {

/// Planar polygons that cover a spherical hull, whose vertices are given counterclockwise.
///
/// There is one polygon, or two if the hull is cut at the antimeridian; none for no vertices. Each
/// is simple, counterclockwise and not closed, within `world_rectangle()`, and apart from the
/// other. By exact planar test they cover every point of the hull under each of its names from -180
/// to 180 degrees: both sides of the antimeridian, and a pole at every longitude. No point of them
/// is farther than `tolerance` degrees from the hull. Their corners are not the hull's vertices,
/// but lie at least 10^-10 degrees north or south of the hull.
///
/// A hull that is one planar point, or one planar segment of a meridian or the equator, gives one
/// part of just its one or two vertices.
///
/// Throws `std::invalid_argument` for a vertex that is not on the sphere, or a tolerance below
/// 10^-6.
std::vector<std::vector<Point_2d>> spherical_outline(std::span<const Point_2d> hull,
                                                     double tolerance = 0.01);

/// The outline of the whole sphere: longitudes from -180 to 180, and latitudes from -90 to 90.
std::vector<Point_2d> world_rectangle();

}  // namespace snughull
