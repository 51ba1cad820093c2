#include <gtest/gtest.h>
#include <snughull/copying/convex_hull_2.h>

#include <cmath>
#include <optional>
#include <random>

#include "support/heap_meter.h"
#include "support/oracle.h"
#include "support/targets.h"

namespace snughull::test {
namespace {

/// Nothing if it declines, which it must do before it takes room.
std::optional<Points> scattered(const Points& earlier, const Points& later) {
  Points room;
  const std::size_t size = detail::scattered_hull(earlier, later, [&] {
    room.resize(earlier.size() + later.size());
    return std::span(room);
  });
  EXPECT_EQ(size == 0, room.empty());
  room.resize(size);
  return size == 0 ? std::nullopt : std::optional(room);
}

Points joined(Points points, const Points& more) {
  points.insert(points.end(), more.begin(), more.end());
  return points;
}

Points shuffled(Points points) {
  std::ranges::shuffle(points, std::mt19937(1));
  return points;
}

/// Two parabolas that meet at (-half, 0) and (half, 0), with a vertex at each whole x.
Points lens(int half) {
  Points points;
  for (int i = -half; i <= half; ++i) {
    const double x = i;
    const double height = 1.0 * half * half - x * x;
    points.insert(points.end(), {{x, height}, {x, -height}});
  }
  return shuffled(points);
}

void expect_hull(const Points& earlier, const Points& later) {
  const Points expected = cgal_hull(joined(earlier, later));
  on_every_target([&] { EXPECT_EQ(scattered(earlier, later), expected); });
}

TEST(ScatteredHull, TakesCirclesOfEverySize) {
  for (const std::size_t size : {3, 7, 255, 256, 257, 1000, 70'001})
    expect_hull({{0.5, 0.25}}, family("circle", size));
}

TEST(ScatteredHull, EarlierPointsMayBeDegenerate) {
  for (const char* name : {"grid", "collinear", "duplicates", "two-columns", "near-duplicates"}) {
    SCOPED_TRACE(name);
    const Points earlier = family(name, 3000);
    double reach = 0;
    for (const Point_2d p : earlier) reach = std::max({reach, std::abs(p.x), std::abs(p.y)});
    Points circle = family("circle", 3000);
    for (Point_2d& p : circle) p = {1.3 * reach * p.x, 1.3 * reach * p.y};
    expect_hull(earlier, circle);
  }
}

TEST(ScatteredHull, DropsPointsOnTheDividingLineAndInsideUprightEdges) {
  Points earlier;
  for (int i = -500; i <= 500; ++i)
    earlier.insert(earlier.end(), {{1.0 * i, 1.0 * i}, {-500, 1.0 * i}, {500, 1.0 * i}});
  expect_hull(shuffled(earlier), lens(500));
}

TEST(ScatteredHull, TakesASlantingSliver) {
  Points sliver = lens(1000);
  for (Point_2d& p : sliver) p = {0x1p42 * p.x, 0x1p42 * p.x + p.y};
  expect_hull({sliver[0]}, sliver);
}

TEST(ScatteredHull, KeepsAVertexThatRoundingWouldPutOnTheDividingLine) {
  const Points ends{{-1.01, -0.1}, {1.01, 0.1}, {1.01, std::nextafter(0.1, 0)}};
  expect_hull(ends, family("circle", 1000));
}

TEST(ScatteredHull, SortsCrowdedBinsAndStrips) {
  // One far vertex puts all the others into a few bins, or into one strip that is too long for any.
  for (const int count : {5000, 140'000}) {
    for (const double sign : {1, -1}) {
      Points parabola;
      for (int i = 0; i < count; ++i) parabola.push_back({1.0 * i, sign * i * i});
      expect_hull({{0x1p26, sign * 0x1p52}, {2.0 * count, sign * 4 * count * count}},
                  shuffled(parabola));
    }
  }
}

TEST(ScatteredHull, KeepsTheFirstOfEqualPoints) {
  const Points positive{{-300, 0}, {0, -90'000}, {300, 0}, {0, 90'000}};
  const Points negative{{-300, -0.0}, {-0.0, -90'000}, {300, -0.0}, {-0.0, 90'000}};
  Points rest = lens(300);
  std::erase_if(rest, [](Point_2d p) { return p.x == 0 || p.y == 0; });
  on_every_target([&] {
    for (const auto& [first, second] : {std::pair(positive, negative), {negative, positive}}) {
      Points copies;
      for (int i = 0; i < 30; ++i) copies = joined(copies, second);
      const Points hull =
          scattered({rest[0]}, joined(joined(rest, first), copies)).value_or(Points());
      Points on_axes;
      std::ranges::copy_if(hull, std::back_inserter(on_axes),
                           [](Point_2d p) { return p.x == 0 || p.y == 0; });
      EXPECT_TRUE(same_bits(on_axes, first));
    }
  });
}

TEST(ScatteredHull, DeclinesWhatItCannotDivideAndWhatAFilterWouldThin) {
  const Points circle = family("circle", 2000);
  EXPECT_EQ(scattered(circle, joined(circle, {{0, NAN}})), std::nullopt);
  EXPECT_EQ(scattered(circle, family("disk", 2000)), std::nullopt);
  EXPECT_EQ(scattered(circle, joined(circle, {{-1.01, -99}, {99, 1.01}})), std::nullopt);
  for (const double width : {0x1p1023, 0x1p-1050}) {
    Points stretched = circle;
    for (Point_2d& p : stretched) p.x *= 1.5 * width;
    EXPECT_EQ(scattered(stretched, stretched), std::nullopt);
  }
}

TEST(ScatteredHull, ConvexHull2HoldsOneCopyOfACircleAndTheHullOfItsFirstEighth) {
  const Points points = family("circle", 400'000);
  Points hull(points.size());
  const Heap_meter heap;
  hull.erase(convex_hull_2(points, hull.begin()), hull.end());
  EXPECT_LE(heap.peak_bytes(), (points.size() + points.size() / 8) * sizeof(Point_2d) + 6'000'000);
  EXPECT_EQ(hull, cgal_hull(points));
}

}  // namespace
}  // namespace snughull::test
