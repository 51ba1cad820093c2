#include <gtest/gtest.h>
#include <snughull/sphere/detail/latitude_table.h>

#include "sphere/spherical_cases.h"
#include "testing/hemisphere.h"

namespace snughull::test {
namespace {

bool table_drops(const detail::Latitude_table& table, Point_2d p) {
  std::uint8_t position = 0;
  return table.select({&p, 1}, &position) == 0;
}

/// Tries points on both sides of each edge. Returns how many were dropped.
int expect_no_vertex_dropped(const Points& hull, std::size_t points) {
  const auto first = hull.begin();
  detail::Latitude_table table;
  table.fit_to_hull(detail::place_reader(first, hull.size()), points);
  int dropped = 0;
  for (std::size_t i = 0; i < hull.size(); ++i) {
    const Point_2d next = hull[(i + 1) % hull.size()];
    EXPECT_FALSE(table_drops(table, next)) << next;
    for (int step = 1; step < 32; ++step) {
      const Point_2d near = near_arc(hull[i], next, step / 32.0);
      for (const double shift : {-1.0, -1e-9, 0.0, 1e-9, 1.0}) {
        const Point_2d p{near.x + 360 * (step % 3 - 1), near.y + shift};
        if (!table_drops(table, p)) continue;
        // A point inside an edge is no vertex either.
        EXPECT_TRUE(spherical_orientation(hull[i], next, p) == CGAL::LEFT_TURN ||
                    detail::is_on_arc(hull[i], next, p))
            << p;
        ++dropped;
      }
    }
  }
  return dropped;
}

TEST(LatitudeTable, KeepsPointsThatAnEdgeBulgesPastWithinOneColumn) {
  // The coarsest columns are 8 degrees wide, and the long edge peaks in the middle of one.
  EXPECT_GT(expect_no_vertex_dropped({{-26, 40}, {34, 40}, {4, 80}}, 16), 0);
  EXPECT_GT(expect_no_vertex_dropped({{-26, -40}, {4, -80}, {34, -40}}, 16), 0);
}

TEST(LatitudeTable, DropsNoPointThatCouldBeAVertex) {
  int dropped = 0;
  for (const char* name : {"sphere-cap", "sphere-hemisphere", "sphere-graticule", "sphere-pole",
                           "sphere-antimeridian"}) {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
      const Points hull = hull_on_sphere(family(name, 12, seed));
      if (hull.size() > 2) dropped += expect_no_vertex_dropped(hull, 16 << seed);
    }
  }
  EXPECT_GT(dropped, 1000);
}

}  // namespace
}  // namespace snughull::test
