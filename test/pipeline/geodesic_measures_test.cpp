#include "pipeline/geodesic_measures.h"

#include <gtest/gtest.h>

#include "sphere/spherical_cases.h"

namespace snughull::test {
namespace {

using pipeline::Ellipsoid;
using pipeline::geodesic_diameter;
using pipeline::geodesic_measures;

// The published sizes of WGS 84.
constexpr double earth_surface = 510'065'621'724'088.4;
constexpr double quarter_meridian = 10'001'965.7293;
constexpr double quarter_equator = 10'018'754.1714;

TEST(GeodesicMeasures, AnOctantIsAnEighthOfTheEllipsoid) {
  const auto octant = geodesic_measures(Points{{135, 0}, {225, 0}, {7, 90}}, {});
  EXPECT_NEAR(octant.area, earth_surface / 8, 1);
  EXPECT_NEAR(octant.perimeter, 2 * quarter_meridian + quarter_equator, 1e-3);
  EXPECT_NEAR(octant.diameter, quarter_equator, 1e-3);
  const auto on_unit_sphere = geodesic_measures(Points{{0, 0}, {90, 0}, {0, 90}}, {1, 0});
  EXPECT_NEAR(on_unit_sphere.area, std::numbers::pi / 2, 1e-14);
}

TEST(GeodesicMeasures, PointsAndArcsHaveNoArea) {
  for (const Points& hull : {Points{}, Points{{5, 5}}}) {
    const auto [area, perimeter, diameter] = geodesic_measures(hull, {});
    EXPECT_EQ(std::tuple(area, perimeter, diameter), std::tuple(0.0, 0.0, 0.0));
  }
  const auto arc = geodesic_measures(Points{{5, 0}, {5, 90}}, {});
  EXPECT_EQ(arc.area, 0);
  EXPECT_NEAR(arc.perimeter, 2 * quarter_meridian, 1e-3);
  EXPECT_NEAR(arc.diameter, quarter_meridian, 1e-3);
}

TEST(GeodesicMeasures, NearlyAHemisphereIsNearlyHalfTheSurface) {
  // Three points just inside a great circle at a slant, seen from either side.
  for (const double side : {1e-9, -1e-9}) {
    const Points hull = hull_on_sphere(
        {{90, 45 + side}, {210, -26.56505117707799 + side}, {320, -32.73240720961235 + side}});
    ASSERT_EQ(hull.size(), 3);
    EXPECT_NEAR(geodesic_measures(hull, {}).area / earth_surface, 0.5, 0.01);
  }
  const auto north = geodesic_measures(Points{{0, 1e-9}, {120, 1e-9}, {240, 1e-9}}, {});
  EXPECT_NEAR(north.area / earth_surface, 0.5, 1e-9);
  const auto whole = pipeline::whole_ellipsoid_measures({});
  EXPECT_NEAR(whole.area, earth_surface, 1);
  EXPECT_NEAR(whole.diameter, 2 * quarter_meridian, 1e-3);
}

TEST(GeodesicMeasures, TheDiameterIsTheGreatestOfAllDistances) {
  for (const Ellipsoid ellipsoid : {Ellipsoid{}, Ellipsoid{6371000, 0}}) {
    for (const char* name :
         {"sphere-rim", "sphere-hemisphere", "sphere-small-cap", "sphere-globe"}) {
      for (std::uint64_t seed = 0; seed < 6; ++seed) {
        Points points = family(name, 5 + 19 * seed, seed);
        if (const Points hull = hull_on_sphere(points); hull != world_rectangle()) points = hull;
        double greatest = 0;
        for (std::size_t i = 0; i < points.size(); ++i) {
          for (std::size_t j = 0; j < i; ++j) {
            greatest = std::max(greatest,
                                geodesic_diameter(Points{points[i], points[j]}, ellipsoid).length);
          }
        }
        EXPECT_NEAR(geodesic_diameter(points, ellipsoid).length, greatest, 2e-6) << name << seed;
      }
    }
  }
}

TEST(GeodesicMeasures, TheDiameterOfACircleTakesFewGeodesicsAVertex) {
  for (const double latitude : {89.99, 60.0, 10.0, 0.1}) {
    Points circle;
    for (int i = 0; i < 4000; ++i) circle.push_back({i * 0.09, latitude});
    const auto [length, geodesics] = geodesic_diameter(circle, {});
    EXPECT_NEAR(length, geodesic_diameter(Points{{0, latitude}, {180, latitude}}, {}).length, 2e-6);
    EXPECT_LT(geodesics, 40 * circle.size()) << latitude;
  }
}

}  // namespace
}  // namespace snughull::test
