#include <gtest/gtest.h>
#include <snughull/detail/scan/hull_locator.h>
#include <snughull/online/interior_sieve.h>

#include <cfenv>

#include "support/oracle.h"

namespace snughull::test {
namespace {

/// Whether each point survives, when they come in blocks of that size.
std::vector<bool> sifted(const Points& points, std::size_t block_size, Interior_sieve& sieve) {
  std::vector<bool> survives(points.size());
  std::vector<std::uint32_t> survivors;
  for (std::size_t base = 0; base < points.size(); base += block_size) {
    const auto block = std::span(points).subspan(base, std::min(block_size, points.size() - base));
    if (!sieve.sift(block, survivors)) std::fill_n(survives.begin() + base, block.size(), true);
    EXPECT_TRUE(std::ranges::is_sorted(survivors));
    for (const std::uint32_t position : survivors) survives[base + position] = true;
  }
  return survives;
}

TEST(InteriorSieve, DropsOnlyPointsStrictlyInsideOnEveryFamily) {
  for (const Point_family& each : point_families()) {
    const Points points = family(each.name, 3000);
    const Points hull = cgal_hull(points);
    const detail::Hull_locator locate(hull.begin(), hull.end(), detail::Plain_geometry());
    for (const std::size_t block_size : {100, 1000}) {
      Interior_sieve sieve;
      const std::vector<bool> survives = sifted(points, block_size, sieve);
      std::fesetround(FE_UPWARD);
      std::vector<bool> is_covered;
      for (const Point_2d p : points) is_covered.push_back(sieve.covers(p));
      std::fesetround(FE_TONEAREST);
      for (std::size_t i = 0; i < points.size(); ++i) {
        ASSERT_TRUE((survives[i] && !is_covered[i]) || locate(points[i]) == detail::Place::inside)
            << each.name << ' ' << points[i];
      }
    }
  }
}

TEST(InteriorSieve, DropsNearlyAllOfTheInsideInAnyOrder) {
  for (const char* name : {"disk", "utm-strip", "sorted-disk", "scan-lines"}) {
    for (const auto doubles : {Interior_sieve::Doubles::exact, Interior_sieve::Doubles::rounded}) {
      Interior_sieve sieve(doubles);
      EXPECT_LT(std::ranges::count(sifted(family(name, 100'000), 10'000, sieve), true), 6000)
          << name;
    }
  }
}

TEST(InteriorSieve, PointsThatAreNotFiniteSurviveAndTeachNothing) {
  Points points = family("disk", 4000);
  for (std::size_t i = 0; i < points.size(); i += 50)
    points[i] = {i % 100 == 0 ? NAN : 0, HUGE_VAL};
  Interior_sieve sieve;
  const std::vector<bool> survives = sifted(points, 1000, sieve);
  for (std::size_t i = 0; i < points.size(); i += 50) EXPECT_TRUE(survives[i]);
  EXPECT_TRUE(sieve.covers({0, 0}));
  EXPECT_FALSE(sieve.covers({0, 1.5}));
}

// Far from the origin an ulp is larger than the table's own margins. A point that is a few ulps
// inside the doubles' hull may be a vertex of the true one.
TEST(InteriorSieve, ForRoundedCoordinatesItKeepsPointsWithinRoundingOfTheBorder) {
  for (const double far : {0x1p33, 0x1p44}) {
    const Points corners{{0, far}, {1, far}, {0.5, far + 2}};
    const Point_2d near_border{0.5, far + 0x1p-50 * far};
    Interior_sieve exact;
    Interior_sieve rounded(Interior_sieve::Doubles::rounded);
    exact.learn(corners, 1 << 20);
    rounded.learn(corners, 1 << 20);
    EXPECT_TRUE(exact.covers(near_border));
    EXPECT_FALSE(rounded.covers(near_border));
    EXPECT_EQ(rounded.covers({0.5, far + 1}), far == 0x1p33);
  }
}

}  // namespace
}  // namespace snughull::test
