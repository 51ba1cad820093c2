#pragma once

#include <snughull/detail/scan/chains.h>

#include <algorithm>

namespace snughull {
namespace detail {

/// Whether pq is a hull edge: every point is left of it, or on the segment itself.
template <class Iterator, class Geometry>
bool is_hull_edge(const auto& p, const auto& q, Iterator first, Iterator last,
                  const Geometry& geometry) {
  const bool rises = geometry.less(p, q);
  if (!rises && !geometry.less(q, p)) return false;
  return std::all_of(first, last, [&](const auto& r) {
    const CGAL::Orientation side = geometry.orientation(p, q, r);
    if (side != CGAL::COLLINEAR) return side == CGAL::LEFT_TURN;
    return !geometry.less(r, rises ? p : q) && !geometry.less(rises ? q : p, r);
  });
}

}  // namespace detail

/// The lecture's naive algorithm: a pair is an edge if no point is outside it. With nowhere to keep
/// edges, it tries the pairs in the order in which the hull needs them, which takes O(n²h), so at
/// most O(n³), time and O(1) space. `inplace_convex_hull_2.h` states the common contract.
template <class Iterator, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator ch_inplace_naive(Iterator first, Iterator last, const Traits& traits = Traits()) {
  const auto geometry = detail::checked_geometry(first, last, traits);
  if (first == last) return last;
  detail::place_smallest(first, last, geometry);
  for (Iterator hull_end = first + 1;; ++hull_end) {
    const Iterator successor = std::find_if(hull_end, last, [&](const auto& q) {
      return detail::is_hull_edge(hull_end[-1], q, first, last, geometry);
    });
    if (successor == last || !geometry.less(*first, *successor)) return hull_end;
    std::iter_swap(hull_end, successor);
  }
}

}  // namespace snughull
