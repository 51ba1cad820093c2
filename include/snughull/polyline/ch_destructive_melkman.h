#pragma once

/// \file
/// Melkman's algorithm for any simple polyline or polygon, where the points that are no vertices
/// may be overwritten: section 3.3 of Brönnimann and Chan. Their cells hold the deque's links.
///
/// `[first, mid)` is the hull, and the rest of the range is unspecified. The input may be as for
/// `ch_inplace_melkman`. A coordinate that is not finite throws before anything is changed.

#include <snughull/polyline/detail/dead_cell_store.h>
#include <snughull/polyline/detail/melkman.h>

namespace snughull {

/// A point whose `double` coordinates can be set: as members `x` and `y`, by its constructor, or as
/// the elements of a `std::array` or `std::pair`.
template <class Point>
concept Overwritable_point_2 =
    detail::Holds_coordinates<Point> || detail::Has_double_functions<Point> ||
    detail::Has_double_elements<Point>;

namespace detail {

template <bool ordered, class Iterator, class Geometry>
Iterator destructive_melkman(Iterator first, Iterator last, const Geometry& geometry) {
  // Infinity marks dead cells, so it is refused whatever the traits are.
  detail::require_finite(Plain_geometry(), first, last);
  return detail::melkman_hull<Dead_cell_store<Iterator, Geometry, ordered>>(first, last, geometry);
}

}  // namespace detail

/// The canonical hull in O(n) time, and the space of `inplace_stable_partition`.
template <class Iterator, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits> &&
           Overwritable_point_2<std::iter_value_t<Iterator>>
Iterator ch_destructive_melkman(Iterator first, Iterator last, const Traits& traits = Traits()) {
  const auto geometry = detail::geometry_of(traits);
  return detail::start_at_smallest(first, detail::destructive_melkman<true>(first, last, geometry),
                                   geometry);
}

/// The hull's vertices in no particular order, in O(n) time and O(1) space.
template <class Iterator, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits> &&
           Overwritable_point_2<std::iter_value_t<Iterator>>
Iterator ch_destructive_melkman_unordered(Iterator first, Iterator last,
                                          const Traits& traits = Traits()) {
  return detail::destructive_melkman<false>(first, last, detail::geometry_of(traits));
}

}  // namespace snughull
