#include <gtest/gtest.h>
#include <snughull/snughull.h>

#include <cmath>
#include <map>

#include "support/counting.h"
#include "support/heap_meter.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

struct Output_sensitive {
  std::string name;
  double constant;  ///< It calls at most this many predicates, times n log2 h.
  Counted_hull hull;
};

const std::vector<Output_sensitive> output_sensitive{
    {"ch_insitu_chan_snoeyink_yap", 7, SNUGHULL_CALL(ch_insitu_chan_snoeyink_yap)},
    {"ch_insitu_kirkpatrick_seidel", 20, SNUGHULL_CALL(ch_insitu_kirkpatrick_seidel)},
    {"ch_inplace_chan", 12, SNUGHULL_CALL(ch_inplace_chan)},
    {"ch_chan", 12,
     [](auto first, auto last, auto traits) { return ch_chan(first, last, first, traits); }},
    {"ch_farach_colton_li_tsai", 7,
     [](auto first, auto last, auto traits) {
       return ch_farach_colton_li_tsai(first, last, first, traits);
     }},
};

/// Twelve vertices in awkward orders, and degenerate sets with fewer.
std::map<std::string, Points> awkward_inputs(std::size_t size) {
  std::map<std::string, Points> inputs;
  for (const char* name :
       {"all-equal", "collinear", "two-columns", "grid", "duplicates", "edge-runs"})
    inputs[name] = family(name, size);
  const Points in_order = inputs["sorted"] = sorted(with_vertices(12, size));
  inputs["reversed"] = reversed(in_order);
  for (std::size_t i = 0; i < size; ++i)
    inputs["organ-pipe"].push_back(in_order[2 * i < size ? 2 * i : 2 * (size - i) - 1]);
  return inputs;
}

TEST(OutputSensitive, PredicatesPerPointStayFlatAtTwelveVertices) {
  SKIP_UNDER_SANITIZERS();
  for (const auto& [name, constant, hull] : output_sensitive) {
    const Counted_run small = count_run(with_vertices(12, 1 << 14), hull);
    const Counted_run large = count_run(with_vertices(12, 1 << 20), hull);
    EXPECT_EQ(large.result.size(), 12);
    EXPECT_LT(large.predicates_per_point(), 1.25 * small.predicates_per_point()) << name;
    EXPECT_LT(large.moves_per_point(), 3 * constant * std::log2(12)) << name;
  }
}

TEST(OutputSensitive, PredicatesGrowNoFasterThanLogH) {
  SKIP_UNDER_SANITIZERS();
  for (const auto& [name, constant, hull] : output_sensitive) {
    const auto cost = [&](std::size_t vertices) {
      return count_run(with_vertices(vertices, 1 << 16), hull).predicates_per_point() /
             std::log2(vertices);
    };
    // Chan's guess squares, so it may overshoot log h twofold.
    const double allowed = (name.ends_with("chan") ? 2 : 1) * cost(12);
    // Inner points are cheap, so the constant itself is reached only when all points are vertices.
    for (const std::size_t vertices : {64, 256, 4096})
      EXPECT_LE(cost(vertices), allowed) << name << ", h = " << vertices;
    for (const std::size_t vertices : {12, 16'384, 65'536})
      EXPECT_LE(cost(vertices), constant) << name << ", h = " << vertices;
  }
}

TEST(OutputSensitive, DegenerateInputKeepsTheSameBounds) {
  SKIP_UNDER_SANITIZERS();
  const auto many = awkward_inputs(1 << 20);
  for (const auto& [input, few] : awkward_inputs(1 << 14)) {
    for (const auto& [name, constant, hull] : output_sensitive) {
      const double large = count_run(many.at(input), hull).predicates_per_point();
      EXPECT_LT(large, 1.25 * count_run(few, hull).predicates_per_point()) << name << ", " << input;
      EXPECT_LT(large, constant * std::log2(12)) << name << ", " << input;
    }
  }
}

TEST(OutputSensitive, RandomPoliciesKeepTheBoundsOnAverage) {
  SKIP_UNDER_SANITIZERS();
  const auto check = [](double constant, auto hull, auto policy) {
    for (const std::size_t size : {1 << 12, 1 << 17}) {
      auto inputs = awkward_inputs(size);
      inputs["convex"] = family("convex", size / 8);
      for (const auto& [name, points] : inputs) {
        double total = 0;
        for (policy.seed = 0; policy.seed < 4; ++policy.seed) {
          total += count_run(points, [&](auto first, auto last, auto traits) {
                     return hull(first, last, policy, traits);
                   }).predicates_per_point();
        }
        EXPECT_LT(total / 4, constant * std::log2(name == "convex" ? points.size() : 12)) << name;
        Points plain = points;
        std::size_t allocations = 0;
        EXPECT_LE(stack_use([&] {
                    const Heap_meter heap;
                    hull(plain.begin(), plain.end(), policy);
                    allocations = heap.allocations();
                  }),
                  1024 * std::log2(size))
            << name;
        EXPECT_EQ(allocations, 0) << name;
      }
    }
  };
  check(12, SNUGHULL_CALL(ch_insitu_chan_snoeyink_yap), Random_pair());
  check(20, SNUGHULL_CALL(ch_insitu_kirkpatrick_seidel), Seidel_bridge());
}

/// Groups of 256 are used only from about 1.4 million points on one chain.
TEST(OutputSensitive, ChansThirdRoundFindsTheRest) {
  SKIP_UNDER_SANITIZERS();
  const Counted_run run = count_run(with_vertices(100, 3'200'000), SNUGHULL_CALL(ch_inplace_chan));
  EXPECT_EQ(run.result, cgal_hull(with_vertices(100, 100)));
  EXPECT_LE(run.predicates_per_point(), 12 * std::log2(100));
}

TEST(OutputSensitive, MaximaCostDoesNotGrowWithN) {
  SKIP_UNDER_SANITIZERS();
  const auto cost = [](std::size_t size) {
    return count_run(with_vertices(12, size), SNUGHULL_CALL(inplace_maxima_output_sensitive_2))
        .predicates_per_point();
  };
  const auto staircase = [](std::size_t size) {
    Points points = family("square", size);
    for (std::size_t i = 0; i < 12; ++i)
      points[i * 1000] = {2.0 + static_cast<double>(i), 20.0 - static_cast<double>(i)};
    return count_run(points, SNUGHULL_CALL(inplace_maxima_output_sensitive_2))
        .predicates_per_point();
  };
  EXPECT_LT(staircase(1 << 20), 1.25 * staircase(1 << 14));
  EXPECT_LT(cost(1 << 16), 4 * 16);
}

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
