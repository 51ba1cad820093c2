#pragma once

// Counts operations instead of timing them.

#include <snughull/kernel/default_traits.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <vector>

#include "support/points.h"

namespace snughull::test {

struct Counts {
  std::uint64_t comparisons = 0;
  std::uint64_t turns = 0;
  std::uint64_t slopes = 0;
  std::uint64_t swaps = 0;
  std::uint64_t moves = 0;  ///< Copies too, but not those within swaps.
  std::uint64_t destructions = 0;

  std::uint64_t predicates() const { return comparisons + turns + slopes; }
};

inline Counts counts;

struct Counted_point {
  double x = 0;
  double y = 0;

  Counted_point() = default;
  Counted_point(Point_2d p) : x(p.x), y(p.y) {}
  Counted_point(const Counted_point& other) : x(other.x), y(other.y) { ++counts.moves; }
  ~Counted_point() { ++counts.destructions; }

  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): it copies two numbers.
  Counted_point& operator=(const Counted_point& other) {
    x = other.x;
    y = other.y;
    ++counts.moves;
    return *this;
  }

  friend void swap(Counted_point& a, Counted_point& b) noexcept {
    std::swap(a.x, b.x);
    std::swap(a.y, b.y);
    ++counts.swaps;
  }
};

template <class Point = Counted_point>
struct Counting_traits {
  using Point_2 = Point;
  using Exact = Coordinate_traits_2<Point>;

  template <class Predicate>
  static auto counted(std::uint64_t& counter) {
    return [&counter](const auto&... points) {
      ++counter;
      return Predicate()(points...);
    };
  }

  auto less_xy_2_object() const { return counted<typename Exact::Less_xy_2>(counts.comparisons); }
  auto less_yx_2_object() const { return counted<typename Exact::Less_yx_2>(counts.comparisons); }
  auto orientation_2_object() const { return counted<typename Exact::Orientation_2>(counts.turns); }
  auto compare_slope_2_object() const {
    return counted<typename Exact::Compare_slope_2>(counts.slopes);
  }
};

using Counted_hull =
    std::function<Counted_point*(Counted_point*, Counted_point*, const Counting_traits<>&)>;

struct Counted_run : Counts {
  double size;
  Points result;

  double predicates_per_point() const { return static_cast<double>(predicates()) / size; }
  double moves_per_point() const { return static_cast<double>(moves + 3 * swaps) / size; }
};

inline Counted_run count_run(const Points& input, const Counted_hull& hull) {
  std::vector<Counted_point> points(input.begin(), input.end());
  counts = {};
  Counted_point* mid = hull(points.data(), points.data() + points.size(), {});
  Counted_run run{counts, static_cast<double>(input.size()), {}};
  for (const Counted_point& p : std::span(points.data(), mid)) run.result.push_back({p.x, p.y});
  return run;
}

/// The bytes of stack that `work` touches, on a thread whose stack was painted first.
std::size_t stack_use(const std::function<void()>& work);

/// The sanitizers pad every frame and slow every step, so the measurements that they would distort
/// or prolong are left to the plain build.
#ifdef __SANITIZE_ADDRESS__
#define SKIP_UNDER_SANITIZERS() GTEST_SKIP() << "measured in the plain build"
#else
#define SKIP_UNDER_SANITIZERS() static_cast<void>(0)
#endif

/// A function template as an object.
#define SNUGHULL_CALL(...) [](auto&&... arguments) { return snughull::__VA_ARGS__(arguments...); }

}  // namespace snughull::test
