#pragma once

/// \file
/// Section 3.2 of Brönnimann, Iacono, Katajainen, Morin, Morrison and Toussaint, "Space-efficient
/// planar convex hull algorithms". `inplace_convex_hull_2.h` states the common contract.

#include <snughull/detail/arrays/selection.h>
#include <snughull/detail/scan/chains.h>
#include <snughull/inplace/inplace_bridge_2.h>

#include <iterator>

namespace snughull {
namespace detail {

template <class Iterator, class Geometry>
std::iter_value_t<Iterator> median_point(Iterator first, Iterator last, const Geometry& geometry) {
  const Iterator middle = first + (last - first) / 2;
  detail::select_element(first, middle, last, [&geometry](const auto& p, const auto& q) {
    if (geometry.less(p, q)) return CGAL::SMALLER;
    return geometry.less(q, p) ? CGAL::LARGER : CGAL::EQUAL;
  });
  return *middle;
}

/// Keeps the candidates before the bridge in the left bin. The right bin gets those after it, and
/// one copy of each of the bridge's own ends that is in the range.
template <class Iterator, class Point, class Geometry>
Bins<Iterator> split_at_bridge(Iterator first, Iterator last, const Edge<Point>& ends,
                               const Edge<Point>& bridge, const Geometry& geometry) {
  Bins<Iterator> bins{first};
  bool has_from = false;
  bool has_to = false;
  const auto bin_of = [&](const auto& p) {
    if (!geometry.less(bridge.from, p)) {
      if (!geometry.less(p, bridge.from))
        return std::exchange(has_from, true) ? Bin::neither : Bin::right;
      return detail::is_below(geometry, ends.from, bridge.from, p) ? Bin::left : Bin::neither;
    }
    if (geometry.less(p, bridge.to)) return Bin::neither;
    if (!geometry.less(bridge.to, p))
      return std::exchange(has_to, true) ? Bin::neither : Bin::right;
    return detail::is_below(geometry, bridge.to, ends.to, p) ? Bin::right : Bin::neither;
  };
  for (; first != last; ++first) bins.put(first, bin_of(*first));
  return bins;
}

/// Moves the vertices strictly between the `ends` to the front of the range, whose points lie
/// strictly below and between them.
template <class Iterator, class Point, class Geometry, class Finder>
Iterator kirkpatrick_seidel_chain(Iterator first, Iterator last, Edge<Point> ends,
                                  const Geometry& geometry, Finder& find_bridge) {
  //                 first        last
  //  | chain so far | candidates | known interior |
  while (last - first > 1) {
    const Point pivot = detail::median_point(first, last, geometry);
    const Edge<Point> bridge = find_bridge(first, last, ends, pivot, geometry);
    const Bins<Iterator> bins = detail::split_at_bridge(first, last, ends, bridge, geometry);
    first = detail::kirkpatrick_seidel_chain(
        first, bins.left_end, Edge<Point>{ends.from, bridge.from}, geometry, find_bridge);
    last = detail::move_down(first, bins.left_end, bins.right_end);
    if (first != last && geometry.less(ends.from, bridge.from))
      detail::place_smallest(first++, last, geometry);
    if (first != last && geometry.less(bridge.to, ends.to))
      detail::place_smallest(first++, last, geometry);
    ends.from = bridge.to;
  }
  return last;
}

}  // namespace detail

/// Theorem 6: finds the bridge over the median point, drops what is above it, and solves both
/// sides. O(n log h) time, expected with `Seidel_bridge`, and O(log n) space.
template <class Iterator, Bridge_policy Policy,
          Slope_hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator ch_insitu_kirkpatrick_seidel(Iterator first, Iterator last, Policy policy,
                                      const Traits& traits = Traits()) {
  auto finder = detail::finder_of(policy);
  return detail::hull_from_chains(
      first, last, detail::geometry_of(traits),
      [&finder](Iterator from, Iterator end, const auto& to, const auto& geometry) {
        const detail::Edge<std::iter_value_t<Iterator>> ends{*from, to};
        return detail::kirkpatrick_seidel_chain(from + 1, end, ends, geometry, finder);
      });
}

/// The same with `Megiddo_bridge`, so that the bounds hold at worst.
template <class Iterator, Slope_hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator ch_insitu_kirkpatrick_seidel(Iterator first, Iterator last,
                                      const Traits& traits = Traits()) {
  return snughull::ch_insitu_kirkpatrick_seidel(first, last, Megiddo_bridge(), traits);
}

}  // namespace snughull
