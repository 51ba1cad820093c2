#pragma once

// The default algorithm: take a sample hull, drop what it covers, then sort and scan the rest.
// Samples shrink geometrically and each point is filtered in O(log n), so the worst case is that
// of the sort, O(n log n).

#include <snughull/detail/scan/chains.h>
#include <snughull/detail/tuned/interior_filter.h>
#include <snughull/detail/tuned/packed_points.h>
#include <snughull/detail/tuned/sample_hull.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <ranges>

namespace snughull::detail {

/// The steps that follow the filter, for any points. `src/library/simd/` has a vector twin.
template <class Geometry>
struct Generic_steps {
  static constexpr bool filters_without_grid = true;

  Geometry geometry;

  /// Adds to a pool some points that a sample is unlikely to hold.
  static void add_outliers(auto /*first*/, auto /*last*/, auto& /*pool*/) {}

  /// The end of the hull, if there is a shortcut for this range.
  template <class Iterator>
  static std::optional<Iterator> small_hull(Iterator /*first*/, Iterator /*last*/) {
    return std::nullopt;
  }

  template <class Iterator>
  bool place_extremes(Iterator first, Iterator last) const {
    return detail::place_extremes(first, last, geometry);
  }

  template <class Iterator>
  Bins<Iterator> bin_by_line(Iterator first, Iterator last, const auto& a, const auto& b) const {
    return detail::bin_by_line(first, last, a, b, geometry);
  }

  template <class Iterator, class Order>
  void sort(Iterator first, Iterator last, const Order& order) const {
    std::sort(first, last, detail::less_of(order));
  }
};

template <class Iterator, class Steps>
Iterator hull_by_sorting(Iterator first, Iterator last, const Steps& steps) {
  if (first == last) return last;
  if (const auto hull_end = steps.small_hull(first, last)) return *hull_end;
  if (!steps.place_extremes(first, last)) return first + 1;
  const auto bin = [&steps](const auto&... arguments) { return steps.bin_by_line(arguments...); };
  return detail::join_chains(
      detail::split_by_line(first, last, bin), steps.geometry,
      [&steps](Iterator from, Iterator end, const auto& to, const auto& order) {
        steps.sort(from + 1, end, order);
        return detail::scan_towards(from, end, to, order);
      });
}

/// A pool for `collect_sample_hull` at the front of the range that is being sampled:
///
///   first  hull_end_  end_
///   | hull | added    | the rest |
template <class Iterator, class Steps>
class Front_pool {
 public:
  Front_pool(Iterator first, const Steps& steps)
      : first_(first), hull_end_(first), end_(first), steps_(&steps) {}

  void add(Iterator point) { std::iter_swap(end_++, point); }
  void rehull() { end_ = hull_end_ = detail::hull_by_sorting(first_, end_, *steps_); }
  std::ranges::subrange<Iterator> hull() const { return {first_, hull_end_}; }
  Iterator rest(Iterator /*first*/) const { return end_; }

 private:
  Iterator first_;
  Iterator hull_end_;
  Iterator end_;
  const Steps* steps_;
};

/// Swaps the filter's survivors to the front; returns their end.
template <class Iterator, class Filter>
Iterator keep_survivors(Iterator first, Iterator last, const Filter& filter) {
  Iterator kept_end = first;
  filter.for_each_survivor(first, last, [&](Iterator point) { std::iter_swap(kept_end++, point); });
  return kept_end;
}

/// Moves a superset of the vertices to the front with `keep(first, last, filter)`; returns its end.
template <class Iterator, class Steps, class Keep>
Iterator filter_once(Iterator first, Iterator last, const Steps& steps, Keep keep) {
  Front_pool pool(first, steps);
  if (!detail::collect_sample_hull(first, last, pool, steps.geometry)) {
    const std::ptrdiff_t vertices = std::ssize(pool.hull());
    steps.add_outliers(first, last, pool);
    pool.rehull();
    if (2 * std::ssize(pool.hull()) > vertices) return last;
  }
  const Iterator hull_end = pool.hull().end();
  const Interior_filter filter(pool.hull(), steps.geometry, first, last, last - first);
  return filter.has_grid() || Steps::filters_without_grid ? keep(hull_end, last, filter) : last;
}

/// Filters again for as long as a round drops seven points in eight.
template <class Iterator, class Steps, class Keep>
Iterator keep_candidates(Iterator first, Iterator last, const Steps& steps, Keep keep) {
  while (last - first >= min_filtered_size) {
    const std::ptrdiff_t size = last - first;
    last = detail::filter_once(first, last, steps, keep);
    if (last - first > size / 8) break;
  }
  return last;
}

template <class Iterator, class Steps>
Iterator sequential_hull(Iterator first, Iterator last, const Steps& steps) {
  last = detail::keep_candidates(first, last, steps, [](auto from, auto end, const auto& filter) {
    return detail::keep_survivors(from, end, filter);
  });
  return detail::hull_by_sorting(first, last, steps);
}

/// The sequential default, through the compiled code where the range allows it.
template <class Iterator, class Geometry>
Iterator tuned_hull(Iterator first, Iterator last, const Geometry& geometry) {
  if (const auto packed = detail::packed_span<Geometry>(first, last); !packed.empty()) {
    return first + static_cast<std::ptrdiff_t>(detail::in_default_mode(
                       geometry.mode, [packed] { return detail::packed_hull(packed); }));
  }
  if constexpr (Double_geometry<Geometry, std::iter_value_t<Iterator>>) {
    // A small hull is nothing but predicates, and would feel their test of the mode.
    if (last - first < min_filtered_size && geometry.mode.is_default()) {
      using Unchecked = Coordinate_geometry<decltype(geometry.read), Assumed_default_mode>;
      return detail::hull_by_sorting(first, last, Generic_steps<Unchecked>{{geometry.read, {}}});
    }
  }
  return detail::sequential_hull(first, last, Generic_steps<Geometry>{geometry});
}

}  // namespace snughull::detail
