// Inputs whose every prefix has a tiny hull, although some of their subsets have huge ones.

#include <gtest/gtest.h>
#include <snughull/copying/convex_hull_2.h>

#include <cmath>

#include "support/heap_meter.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

/// A large triangle, then points of which half are on a small circle and half inside that.
Points circle_in_a_triangle(std::size_t size) {
  Points points{{-100, -100}, {100, -100}, {0, 100}};
  for (std::size_t i = 0; points.size() < size; ++i) {
    const auto angle = static_cast<double>(i);
    const double radius = i % 2 == 0 ? 1 : 0.5;
    points.push_back({radius * std::cos(angle), radius * std::sin(angle)});
  }
  return points;
}

/// A triangle, a tiny circle just inside its left corner, and then copies of two far points. These
/// let a filter drop the triangle's other corners, which are all that covers the circle until then.
Points circle_that_a_filter_uncovers(std::size_t size) {
  Points points{{0, 0}, {10, -1}, {10, 1}};
  for (std::size_t i = 0; points.size() < size / 2; ++i) {
    const auto angle = static_cast<double>(i);
    points.push_back({1e-3 + 1e-5 * std::cos(angle), 1e-5 * std::sin(angle)});
  }
  while (points.size() < size) points.push_back({100, points.size() % 2 == 0 ? -50.0 : 50.0});
  return points;
}

struct Numbered_point {
  double x;
  double y;
  std::size_t position;
};

/// Inserts the points in pieces, and checks the hull and the heap, whose unit is a block.
template <class Tag = CGAL::Sequential_tag, class Point>
void expect_a_few_blocks(const std::vector<Point>& points, std::size_t piece) {
  using Accumulator = Hull_accumulator_2<Coordinate_traits_2<Point>, Tag>;
  const Heap_meter heap;
  Accumulator accumulator;
  for (std::size_t done = 0; done < points.size(); done += piece)
    accumulator.insert(std::span(points).subspan(done, piece));
  EXPECT_EQ(accumulator.hull().size(), 3);
  const std::size_t blocks =
      sizeof(Point) == sizeof(Point_2d) ? 5 : 8;  // Records are sorted in a copy.
  EXPECT_LE(heap.peak_bytes(), blocks * Accumulator::default_block_size * sizeof(Point)) << piece;
}

TEST(HeapBound, TheSamplesHullIsCapped) {
  const Points points = circle_in_a_triangle(1 << 22);
  Points hull(3);
  {
    const Heap_meter heap;
    EXPECT_EQ(convex_hull_2(points.begin(), points.end(), hull.begin()), hull.end());
    EXPECT_LE(heap.peak_bytes(), 1 << 20);
  }
  EXPECT_EQ(hull, Points(points.begin(), points.begin() + 3));
}

TEST(HeapBound, PointsThatAFilterUncoversDoNotPileUp) {
  const Points points = circle_that_a_filter_uncovers(1 << 20);
  expect_a_few_blocks(points, points.size());
}

TEST(SlowHeapBound, HoldsForStreamsOfBlocksForThreadsAndForRecords) {
  for (const Points& points :
       {circle_in_a_triangle(1 << 22), circle_that_a_filter_uncovers(1 << 22)}) {
    for (const std::size_t piece : {1 << 12, 1 << 16, 1 << 21}) expect_a_few_blocks(points, piece);
    // The scheduler's own memory is taken once, and is not the hull's.
    Hull_accumulator_2<Coordinate_traits_2<Point_2d>, CGAL::Parallel_tag> warm_up;
    warm_up.insert(family("circle", 100'000));
    expect_a_few_blocks<CGAL::Parallel_tag>(points, points.size());
    std::vector<Numbered_point> records;
    for (const Point_2d p : points) records.push_back({p.x, p.y, records.size()});
    expect_a_few_blocks(records, records.size());
  }
}

TEST(HeapBound, LookingAheadStillKeepsTheFirstOfEqualPoints) {
  Points points;
  for (int copy = 0; copy < 3; ++copy) {
    for (const Point_2d p : family("circle", 20'000)) points.insert(points.end(), {p, {0, 0}});
  }
  std::vector<Numbered_point> records;
  for (const Point_2d p : points) records.push_back({p.x, p.y, records.size()});
  std::vector<Numbered_point> hull;
  convex_hull_2(records, std::back_inserter(hull));
  EXPECT_EQ(hull.size(), cgal_hull(points).size());
  EXPECT_LT(std::ranges::max(hull, {}, &Numbered_point::position).position, 40'000);
}

}  // namespace
}  // namespace snughull::test
