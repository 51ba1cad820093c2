#include <gtest/gtest.h>
#include <snughull/copying/convex_hull_2.h>
#include <snughull/online/boundary_accumulator_2.h>
#include <snughull/sphere/spherical_hull_accumulator.h>

#include <functional>
#include <list>
#include <ranges>

#include "support/heap_meter.h"
#include "support/oracle.h"
#include "support/targets.h"

namespace snughull::test {
namespace {

using Accumulator = Hull_accumulator_2<Coordinate_traits_2<Point_2d>>;

TEST(Accumulator, MergedPartsGiveTheHullOfTheWhole) {
  for (const Point_family& each : point_families()) {
    const Points points = family(each.name, 3000);
    Accumulator first({}, 500);
    Accumulator second;
    first.insert(points.begin(), points.begin() + 1000);
    EXPECT_EQ(first.hull(), cgal_hull(Points(points.begin(), points.begin() + 1000)));
    second.insert(points.begin() + 1000, points.end());
    first.merge(second);
    first.merge(first);
    first.merge(Accumulator());
    EXPECT_EQ(first.hull(), cgal_hull(points)) << each.name;
  }
}

TEST(Accumulator, KeepsTheFirstOfEqualPoints) {
  struct Record {
    double x;
    double y;
    std::size_t position;
  };
  for (const char* name : {"signed-zeros", "grid", "duplicates", "all-equal", "collinear"}) {
    for (const std::size_t size : {20, 300, 40'000}) {
      const Points points = family(name, size, size);
      std::vector<Record> records;
      for (const Point_2d p : points) records.push_back({p.x, p.y, records.size()});
      on_every_target([&] {
        Points plain;
        std::vector<Record> hull;
        convex_hull_2(points.begin(), points.end(), std::back_inserter(plain));
        convex_hull_2(records.begin(), records.end(), std::back_inserter(hull));
        ASSERT_EQ(plain, cgal_hull(points));
        for (std::size_t i = 0; i < plain.size(); ++i) {
          const auto first = std::ranges::find(points, plain[i]);
          EXPECT_EQ(bits_of(plain[i]), bits_of(*first)) << name;
          EXPECT_EQ(hull.at(i).position, first - points.begin()) << name;
        }
      });
    }
  }
}

TEST(Accumulator, ARefusedPointChangesNothing) {
  Accumulator accumulator;
  accumulator.insert({1, 1});
  EXPECT_THROW(accumulator.insert({NAN, 0}), std::invalid_argument);
  EXPECT_EQ(accumulator.hull(), (Points{{1, 1}}));
  Points points = family("disk", 50'000);
  points[33'333].x = NAN;
  EXPECT_THROW(accumulator.insert(points.begin(), points.end()), std::invalid_argument);
}

TEST(Accumulator, ALongRangeOfVerticesIsTakenInLeapsThatStopWhereTheHullDoes) {
  Points points = family("circle", 40'000);
  Accumulator all({}, 100);
  all.insert(points);
  EXPECT_EQ(all.hull(), cgal_hull(points));

  // After a thousand vertices, these cover the rest, which no sample shows.
  std::ranges::copy(Points{{-9, -9}, {9, -9}, {0, 9}}, points.begin() + 1000);
  Accumulator few({}, 100);
  const Heap_meter heap;
  few.insert(points);
  EXPECT_LE(heap.peak_bytes(), 12 * 1000 * sizeof(Point_2d));
  EXPECT_EQ(few.hull().size(), 3);

  points.back().x = NAN;
  EXPECT_THROW(few.insert(points), std::invalid_argument);
  EXPECT_EQ(few.hull().size(), 3);
}

TEST(Accumulator, EveryKindPassesOverARangeOfItsOwnPoints) {
  const auto expect_no_change = [](auto accumulator, auto result_of) {
    const Points circle = family("circle", 1000);
    accumulator.insert(circle.begin(), circle.end());
    const Points& own = std::invoke(result_of, accumulator);
    const Points before(own.begin(), own.end());
    accumulator.insert(own.begin(), own.end());
    accumulator.insert(own.rbegin(), own.rend());
    if constexpr (std::same_as<decltype(accumulator), Accumulator>)
      accumulator.insert(std::views::reverse(own));
    EXPECT_EQ(accumulator.points_held(), before.size());
    EXPECT_EQ(std::invoke(result_of, accumulator), before);
  };
  using Boundary = Boundary_accumulator_2<Coordinate_traits_2<Point_2d>>;
  using Spherical = Spherical_hull_accumulator<Point_2d>;
  expect_no_change(Accumulator({}, 100), &Accumulator::hull);
  expect_no_change(Accumulator(), &Accumulator::hull);
  expect_no_change(Boundary(), &Boundary::boundary);
  expect_no_change(Spherical(), &Spherical::hull);
}

TEST(Accumulator, StartsAfreshAfterClearOrAMove) {
  const Points points = family("circle", 100);
  Accumulator accumulator;
  accumulator.insert(points.begin(), points.end());
  ASSERT_EQ(accumulator.hull().size(), 100);
  accumulator.clear();
  for (int i = 0; i < 100; ++i) accumulator.insert({1, 1});
  EXPECT_EQ(accumulator.hull(), (Points{{1, 1}}));
}

TEST(ConvexHull2, HoldsABlockAndNoCopyOfTheInput) {
  for (const char* name : {"disk", "sorted-disk", "grid", "collinear", "all-equal"}) {
    const Points points = family(name, 1'000'000);
    const std::list<Point_2d> listed(points.begin(), points.end());
    Points hull(2000);
    const Heap_meter heap;
    const auto end = convex_hull_2(points.begin(), points.end(), hull.begin());
    EXPECT_EQ(convex_hull_2(listed.begin(), listed.end(), hull.begin()), end);
    EXPECT_LE(heap.peak_bytes(), 700'000) << name;
  }
}

}  // namespace
}  // namespace snughull::test
