#include <gtest/gtest.h>
#include <snughull/detail/arrays/inplace_sort.h>
#include <snughull/detail/arrays/random.h>
#include <snughull/detail/arrays/selection.h>
#include <snughull/inplace/ch_inplace_chan.h>
#include <snughull/inplace/inplace_stable_partition.h>

#include <memory>
#include <numeric>

#include "support/counting.h"
#include "support/heap_meter.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

std::vector<int> numbers_below(int size) {
  std::vector<int> numbers(static_cast<std::size_t>(size));
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

TEST(StablePartition, AgreesWithTheStandardOneAtAnySizeAndBalance) {
  for (const int size : {0, 1, 63, 64, 65, 127, 128, 129, 191, 193, 500, 4096, 20'001}) {
    for (const int percent : {0, 3, 30, 50, 70, 97, 100}) {
      for (const int run : {1, 50, 1000}) {
        const auto chosen = [=](int i) {
          return detail::Random(static_cast<std::uint64_t>(i / run)).below(100) < percent;
        };
        std::vector<int> numbers = numbers_below(size);
        std::vector<int> expected = numbers;
        const auto middle =
            std::stable_partition(expected.begin(), expected.end(), chosen) - expected.begin();
        const Heap_meter heap;
        ASSERT_EQ(
            inplace_stable_partition(numbers.begin(), numbers.end(), chosen) - numbers.begin(),
            middle);
        ASSERT_EQ(heap.allocations(), 0);
        ASSERT_EQ(numbers, expected);
      }
    }
  }
}

TEST(StablePartition, TakesLinearlyManyTestsAndMoves) {
  for (const std::size_t size : {1 << 10, 1 << 15, 1 << 20}) {
    const Counted_run run =
        count_run(family("disk", size), [](auto first, auto last, auto /*traits*/) {
          return inplace_stable_partition(
              first, last, [](const Counted_point& p) { return ++counts.turns, p.x < 0; });
        });
    EXPECT_LE(run.predicates_per_point(), 1.4);
    EXPECT_LE(run.moves_per_point(), 9);
  }
}

TEST(StablePartition, MovesUncopyableElementsAndLosesNoneToAnException) {
  for (const int calls_allowed : {10, 100, 1010, 1040}) {
    std::vector<std::unique_ptr<int>> boxes;
    for (const int i : numbers_below(1000)) boxes.push_back(std::make_unique<int>(i));
    int calls = 0;
    const auto failing = [&](const std::unique_ptr<int>& box) {
      return ++calls > calls_allowed ? throw std::runtime_error("") : *box % 3 == 0;
    };
    EXPECT_THROW(inplace_stable_partition(boxes.begin(), boxes.end(), failing), std::runtime_error);
    EXPECT_EQ(std::count(boxes.begin(), boxes.end(), nullptr), 0);
  }
}

TEST(Mergesort, SortsEverySize) {
  detail::Random random(1);
  for (int size = 0; size < 600; ++size) {
    std::vector<int> numbers = numbers_below(size);
    for (int& number : numbers) number = random.below(size);
    std::vector<int> expected = numbers;
    std::ranges::sort(expected);
    detail::inplace_mergesort(numbers.begin(), numbers.end(), std::less());
    ASSERT_EQ(numbers, expected);
  }
}

/// McIlroy's adversary fixes each value as late as it can, so as to make every pivot a bad one.
TEST(Selection, IsLinearAgainstAnAdversary) {
  for (const int size : {1000, 100'000}) {
    std::vector<int> items = numbers_below(size);
    std::vector<int> values(items.size(), size);
    int fixed = 0;
    int candidate = 0;
    long comparisons = 0;
    const auto compare = [&](int i, int j) {
      ++comparisons;
      if (values[i] == size && values[j] == size) values[i == candidate ? i : j] = fixed++;
      if (values[i] == size || values[j] == size) candidate = values[i] == size ? i : j;
      return values[i] < values[j]   ? CGAL::SMALLER
             : values[i] > values[j] ? CGAL::LARGER
                                     : CGAL::EQUAL;
    };
    const auto middle = items.begin() + size / 2;
    detail::select_element(items.begin(), middle, items.end(), compare);
    EXPECT_LE(comparisons, 25L * size);
    EXPECT_TRUE(
        std::all_of(items.begin(), middle, [&](int i) { return values[i] <= values[*middle]; }));
    EXPECT_TRUE(
        std::all_of(middle, items.end(), [&](int i) { return values[i] >= values[*middle]; }));
  }
}

TEST(SignEncoding, AGroupsOrderTellsItsChainSizeDespiteDuplicates) {
  const Point_2d unused{};
  const detail::Lower_chain_rules<detail::Plain_geometry, Point_2d> rules{{}, &unused};
  for (const char* name : {"disk", "circle", "duplicates", "all-equal", "grid", "collinear"}) {
    for (std::size_t size = 1; size < 70; ++size) {
      Points group = family(name, size, size);
      Points chain = cgal_lower_hull(group);
      if (const Point_2d largest = sorted(group).back(); largest != chain[0])
        chain.push_back(largest);
      detail::encode_group(group.begin(), group.end(), rules);
      ASSERT_EQ(Points(group.begin(),
                       detail::decode_chain_end(group.begin(), group.end(), rules.geometry)),
                chain)
          << name;
    }
  }
}

}  // namespace
}  // namespace snughull::test
