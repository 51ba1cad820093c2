#pragma once

// Hulls that are hard to outline, and an exact planar test of what an outline covers.

#include <gtest/gtest.h>

#include "sphere/spherical_cases.h"

namespace snughull::test {

inline std::vector<Points> inputs_that_are_hard_to_outline() {
  const double almost_90 = std::nextafter(90, 0);
  const double almost_180 = std::nextafter(180, 0);
  std::vector<Points> inputs{{{180, 10}},
                             {{33, 90}},
                             {{350, -5}},
                             {{180, 10}, {-180, 50}},
                             {{170, 0}, {-170, 0}},
                             {{20, 90}, {30, 10}},
                             {{180, -90}, {180, 89}},
                             {{0, 70}, {180, -60}},
                             {{10, 70}, {std::nextafter(-170, 0), 80}},
                             {{10, -80}, {std::nextafter(10, 11), 80}},
                             {{10, 20}, {-170, std::nextafter(-20, 0)}},
                             {{10, 20}, {std::nextafter(-170, 0), -20}},
                             {{0, almost_90}, {90, almost_90}, {45, -almost_90}},
                             {{0, almost_90}, {120, almost_90}, {240, almost_90}},
                             {{almost_180, 0}, {-almost_180, 1}, {almost_180, 2}},
                             {{0, 0}, {120, 0}, {240, 5e-324}},
                             {{180, 60}, {90, 60}, {0, 90}},
                             {{-180, -60}, {-90, -60}, {0, -60}},
                             {{0, 0}, {5e-324, 0}, {0, 5e-324}}};
  for (const auto& path : files_in(sphere_cases_folder, ".xy")) inputs.push_back(read_points(path));
  for (const Point_family& each : spherical_point_families()) {
    for (std::uint64_t seed = 0; seed < 5 && each.name != "sphere-globe"; ++seed)
      inputs.push_back(family(each.name, 2 + seed * seed, seed));
  }
  return inputs;
}

/// The boundary counts, and a ring may be one point or one segment.
inline bool ring_covers(const Points& ring, Point_2d p) {
  const detail::Plain_geometry plane;
  bool is_inside = false;
  Point_2d before = ring.back();
  for (const Point_2d vertex : ring) {
    const auto [a, b] =
        std::minmax({std::exchange(before, vertex), vertex}, detail::less_of(plane));
    if (plane.less(p, a) || plane.less(b, p)) continue;
    const CGAL::Orientation side = plane.orientation(a, b, p);
    if (side == CGAL::COLLINEAR) return true;
    is_inside ^= side == CGAL::LEFT_TURN;
  }
  return is_inside;
}

/// Under each of the point's names from -180 to 180; for a pole, under some.
inline void expect_outline_covers(const std::vector<Points>& outline, Point_2d p) {
  Points names{{std::remainder(p.x, 360), p.y}};
  if (std::abs(names[0].x) == 180) names.push_back({-names[0].x, p.y});
  for (int x = -180; std::abs(p.y) == 90 && x <= 180; x += 20) names.push_back({1.0 * x, p.y});
  for (const Point_2d name : names) {
    EXPECT_TRUE(std::ranges::any_of(outline, [name](const Points& ring) {
      return ring_covers(ring, name);
    })) << name;
  }
}

}  // namespace snughull::test
