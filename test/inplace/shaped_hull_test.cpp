// The default algorithm's ways with points on edges, rings in their order, and paths.

#include <gtest/gtest.h>
#include <snughull/inplace/inplace_convex_hull_2.h>

#include "simd/ring_hull.h"
#include "simd/vector_kernels.h"
#include "support/oracle.h"
#include "support/shaped_inputs.h"
#include "support/targets.h"

namespace snughull::test {
namespace {

void expect_hull_on_every_target(const Points& input) {
  const Points expected = cgal_hull(input);
  on_every_target([&] {
    Points points = input;
    EXPECT_EQ(Points(points.begin(), inplace_convex_hull_2(points)), expected);
    EXPECT_TRUE(is_bitwise_permutation(points, input));
  });
}

/// The survivors of a grid for the hull of `corners`, with probes from the batch.
std::vector<std::uint16_t> survivors_of(const Points& corners, const Points& batch) {
  detail::Interior_grid::Probes probes;
  for (std::size_t i = 0; i < probes.size(); ++i)
    probes[i] = batch[detail::Interior_grid::probe_position(i, batch.size())];
  detail::Interior_grid grid;
  EXPECT_TRUE(grid.build(cgal_hull(corners), probes, 1 << 20));
  std::vector<std::uint16_t> survivors(batch.size());
  survivors.resize(grid.find_survivors(batch, survivors.data()));
  return survivors;
}

TEST(ShapedHull, EveryShapedInputGivesCgalsHull) {
  for (const auto& [name, make] : shaped_inputs) {
    SCOPED_TRACE(name);
    expect_hull_on_every_target(make(9001));
  }
}

TEST(ShapedHull, PointsInsideEdgesAreDroppedButNotTheCornersOrTheirNeighbours) {
  for (const char* name : {"rectangle-edges", "slanted-edges"}) {
    SCOPED_TRACE(name);
    const bool is_slanted = name[0] == 's';
    const Points corners =
        is_slanted ? Points{{0, 0}, {4, 3}, {1, 7}, {-3, 4}}
                   : Points{{5e5, 4e6}, {501'500, 4e6}, {501'500, 4'001'000}, {5e5, 4'001'000}};
    Points batch = shaped_inputs.at(name)(1024);
    std::vector<std::uint16_t> needed;
    for (std::size_t i = 0; i < 4; ++i) {
      const Point_2d from = corners[i];
      const Point_2d to = corners[(i + 1) % 4];
      const Point_2d middle{(from.x + to.x) / 2, (from.y + to.y) / 2};
      // A corner, a point on the edge's line beyond it, and one that is an ulp outside the edge.
      for (const Point_2d p : {from, Point_2d{2 * to.x - from.x, 2 * to.y - from.y},
                               Point_2d{std::nextafter(middle.x, middle.x + (to.y - from.y)),
                                        std::nextafter(middle.y, middle.y - (to.x - from.x))}}) {
        needed.push_back(static_cast<std::uint16_t>(3 + 64 * needed.size()));
        batch[needed.back()] = p;
      }
    }
    on_every_target(
        [&] { EXPECT_TRUE(std::ranges::includes(survivors_of(corners, batch), needed)); });
    if (!is_slanted || simd::has_fused_multiply_add()) {
      EXPECT_EQ(survivors_of(corners, batch), needed);
    }
  }
}

TEST(ShapedHull, ABoxStandsForARunOnlyIfAllOfItIsInside) {
  // A path near the border, where there is no core.
  Points path;
  for (int i = 0; i < 1024; ++i) path.push_back({0.01 + 1e-6 * i, 0.01 + 1e-6 * (i % 7)});
  for (int i = 512; i < 1024; ++i) path[i].x += 0.97;
  const Points corners{{0, 0}, {1, 0}, {1, 0.1}, {0.5, 1}, {0, 0.1}};
  on_every_target([&] {
    EXPECT_TRUE(survivors_of(corners, path).empty());
    for (const Point_2d stray : {Point_2d{-1e-9, 0.01}, {0.01, 0}, {NAN, 0.01}, {0.01, NAN}}) {
      for (const std::uint16_t position : {0, 1, 130, 255, 256, 1023}) {
        Points batch = path;
        batch[position] = stray;
        EXPECT_EQ(survivors_of(corners, batch), std::vector{position}) << stray;
      }
    }
  });
}

TEST(ShapedHull, ATriangularCoreKeepsThePointsOnAllThreeEdges) {
  const Points corners{{0, 0}, {8, 1}, {3, 6}};
  Points batch;
  for (const Point_2d p : shaped_inputs.at("triangle")(1024))
    batch.push_back({8 * p.x + 3 * p.y, p.x + 6 * p.y});
  const std::vector<std::uint16_t> needed{100, 300, 500};
  batch[100] = {4, 0.5};
  batch[300] = {5.5, 3.5};
  batch[500] = {1.5, 3};
  on_every_target(
      [&] { EXPECT_TRUE(std::ranges::includes(survivors_of(corners, batch), needed)); });
}

TEST(RingHull, TakesARingFromAnyStartInEitherDirectionWithRoundingAndRepeats) {
  const Points circle = shaped_inputs.at("ordered-circle")(3000);
  Points rounded;
  for (const Point_2d p : circle)
    rounded.push_back({std::round(4000 * p.x), std::round(4000 * p.y)});
  Points dented = circle;
  dented[700] = dented[699];
  dented[2000].y *= 0.99;
  dented.push_back(dented[0]);
  for (const Points& ring : {circle, reversed(circle), rounded, reversed(rounded), dented}) {
    const Points expected = cgal_hull(ring);
    for (const std::ptrdiff_t start : {0, 1, 1499, 1500, 1501, 2999}) {
      on_every_target([&] {
        Points points = ring;
        std::ranges::rotate(points, points.begin() + start);
        const std::size_t size = detail::ring_hull(points);
        EXPECT_TRUE(is_bitwise_permutation(points, ring));
        points.resize(size);
        EXPECT_EQ(points, expected) << start;
      });
    }
  }
}

TEST(RingHull, OnePointOutOfPlaceStillGivesTheHull) {
  const Points circle = shaped_inputs.at("ordered-circle")(2000);
  for (const std::size_t position : {5, 333, 1003, 1700}) {
    const Point_2d p = circle[position];
    // The first keeps its place in the order, but is a vertex of the other chain.
    for (const Point_2d stray : {Point_2d{p.x, -3 * p.y}, {-2 * p.x, p.y}, {5, 5}, {0, 0}}) {
      Points points = circle;
      points[position] = stray;
      expect_hull_on_every_target(points);
    }
    Points points = circle;
    points[position].y = NAN;
    EXPECT_THROW(inplace_convex_hull_2(points), std::invalid_argument);
  }
}

}  // namespace
}  // namespace snughull::test
