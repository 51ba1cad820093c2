#include <gtest/gtest.h>
#include <snughull/sphere/inplace_spherical_central_points.h>

#include "kernel/floating_point_modes.h"
#include "sphere/spherical_cases.h"
#include "support/counting.h"
#include "support/heap_meter.h"

namespace snughull::test {
namespace {

Points central_on_sphere(Points points, double percent) {
  points.erase(inplace_spherical_central_points(points, percent), points.end());
  return points;
}

TEST(SphericalCentralPoints, AreThoseNearestToTheMeanDirectionInTheirOrder) {
  for (const char* name : {"sphere-cap", "sphere-hemisphere", "sphere-globe"}) {
    for (const std::size_t percent : {0, 37, 95, 100}) {
      const Points points = family(name, 500, percent);
      Vector_3 sum{};
      for (const Point_2d p : points) {
        for (std::size_t k = 0; k < 3; ++k) sum[k] += vector_of(p)[k];
      }
      const auto distance = [&sum](Point_2d p) { return degrees_between(sum, vector_of(p)); };
      Points expected = points;
      std::ranges::sort(expected, {}, distance);
      const double radius = distance(expected[499 * percent / 100]);
      expected = points;
      std::erase_if(expected, [&](Point_2d p) { return distance(p) > radius; });
      EXPECT_EQ(central_on_sphere(points, static_cast<double>(percent)), expected) << name;
    }
  }
}

TEST(SphericalCentralPoints, KeepAllTiesThoughRoundingTellsThemApart) {
  for (int latitude = 1; latitude < 80; ++latitude) {
    Points points;
    for (int x = 0; x < 360; x += 24) points.push_back({x + 0.125, 1.0 * latitude});
    const Points ring = points;
    for (const double x : {7, 127, 247}) points.push_back({x, latitude - 1e-8});
    EXPECT_EQ(central_on_sphere(points, 0), ring) << latitude;
  }
}

TEST(SphericalCentralPoints, AreTheSameInEveryFloatingPointModeAndTakeNoHeap) {
  const Points input = family("sphere-cap", 100);
  const Points expected = central_on_sphere(input, 50);
  for (const Mode& mode : unusual_modes) {
    const Scoped_mode scope(mode);
    EXPECT_TRUE(same_bits(central_on_sphere(input, 50), expected));
  }
  SKIP_UNDER_SANITIZERS();
  Points points = input;
  const Heap_meter heap;
  inplace_spherical_central_points(points.begin(), points.end(), 50);
  EXPECT_EQ(heap.allocations(), 0);
}

TEST(SphericalCentralPoints, NeedAMeanDirectionAPercentageAndValidPoints) {
  const Points balanced{{0, 0}, {120, 0}, {240, 0}};
  EXPECT_THROW(central_on_sphere(balanced, 50), std::domain_error);
  EXPECT_EQ(central_on_sphere(balanced, 100), balanced);
  EXPECT_EQ(central_on_sphere({}, 50), Points{});
  EXPECT_THROW(central_on_sphere({{0, 0}}, 101), std::invalid_argument);
  EXPECT_THROW(central_on_sphere({{0, 91}}, 100), std::invalid_argument);
}

}  // namespace
}  // namespace snughull::test
