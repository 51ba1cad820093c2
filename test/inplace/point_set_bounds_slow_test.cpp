#include <gtest/gtest.h>
#include <snughull/snughull.h>

#include <cmath>

#include "support/counting.h"
#include "support/hard_inputs.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

TEST(OptimizedGraham, MeetsTheCountsOfTheoremTwo) {
  SKIP_UNDER_SANITIZERS();
  for (const std::size_t size : {1000, 1 << 14, 300'001}) {
    auto inputs = awkward_inputs(size + size % 2);
    for (const char* name : {"disk", "convex"}) inputs[name] = family(name, size);
    // One chain gets every point, which is the worst case for the sort.
    for (const Point_2d p : family("square", size)) inputs["one side"].push_back({p.x, p.y - 2});
    inputs["one side"].insert(inputs["one side"].end(), {{-2, 0}, {2, 0}});
    for (const auto& [name, points] : inputs) {
      const Counted_run run = count_run(points, SNUGHULL_CALL(ch_inplace_graham_optimized));
      const double n = run.size;
      EXPECT_LE(run.turns, 3 * points.size() - run.result.size()) << name;
      EXPECT_LE(run.comparisons, n * std::log2(n) + 4 * n) << name;
      EXPECT_LE(run.swaps + run.moves / 3, 1.5 * n * std::log2(n) + 4 * n) << name;
    }
  }
}

TEST(SortedGraham, IsLinearAndComparesOnce) {
  for (const std::size_t size : {1 << 10, 1 << 17}) {
    for (const auto& [name, points] : awkward_inputs(size)) {
      const Counted_run run = count_run(sorted(points), SNUGHULL_CALL(ch_inplace_graham_sorted));
      EXPECT_EQ(run.comparisons, 1);
      EXPECT_LE(run.predicates_per_point(), 4) << name;
      EXPECT_LE(run.moves_per_point(), 16) << name;
    }
  }
}

TEST(Jarvis, TakesAPassForEachVertex) {
  const auto cost = [](std::size_t vertices) {
    return count_run(with_vertices(vertices, 5000), SNUGHULL_CALL(ch_inplace_jarvis))
        .predicates_per_point();
  };
  EXPECT_NEAR(cost(200) / cost(100), 2, 0.3);
  EXPECT_LE(cost(200), 200);
}

TEST(Stack, ItsMeterSeesAFrame) {
  SKIP_UNDER_SANITIZERS();
  const auto use_frame = [] {
    volatile char frame[20'000];
    for (volatile char& byte : frame) byte = 0;
  };
  EXPECT_NEAR(static_cast<double>(stack_use(use_frame)), 20'000, 1000);
}

TEST(Stack, IsFlatInPlaceAndLogarithmicInSitu) {
  SKIP_UNDER_SANITIZERS();
  using Hull = std::function<Point_2d*(Point_2d*, Point_2d*)>;
  const auto growth = [](const Hull& hull, const char* name) {
    const auto use = [&](std::size_t size) {
      Points points = family(name, size);
      return static_cast<double>(stack_use([&] { hull(points.data(), points.data() + size); }));
    };
    use(1 << 13);  // The first call of a library function runs the dynamic linker.
    return use(1 << 17) - use(1 << 13);
  };
  EXPECT_LE(growth(SNUGHULL_CALL(ch_inplace_jarvis), "exact-h"), 512);
  EXPECT_LE(growth(SNUGHULL_CALL(ch_inplace_naive), "exact-h"), 512);
  for (const char* name : {"convex", "grid", "organ-pipe"}) {
    for (const Hull& hull : std::vector<Hull>{
             SNUGHULL_CALL(ch_inplace_graham), SNUGHULL_CALL(ch_inplace_graham_optimized),
             SNUGHULL_CALL(ch_inplace_chan), SNUGHULL_CALL(inplace_maxima_2),
             SNUGHULL_CALL(inplace_maxima_output_sensitive_2),
             SNUGHULL_CALL(ch_inplace_graham_sorted)}) {
      // A larger input may reach the exact stage of a predicate, which is one more call deep.
      EXPECT_LE(growth(hull, name), 512) << name;
    }
    for (const Hull& hull : std::vector<Hull>{SNUGHULL_CALL(ch_insitu_chan_snoeyink_yap),
                                              SNUGHULL_CALL(ch_insitu_kirkpatrick_seidel)}) {
      EXPECT_LE(growth(hull, name), 4 * 1024) << name << ": more than 1 KiB for each doubling";
    }
  }
}

TEST(Randomized, TheSeedDecidesThePermutation) {
  const auto check = [](auto hull, auto policy) {
    const auto run = [&](std::uint64_t seed) {
      Points points = family("disk", 2000);
      policy.seed = seed;
      hull(points.begin(), points.end(), policy);
      return points;
    };
    EXPECT_EQ(run(1), run(1));
    EXPECT_NE(run(1), run(2));
  };
  check(SNUGHULL_CALL(ch_insitu_chan_snoeyink_yap), Random_pair());
  check(SNUGHULL_CALL(ch_insitu_kirkpatrick_seidel), Seidel_bridge());
}

TEST(EveryAlgorithm, RefusesANonFiniteCoordinateAndLeavesAPermutation) {
  using Hull = std::function<Point_2d*(Point_2d*, Point_2d*)>;
  for (const Hull& hull : std::vector<Hull>{
           SNUGHULL_CALL(ch_inplace_graham), SNUGHULL_CALL(ch_inplace_graham_optimized),
           SNUGHULL_CALL(ch_inplace_graham_sorted), SNUGHULL_CALL(ch_insitu_chan_snoeyink_yap),
           SNUGHULL_CALL(ch_insitu_kirkpatrick_seidel), SNUGHULL_CALL(ch_inplace_chan),
           SNUGHULL_CALL(ch_inplace_jarvis), SNUGHULL_CALL(ch_inplace_naive),
           SNUGHULL_CALL(inplace_maxima_2), SNUGHULL_CALL(inplace_maxima_output_sensitive_2),
           SNUGHULL_CALL(ch_inplace_lee), SNUGHULL_CALL(ch_inplace_extreme_ends),
           SNUGHULL_CALL(ch_inplace_melkman), SNUGHULL_CALL(ch_destructive_melkman),
           SNUGHULL_CALL(ch_destructive_melkman_unordered),
           [](auto first, auto last) { return ch_chan(first, last, first); },
           [](auto first, auto last) { return ch_farach_colton_li_tsai(first, last, first); }}) {
    for (const Points& input : {Points{{NAN, 0}}, Points{{0, 0}, {1, 0}, {1, 1}, {0, HUGE_VAL}}}) {
      Points points = input;
      EXPECT_THROW(hull(points.data(), points.data() + points.size()), std::invalid_argument);
      EXPECT_TRUE(is_bitwise_permutation(points, input));
    }
  }
}

TEST(Bridge, IsTheHullEdgeOverThePivotInLinearTime) {
  const auto check = [](auto policy) {
    for (const char* name :
         {"disk", "grid", "edge-runs", "collinear", "two-columns", "all-equal", "cocircular"}) {
      const Points input = family(name, 600);
      const Points hull = cgal_hull(input);
      for (const Point_2d pivot : std::span(input).first(40)) {
        std::optional<std::pair<Point_2d, Point_2d>> lower;
        std::optional<std::pair<Point_2d, Point_2d>> upper;
        for (std::size_t i = 0; i < hull.size(); ++i) {
          const auto [p, q] = std::pair(hull[i], hull[(i + 1) % hull.size()]);
          const auto less = detail::less_of(detail::Plain_geometry());
          if (!less(pivot, p) && less(pivot, q)) lower = {p, q};
          if (!less(p, pivot) && less(q, pivot)) upper = {p, q};
        }
        Points points = input;
        ASSERT_EQ(inplace_lower_bridge_2(points.begin(), points.end(), pivot, policy), lower)
            << name;
        ASSERT_EQ(inplace_upper_bridge_2(points.begin(), points.end(), pivot, policy), upper)
            << name;
        ASSERT_TRUE(is_bitwise_permutation(points, input));
      }
    }
  };
  check(Megiddo_bridge());
  check(Seidel_bridge{3});
  for (const std::size_t size : {1 << 10, 1 << 16}) {
    const Counted_run run =
        count_run(family("convex", size), [](auto first, auto last, auto traits) {
          inplace_lower_bridge_2(first, last, *first, traits);
          return first;
        });
    EXPECT_LE(run.predicates_per_point(), 25);
  }
}

}  // namespace
}  // namespace snughull::test
