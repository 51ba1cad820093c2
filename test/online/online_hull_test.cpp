#include <gtest/gtest.h>
#include <snughull/measure/boundary.h>
#include <snughull/online/online_hull_2.h>

#include <cmath>
#include <memory_resource>

#include "support/counting.h"
#include "support/heap_meter.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

using Traits = Coordinate_traits_2<Point_2d>;
using Hull = Online_hull_2<Traits>;

static_assert(std::ranges::bidirectional_range<Hull> && std::copyable<Hull>);

Points vertices(const auto& hull) {
  return {hull.begin(), hull.end()};
}

TEST(OnlineHull, AgreesWithCgalAfterEveryInsertion) {
  for (const Point_family& each : point_families()) {
    Hull hull;
    Points prefix;
    for (const Point_2d p : family(each.name, 120)) {
      const Points before = cgal_hull(prefix);
      prefix.push_back(p);
      const Points after = cgal_hull(prefix);
      const auto at = std::ranges::find(after, p) - after.begin();
      const auto size = std::ssize(after);
      ASSERT_EQ(hull.bounded_side(p), hull_bounded_side_2(before.begin(), before.end(), p))
          << each.name;
      ASSERT_EQ(hull.tangents(p), before == after || before.empty()
                                      ? std::nullopt
                                      : std::optional(std::pair(after[(at + size - 1) % size],
                                                                after[(at + 1) % size])));
      ASSERT_EQ(hull.insert(p), before != after) << each.name;
      ASSERT_EQ(vertices(hull), after) << each.name;
      ASSERT_EQ(hull.size(), after.size());
      ASSERT_EQ(Points(std::reverse_iterator(hull.end()), std::reverse_iterator(hull.begin())),
                reversed(after));
    }
  }
}

TEST(OnlineHull, ExtremeVertexStartsTheFarthestEdge) {
  for (const char* name : {"grid", "edge-runs", "cocircular", "collinear", "two-columns"}) {
    for (const std::size_t size : {1, 2, 3, 200}) {
      Hull hull;
      for (const Point_2d p : family(name, size)) hull.insert(p);
      for (int i = 0; i < 49; ++i) {
        const double dx = std::div(i, 7).quot - 3;
        const double dy = i % 7 - 3;
        if (dx == 0 && dy == 0) continue;
        const auto reach = [&](Point_2d p) {
          return std::pair(dx * p.x + dy * p.y, dy * p.x - dx * p.y);
        };
        ASSERT_EQ(hull.extreme_vertex(dx, dy), std::ranges::max(hull, {}, reach))
            << name << " " << dx << " " << dy;
      }
    }
  }
  Hull hull;
  EXPECT_THROW(hull.extreme_vertex(1, 0), std::invalid_argument);
  hull.insert({0, 0});
  EXPECT_THROW(hull.extreme_vertex(0, 0), std::invalid_argument);
  EXPECT_THROW(hull.extreme_vertex(1.0, HUGE_VAL), std::invalid_argument);
  hull.insert({1, -1});
  EXPECT_THROW(hull.extreme_vertex(1L << 53, (1L << 53) + 1), std::invalid_argument);
  EXPECT_THROW(hull.insert({NAN, 0}), std::invalid_argument);
}

std::uint64_t visits = 0;
std::uint64_t allocations = 0;
std::uint64_t allocation_limit = UINT64_MAX;

/// A pointer that counts how often it is followed.
template <class T>
struct Watched_pointer {
  using element_type = T;
  T* raw = nullptr;

  Watched_pointer() = default;
  Watched_pointer(std::nullptr_t) {}
  explicit Watched_pointer(T* pointer) : raw(pointer) {}
  T* operator->() const { return ++visits, raw; }
  explicit operator bool() const { return raw != nullptr; }
  bool operator==(const Watched_pointer&) const = default;
};

template <class T>
struct Watched_allocator {
  using value_type = T;
  using pointer = Watched_pointer<T>;

  Watched_allocator() = default;
  template <class U>
  Watched_allocator(const Watched_allocator<U>& /*other*/) {}

  pointer allocate(std::size_t count) {
    if (allocations == allocation_limit) throw std::bad_alloc();
    ++allocations;
    return pointer(std::allocator<T>().allocate(count));
  }
  void deallocate(pointer block, std::size_t count) {
    std::allocator<T>().deallocate(block.raw, count);
  }
  bool operator==(const Watched_allocator&) const = default;
};

using Watched_hull = Online_hull_2<Counting_traits<>, Watched_allocator<Counted_point>>;

