#pragma once

/// \file
/// Which points lie in a canonical hull, and which on its boundary.

#include <snughull/detail/arrays/inplace_sort.h>
#include <snughull/detail/scan/hull_locator.h>

#include <algorithm>
#include <iterator>

namespace snughull {

/// Where `p` lies against the canonical hull `[first, last)`, in O(log h). A hull of one or two
/// vertices is all boundary.
template <std::random_access_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
CGAL::Bounded_side hull_bounded_side_2(Iterator first, Iterator last,
                                       const typename Traits::Point_2& p,
                                       const Traits& traits = Traits()) {
  const auto geometry = detail::geometry_of(traits);
  detail::require_finite(geometry, p);
  const detail::Place place = detail::Hull_locator(first, last, geometry)(p);
  if (place == detail::Place::outside) return CGAL::ON_UNBOUNDED_SIDE;
  return place == detail::Place::inside ? CGAL::ON_BOUNDED_SIDE : CGAL::ON_BOUNDARY;
}

/// Follows an in-place hull that returned `mid`, and brings back the points inside its edges. Then
/// the front of the range, up to the result, holds one copy of every point on the boundary,
/// counterclockwise from the smallest; for collinear points, from the smallest to the largest.
/// O(n log n) time and O(1) space; the range stays a permutation.
template <class Iterator, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator inplace_boundary_points_2(Iterator first, Iterator mid, Iterator last,
                                   const Traits& traits = Traits()) {
  if (mid - first < 2) return mid;
  const auto geometry = detail::geometry_of(traits);
  const detail::Hull_locator locate(first, mid, geometry);
  last = std::partition(mid, last, [&](const auto& p) { return locate(p) == detail::Place::edge; });

  const Iterator largest = detail::largest_vertex(first, mid, geometry);
  const bool lower_is_one_edge = largest == first + 1;
  // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): the partition moves the original.
  const std::iter_value_t<Iterator> end = *largest;
  const Iterator upper = std::partition(first + 1, last, [&](const auto& p) {
    const CGAL::Orientation side = geometry.orientation(*first, end, p);
    return side == CGAL::RIGHT_TURN || (side == CGAL::COLLINEAR && lower_is_one_edge);
  });
  detail::inplace_mergesort(first + 1, upper, detail::less_of(geometry));
  detail::inplace_mergesort(upper, last, detail::less_of(detail::reversed(geometry)));

  Iterator distinct_end = first + 1;
  for (Iterator next = distinct_end; next != last; ++next) {
    if (!detail::equal(geometry, distinct_end[-1], *next)) std::iter_swap(distinct_end++, next);
  }
  return distinct_end;
}

}  // namespace snughull
