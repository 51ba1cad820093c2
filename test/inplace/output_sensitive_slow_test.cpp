#include <gtest/gtest.h>
#include <snughull/inplace/inplace_maxima_2.h>

#include <cmath>

#include "support/heap_meter.h"
#include "support/manual.h"
#include "support/measured_counts.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

struct Output_sensitive {
  std::string name;
  double constant;       ///< It calls at most this many predicates, times n log2 h.
  double hard_constant;  ///< The same, where inner points survive to the last step.
  Counted_hull hull;
};

const std::vector<Output_sensitive> output_sensitive{
    {"ch_insitu_chan_snoeyink_yap", 7, 9, SNUGHULL_CALL(ch_insitu_chan_snoeyink_yap)},
    {"ch_insitu_kirkpatrick_seidel", 20, 25, SNUGHULL_CALL(ch_insitu_kirkpatrick_seidel)},
    {"ch_inplace_chan", 12, 12, SNUGHULL_CALL(ch_inplace_chan)},
    {"ch_chan", 12, 12,
     [](auto first, auto last, auto traits) { return ch_chan(first, last, first, traits); }},
    {"ch_farach_colton_li_tsai", 7, 9,
     [](auto first, auto last, auto traits) {
       return ch_farach_colton_li_tsai(first, last, first, traits);
     }},
};

TEST(OutputSensitive, EverySplitIsBalancedWhereQuickhullsIsNot) {
  for (const auto& [input, points] : hard_inputs(8000)) {
    const Points expected = cgal_hull(points);
    ASSERT_EQ(expected.size(), steep_vertices) << input;
    const auto check = [&](const std::string& name, double constant, const Counted_hull& hull) {
      const Counted_run run = count_run(points, hull);
      EXPECT_EQ(run.result, expected) << name;
      EXPECT_LE(run.predicates_per_point(), constant * std::log2(steep_vertices)) << name;
    };
    SCOPED_TRACE(input);
    for (const Output_sensitive& each : output_sensitive)
      check(each.name, each.hard_constant, each.hull);
    check("Random_pair", 12, [](auto first, auto last, auto traits) {
      return ch_insitu_chan_snoeyink_yap(first, last, Random_pair(), traits);
    });
    check("Seidel_bridge", 20, [](auto first, auto last, auto traits) {
      return ch_insitu_kirkpatrick_seidel(first, last, Seidel_bridge(), traits);
    });
  }
}

TEST(OutputSensitive, PredicatesPerPointStayFlatWherePointsHugTheEdges) {
  SKIP_UNDER_SANITIZERS();
  const Points few = hugging_edges(12, 1 << 14);
  const Points many = hugging_edges(12, 1 << 19);
  for (const Output_sensitive& each : output_sensitive) {
    const double large = count_run(many, each.hull).predicates_per_point();
    EXPECT_LT(large, 1.25 * count_run(few, each.hull).predicates_per_point()) << each.name;
    EXPECT_LE(large, each.hard_constant * std::log2(12)) << each.name;
  }
}

TEST(OutputSensitive, PredicatesPerPointStayFlatAtTwelveVertices) {
  SKIP_UNDER_SANITIZERS();
  for (const auto& [name, constant, hard_constant, hull] : output_sensitive) {
    const Counted_run small = count_run(with_vertices(12, 1 << 14), hull);
    const Counted_run large = count_run(with_vertices(12, 1 << 20), hull);
    EXPECT_EQ(large.result.size(), 12);
    EXPECT_LT(large.predicates_per_point(), 1.25 * small.predicates_per_point()) << name;
    EXPECT_LT(large.moves_per_point(), 3 * constant * std::log2(12)) << name;
  }
}

TEST(OutputSensitive, PredicatesGrowNoFasterThanLogH) {
  SKIP_UNDER_SANITIZERS();
  for (const auto& [name, constant, hard_constant, hull] : output_sensitive) {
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
    for (const auto& [name, constant, hard_constant, hull] : output_sensitive) {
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

TEST(OutputSensitive, InplaceChanKeepsItsBoundOnMillionsOfPoints) {
  SKIP_UNDER_SANITIZERS();
  const Counted_run run = count_run(with_vertices(100, 3'200'000), SNUGHULL_CALL(ch_inplace_chan));
  EXPECT_EQ(run.result, cgal_hull(with_vertices(100, 100)));
  EXPECT_LE(run.predicates_per_point(), 12 * std::log2(100));
}

/// Counts only the comparisons of points whose x differ by one.
struct Neighbour_counting_traits : Coordinate_traits_2<Point_2d> {
  auto less_xy_2_object() const {
    return [](Point_2d p, Point_2d q) {
      counts.comparisons += std::abs(p.x - q.x) == 1 ? 1 : 0;
      return p.x < q.x;
    };
  }
};

/// Where its rounds do not find the chain, `ch_inplace_chan` sorts, at much the same cost. But a
/// sort must compare every point with its neighbour in x, and small groups seldom hold both.
void expect_chain_without_a_sort(std::size_t vertices, std::size_t size) {
  const std::size_t step = size / vertices;
  const auto width = static_cast<double>(step * (vertices - 1));
  Points points;
  Points hull;
  for (std::size_t i = 0; i <= step * (vertices - 1); ++i) {
    const auto x = static_cast<double>(i);
    points.push_back({x, i % step == 0 ? x * (x - width) : -1.0});
    if (i % step == 0) hull.push_back(points.back());
  }
  points = scattered(points);
  counts = {};
  points.erase(ch_inplace_chan(points.begin(), points.end(), Neighbour_counting_traits()),
               points.end());
  EXPECT_EQ(points, hull);
  EXPECT_LT(counts.comparisons, size / 10);
}

TEST(OutputSensitive, ChansFirstTwoRoundsFindSmallHulls) {
  expect_chain_without_a_sort(5, 20'000);
  expect_chain_without_a_sort(20, 20'000);
}

/// Groups of 256 are used only from about 1.4 million points on one chain.
TEST(OutputSensitive, ChansThirdRoundFindsTheRest) {
  SKIP_UNDER_SANITIZERS();
  expect_chain_without_a_sort(100, 1'500'000);
}

TEST(OutputSensitive, TheManualsCountsAreTheMeasuredOnes) {
  SKIP_UNDER_SANITIZERS();
  const auto inputs = counted_inputs();
  for (const auto& [name, hull] : counted_algorithms()) {
    const Table_row row = row_in_manual("choosing-an-algorithm.md", "Algorithm", name);
    for (const auto& [input, points] : inputs) {
      const double measured = count_run(points, hull).predicates_per_point();
      // `std::sort` differs between standard libraries.
      EXPECT_NEAR(std::stod(row.at(input)), measured, 0.03 * measured) << name << ", " << input;
    }
  }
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

}  // namespace
}  // namespace snughull::test
