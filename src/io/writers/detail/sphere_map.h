#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "io/writers/detail/result_spool.h"

namespace snughull::io {

struct Graticule_line {
  std::string name;
  std::vector<Point_2d> points;
};

/// A map for a picture of spherical hulls, whose unit is the degree. If all lies within 90° of its
/// mean direction, it is the azimuthal equidistant map around that. Otherwise it has longitude and
/// latitude as its axes, and is cut in the widest range of longitudes that is empty.
class Sphere_map {
 public:
  Sphere_map(const Result_spool& results, std::span<const Point_2d> sample);

  /// Where a longitude and latitude lie on the map.
  Point_2d operator()(Point_2d place) const;

  Shape vertices_of(const Shape& hull) const;
  /// Follows the great circles between the vertices.
  Shape outline_of(const Shape& hull) const;
  std::vector<Graticule_line> graticule() const;

 private:
  using Direction = std::array<double, 3>;

  Point_2d around_centre(const Direction& direction) const;
  std::vector<Point_2d> arcs_around_centre(std::span<const Point_2d> vertices) const;

  bool is_azimuthal_ = false;
  Point_2d centre_{0, 0};
  double radius_ = 180;  // No point is farther from the centre.
  Direction up_{};
  Direction east_{};
  Direction north_{};
};

}  // namespace snughull::io
