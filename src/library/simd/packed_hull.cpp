// The default algorithm, compiled for arrays of `Point_2d` with the vector kernels as its steps.

#include <snughull/detail/tuned/parallel_hull.h>
#include <snughull/detail/tuned/stable_hull.h>
#include <snughull/detail/tuned/tuned_hull.h>

#include <algorithm>
#include <optional>

#include "simd/first_on_axes.h"
#include "simd/ring_hull.h"
#include "simd/vector_kernels.h"

namespace snughull::detail {
namespace {

struct Packed_steps {
  /// Sorting and splitting are so fast here that locating each point exactly would be slower.
  static constexpr bool filters_without_grid = false;

  Plain_geometry geometry;

  static std::optional<Point_2d*> small_hull(Point_2d* first, Point_2d* last) {
    if (static_cast<std::size_t>(last - first) > simd::max_wrapped_size) return std::nullopt;
    const std::size_t size = simd::wrap_small_hull({first, last});
    return size == 0 ? std::nullopt : std::optional(first + size);
  }

  simd::Extremes extremes(Point_2d* first, Point_2d* last, simd::Axis axis) const {
    const simd::Extremes found = simd::find_extremes({first, last}, axis);
    if (!found.all_finite) detail::require_finite(geometry, first, last);
    return found;
  }

  /// A sample misses the few far points that may cover all the others; these are likely to be them.
  template <class Pool>
  void add_outliers(Point_2d* first, Point_2d* last, Pool& pool) const {
    for (const simd::Axis axis : {simd::Axis::x, simd::Axis::y}) {
      const auto [smallest, largest, finite] = extremes(pool.rest(first), last, axis);
      Point_2d* rest = pool.rest(first);
      pool.add(rest + std::min(smallest, largest));
      if (smallest != largest) pool.add(rest + std::max(smallest, largest));
    }
  }

  bool place_extremes(Point_2d* first, Point_2d* last) const {
    const auto [smallest, largest, finite] = extremes(first, last, simd::Axis::x);
    if (first[smallest] == first[largest]) return false;
    swap_to_ends(first, last, first + smallest, first + largest);
    return true;
  }

  static Bins<Point_2d*> bin_by_line(Point_2d* first, Point_2d* last, Point_2d a, Point_2d b) {
    const auto [below, above] = simd::partition_by_line({first, last}, a, b);
    return {first + below, first + below + above};
  }

  static void sort(Point_2d* first, Point_2d* last, Plain_geometry /*order*/) {
    simd::sort_points({first, last}, simd::Direction::ascending);
  }

  static void sort(Point_2d* first, Point_2d* last, Reversed<Plain_geometry> /*order*/) {
    simd::sort_points({first, last}, simd::Direction::descending);
  }
};

}  // namespace

std::size_t packed_hull(std::span<Point_2d> points) {
  if (const std::size_t size = ring_hull(points)) return size;
  Point_2d* first = points.data();
  return static_cast<std::size_t>(sequential_hull(first, first + points.size(), Packed_steps()) -
                                  first);
}

std::size_t parallel_packed_hull(std::span<Point_2d> points) {
  if (const std::size_t size = ring_hull(points)) return size;
  Point_2d* first = points.data();
  return static_cast<std::size_t>(parallel_hull(first, first + points.size(), Packed_steps()) -
                                  first);
}

std::size_t stable_packed_hull(std::span<Point_2d> points, bool parallel) {
  First_on_axes firsts;
  firsts.see(points);
  const std::size_t size = parallel ? parallel_packed_hull(points) : packed_hull(points);
  firsts.restore(points.first(size));
  return size;
}

}  // namespace snughull::detail
