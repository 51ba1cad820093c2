// Hulls on the sphere against S2.

#include <gmock/gmock.h>
#include <snughull/testing/check_spherical_hull.h>
#include <snughull/testing/stress.h>

#include <map>

#include "sphere/outline_checks.h"
#include "sphere/s2_hull.h"

namespace snughull::test {
namespace {

/// Each vertex that is the vector of an input point is given as that point.
Points hull_by_s2(const Points& points) {
  const auto loop = s2_loop_round(points);
  if (loop->is_empty()) return {};
  if (loop->is_full()) return world_rectangle();
  std::map<S2Point, Point_2d> inputs;
  for (const Point_2d p : points) inputs.emplace(s2_point(p), p);
  Points ring;
  for (int i = 0; i < loop->num_vertices(); ++i) {
    const S2LatLng vertex(loop->vertex(i));
    const auto input = inputs.find(loop->vertex(i));
    ring.push_back(input != inputs.end()
                       ? input->second
                       : Point_2d{vertex.lng().degrees(), vertex.lat().degrees()});
  }
  return ring;
}

TEST(SpherePeers, S2AgreesOnSmallCapsInGeneralPosition) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Points points = family("sphere-small-cap", 3 + seed * seed / 30, seed);
    Points theirs = hull_by_s2(points);
    std::ranges::rotate(theirs, std::ranges::find(theirs, sorted(theirs).front()));
    ASSERT_EQ(hull_on_sphere(points), theirs) << seed;
  }
}

TEST(SpherePeers, S2GivesUpOnThreeFarCitiesAndKeepsPointsInsideMeridians) {
  EXPECT_EQ(hull_by_s2(read_points(sphere_cases_folder / "three-far-cities.xy")),
            world_rectangle());
  EXPECT_GT(hull_by_s2(read_points(sphere_cases_folder / "on-a-meridian.xy")).size(), 2);
}

TEST(SpherePeers, TheKitFindsWhereS2IsNotExact) {
  const Stress_report report = stress_spherical_hull_function(hull_by_s2);
  std::cout << report;
  EXPECT_THAT(report.faults,
              testing::Contains(testing::Field(&Stress_fault::kind, "collinear-vertex")));
  for (const Stress_fault& fault : report.faults)
    EXPECT_TRUE(check_spherical_hull(fault.points, fault.expected)) << fault.name();
}

}  // namespace
}  // namespace snughull::test