TEST(SlowOnlineHull, EveryCallIsLogarithmicEvenOneThatRemovesAMillionVertices) {
  SKIP_UNDER_SANITIZERS();
  Points points = family("convex", 1'000'000);
  points.insert(points.end(), {{-1e9, -1e18}, {1e9, -1e18}, {0, 1e30}});
  for (const Point_2d p : family("circle", 10'000)) points.push_back({1e40 * p.x, 1e40 * p.y});
  Watched_hull hull;
  std::size_t most_removed = 0;
  for (const Point_2d p : points) {
    const std::size_t before = hull.size();
    const double levels = std::log2(static_cast<double>(before) + 4);
    const auto expect_logarithmic = [&](const auto& call) {
      counts = {};
      visits = allocations = 0;
      call();
      return counts.predicates() <= 12 * levels && visits <= 120 * levels &&
             counts.destructions <= 8 && allocations <= 2;
    };
    ASSERT_TRUE(expect_logarithmic([&] { hull.insert(p); }))
        << before << " vertices, " << visits << " visits";
    most_removed = std::max(most_removed, before - std::min(before, hull.size()));
    if (before % 100 != 0) continue;
    ASSERT_TRUE(expect_logarithmic([&] { hull.tangents(Point_2d{2 * p.x, 2 * p.y}); }));
    ASSERT_TRUE(expect_logarithmic([&] { hull.bounded_side(p); }));
    ASSERT_TRUE(expect_logarithmic([&] { hull.extreme_vertex(p.y, 1.0); }));
  }
  EXPECT_GT(most_removed, 400'000);

  Watched_hull parabola;
  for (int i = -500'001; i <= 500'001; ++i) parabola.insert(Point_2d{1.0 * i, 1.0 * i * i});
  counts = {};
  visits = 0;
  parabola.insert(Point_2d{0, -1e30});
  EXPECT_EQ(parabola.size(), 3);
  EXPECT_LE(counts.predicates(), 12 * 20);
  EXPECT_LE(visits, 120 * 20);
  EXPECT_LE(counts.destructions, 8);
}

TEST(OnlineHull, MemoryFollowsTheLargestHullAndNotThePoints) {
  Watched_hull hull;
  std::size_t largest = 0;
  allocations = 0;
  for (const Point_2d p : family("outward-spiral", 100'000)) {
    hull.insert(p);
    largest = std::max(largest, hull.size());
  }
  EXPECT_LE(allocations, largest + 4);
}

TEST(OnlineHull, AllocatesNothingAfterReserve) {
  const Points points = family("convex", 1000);
  Hull hull;
  hull.reserve(points.size());
  const Heap_meter heap;
  for (const Point_2d p : points) hull.insert(p);
  hull.insert({1e9, 0});
  EXPECT_EQ(heap.allocations(), 0);
}

TEST(OnlineHull, AFailedAllocationChangesNothing) {
  Online_hull_2<Traits, Watched_allocator<Point_2d>> hull;
  int failures = 0;
  for (const Point_2d p : sorted(family("convex", 50))) {
    const Points before = vertices(hull);
    for (const int allowed : {0, 1}) {
      allocation_limit = allocations + allowed;
      try {
        hull.insert(p);
      } catch (const std::bad_alloc&) {
        ++failures;
        ASSERT_EQ(vertices(hull), before);
      }
    }
    allocation_limit = UINT64_MAX;
    hull.insert(p);
  }
  EXPECT_GT(failures, 10);
  EXPECT_EQ(vertices(hull), cgal_hull(family("convex", 50)));
}

TEST(OnlineHull, CopiesAreIndependentAndMovesLeaveAUsableHull) {
  std::pmr::monotonic_buffer_resource arena;
  const auto check = [](auto hull, auto other) {
    for (const Point_2d p : family("disk", 500)) hull.insert(p);
    const Points expected = vertices(hull);
    auto copy = hull;
    other = hull;
    hull.insert({9, 9});
    EXPECT_EQ(vertices(copy), expected);
    EXPECT_EQ(vertices(other), expected);
    other = std::move(hull);
    EXPECT_EQ(other.bounded_side({9, 9}), CGAL::ON_BOUNDARY);
    const auto moved = std::move(copy);
    EXPECT_EQ(vertices(moved), expected);
    EXPECT_TRUE(copy.insert({1, 2}) && copy.size() == 1);  // NOLINT(bugprone-use-after-move)
  };
  check(Hull(), Hull());
  using Arena_hull = Online_hull_2<Traits, std::pmr::polymorphic_allocator<Point_2d>>;
  check(Arena_hull(Arena_hull::allocator_type(&arena)), Arena_hull());
}

}  // namespace
}  // namespace snughull::test
