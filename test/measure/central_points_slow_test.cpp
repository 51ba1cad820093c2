#include <gtest/gtest.h>
#include <snughull/measure/inplace_central_points_2.h>

#include <limits>
#include <random>

#include "measure/outlines.h"
#include "measure/rational_points.h"
#include "support/heap_meter.h"

namespace snughull::test {
namespace {

/// The definition, in rationals and by sorting.
Points central_by_sorting(const Points& points, std::size_t percent) {
  Fraction_point mean;
  for (const Point_2d p : points) mean = {mean.x() + p.x, mean.y() + p.y};
  mean = {mean.x() / points.size(), mean.y() / points.size()};
  std::vector<mpq_class> distances;
  for (const Point_2d p : points) distances.push_back(squared_distance(mean, p));
  std::vector<mpq_class> ordered = distances;
  std::sort(ordered.begin(), ordered.end());
  Points kept;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (distances[i] <= ordered[(points.size() - 1) * percent / 100]) kept.push_back(points[i]);
  }
  return sorted(kept);
}

void expect_central(const Points& input, std::size_t percent) {
  const Points expected = central_by_sorting(input, percent);
  Points points = input;
  const Heap_meter heap;
  const auto end = inplace_central_points_2(points, static_cast<double>(percent));
  EXPECT_EQ(heap.allocations(), 0);
  EXPECT_EQ(sorted({points.begin(), end}), expected);
  EXPECT_TRUE(is_bitwise_permutation(points, input));
  auto rational = fractions(input);
  EXPECT_EQ(inplace_central_points_2(rational, static_cast<double>(percent), Fraction_traits()) -
                rational.begin(),
            std::ssize(expected));
}

TEST(CentralPoints, AreThoseOfTheDefinitionOnEveryFamilyWithNoHeap) {
  for (const Point_family& each : point_families()) {
    for (const std::size_t percent : {0, 50, 95, 100}) {
      SCOPED_TRACE(testing::Message() << each.name << ", " << percent);
      expect_central(family(each.name, 4 + percent / 2, percent), percent);
    }
  }
}

TEST(CentralPoints, TiesStayAndNearTiesDoNot) {
  for (const double scale : {1.0, 0x1p-1060, 0x1p1020}) {
    Points ring{{0, 0}, {3, 4}, {-3, -4}, {5, 0}, {-5, 0}, {4, -3}, {-4, 3}, {6, 0}, {-6, 0}};
    for (Point_2d& p : ring) p = {p.x * scale, p.y * scale};
    Points points = ring;
    EXPECT_EQ(inplace_central_points_2(points, 13) - points.begin(), 7);
    ring[0].x = DBL_TRUE_MIN;  // It moves the mean by less than any double.
    EXPECT_EQ(inplace_central_points_2(ring, 13) - ring.begin(), 2);
    EXPECT_EQ(sorted({ring[0], ring[1]})[1], (Point_2d{5 * scale, 0}));
  }
}

TEST(CentralPoints, TheFilterIsRightAtItsBorder) {
  std::mt19937_64 random(4);
  for (int i = 0; i < 120; ++i) {
    // The distances of a rounded circle differ by as much as the rounding of its mean moves them.
    const Point_2d offset = i % 2 == 0 ? Point_2d{} : utm_offset;
    expect_central(outline("regular", 6 + i / 4, offset, random), random() % 100);
  }
}

TEST(CentralPoints, ThePercentageIsTheDecimalThatItLooksLike) {
  for (std::uint64_t tenths = 0; tenths <= 1000; ++tenths) {
    for (const std::uint64_t count : {2UL, 1001UL, 3001UL, 1'000'000'000'000'001UL}) {
      ASSERT_EQ(detail::percentile_position(count, static_cast<double>(tenths) / 10),
                (count - 1) * tenths / 1000);
    }
  }
  EXPECT_EQ(detail::percentile_position(101, std::nextafter(95.0, 0)), 94);
  EXPECT_EQ(detail::percentile_position(1'000'000'001, 1e-7), 1);
  EXPECT_EQ(detail::percentile_position(UINT64_MAX, DBL_TRUE_MIN), 0);
}

TEST(CentralPoints, TellApartIntegersThatDoublesCannot) {
  struct Wide {
    std::int64_t x;
    std::int64_t y;
  };
  constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
  std::vector<Wide> points{{most, 0}, {0, most - 1}, {-most, 0}, {0, 1 - most}};
  const Heap_meter heap;
  const auto end = inplace_central_points_2(points.begin(), points.end(), 50);
  EXPECT_EQ(heap.allocations(), 0);
  EXPECT_EQ(end - points.begin(), 2);
  EXPECT_TRUE(points[0].x == 0 && points[1].x == 0);
}

TEST(CentralPoints, RefuseBadInputBeforeMovingAnything) {
  Points none;
  EXPECT_EQ(inplace_central_points_2(none, 50), none.end());
  const Points input{{9, 9}, {0, 0}, {1, 1}, {HUGE_VAL, 0}};
  Points points = input;
  EXPECT_THROW(inplace_central_points_2(points, 50), std::invalid_argument);
  for (const double percent : {-1.0, 100.5, std::nan("")}) {
    EXPECT_THROW(inplace_central_points_2(points.begin(), points.end() - 1, percent),
                 std::invalid_argument);
  }
  EXPECT_EQ(points, input);
}

struct Watched_point {
  static inline std::size_t reads = 0;
  Point_2d point;

  double x() const { return ++reads, point.x; }
  double y() const { return point.y; }
};

TEST(CentralPoints, ReadEachPointABoundedNumberOfTimes) {
  for (const char* name : {"disk", "organ-pipe", "spiral-disk", "all-equal", "grid", "collinear"}) {
    std::vector<Watched_point> points;
    for (const Point_2d p : family(name, 30'000)) points.push_back({p});
    Watched_point::reads = 0;
    inplace_central_points_2(points, 50);
    EXPECT_LE(Watched_point::reads, 20 * points.size()) << name;
  }
}

}  // namespace
}  // namespace snughull::test
