#include <gtest/gtest.h>
#include <snughull/online/boundary_accumulator_2.h>

#include "kernel/floating_point_modes.h"
#include "support/counting.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

using Boundary = Boundary_accumulator_2<Coordinate_traits_2<Point_2d>>;

/// Walks along CGAL's hull, and picks up the first copy of each point of each edge.
Points boundary_by_definition(const Points& points) {
  const Coordinate_traits_2<Point_2d>::Less_xy_2 less;
  const Coordinate_traits_2<Point_2d>::Orientation_2 turn;
  const Points hull = cgal_hull(points);
  Points ring;
  for (std::size_t i = 0; i < hull.size(); ++i) {
    const Point_2d from = hull[i];
    const Point_2d to = hull[(i + 1) % hull.size()];
    Points edge;
    for (const Point_2d p : points) {
      const auto is_new = [p](const Points& seen) { return std::ranges::count(seen, p) == 0; };
      if (turn(from, to, p) == CGAL::COLLINEAR && is_new(ring) && is_new(edge)) edge.push_back(p);
    }
    edge = less(from, to) ? sorted(edge) : reversed(sorted(edge));
    ring.insert(ring.end(), edge.begin(), edge.end());
  }
  return ring;
}

TEST(BoundaryAccumulator, KeepsTheFirstCopyOfEveryPointOnAnEdgeInAnyBlocksAndMerges) {
  for (const Point_family& each : point_families()) {
    for (const std::size_t count : {0, 1, 2, 3, 5, 9, 120}) {
      const Points points = family(each.name, count);
      const auto middle = points.begin() + std::ssize(points) / 2;
      Boundary early({}, 7);
      Boundary late;
      early.insert(points.begin(), middle);
      late.insert(middle, points.end());
      early.merge(late);
      early.merge(early);
      EXPECT_TRUE(same_bits(early.boundary(), boundary_by_definition(points)))
          << each.name << count;
      EXPECT_EQ(early.vertex_count(), cgal_hull(points).size());
    }
  }
}

TEST(BoundaryAccumulator, PointsOnTheLineBetweenTheExtremesStayInTheirChain) {
  for (const Points& ring : {Points{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {1, 5}},
                             {{0, 0}, {1, -5}, {3, 0}, {2, 0}, {1, 0}}}) {
    const Points points = sorted(ring);
    Boundary boundary;
    boundary.insert(points.begin(), points.end());
    EXPECT_EQ(boundary.boundary(), ring);
  }
}

TEST(BoundaryAccumulator, GivesTheSameBoundaryInEveryFloatingPointMode) {
  Points points = family("grid", 2000);
  for (Point_2d& p : points) p = {std::ldexp(p.x, -1070), std::ldexp(p.y, -1070)};
  const Points expected = boundary_by_definition(points);
  for (const Mode& mode : unusual_modes) {
    const Scoped_mode scope(mode);
    Boundary boundary;
    boundary.insert(points.begin(), points.end());
    EXPECT_TRUE(same_bits(boundary.boundary(), expected));
  }
}

TEST(BoundaryAccumulator, HoldsABlockAndTheBoundaryAndTakesFewPredicatesAPoint) {
  Boundary_accumulator_2<Counting_traits<>> boundary({}, 64);
  counts = {};
  std::size_t most_held = 0;
  for (int i = 0; i < 20'000; ++i) {
    boundary.insert(Point_2d{static_cast<double>(i % 11), static_cast<double>(i % 13)});
    most_held = std::max(most_held, boundary.points_held());
  }
  EXPECT_EQ(boundary.boundary().size(), 2 * (10 + 12));
  EXPECT_LE(most_held, 44 + 64);
  EXPECT_LE(counts.predicates(), 20'000 * 60);
}

TEST(BoundaryAccumulator, RefusesANanAndCanBeUsedAgainAfterAMove) {
  Boundary boundary({}, 1);
  for (const Point_2d p : family("grid", 50)) boundary.insert(p);
  const Points before = boundary.boundary();
  EXPECT_THROW(boundary.insert({NAN, 0}), std::invalid_argument);
  const Boundary taken = std::move(boundary);
  EXPECT_EQ(taken.boundary(), before);
  boundary.insert({1, 2});  // NOLINT(bugprone-use-after-move): that is the test.
  EXPECT_EQ(boundary.boundary(), (Points{{1, 2}}));
  EXPECT_EQ(boundary.vertex_count(), 1);
}

}  // namespace
}  // namespace snughull::test
