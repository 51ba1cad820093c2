#include <gmpxx.h>
#include <gtest/gtest.h>
#include <snughull/detail/arrays/random.h>
#include <snughull/inplace/ch_inplace_graham.h>
#include <snughull/kernel/default_traits.h>

#include "support/heap_meter.h"
#include "support/oracle.h"

// This file is compiled with -march=native and fused multiply-adds, as a user's might be.

namespace snughull::test {
namespace {

using namespace detail;

template <class Point>
CGAL::Sign rational_sign(Point a, Point b, Point c, Point d) {
  return static_cast<CGAL::Sign>(sgn((mpq_class(b.x) - a.x) * (mpq_class(d.y) - c.y) -
                                     (mpq_class(b.y) - a.y) * (mpq_class(d.x) - c.x)));
}

TEST(Predicates, EachStageIsRightWhereItAnswersAndEachIsReached) {
  std::array<int, 3> decided{};
  for (const Point_family& each : point_families()) {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      const Points p = family(each.name, 100, seed);
      for (std::size_t i = 0; i + 3 < p.size(); ++i) {
        for (const Point_2d c : {p[i], p[i + 2]}) {
          const auto [a, b, d] = std::tuple(p[i], p[i + 1], p[i + 3]);
          const CGAL::Sign truth = rational_sign(a, b, c, d);
          const CGAL::Sign filtered = filtered_cross_sign(a, b, c, d);
          const auto compensated = compensated_cross_sign(a, b, c, d);
          ASSERT_TRUE(filtered == CGAL::ZERO || filtered == truth) << a << b << c << d;
          ASSERT_EQ(compensated.value_or(truth), truth) << a << b << c << d;
          ASSERT_EQ(integer_cross_sign(a, b, c, d), truth) << a << b << c << d;
          ASSERT_EQ(cross_sign(a, b, c, d), truth) << a << b << c << d;
          ++decided[filtered != CGAL::ZERO ? 0 : compensated ? 1 : 2];
        }
      }
    }
  }
  EXPECT_GT(std::ranges::min(decided), 1000);
}

TEST(Predicates, TiesWithInexactDifferencesAreFoundAtEveryScale) {
  Random random(1);
  const auto on_line = [&](int exponent) {
    const double x =
        std::ldexp(static_cast<double>(random.bits() >> 14), exponent - random.below(60));
    return Point_2d{x, 3 * x};
  };
  for (int i = 0; i < 50'000; ++i) {
    const int exponent = random.below(2030) - 1060;
    const auto [a, b, c] = std::array{on_line(exponent), on_line(exponent), on_line(exponent)};
    ASSERT_EQ(cross_sign(a, b, a, c), rational_sign(a, b, a, c)) << a << b << c;
  }
}

TEST(Predicates, SixtyFourBitIntegersAreExactAtTheirLimits) {
  const auto check = []<class Integer>(Integer low, Integer high) {
    const std::array<Integer, 6> values{
        low, Integer(low + 1), 1, Integer(high / 2), Integer(high - 1), high};
    Random random(2);
    const auto draw = [&] {
      return Integer_point<Integer>{values[random.below(6)], values[random.below(6)]};
    };
    for (int i = 0; i < 20'000; ++i) {
      const auto [a, b, c, d] = std::array{draw(), draw(), draw(), draw()};
      ASSERT_EQ(cross_sign(a, b, c, d), rational_sign(a, b, c, d));
    }
  };
  check(INT64_MIN, INT64_MAX);
  check(std::uint64_t{0}, UINT64_MAX);
}

TEST(Predicates, AllocateNothingAtAnyMagnitude) {
  const Points p = family("mixed-magnitudes", 1000);
  int turns = 0;
  const Heap_meter heap;
  for (std::size_t i = 0; i + 2 < p.size(); ++i)
    turns += cross_sign(p[i], p[i + 1], p[i], p[i + 2]) != CGAL::ZERO ? 1 : 0;
  EXPECT_EQ(heap.allocations(), 0);
  EXPECT_GT(turns, 900);
}

TEST(Predicates, SlopesIgnoreDirectionAndVerticalIsLargest) {
  const auto compare = Coordinate_traits_2<Point_2d>().compare_slope_2_object();
  EXPECT_EQ(compare({0, 0}, {1, 1}, {4, 4}, {2, 2}), CGAL::EQUAL);
  EXPECT_EQ(compare({1, -1}, {0, 0}, {0, 0}, {1, 0}), CGAL::SMALLER);
  EXPECT_EQ(compare({0, 1}, {0, 0}, {0, 0}, {1, 1e300}), CGAL::LARGER);
  EXPECT_EQ(compare({0, 1}, {0, 0}, {5, 0}, {5, 9}), CGAL::EQUAL);
}

TEST(Predicates, HullsHoldUnderContraction) {
  struct Own_point {
    double x;
    double y;
  };
  for (const char* name : {"near-line", "rounded-line", "sliver", "near-edges", "int64-overflow"}) {
    const Points input = family(name, 3000);
    std::vector<Own_point> points;
    for (const Point_2d p : input) points.push_back({p.x, p.y});
    points.erase(ch_inplace_graham(points.begin(), points.end()), points.end());
    EXPECT_TRUE(std::ranges::equal(points, cgal_hull(input), {}, Own_coordinates())) << name;
  }
}

}  // namespace
}  // namespace snughull::test
