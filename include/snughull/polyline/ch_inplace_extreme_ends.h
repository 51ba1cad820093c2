#pragma once

#include <snughull/detail/scan/split_in_order.h>
#include <snughull/polyline/detail/linked_block_store.h>
#include <snughull/polyline/detail/melkman.h>

#include <algorithm>

namespace snughull {
namespace detail {

/// The range is the chain's last vertex, its first, and then one side's points in path order.
/// Leaves the chain with both its ends, and returns the end of that.
///
/// One stack, which the paper uses here, is not enough. Of the path
///
///   (0,0) (5,4) (4,-4) (3,-4) (4,-3) (4,2) (1,-5) (2,-4) (6,-5) (6,0)
///
/// the partition takes away (4,2), round which the path turns back. With (0,0) (3,-4) (4,-3) on the
/// stack, (1,-5) is then left of the last edge and right of the line from bottom to top. The
/// paper's rule ignores such a point, but this one is a vertex. So the popped points that still
/// overhang the path stay on a second stack, which with the first is the deque of section 3.2.
///
/// One side need not be a simple path. But Melkman's step looks only at the hull so far, and a
/// point across the line would be ignored, so it decides just as it would on the whole path, which
/// is.
template <class Iterator, class Geometry>
Iterator chain_of_one_side(Iterator first, Iterator last, const Geometry& geometry) {
  const Iterator end =
      detail::melkman_hull<Linked_block_store<Iterator, Geometry>>(first, last, geometry);
  return detail::start_at_smallest(first, end, geometry);
}

}  // namespace detail

/// Section 2.3 of Brönnimann and Chan, for a simple polyline whose ends are its smallest and its
/// largest point, in either order: a stable partition by the line between them, and a scan of each
/// side. O(n) time and O(log n) space. Otherwise as `ch_inplace_melkman`.
template <class Iterator, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator ch_inplace_extreme_ends(Iterator first, Iterator last, const Traits& traits = Traits()) {
  const auto geometry = detail::checked_geometry(first, last, traits);
  if (first == last) return last;
  while (last - first > 1 && detail::equal(geometry, *first, last[-1])) --last;  // A closing point.
  if (geometry.less(last[-1], *first)) std::reverse(first, last);
  if (!geometry.less(*first, last[-1])) return first + 1;
  const Iterator upper = detail::split_in_order(first, last, geometry).largest + 1;

  //  | b a | below | above |  ->  | lower chain, without its ends | a b | above |
  std::rotate(first, upper - 1, upper);
  const Iterator lower_end = detail::chain_of_one_side(first, upper, geometry);
  if (lower_end - first < 2) return lower_end;
  std::rotate(first, first + 1, lower_end - 1);
  const Iterator end = detail::chain_of_one_side(
      lower_end - 2, detail::move_down(lower_end, upper, last), detail::reversed(geometry));
  std::rotate(first, end - 1, end);
  return end;
}

}  // namespace snughull
