#include <gtest/gtest.h>
#include <snughull/inplace/inplace_convex_hull_2.h>

#include <cmath>
#include <deque>

#include "simd/vector_kernels.h"
#include "support/counting.h"
#include "support/heap_meter.h"
#include "support/oracle.h"
#include "support/targets.h"

namespace snughull::test {
namespace {

testing::AssertionResult gives(const Points& input, const Points& expected) {
  Points points = input;
  const auto mid = inplace_convex_hull_2(points.begin(), points.end());
  if (Points(points.begin(), mid) != expected)
    return testing::AssertionFailure() << "a wrong hull of " << input.size() << " points";
  if (!is_bitwise_permutation(points, input))
    return testing::AssertionFailure() << "no permutation of " << input.size() << " points";
  return testing::AssertionSuccess();
}

void check_on_every_target(const Points& input) {
  const Points expected = cgal_hull(input);
  on_every_target([&] { EXPECT_TRUE(gives(input, expected)); });
}

TEST(TunedHull, EverySizeRoundTheVectorWidthsAndThresholds) {
  for (const char* name : {"disk", "circle", "near-edges", "signed-zeros"}) {
    SCOPED_TRACE(name);
    for (std::size_t size = 0; size <= 140; ++size) check_on_every_target(family(name, size, size));
    for (const std::size_t threshold : {256, 512, 1024, 2048, 4096}) {
      for (std::size_t size = threshold - 2; size <= threshold + 9; ++size)
        check_on_every_target(family(name, size, size));
    }
  }
}

TEST(SlowTunedHull, EveryFamilyOnEveryTarget) {
  for (const Point_family& each : point_families()) {
    SCOPED_TRACE(each.name);
    for (std::uint64_t seed = 0; seed < 10; ++seed)
      check_on_every_target(family(each.name, 5 + 20 * seed, seed));
    check_on_every_target(family(each.name, each.name == "mixed-magnitudes" ? 3000 : 33'000));
  }
}

TEST(TunedHull, FindsALoneVertexAtEveryPosition) {
  const Points inside = family("disk", 1400);
  on_every_target([&] {
    for (std::size_t position = 0; position < inside.size(); ++position) {
      Points points = inside;
      points[position] = {-2, 0};
      inplace_convex_hull_2(points.begin(), points.end());
      ASSERT_EQ(points[0], (Point_2d{-2, 0})) << position;
    }
  });
}

/// A filled polygon whose corners are common enough for any sample, with a few points an ulp either
/// side of its edges: those are the only way to tell a safe filter from a nearly safe one.
Points with_border_points(const Points& corners, std::uint64_t seed) {
  detail::Random random(seed);
  const auto unit = [&] { return static_cast<double>(random.bits() >> 11) * 0x1p-53; };
  const auto mix = [](Point_2d p, Point_2d q, double t) {
    return Point_2d{p.x + t * (q.x - p.x), p.y + t * (q.y - p.y)};
  };
  const Point_2d centre = mix(mix(corners[0], corners[corners.size() / 3], 0.5),
                              corners[2 * corners.size() / 3], 1.0 / 3);
  Points points;
  for (int i = 0; i < 40'000; ++i) {
    const std::size_t edge = random.below(corners.size());
    Point_2d p =
        mix(corners[edge], corners[(edge + 1) % corners.size()], i % 5000 == 0 ? 0.5 : unit());
    if (i % 100 == 0) {
      p = {std::nextafter(p.x, (unit() - 0.5) * HUGE_VAL),
           std::nextafter(p.y, (unit() - 0.5) * HUGE_VAL)};
    } else {
      p = i % 16 == 1 ? corners[edge] : mix(centre, p, unit() * unit());
    }
    points.push_back(p);
  }
  return points;
}

TEST(SlowTunedHull, KeepsVerticesThatAreAnUlpOutsideTheSampleHull) {
  const std::vector<Points> shapes{
      {{0, 0}, {1, 0}, {1, 1}, {0, 1}}, {{0, 0}, {3, 1}, {1, 2}}, cgal_hull(family("circle", 7))};
  // Each is x' = scale (x + shift), y' = scale (slope x + thickness y + shift).
  const std::vector<std::array<double, 4>> maps{
      {1, 0, 0, 1},          {1, 4.5e6, 0.75, 0.01}, {1, 0, 0.3, 0x1p-19}, {1, 0, 0.3, 0x1p-22},
      {1, 0, -0.7, 0x1p-46}, {0x1p-890, 0, 1, 1},    {0x1p-1060, 0, 0, 1}, {0x1p895, 0, 1, 1},
      {0x1p1020, 0, 0, 1},   {1, 0x1p44, 0, 1},      {1, 0, 1e9, 1e9}};
  std::uint64_t seed = 0;
  for (const Points& corners : shapes) {
    for (const auto& [scale, shift, slope, thickness] : maps) {
      Points mapped;
      for (const Point_2d p : corners)
        mapped.push_back({scale * (p.x + shift), scale * (slope * p.x + thickness * p.y + shift)});
      SCOPED_TRACE(++seed);
      check_on_every_target(with_border_points(mapped, seed));
    }
  }
}

TEST(TunedHull, SortsArraysThatAreNotAlignedToAPoint) {
  const Points input = family("cocircular", 5000);
  struct Shifted {
    double padding;
    std::array<Point_2d, 5000> points;
  };
  const auto shifted = std::make_unique<Shifted>();
  on_every_target([&] {
    std::ranges::copy(input, shifted->points.begin());
    EXPECT_EQ(Points(shifted->points.begin(),
                     inplace_convex_hull_2(shifted->points.begin(), shifted->points.end())),
              cgal_hull(input));
    EXPECT_TRUE(
        is_bitwise_permutation(Points(shifted->points.begin(), shifted->points.end()), input));
  });
}

TEST(TunedHull, NegativeZeroEqualsZeroInTheVectorSort) {
  Points points = family("circle", 3000);
  for (int i = 0; i < 400; ++i)
    points[7 * i] = {i % 3 == 0 ? -0.0 : 0.0, (i % 2 == 0 ? 1 : -1) * (1 + i * 37 % 400 * 1e-3)};
  check_on_every_target(points);
}

TEST(VectorSort, OrdersZerosOfBothSignsAsOneColumn) {
  const Points input = family("signed-zeros", 1000);
  on_every_target([&] {
    Points points = input;
    simd::sort_points(points, simd::Direction::ascending);
    EXPECT_EQ(points, sorted(input));
    simd::sort_points(points, simd::Direction::descending);
    EXPECT_EQ(Points(points.rbegin(), points.rend()), sorted(input));
    EXPECT_TRUE(is_bitwise_permutation(points, input));
  });
}

TEST(TunedHull, ReadsPointsThatStoreYFirstOrAreNotContiguous) {
  struct Swapped {
    double y;
    double x;
  };
  const Points input = family("near-edges", 5000);
  std::vector<Swapped> swapped;
  for (const Point_2d p : input) swapped.push_back({p.y, p.x});
  swapped.erase(inplace_convex_hull_2(swapped.begin(), swapped.end()), swapped.end());
  EXPECT_TRUE(std::ranges::equal(swapped, cgal_hull(input), {}, detail::Own_coordinates()));
  std::deque<Point_2d> scattered(input.begin(), input.end());
  EXPECT_EQ(Points(scattered.begin(), inplace_convex_hull_2(scattered.begin(), scattered.end())),
            cgal_hull(input));
}

TEST(TunedHull, RefusesANonFiniteCoordinateAnywhereAndLeavesAPermutation) {
  on_every_target([] {
    for (const char* name : {"disk", "circle", "collinear"}) {
      for (const std::size_t size : {1, 9, 200, 3000}) {
        for (const Point_2d bad : {Point_2d{NAN, 0}, {0, NAN}, {HUGE_VAL, 0}, {0, -HUGE_VAL}}) {
          for (const std::size_t position : {std::size_t{0}, size / 2, size - 1}) {
            Points input = family(name, size);
            input[position] = bad;
            Points points = input;
            EXPECT_THROW(inplace_convex_hull_2(points.begin(), points.end()), std::invalid_argument)
                << name << size;
            EXPECT_TRUE(is_bitwise_permutation(points, input));
          }
        }
      }
    }
  });
}

TEST(TunedHull, AllocatesNothingOnceTheSorterHasItsBuffer) {
  on_every_target([] {
    Points first_use = family("circle", 1000);
    inplace_convex_hull_2(first_use.begin(), first_use.end());
    for (const Point_family& each : point_families()) {
      Points points = family(each.name, 10'000);
      const Heap_meter heap;
      inplace_convex_hull_2(points.begin(), points.end());
      EXPECT_EQ(heap.allocations(), 0) << each.name;
    }
  });
}

TEST(HeapMeter, SeesAnAllocation) {
  const Heap_meter heap;
  EXPECT_EQ(family("disk", 1000).size(), 1000);
  EXPECT_GE(heap.peak_bytes(), 16'000);
}

TEST(SlowTunedHull, StaysWithin64KiBOfStack) {
  SKIP_UNDER_SANITIZERS();
  for (const char* name : {"disk", "circle", "duplicates"}) {
    const Points input = family(name, 1'000'000);
    on_every_target([&] {
      Points points = input;
      EXPECT_LE(stack_use([&] { inplace_convex_hull_2(points.begin(), points.end()); }), 64 * 1024)
          << name;
    });
    std::deque<Point_2d> scattered(input.begin(), input.end());
    EXPECT_LE(stack_use([&] { inplace_convex_hull_2(scattered.begin(), scattered.end()); }),
              64 * 1024)
        << name;
  }
}

TEST(TunedHull, TakesAtMostNLogNPredicatesOnEveryFamily) {
  for (const Point_family& each : point_families()) {
    EXPECT_LE(count_run(family(each.name, 1 << 13), SNUGHULL_CALL(inplace_convex_hull_2))
                  .predicates_per_point(),
              3 * 13)
        << each.name;
  }
}

}  // namespace
}  // namespace snughull::test
