#pragma once

// The sizes of a spherical hull on an ellipsoid, along geodesics between its vertices. They are in
// the unit of the ellipsoid's radius.

#include <snughull/kernel/point_2d.h>

#include <cstdint>
#include <span>

namespace snughull::pipeline {

/// WGS 84, in metres, unless told otherwise.
struct Ellipsoid {
  double a = 6378137;            ///< The equatorial radius.
  double f = 1 / 298.257223563;  ///< The flattening.
};

struct Geodesic_measures {
  double area = 0;
  double perimeter = 0;  ///< For two vertices, twice their distance.
  double diameter = 0;   ///< The greatest distance between two vertices.
};

/// Takes the vertices in counterclockwise order.
Geodesic_measures geodesic_measures(std::span<const Point_2d> hull, const Ellipsoid& ellipsoid);

/// Its surface, no perimeter, and the distance from pole to pole.
Geodesic_measures whole_ellipsoid_measures(const Ellipsoid& ellipsoid);

struct Geodesic_diameter {
  double length = 0;            ///< On the earth, at most 2 micrometres short.
  std::uint64_t geodesics = 0;  ///< How many it took to find.
};

/// Is right for points in any order, and takes a few geodesics a point if neighbours are close.
Geodesic_diameter geodesic_diameter(std::span<const Point_2d> hull, const Ellipsoid& ellipsoid);

}  // namespace snughull::pipeline
