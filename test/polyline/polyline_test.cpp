#include <gtest/gtest.h>
#include <snughull/snughull.h>

#include <map>

#include "polyline/polyline_check.h"
#include "support/counting.h"
#include "support/heap_meter.h"

namespace snughull::test {
namespace {

/// Extends `chain` in every way that keeps it simple. Returns the number of chains and of polygons.
std::pair<long, long> check_extensions(Points& chain, std::size_t most) {
  std::pair<long, long> seen{1, 0};
  const Points hull = cgal_hull(chain);
  std::string fault = fault_on_chain(chain, Input_kind::polyline, hull);
  if (is_of_kind(chain, Input_kind::extreme_ends))
    fault += fault_on_chain(chain, Input_kind::extreme_ends, hull);
  if (chain.size() >= 3 && cgal_is_simple(chain)) {
    ++seen.second;
    fault += fault_on_chain(chain, Input_kind::polygon, hull);
  }
  EXPECT_EQ(fault, "");
  for (int cell = 0; cell < 16 && chain.size() < most && !testing::Test::HasFailure(); ++cell) {
    const Point_2d p{1.0 * std::div(cell, 4).quot, 1.0 * (cell % 4)};
    if (std::ranges::count(chain, p) > 0) continue;
    chain.push_back(p);
    if (is_of_kind(chain, Input_kind::polyline)) {
      const auto [chains, polygons] = check_extensions(chain, most);
      seen = {seen.first + chains, seen.second + polygons};
    }
    chain.pop_back();
  }
  return seen;
}

TEST(SlowPolylines, EverySimpleChainOfUpToSixVerticesOnAFourByFourGrid) {
  SKIP_UNDER_SANITIZERS();
  Points chain;
  const auto [chains, polygons] = check_extensions(chain, 6);
  EXPECT_GT(chains, 1'000'000);
  EXPECT_GT(polygons, 100'000);
}

TEST(Lee, HandlesAChainThatEntersAPocketBehindTheLastEdge) {
  Points polygon{{1, 0}, {3, 6}, {7, 2}, {6, 2}, {11, 0}, {3, 7}};
  EXPECT_EQ(Points(polygon.begin(), ch_inplace_lee(polygon.begin(), polygon.end())),
            (Points{{1, 0}, {11, 0}, {3, 7}}));
}

TEST(Polylines, APocketMayReachBeyondItsVertexAndAPartitionMayHideATurn) {
  for (const Points& path :
       {Points{{49, 794}, {853, 558}, {568, 397}, {628, 449}, {184, 107}, {981, 436}, {989, 791}},
        Points{
            {0, 0}, {18, 6}, {16, -4}, {12, 2}, {4, -8}, {12, 1}, {12, -1}, {16, -8}, {24, 0}}}) {
    ASSERT_TRUE(is_of_kind(path, Input_kind::extreme_ends));
    EXPECT_EQ(fault_on_chain(path, Input_kind::extreme_ends, cgal_hull(path)), "");
    Points polygon = path;
    polygon.push_back({path.back().x / 2, 1e4});
    EXPECT_EQ(fault_on_chain(polygon, Input_kind::polygon, cgal_hull(polygon)), "");
  }
}

/// The rule of the paper's section 2.3 ignores (1, -5).
TEST(Polylines, KeepsTheVertexThatOneStackLosesAfterThePartition) {
  const Points path{{0, 0}, {5, 4},  {4, -4}, {3, -4}, {4, -3},
                    {4, 2}, {1, -5}, {2, -4}, {6, -5}, {6, 0}};
  ASSERT_TRUE(is_of_kind(path, Input_kind::extreme_ends));
  EXPECT_EQ(
      fault_on_chain(path, Input_kind::extreme_ends, {{0, 0}, {1, -5}, {6, -5}, {6, 0}, {5, 4}}),
      "");
}

TEST(Polylines, TheManualsSpikeLobesAndKeyholeAreNotSimple) {
  for (const Points& ring :
       {Points{{0, 0}, {2, 0}, {4, 0}, {2, 0}, {0, 2}},
        Points{{0, 0}, {1, 1}, {2, 0}, {2, 2}, {1, 1}, {0, 2}},
        Points{{0, 0}, {6, 0}, {0, 6}, {0, 0}, {1, 1}, {1, 2}, {2, 1}, {1, 1}}}) {
    EXPECT_FALSE(is_of_kind(ring, Input_kind::polygon));
    EXPECT_FALSE(is_of_kind(ring, Input_kind::polyline));
  }
}

/// Moving vertices at random, for as long as the chain stays simple, winds it up far more than
/// untangling does.
TEST(SlowPolylines, ChainsThatWereWoundUpAtRandom) {
  detail::Random random(3);
  for (const Input_kind kind : {Input_kind::polygon, Input_kind::extreme_ends}) {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
      Points chain = family("two-opt-" + std::string(to_string(kind)), 7 + seed % 12, seed);
      const int step = seed % 2 == 0 ? 1 : 125;
      for (int move = 0; move < 4000; ++move) {
        Points moved = chain;
        moved[random.below(moved.size())] = {1.0 * step * random.below(1000 / step),
                                             1.0 * step * random.below(1000 / step)};
        if (!is_of_kind(moved, kind)) continue;
        chain = moved;
        ASSERT_EQ(fault_on_chain(chain, kind, cgal_hull(chain)), "");
      }
    }
  }
}

TEST(Polylines, AnyStartDirectionAndRepetitionOfEveryChainFamily) {
  detail::Random random(1);
  for (const Point_family& each : point_families()) {
    for (std::uint64_t seed = 0; each.kind >= Input_kind::polygon && seed < 300; ++seed) {
      Points chain = family(each.name, 1 + seed % 100 + seed / 290 * 2000, seed);
      const Points hull = cgal_hull(chain);
      if (seed % 2 == 1) chain = reversed(chain);
      if (each.kind == Input_kind::polygon)
        std::ranges::rotate(chain, chain.begin() + random.below(std::ssize(chain)));
      if (seed % 3 == 0) chain.push_back(chain[0]);
      for (int i = 0; seed % 5 < 2 && i < 8; ++i) {
        const std::ptrdiff_t at = i == 0 ? 0 : random.below(std::ssize(chain));
        chain.insert(chain.begin() + at, Point_2d(chain[at]));
      }
      ASSERT_EQ(fault_on_chain(chain, each.kind, hull), "") << each.name << ", seed " << seed;
    }
  }
}

/// A walk on a small grid that never meets itself has every kind of tie.
TEST(Polylines, LongSimpleWalksOnSmallGrids) {
  detail::Random random(2);
  for (int walk = 0; walk < 4000; ++walk) {
    Points chain;
    for (int attempt = 0; attempt < 60; ++attempt) {
      chain.push_back({1.0 * random.below(4 + walk % 5), 1.0 * random.below(4 + walk % 5)});
      if (!is_of_kind(chain, Input_kind::polyline)) {
        chain.pop_back();
      } else if (is_of_kind(chain, Input_kind::polygon)) {
        ASSERT_EQ(fault_on_chain(chain, Input_kind::polygon, cgal_hull(chain)), "");
      }
    }
    ASSERT_EQ(fault_on_chain(chain, Input_kind::polyline, cgal_hull(chain)), "");
  }
}

TEST(Polylines, LargeHullsFillAndEmptyManyBlocks) {
  for (const char* name : {"funnel", "outward-spiral", "inward-spiral", "spiral-polygon"}) {
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
      Points chain = family(name, 20'000 + seed, seed);
      // Without its last points the funnel keeps both arms, or just one.
      for (int cut = 0; cut < 3; ++cut, chain.pop_back())
        ASSERT_EQ(fault_on_chain(chain, Input_kind::polyline, cgal_hull(chain)), "") << name;
    }
  }
}

TEST(Polylines, AChainThatIsNotSimpleEndsInBoundsAndLosesNoPoint) {
  for (const Point_family& each : point_families()) {
    for (const std::size_t size : {4, 7, 30, 200, 5000}) {
      Points input = family(each.name, size, size);
      // A spiral that starts again inside itself winds its deque round more than once.
      if (each.kind >= Input_kind::polygon)
        input.insert(input.end(), input.begin(), input.begin() + std::ssize(input) / 2);
      for (const Chain_algorithm& algorithm : chain_algorithms()) {
        Points points = input;
        const std::ptrdiff_t vertices =
            algorithm.run(points.data(), points.data() + points.size()) - points.data();
        ASSERT_TRUE(vertices >= 1 && vertices <= std::ssize(points));
        ASSERT_TRUE(!algorithm.permutes || is_bitwise_permutation(points, input))
            << algorithm.name << ", " << each.name;
      }
    }
  }
}

TEST(SlowPolylines, PredicatesAndMovesPerPointAreFlat) {
  SKIP_UNDER_SANITIZERS();
  const std::map<std::string, Counted_hull> any_chain{
      {"melkman", SNUGHULL_CALL(ch_inplace_melkman)},
      {"destructive", SNUGHULL_CALL(ch_destructive_melkman)},
      {"unordered", SNUGHULL_CALL(ch_destructive_melkman_unordered)}};
  for (const Point_family& each : point_families()) {
    if (each.kind < Input_kind::polygon) continue;
    auto algorithms = any_chain;
    if (each.kind == Input_kind::polygon) algorithms["lee"] = SNUGHULL_CALL(ch_inplace_lee);
    if (each.kind == Input_kind::extreme_ends)
      algorithms["extreme ends"] = SNUGHULL_CALL(ch_inplace_extreme_ends);
    const Points few = family(each.name, 10'000);
    const Points many = family(each.name, 1'000'000);
    for (const auto& [name, hull] : algorithms) {
      const Counted_run small = count_run(few, hull);
      const Counted_run large = count_run(many, hull);
      EXPECT_LE(large.predicates_per_point(), 1.2 * small.predicates_per_point())
          << name << ", " << each.name;
      // Where the smallest vertex lies decides what the final rotation costs: up to a swap a point.
      EXPECT_LE(large.moves_per_point(), 1.2 * small.moves_per_point() + 3)
          << name << ", " << each.name;
    }
    for (const Chain_algorithm& algorithm : chain_algorithms()) {
      Points points = many;
      const Heap_meter heap;
      algorithm.run(points.data(), points.data() + points.size());
      EXPECT_EQ(heap.allocations(), 0) << algorithm.name;
    }
  }
}

TEST(Melkman, LosesNoPointIfTheTraitsThrow) {
  struct Failing : Counting_traits<Point_2d> {
    std::uint64_t limit;
    auto orientation_2_object() const {
      return counts.turns < limit ? Counting_traits::orientation_2_object()
                                  : throw std::runtime_error("");
    }
  };
  const Points input = family("funnel", 500);
  for (std::uint64_t limit = 1; limit < 1500; limit += 7) {
    Points points = input;
    counts = {};
    EXPECT_THROW(ch_inplace_melkman(points.begin(), points.end(), Failing{{}, limit}),
                 std::runtime_error);
    ASSERT_TRUE(is_bitwise_permutation(points, input)) << limit;
  }
}

}  // namespace
}  // namespace snughull::test
