#include <gmock/gmock.h>
#include <snughull/testing/check_spherical_hull.h>
#include <snughull/testing/stress.h>

#include "sphere/spherical_cases.h"

namespace snughull::test {
namespace {

using enum Spherical_hull_fault;

void expect_verdict(const Points& points, const Points& ring, Spherical_hull_fault fault,
                    std::uint64_t position) {
  SCOPED_TRACE(testing::PrintToString(ring));
  const Spherical_hull_verdict verdict = check_spherical_hull(points, ring);
  EXPECT_EQ(verdict.fault, fault);
  EXPECT_EQ(verdict.position, position);
  EXPECT_EQ(verdict.witness, (fault == point_outside ? points : ring)[position]);
}

TEST(SphericalCertifier, TakesAnyStartDirectionClosingPointAndName) {
  const Points points{{170, 0}, {-170, 0}, {180, 5}, {180, 10}};
  EXPECT_TRUE(check_spherical_hull(points, Points{{170, 0}, {-170, 0}, {180, 10}}));
  EXPECT_TRUE(check_spherical_hull(points, Points{{180, 10}, {190, 0}, {170, 0}, {-180, 10}}));
  EXPECT_TRUE(check_spherical_hull({}, {}));
}

TEST(SphericalCertifier, NamesEachFaultAndItsWitness) {
  const Points points{{0, 0}, {10, 0}, {10, 10}, {0, 10}, {5, 0}, {5, 10}};
  expect_verdict(points, {{0, 0}, {10, 0}, {370, 0}, {10, 10}, {0, 10}}, repeated_vertex, 2);
  expect_verdict(points, {{0, 0}, {5, 0}, {10, 0}, {10, 10}, {0, 10}}, collinear_vertex, 1);
  // In the plane it would be in line.
  expect_verdict(points, {{0, 0}, {10, 0}, {10, 10}, {5, 10}, {0, 10}}, reflex_vertex, 3);
  expect_verdict(points, {{0, 0}, {10, 0}, {10, 10}}, point_outside, 3);
  expect_verdict(points, {{0, 0}, {10, 0}, {10, 11}, {0, 10}}, foreign_vertex, 2);
  expect_verdict({{0, 0}, {180, 0}}, {{0, 0}, {180, 0}}, antipodal_vertices, 0);
  expect_verdict({{0, 0}, {9, 0}, {184, 0}}, {{0, 0}, {9, 0}}, point_outside, 2);
  const Points star{{0, 60}, {144, 60}, {288, 60}, {72, 60}, {216, 60}};
  EXPECT_EQ(check_spherical_hull(star, star).fault, winds_twice);
  const Points equator{{0, 0}, {80, 0}, {160, 0}, {240, 0}, {320, 0}};
  EXPECT_EQ(check_spherical_hull(equator, equator, Collinear_vertices::allowed).fault,
            collinear_vertex);
}

TEST(SphericalCertifier, AllowsVerticesInsideEdgesOnRequest) {
  for (const Points& ring : {Points{{0, 0}, {5, 0}, {10, 0}, {10, 10}}, {{0, 0}, {5, 0}, {10, 0}}})
    EXPECT_TRUE(check_spherical_hull(ring, ring, Collinear_vertices::allowed));
}

TEST(SphericalCertifier, ChecksAClaimOfTheWholeSphere) {
  EXPECT_TRUE(check_spherical_hull(family("sphere-globe", 100), world_rectangle()));
  EXPECT_EQ(check_spherical_hull({}, world_rectangle()).fault, not_whole_sphere);
  Points points = family("sphere-hemisphere", 300);
  const Spherical_hull_verdict verdict = check_spherical_hull(points, world_rectangle());
  EXPECT_EQ(verdict.fault, not_whole_sphere);
  EXPECT_THAT(hull_on_sphere(points), testing::Contains(points[verdict.position]));
  points.push_back({points[0].x + 180, -points[0].y});
  EXPECT_TRUE(check_spherical_hull(points, world_rectangle()));
}

TEST(SphericalFamilies, LieInAnOpenHemisphereButForTheGlobe) {
  for (const Point_family& each : spherical_point_families()) {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      EXPECT_EQ(hull_on_sphere(family(each.name, 40, seed)) == world_rectangle(),
                each.name == "sphere-globe")
          << each.name << ' ' << seed;
    }
  }
  EXPECT_EQ(hull_on_sphere(family("sphere-rim", 5000)).size(), 5000);
  for (const Point_family& each : point_families()) EXPECT_FALSE(each.name.starts_with("sphere-"));
}

TEST(SphericalStress, PassesARightHull) {
  const auto right = [](const Points& points) { return hull_on_sphere(points); };
  EXPECT_EQ(stress_spherical_hull_function(right, {.cases = 66, .isolate = false}).failed_cases, 0);
  const Stress_options globe{.cases = 8, .isolate = false, .families = {"sphere-globe"}};
  EXPECT_EQ(stress_spherical_hull_function(right, globe).failed_cases, 0);
}

TEST(SphericalStress, ShrinksEachFaultAndGivesTheRightHull) {
  const auto gives_up = [](const Points& points) {
    return points.size() < 4 ? hull_on_sphere(points) : world_rectangle();
  };
  const Stress_report report =
      stress_spherical_hull_function(gives_up, {.cases = 22, .isolate = false});
  ASSERT_EQ(report.faults.size(), 1);
  EXPECT_EQ(report.faults[0].kind, "not-whole-sphere");
  EXPECT_EQ(report.faults[0].points.size(), 4);
  EXPECT_EQ(report.faults[0].expected, hull_on_sphere(report.faults[0].points));
}

TEST(SphericalStress, RunsAProgram) {
  const Stress_report report =
      stress_spherical_hull_command({"echo", "0", "95"}, {.cases = 1, .families = {"sphere-cap"}});
  ASSERT_EQ(report.faults.size(), 1);
  EXPECT_EQ(report.faults[0].detail, "a vertex is not on the sphere");
  EXPECT_THROW(stress_spherical_hull_command({"cat"}, {.input = Input_kind::sorted}),
               std::invalid_argument);
}

}  // namespace
}  // namespace snughull::test
