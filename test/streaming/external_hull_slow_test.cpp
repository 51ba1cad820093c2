#include <gmock/gmock.h>
#include <snughull/copying/convex_hull_2.h>
#include <snughull/streaming/external_convex_hull_2.h>

#include <boost/iterator/function_output_iterator.hpp>

#include "kernel/floating_point_modes.h"
#include "support/heap_meter.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

constexpr std::size_t budget = min_external_memory;

/// So large that the least budget holds 120 of them, and a few thousand need rounds of merging.
struct Bulky {
  Point_2d at;
  std::size_t position;
  std::array<char, 1000> payload;
};

/// The plane turned by a quarter, so that any decision that goes round the traits shows.
struct Turned_traits {
  using Point_2 = Bulky;
  using Plain = Coordinate_traits_2<Point_2d>;

  static Point_2d turned(const Bulky& p) { return {-p.at.y, p.at.x}; }
  static auto less_xy_2_object() {
    return [](const Bulky& p, const Bulky& q) { return Plain::Less_xy_2()(turned(p), turned(q)); };
  }
  static auto orientation_2_object() {
    return [](const Bulky& p, const Bulky& q, const Bulky& r) {
      return Plain::Orientation_2()(p.at, q.at, r.at);
    };
  }
};

/// Vertices, then points that hide some of them, then all of that again.
Points hidden_and_repeated(std::size_t count) {
  Points points = family("circle", count);
  for (const Point_2d p : family("circle", count / 4, 2)) {
    if (p.x > 0.5) points.push_back({1.01 * p.x, 1.01 * p.y});
  }
  const Points again = reversed(points);
  points.insert(points.end(), again.begin(), again.end());
  return points;
}

TEST(ExternalHull, SpillsAHullLargerThanItsBudgetAndStaysWithinIt) {
  const Points points = hidden_and_repeated(150'000);
  Points hull(points.size());
  Range_source source(points.begin(), points.end());
  {
    const Heap_meter heap;
    const auto result = external_convex_hull_2(source, hull.begin(), budget);
    EXPECT_LE(heap.peak_bytes(), budget);
    EXPECT_EQ(result.passes, 1);
    EXPECT_GT(result.bytes_written, 2 * budget);
    hull.erase(result.out, hull.end());
  }
  EXPECT_GT(hull.size() * sizeof(Point_2d), budget);
  Points expected;
  convex_hull_2(points.begin(), points.end(), std::back_inserter(expected));
  EXPECT_TRUE(same_bits(hull, expected));
}

TEST(ExternalHull, StaysWithinItsBudgetWhenCopiesOfFewPointsFollowALargeHull) {
  constexpr std::size_t bytes = 4 * budget;
  const Points circle = family("circle", 40'000);
  Points copies;
  for (int i = 0; i < 75'000; ++i) copies.insert(copies.end(), {{2, 2}, {-2, 2}});
  const Heap_meter heap;
  External_hull_accumulator_2<Coordinate_traits_2<Point_2d>> accumulator(bytes);
  accumulator.insert(circle);
  accumulator.insert(family("circle", 30'000, 2));
  accumulator.insert(copies);
  EXPECT_LE(accumulator.costs().peak_points * sizeof(Point_2d), bytes / 4 * 3);
  EXPECT_LE(heap.peak_bytes(), bytes);
}

TEST(ExternalHull, GivesTheSameHullInEveryFloatingPointMode) {
  // Subnormal, so that flushing them would change their order.
  Points points = family("convex", 60'000);
  for (Point_2d& p : points) p = {std::ldexp(p.x, -1074), std::ldexp(p.y, -1074)};
  const auto hull_of_points = [&points] {
    Range_source source(points.begin(), points.end());
    Points hull;
    external_convex_hull_2(source, std::back_inserter(hull), budget);
    return hull;
  };
  const Points expected = hull_of_points();
  EXPECT_EQ(expected.size(), points.size());
  for (const Mode& mode : unusual_modes) {
    const Scoped_mode scope(mode);
    EXPECT_TRUE(same_bits(hull_of_points(), expected));
  }
}

TEST(ExternalHull, DecidesThroughTheTraitsAndKeepsTheFirstOfEqualRecordsOverRoundsOfMerging) {
  std::vector<Bulky> records;
  for (const Point_2d p : hidden_and_repeated(2000)) records.push_back({p, records.size(), {}});
  const auto positions_into = [](std::vector<std::size_t>& positions) {
    return boost::make_function_output_iterator(
        [&positions](const Bulky& p) { positions.push_back(p.position); });
  };
  std::vector<std::size_t> expected;
  convex_hull_2(records.begin(), records.end(), positions_into(expected), Turned_traits());
  std::vector<std::size_t> found;
  found.reserve(expected.size());
  Range_source source(records.begin(), records.end());
  const Heap_meter heap;
  const auto result =
      external_convex_hull_2(source, positions_into(found), budget, {}, Turned_traits());
  EXPECT_LE(heap.peak_bytes(), budget);
  EXPECT_EQ(found, expected);
  EXPECT_GT(result.bytes_written, 2 * records.size() * sizeof(Bulky)) << "one round was enough";
}

TEST(ExternalHull, NeedsNoFileForAHullThatFitsAndNamesTheFolderOtherwise) {
  const File_tapes nowhere{"/dev/null/none"};
  for (const Point_family& each : point_families()) {
    for (const std::uint64_t count : {0, 1, 2, 700}) {
      Point_generator source(each.name, {.count = count, .seed = 1});
      Points hull;
      external_convex_hull_2(source, std::back_inserter(hull), budget, nowhere);
      EXPECT_EQ(hull, cgal_hull(family(each.name, count))) << each.name;
    }
  }
  Point_generator circle("circle", {.count = 100'000});
  Points hull;
  EXPECT_THAT([&] { external_convex_hull_2(circle, std::back_inserter(hull), budget, nowhere); },
              testing::ThrowsMessage<std::system_error>(testing::HasSubstr(nowhere.folder)));
}

TEST(ExternalHull, RefusesATinyBudgetAndANanBeforeItWrites) {
  const Points points{{0, 0}, {1, NAN}};
  Range_source source(points.begin(), points.end());
  Points hull;
  EXPECT_THROW(External_hull_accumulator_2<Coordinate_traits_2<Point_2d>>(budget - 1),
               std::invalid_argument);
  EXPECT_THROW(external_convex_hull_2(source, std::back_inserter(hull), budget),
               std::invalid_argument);
  EXPECT_TRUE(hull.empty());
}

TEST(ExternalHull, StartsAfreshAfterGivingItsHull) {
  External_hull_accumulator_2<Coordinate_traits_2<Point_2d>> accumulator(budget);
  for (const std::size_t count : {60'000, 3, 70'000}) {
    accumulator.insert(family("convex", count));
    EXPECT_EQ(accumulator.take_hull().size(), count);
  }
}

}  // namespace
}  // namespace snughull::test
