// The types and calls that a user tries first. This file defines no `operator<<` for `Point_2d` in
// the library's namespace, so that it sees the library's own.

#include <gtest/gtest.h>
#include <snughull/copying/hull_points_2.h>
#include <snughull/inplace/ch_insitu_chan_snoeyink_yap.h>
#include <snughull/inplace/inplace_convex_hull_2.h>
#include <snughull/online/online_hull_2.h>
#include <snughull/polyline/ch_destructive_melkman.h>
#include <snughull/testing/generators.h>

#include <iomanip>
#include <list>
#include <map>
#include <sstream>

#include "kernel/floating_point_modes.h"

namespace program_with_its_own_printing {

template <class Stream>
Stream& operator<<(Stream& out, const snughull::Point_2d& /*p*/) {
  out.put('!');
  return out;
}

std::string printed(snughull::Point_2d p) {
  std::ostringstream text;
  static_cast<std::ostream&>(text) << p;
  return text.str();
}

}  // namespace program_with_its_own_printing

namespace snughull::test {
namespace {

template <class Point>
using Row = std::vector<Point>;

/// A simple polyline, and its hull.
template <class Point>
const Row<Point> zigzag{{0, 0}, {1, 1}, {2, 0}, {4, 1}, {3, 2}, {3, 5}, {2, 3}, {0, 3}};
template <class Point>
const Row<Point> zigzag_hull{{0, 0}, {2, 0}, {4, 1}, {3, 5}, {0, 3}};

template <class Point>
void expect_to_be_a_point() {
  Row<Point> points = zigzag<Point>;
  EXPECT_EQ(Row<Point>(points.begin(), ch_insitu_chan_snoeyink_yap(points.begin(), points.end())),
            zigzag_hull<Point>);
  Online_hull_2<Default_hull_traits_2<Point>> online;
  for (const Point& p : points) online.insert(p);
  EXPECT_EQ(online.extreme_vertex(1, 1), (Point{3, 5}));
  if constexpr (Overwritable_point_2<Point>) {
    points = zigzag<Point>;
    EXPECT_EQ(Row<Point>(points.begin(), ch_destructive_melkman(points.begin(), points.end())),
              zigzag_hull<Point>);
  }
}

TEST(PointTypes, ArraysAndPairsArePoints) {
  static_assert(Overwritable_point_2<std::array<double, 2>>);
  expect_to_be_a_point<std::array<double, 2>>();
  expect_to_be_a_point<std::pair<std::int64_t, std::int64_t>>();
}

TEST(PointTypes, ArraysOfTwoDoublesTakeTheVectorPath) {
  using Point = std::array<double, 2>;
  Row<Point> points = zigzag<Point>;
  using Geometry = decltype(detail::geometry_of(Default_hull_traits_2<Point>()));
  EXPECT_EQ(detail::packed_span<Geometry>(points.begin(), points.end()).size(), points.size());
  EXPECT_EQ(Row<Point>(points.begin(), inplace_convex_hull_2(points)), zigzag_hull<Point>);
}

TEST(PointTypes, AMapsEntriesArePoints) {
  const std::map<int, int> prices{{1, 5}, {2, 1}, {3, 3}, {4, 4}};
  Row<std::pair<int, int>> lower;
  lower_hull_points_2(prices, std::back_inserter(lower));
  EXPECT_EQ(lower, (Row<std::pair<int, int>>{{1, 5}, {2, 1}}));
}

template <class Point>
concept Has_a_default_hull = requires(Point* p) { snughull::inplace_convex_hull_2(p, p); };

static_assert(Has_a_default_hull<std::pair<float, float>> && !Has_a_default_hull<double> &&
              !Has_a_default_hull<std::array<double, 3>> &&
              !Has_a_default_hull<std::pair<int, double>>);

TEST(Ranges, TheInPlaceHullsTakeContainersArraysAndSpans) {
  const Row<Point_2d>& hull = zigzag_hull<Point_2d>;
  Row<Point_2d> points = zigzag<Point_2d>;
  EXPECT_EQ(Row<Point_2d>(points.begin(), inplace_convex_hull_2<CGAL::Parallel_tag>(points)), hull);
  EXPECT_EQ(Row<Point_2d>(points.begin(), inplace_lower_hull_2(points)),
            Row<Point_2d>(hull.begin(), hull.begin() + 2));
  const std::span all(points);
  EXPECT_EQ(Row<Point_2d>(all.begin(),
                          inplace_upper_hull_2(std::span(points), Coordinate_traits_2<Point_2d>())),
            Row<Point_2d>(hull.begin() + 2, hull.end()));
  Point_2d plain[] = {{0, 0}, {1, 1}, {2, 2}};
  EXPECT_EQ(inplace_convex_hull_2(plain), plain + 2);
  EXPECT_EQ(inplace_convex_hull_2(plain, plain + 3), plain + 2);
  static_assert(
      std::same_as<decltype(inplace_convex_hull_2(Row<Point_2d>())), std::ranges::dangling>);
}

TEST(Ranges, TheCopyingHullsTakeAnyRange) {
  const Row<Point_2d>& points = zigzag<Point_2d>;
  Row<Point_2d> hull;
  convex_hull_2(std::list(points.begin(), points.end()), std::back_inserter(hull));
  EXPECT_EQ(hull, zigzag_hull<Point_2d>);

  hull.clear();
  const std::ranges::subrange with_sentinel(std::counted_iterator(points.begin(), 8),
                                            std::default_sentinel);
  lower_hull_points_2(with_sentinel, std::back_inserter(hull));
  upper_hull_points_2(points, std::back_inserter(hull), Coordinate_traits_2<Point_2d>());
  EXPECT_EQ(hull, zigzag_hull<Point_2d>);

  const Point_2d plain[] = {{0, 0}, {1, 1}, {2, 2}};
  Point_2d ends[2];
  EXPECT_EQ(convex_hull_2(plain, ends), ends + 2);
  EXPECT_EQ(convex_hull_2(plain, plain + 3, ends), ends + 2);
}

TEST(Ranges, AnAccumulatorTellsARangeFromAPointThatIsOne) {
  using Point = std::array<double, 2>;
  Hull_accumulator_2<Default_hull_traits_2<Point>> accumulator;
  accumulator.insert(zigzag<Point>);
  Point far{9, 9};
  accumulator.insert(far);
  accumulator.insert({0, 9});
  EXPECT_EQ(accumulator.take_hull(), (Row<Point>{{0, 0}, {2, 0}, {4, 1}, {9, 9}, {0, 9}}));
  accumulator.insert(Row<Point>(5, far));
  EXPECT_EQ(accumulator.hull(), Row<Point>{far});
}

std::string printed(Point_2d p) {
  std::ostringstream text;
  text << std::setprecision(3) << p;
  return text.str();
}

TEST(PrintedPoint, HasTheFewestDigits) {
  EXPECT_EQ(printed({0.1, -500000}), "0.1 -500000");
  EXPECT_EQ(printed({-0.0, 1e300}), "-0 1e+300");
  EXPECT_EQ(printed({-2.2250738585072014e-308, -1.2345678901234568e-5}),
            "-2.2250738585072014e-308 -0.000012345678901234568");
  EXPECT_EQ(printed({NAN, -HUGE_VAL}), "nan -inf");
}

TEST(PrintedPoint, ReadsBackToTheSameBitsFromAnyMode) {
  for (const Point_family& each : point_families()) {
    for (const Point_2d p : generate_points(each.name, {.count = 20})) {
      const std::string text = printed(p);
      char* rest = nullptr;
      const Point_2d read{std::strtod(text.c_str(), &rest), std::strtod(rest, nullptr)};
      ASSERT_TRUE(read == p && std::signbit(read.x) == std::signbit(p.x)) << text;
      for (const Mode& mode : unusual_modes) {
        const Scoped_mode scope(mode);
        ASSERT_EQ(printed(p), text) << mode;
      }
    }
  }
}

TEST(PrintedPoint, YieldsToAProgramsOwnOperator) {
  EXPECT_EQ(program_with_its_own_printing::printed({1, 2}), "!");
}

}  // namespace
}  // namespace snughull::test
