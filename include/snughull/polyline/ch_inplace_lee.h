#pragma once

/// \file
/// The one-stack algorithms of Brönnimann and Chan, "Space-efficient algorithms for computing the
/// convex hull of a simple polygonal line in linear time", section 2.
///
/// Repeated consecutive vertices and collinear runs are fine. On a chain that is not simple, the
/// call still ends and leaves a permutation, but its front need not be the hull.
/// `inplace_convex_hull_2.h` states the common contract.

#include <snughull/detail/chains.h>
#include <snughull/detail/split_in_order.h>

#include <algorithm>

namespace snughull {
namespace detail {

/// The lower chain of a simple path that leads from the smallest point, `*first`, to the largest.
///
/// With s and t on top of the stack, a point is ignored if it is on or above both lines st and
/// t-to. That covers the pocket behind st, which the paper's overview misses by testing against
/// the stack's bottom instead. Such a point is no vertex: to get below an earlier edge, the path
/// would have to pass under s, and so below st. Any other point is outside the chain, and what it
/// pops is no vertex either, because the path cannot cross itself and so must pass under it on the
/// way to `to`. Points on or above the line from `*first` to `to` are always ignored, so the path
/// may be given without them.
template <class Iterator, class Point, class Geometry>
Iterator one_stack_chain(Iterator first, Iterator last, const Point& to, const Geometry& geometry) {
  //  first          stack_end        next           last
  //  | chain so far | known interior | not yet seen |
  Iterator stack_end = first + 1;
  for (Iterator next = stack_end; next != last; ++next) {
    if (!detail::is_below(geometry, stack_end[-1], to, *next) &&
        (stack_end - first < 2 ||
         !detail::is_below(geometry, stack_end[-2], stack_end[-1], *next))) {
      continue;
    }
    stack_end = detail::pop_until_left_turn(first, stack_end, *next, geometry);
    std::iter_swap(stack_end++, next);
  }
  return stack_end;
}

template <class Iterator, class Geometry>
Iterator join_one_stack_chains(Sides<Iterator> sides, const Geometry& geometry) {
  return detail::join_chains(sides, geometry,
                             [](Iterator from, Iterator end, const auto& to, const auto& order) {
                               return detail::one_stack_chain(from, end, to, order);
                             });
}

/// Whether a polygon that starts at its smallest point, and has another, runs clockwise.
template <class Iterator, class Geometry>
bool runs_clockwise(Iterator first, Iterator last, const Geometry& geometry) {
  const auto differs = [&](const auto& p) { return geometry.less(*first, p); };
  const auto after = std::find_if(first, last, differs);
  const auto before =
      std::find_if(std::reverse_iterator(last), std::reverse_iterator(first), differs);
  return detail::is_below(geometry, *before, *first, *after);
}

}  // namespace detail

/// Lee's algorithm for a simple polygon of either orientation, from any start vertex, with or
/// without a closing point. O(n) time and O(1) space.
template <class Iterator, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator ch_inplace_lee(Iterator first, Iterator last, const Traits& traits = Traits()) {
  const auto geometry = detail::geometry_of(traits);
  if (first == last) return last;
  const auto [smallest, largest] = detail::find_extremes(first, last, geometry);
  if (smallest == largest) return first + 1;
  const auto size = last - first;
  auto largest_index = (largest - smallest + size) % size;
  std::rotate(first, smallest, last);
  if (detail::runs_clockwise(first, last, geometry)) {
    std::reverse(first + 1, last);
    largest_index = size - largest_index;
  }
  return detail::join_one_stack_chains<Iterator>({first, first + largest_index, last}, geometry);
}

/// For a simple polyline whose ends are its smallest and its largest point, in either order. O(n)
/// time, and the space of `inplace_stable_partition`.
template <class Iterator, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator ch_inplace_extreme_ends(Iterator first, Iterator last, const Traits& traits = Traits()) {
  const auto geometry = detail::checked_geometry(first, last, traits);
  if (first == last) return last;
  if (geometry.less(last[-1], *first)) std::reverse(first, last);
  if (!geometry.less(*first, last[-1])) return first + 1;
  return detail::join_one_stack_chains(detail::split_in_order(first, last, geometry), geometry);
}

}  // namespace snughull
