// The parallel path on eight threads, whatever the machine has. The battery runs it on oneTBB.

#include <gtest/gtest.h>
#include <snughull/inplace/inplace_convex_hull_2.h>

#include <atomic>
#include <deque>
#include <future>

#include "support/oracle.h"

namespace snughull {
namespace {

std::atomic<int> forks;

}  // namespace

void detail::run_tasks(Task first, Task second) {
  ++forks;
  auto other = std::async(std::launch::async, second.run, second.function);
  first.run(first.function);
  other.get();
}

std::ptrdiff_t detail::thread_count() {
  return 8;
}

namespace test {
namespace {

template <class Range>
void check(Points input) {
  Range points(input.begin(), input.end());
  EXPECT_EQ(Points(points.begin(),
                   inplace_convex_hull_2<CGAL::Parallel_tag>(points.begin(), points.end())),
            cgal_hull(input));
  EXPECT_TRUE(is_bitwise_permutation({points.begin(), points.end()}, input));
  input[77'777].y = NAN;
  points.assign(input.begin(), input.end());
  EXPECT_THROW(inplace_convex_hull_2<CGAL::Parallel_tag>(points.begin(), points.end()),
               std::invalid_argument);
  EXPECT_TRUE(is_bitwise_permutation({points.begin(), points.end()}, input));
}

TEST(ParallelHull, GivesTheSameHullAndRefusesTheSamePoints) {
  Points parabola;
  for (const Point_2d p : family("grid", 100'000))
    parabola.push_back({100 * p.x + p.y, (100 * p.x + p.y) * (100 * p.x + p.y)});
  for (const Points& points :
       {family("disk", 100'000), family("convex", 100'000), family("edge-runs", 100'000),
        family("all-equal", 100'000), parabola}) {
    check<Points>(points);
    check<std::deque<Point_2d>>(points);
  }
  EXPECT_GT(forks, 50);
}

}  // namespace
}  // namespace test
}  // namespace snughull
