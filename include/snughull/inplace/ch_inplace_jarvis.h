#pragma once

#include <snughull/detail/scan/chains.h>
#include <snughull/detail/scan/tangents.h>

namespace snughull {
namespace detail {

template <class Iterator, class Point, class Geometry>
Iterator wrap_chain(Iterator first, Iterator last, const Point& to, const Geometry& geometry) {
  //  first          vertex      last
  //  | chain so far | v | others |
  for (Iterator vertex = first;; ++vertex) {
    Iterator best = last;
    for (Iterator p = vertex + 1; p != last; ++p) {
      if (!geometry.less(*vertex, *p)) continue;
      if (best == last || detail::wraps_tighter(geometry, *vertex, *p, *best)) best = p;
    }
    if (best == last || !detail::is_below(geometry, *vertex, to, *best)) return vertex + 1;
    std::iter_swap(vertex + 1, best);
  }
}

}  // namespace detail

/// Jarvis's gift wrapping: one pass over the points for each vertex. O(nh) time and O(1) space.
/// `inplace_convex_hull_2.h` states the common contract.
template <class Iterator, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator ch_inplace_jarvis(Iterator first, Iterator last, const Traits& traits = Traits()) {
  return detail::hull_from_chains(
      first, last, detail::geometry_of(traits),
      [](Iterator from, Iterator end, const auto& to, const auto& geometry) {
        return detail::wrap_chain(from, end, to, geometry);
      });
}

}  // namespace snughull
