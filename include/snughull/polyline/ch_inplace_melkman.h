#pragma once

#include <snughull/polyline/detail/linked_block_store.h>
#include <snughull/polyline/detail/melkman.h>

namespace snughull {

/// Melkman's algorithm for any simple polyline or polygon, on the implicit deque of section 3.2 of
/// Brönnimann and Chan. O(n) time, and O(log n) points of extra space: their buffer is sized for
/// the largest n, at 710 points on the stack.
///
/// Repeated consecutive vertices, collinear runs and a closing point are fine. A chain that touches
/// itself, at a spike, between two lobes or along a keyhole, is not simple. On a chain that is not
/// simple, the call still ends and leaves a permutation, but its front need not be the hull.
/// `inplace_convex_hull_2.h` states the common contract.
template <class Iterator, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator ch_inplace_melkman(Iterator first, Iterator last, const Traits& traits = Traits()) {
  const auto geometry = detail::geometry_of(traits);
  using Store = detail::Linked_block_store<Iterator, decltype(geometry)>;
  return detail::start_at_smallest(first, detail::melkman_hull<Store>(first, last, geometry),
                                   geometry);
}

}  // namespace snughull
