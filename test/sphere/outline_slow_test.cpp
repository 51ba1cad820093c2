#include <gtest/gtest.h>
#include <snughull/testing/check_spherical_hull.h>
#include <snughull/testing/stress.h>

#include "sphere/outline_checks.h"

namespace snughull::test {
namespace {

void for_each_outline(const auto& check) {
  for (const Points& points : inputs_that_are_hard_to_outline()) {
    SCOPED_TRACE(testing::PrintToString(points));
    const Points hull = hull_on_sphere(points);
    ASSERT_NE(hull, world_rectangle());
    check(points, hull, spherical_outline(hull));
  }
}

TEST(SphericalOutline, CoversEveryInputPointUnderEveryName) {
  for_each_outline([](const Points& points, const Points& /*hull*/, const auto& outline) {
    for (const Point_2d p : points) expect_outline_covers(outline, p);
  });
}

TEST(SphericalOutline, CoversThePointsOfTheHullThatAreClosestToItsEdges) {
  int inside = 0;
  for_each_outline([&inside](const Points& /*points*/, const Points& hull, const auto& outline) {
    for (std::size_t i = 0; i < hull.size() && hull.size() > 2; ++i) {
      for (int step = 1; step < 16; ++step) {
        Point_2d p = near_arc(hull[i], hull[(i + 1) % hull.size()], step / 16.1);
        p.y = std::clamp(p.y + (step % 2 == 0 ? 1e-11 : -1e-11), -90.0, 90.0);
        bool is_inside = true;
        for (std::size_t j = i; j < i + hull.size() && is_inside; ++j) {
          is_inside = spherical_orientation(hull[j % hull.size()], hull[(j + 1) % hull.size()],
                                            p) != CGAL::RIGHT_TURN;
        }
        if (is_inside) expect_outline_covers(outline, p);
        inside += is_inside ? 1 : 0;
      }
    }
  });
  EXPECT_GT(inside, 1000);
}

TEST(SphericalOutline, IsMadeOfSimpleCounterclockwiseRingsWithinTheWorld) {
  for_each_outline([](const Points& /*points*/, const Points& /*hull*/, const auto& outline) {
    ASSERT_TRUE(outline.size() == 1 || outline.size() == 2);
    for (const Points& ring : outline) {
      for (const Point_2d p : ring) EXPECT_TRUE(std::abs(p.x) <= 180 && std::abs(p.y) <= 90) << p;
      if (ring.size() < 3 && outline.size() == 1) continue;
      ASSERT_GE(ring.size(), 3);
      EXPECT_TRUE(is_of_kind(ring, Input_kind::polygon));
      const std::size_t i = std::ranges::find(ring, sorted(ring).front()) - ring.begin();
      EXPECT_EQ(detail::Plain_geometry().orientation(ring[(i + ring.size() - 1) % ring.size()],
                                                     ring[i], ring[(i + 1) % ring.size()]),
                CGAL::LEFT_TURN);
    }
  });
}

/// Only for edges whose ends are far from antipodal.
double degrees_from_hull(const Points& hull, Point_2d p) {
  const Vector_3 v = vector_of(p);
  double least = 180;
  bool is_inside = hull.size() > 2;
  for (std::size_t i = 0; i < hull.size(); ++i) {
    const Point_2d next = hull[(i + 1) % hull.size()];
    const Vector_3 a = vector_of(hull[i]);
    const Vector_3 b = vector_of(next);
    const Vector_3 normal = cross(a, b);
    least = std::min(least, degrees_between(a, v));
    if (dot(cross(a, v), normal) > 0 && dot(cross(v, b), normal) > 0)
      least = std::min(least, std::abs(90 - degrees_between(normal, v)));
    is_inside = is_inside && spherical_orientation(hull[i], next, p) != CGAL::RIGHT_TURN;
  }
  return is_inside ? 0 : least;
}

double greatest_distance(const Points& hull, const std::vector<Points>& outline) {
  double greatest = 0;
  for (const Points& ring : outline) {
    Point_2d before = ring.back();
    for (const Point_2d p : ring) {
      const Point_2d middle{(before.x + p.x) / 2, (before.y + p.y) / 2};
      greatest = std::max({greatest, degrees_from_hull(hull, p), degrees_from_hull(hull, middle)});
      before = p;
    }
  }
  return greatest;
}

TEST(SphericalOutline, StaysWithinItsTolerance) {
  for_each_outline([](const Points& /*points*/, const Points& hull, const auto& outline) {
    if (hull.size() == 2 && degrees_between(vector_of(hull[0]), vector_of(hull[1])) > 179.9) return;
    EXPECT_LE(greatest_distance(hull, outline), 0.01);
    for (const Points& ring : outline) EXPECT_LT(ring.size(), 1000);
  });
  const Points cities = read_points(sphere_cases_folder / "three-far-cities.hull");
  EXPECT_LE(greatest_distance(cities, spherical_outline(cities, 1e-4)), 1e-4);
}

TEST(SphericalOutline, HugsASmallHull) {
  const Points house{{8.5, 47.3}, {8.5002, 47.3}, {8.5001, 47.3001}};
  EXPECT_LT(greatest_distance(house, spherical_outline(house)), 1e-9);
}

TEST(SphericalOutline, IsCutAtTheAntimeridianAndClosedOverAPole) {
  const auto cut = spherical_outline(Points{{170, 0}, {190, 0}, {180, 10}});
  ASSERT_EQ(cut.size(), 2);
  EXPECT_EQ(sorted(cut[0]).front().x, -180);
  EXPECT_EQ(sorted(cut[0]).back().x, -170);
  EXPECT_EQ(sorted(cut[1]).front().x, 170);
  EXPECT_EQ(sorted(cut[1]).back().x, 180);

  const auto closed = spherical_outline(Points{{0, 70}, {120, 70}, {240, 70}});
  ASSERT_EQ(closed.size(), 1);
  EXPECT_EQ(std::ranges::count(closed[0], 90, &Point_2d::y), 2);
  expect_outline_covers(closed, {0, 90});
}

TEST(SphericalOutline, LeavesAPlanarPointOrSegmentAsItIs) {
  using Parts = std::vector<Points>;
  EXPECT_EQ(spherical_outline(Points{}), Parts{});
  EXPECT_EQ(spherical_outline(Points{{350, 5}}), (Parts{Points{{-10, 5}}}));
  EXPECT_EQ(spherical_outline(Points{{7, 5}, {7, 9}}), (Parts{Points{{7, 5}, {7, 9}}}));
  EXPECT_EQ(spherical_outline(Points{{-80, 0}, {80, 0}}), (Parts{Points{{-80, 0}, {80, 0}}}));
}

TEST(SphericalOutline, RefusesBadArguments) {
  EXPECT_THROW(spherical_outline(Points{{0, 91}}), std::invalid_argument);
  EXPECT_THROW(spherical_outline(Points{{0, 0}}, 0), std::invalid_argument);
  EXPECT_THROW(spherical_outline(Points{{0, 0}}, std::nan("")), std::invalid_argument);
}

}  // namespace
}  // namespace snughull::test
