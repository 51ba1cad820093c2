#include <gmock/gmock.h>
#include <snughull/sphere/spherical_hull.h>
#include <snughull/testing/check_spherical_hull.h>

#include <list>

#include "kernel/floating_point_modes.h"
#include "sphere/spherical_cases.h"
#include "support/counting.h"
#include "support/heap_meter.h"

namespace snughull::test {
namespace {

using Accumulator_on_sphere = Spherical_hull_accumulator<Point_2d>;

Points copied_hull_on_sphere(const Points& points) {
  Points hull;
  const std::list<Point_2d> input(points.begin(), points.end());
  return spherical_hull(input.begin(), input.end(), std::back_inserter(hull)).whole_sphere
             ? world_rectangle()
             : hull;
}

/// From three accumulators, each with a third of the points.
Points merged_hull_on_sphere(const Points& points, std::size_t block_size) {
  Accumulator_on_sphere all(block_size);
  for (std::ptrdiff_t third = 0; third < 3; ++third) {
    Accumulator_on_sphere part(block_size);
    part.insert(points.begin() + std::ssize(points) * third / 3,
                points.begin() + std::ssize(points) * (third + 1) / 3);
    all.merge(part);
  }
  return all.is_whole_sphere() ? world_rectangle() : all.hull();
}

TEST(SphericalHull, GivesTheHullOfEachCase) {
  for (const auto& path : files_in(sphere_cases_folder, ".xy")) {
    const Points points = read_points(path);
    EXPECT_EQ(hull_on_sphere(points), expected_hull(path)) << path;
    EXPECT_EQ(copied_hull_on_sphere(points), expected_hull(path)) << path;
    EXPECT_EQ(merged_hull_on_sphere(points, 1), expected_hull(path)) << path;
    EXPECT_TRUE(check_spherical_hull(points, expected_hull(path))) << path;
  }
}

void expect_one_certified_hull(const Points& input, std::size_t block_size) {
  Points points = input;
  const auto [end, whole_sphere] = inplace_spherical_hull(points.begin(), points.end());
  const Points hull = whole_sphere ? world_rectangle() : Points(points.begin(), end);
  EXPECT_TRUE(is_bitwise_permutation(points, input));
  EXPECT_EQ(check_spherical_hull(input, hull).fault, Spherical_hull_fault::none);
  EXPECT_TRUE(same_bits(merged_hull_on_sphere(input, block_size), hull));
  if (whole_sphere || hull.empty()) return;
  EXPECT_EQ(hull.front(), sorted(hull).front());
  EXPECT_TRUE(hull.size() < 3 ||
              spherical_orientation(hull[0], hull[1], hull[2]) == CGAL::LEFT_TURN);
}

TEST(SphericalHull, IsCertifiedOnEveryFamily) {
  for (const Point_family& each : spherical_point_families()) {
    for (std::uint64_t seed = 0; seed < 24; ++seed) {
      SCOPED_TRACE(std::string(each.name) + " " + std::to_string(seed));
      expect_one_certified_hull(family(each.name, seed, seed), 1 + seed % 5);
    }
  }
}

TEST(SlowSphericalHull, IsCertifiedWhereTheTableFilters) {
  for (const Point_family& each : spherical_point_families()) {
    const bool needs_mpfr = each.name == "sphere-near-arc" || each.name == "sphere-speck";
    for (std::uint64_t seed = 0; seed < (needs_mpfr ? 1 : 12); ++seed) {
      SCOPED_TRACE(std::string(each.name) + " " + std::to_string(seed));
      expect_one_certified_hull(family(each.name, seed == 11 ? 40'000 : 3500, seed), 1024);
    }
  }
}

TEST(SphericalHull, PointsInNoOpenHemisphereGiveTheWholeSphere) {
  const double above = std::nextafter(20.3, 90);
  EXPECT_EQ(hull_on_sphere({{10, 20.3}, {-170, -20.3}}), world_rectangle());
  EXPECT_EQ(hull_on_sphere({{10, above}, {-170, -20.3}}), (Points{{-170, -20.3}, {10, above}}));
  EXPECT_EQ(hull_on_sphere({{0, 0}, {120, 0}, {240, 0}, {0, 50}}), world_rectangle());
  EXPECT_EQ(hull_on_sphere({{0, 0}, {120, 0}, {240, -5e-324}}),
            (Points{{0, 0}, {240, -5e-324}, {120, 0}}));
  // The difference of these longitudes rounds to 180.
  EXPECT_EQ(hull_on_sphere({{1e-300, 0}, {180, 0}}), (Points{{1e-300, 0}, {180, 0}}));
}

struct Numbered_place {
  double x, y;
  std::size_t number;
};

TEST(SphericalHull, KeepsTheFirstOfEqualPoints) {
  for (const char* name : {"sphere-pole", "sphere-antimeridian", "sphere-arc"}) {
    for (const std::uint64_t count : {2, 7, 30, 200, 1500}) {
      std::vector<Numbered_place> input;
      for (const Point_2d p : family(name, count, count)) input.push_back({p.x, p.y, input.size()});
      std::vector<Numbered_place> hull = input;
      hull.erase(inplace_spherical_hull(hull.begin(), hull.end()).end, hull.end());
      for (const Numbered_place& vertex : hull) {
        const auto is_equal = [&vertex](const Numbered_place& p) {
          return p.y == vertex.y && (std::abs(p.y) == 90 || std::fmod(p.x - vertex.x, 360) == 0);
        };
        EXPECT_EQ(vertex.number, std::ranges::find_if(input, is_equal)->number) << name << count;
      }
    }
  }
  Points zeros(40, {0, 0});
  zeros.front() = {-0.0, -0.0};
  zeros.insert(zeros.begin(), {{-5, 1}, {1, 5}, {-1, -7}, {-3, 0}});
  zeros.erase(zeros.begin() + 1);
  EXPECT_TRUE(same_bits(hull_on_sphere(zeros), {{-5, 1}, {-1, -7}, {-0.0, -0.0}}));
}

TEST(SphericalHull, TakesFloatsAndIntegers) {
  struct Floats {
    float x, y;
  };
  std::vector<Floats> floats{{10, 0}, {0, 0}, {5, 0}, {5, 5}};
  EXPECT_EQ(inplace_spherical_hull(floats.begin(), floats.end()).end - floats.begin(), 3);

  struct Integers {
    std::int64_t x, y;
  };
  constexpr std::int64_t turns = std::int64_t{360} << 52;
  std::vector<Integers> integers{{turns + 1, 0}, {1, 0}, {turns + 9, 0}, {turns + 5, 5}};
  ASSERT_EQ(inplace_spherical_hull(integers.begin(), integers.end()).end - integers.begin(), 3);
  EXPECT_EQ(integers[0].x, turns + 1);
  EXPECT_EQ(integers[1].x, turns + 9);
}

TEST(SphericalHull, TakesRangesOfArrays) {
  using Pairs = std::vector<std::array<double, 2>>;
  Pairs points{{10, 0}, {0, 0}, {5, 0}, {5, 5}};
  Pairs copied;
  EXPECT_FALSE(spherical_hull(std::as_const(points), std::back_inserter(copied)).whole_sphere);
  points.erase(inplace_spherical_hull(points).end, points.end());
  EXPECT_EQ(points, (Pairs{{0, 0}, {10, 0}, {5, 5}}));
  EXPECT_EQ(copied, points);
}

TEST(SphericalHull, AnInvalidPointThrowsAndLeavesAPermutation) {
  for (const char* name : {"sphere-cap", "sphere-globe"}) {
    for (const std::uint64_t count : {5, 3000}) {
      for (const Point_2d bad : {Point_2d{0, 90.5}, {std::nan(""), 0}, {-HUGE_VAL, 0}}) {
        Points input = family(name, count);
        input.back() = bad;
        Points points = input;
        EXPECT_THROW(inplace_spherical_hull(points.begin(), points.end()), std::invalid_argument);
        EXPECT_TRUE(is_bitwise_permutation(points, input));
        EXPECT_THROW(merged_hull_on_sphere(input, 100), std::invalid_argument);
      }
    }
  }
}

TEST(SphericalHull, IsTheSameInEveryFloatingPointMode) {
  std::vector<Points> inputs{family("sphere-cap", 2000), family("sphere-near-arc", 20)};
  for (std::uint64_t seed = 0; seed < 6; ++seed) inputs.push_back(family("sphere-speck", 8, seed));
  // One vertex is a subnormal to the west of a column of the table, and of the hull of a sample.
  Points& grid = inputs.emplace_back();
  for (int i = 0; i < 1100; ++i) grid.push_back({1.0 * (i % 3), 1.0 * (i % 7)});
  grid.push_back({-5e-324, 3});
  for (const Points& points : inputs) {
    const Points expected = hull_on_sphere(points);
    ASSERT_TRUE(check_spherical_hull(points, expected));
    for (const Mode& mode : unusual_modes) {
      const Scoped_mode scope(mode);
      EXPECT_TRUE(same_bits(hull_on_sphere(points), expected));
    }
  }
}

TEST(SphericalHull, IsTheSameOnSeveralThreads) {
  for (const char* name : {"sphere-cap", "sphere-graticule", "sphere-globe"}) {
    Points points = family(name, 140'000);
    const Points expected = hull_on_sphere(points);
    const auto [end, whole] =
        inplace_spherical_hull<CGAL::Parallel_tag>(points.begin(), points.end());
    EXPECT_EQ(whole ? world_rectangle() : Points(points.begin(), end), expected) << name;
  }
}

TEST(SphericalHull, UsesNoHeapAndLittleStack) {
  SKIP_UNDER_SANITIZERS();
  for (const char* name : {"sphere-cap", "sphere-graticule", "sphere-antimeridian", "sphere-rim"}) {
    const Points input = family(name, 5000);
    Points points = input;
    {
      const Heap_meter heap;
      inplace_spherical_hull(points.begin(), points.end());
      EXPECT_EQ(heap.allocations(), 0) << name;
    }
    points = input;
    EXPECT_LE(stack_use([&] { inplace_spherical_hull(points.begin(), points.end()); }), 64 << 10);
  }
}

/// Counts how often its longitude is read.
struct Watched_place {
  static inline std::size_t reads = 0;
  Point_2d place;

  double x() const { return ++reads, place.x; }
  double y() const { return place.y; }
};

/// Equal ones may differ, so the first of them has to be found.
struct Watched_record : Watched_place {
  std::size_t payload = 0;
};

template <class Watched = Watched_place>
double reads_a_point(const Points& input) {
  std::vector<Watched> points(input.size());
  for (std::size_t i = 0; i < input.size(); ++i) points[i].place = input[i];
  Watched_place::reads = 0;
  inplace_spherical_hull(points.begin(), points.end());
  return static_cast<double>(Watched_place::reads) / static_cast<double>(points.size());
}

TEST(SphericalHull, ReadsInteriorPointsAboutOnce) {
  for (std::uint64_t seed = 0; seed < 4; ++seed)
    EXPECT_LT(reads_a_point(family("sphere-cap", 40'000, seed)), 3) << seed;
  Points round_the_pole = family("sphere-globe", 40'000);
  for (Point_2d& p : round_the_pole) p = {p.x + 180, -60 - std::abs(p.y) / 3};
  EXPECT_LT(reads_a_point(round_the_pole), 4);
}

TEST(SphericalHull, TakesLogLinearWorkIfAllPointsAreVertices) {
  // Four sorts, each with two reads for each of about 1.2 log2 n comparisons a point.
  for (const int bits : {8, 14})
    EXPECT_LT(reads_a_point<Watched_record>(family("sphere-rim", std::uint64_t{1} << bits)),
              10 * bits + 20);
}

TEST(SphericalAccumulator, HoldsOnlyABlockAndTheHull) {
  Accumulator_on_sphere accumulator(2000);
  const Points points = family("sphere-cap", 20'000);
  std::size_t most = 0;
  for (const Point_2d p : points) {
    accumulator.insert(p);
    most = std::max(most, accumulator.points_held());
  }
  EXPECT_LT(most, 2200);
  EXPECT_EQ(accumulator.hull(), hull_on_sphere(points));
}

TEST(SphericalAccumulator, StaysTheWholeSphereUntilItIsCleared) {
  Accumulator_on_sphere whole;
  whole.insert_whole_sphere();
  Accumulator_on_sphere accumulator;
  accumulator.insert({1, 2});
  EXPECT_FALSE(accumulator.is_whole_sphere());
  accumulator.merge(whole);
  accumulator.insert({3, 4});
  EXPECT_TRUE(accumulator.is_whole_sphere());
  EXPECT_EQ(accumulator.points_held(), 0);
  accumulator.clear();
  accumulator.insert({5, 6});
  accumulator.merge(accumulator);
  EXPECT_EQ(accumulator.hull(), (Points{{5, 6}}));
}

}  // namespace
}  // namespace snughull::test
