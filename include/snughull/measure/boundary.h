#pragma once

/// \file
/// Which points lie in a hull, and which on its boundary.

#include <snughull/detail/arrays/inplace_sort.h>
#include <snughull/detail/scan/hull_locator.h>

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <iterator>
#include <ranges>

namespace snughull {
namespace detail {

/// Whether the ring has one vertex, two that differ, or only left turns and goes round once.
template <class Iterator, class Geometry>
bool is_strict_ring(Iterator first, Iterator last, const Geometry& geometry) {
  const auto size = last - first;
  if (size < 3) return size < 2 || !detail::equal(geometry, first[0], first[1]);
  int reversals = 0;
  for (std::iter_difference_t<Iterator> i = 0; i < size; ++i) {
    const auto j = (i + 1) % size;
    const auto k = (i + 2) % size;
    if (geometry.orientation(first[i], first[j], first[k]) != CGAL::LEFT_TURN) return false;
    if (geometry.less(first[i], first[j]) != geometry.less(first[j], first[k])) ++reversals;
  }
  return reversals == 2;
}

/// What a debug build asserts. A caller's own traits are promised O(log h) calls, so with them a
/// long ring is judged by its first turn, which tells its direction and a closing point.
template <class Traits, class Iterator, class Geometry>
bool is_strictly_convex_and_counterclockwise(Iterator first, Iterator last,
                                             const Geometry& geometry) {
  constexpr std::iter_difference_t<Iterator> short_ring = 1024;
  if (Known_exact_traits<Traits> || last - first <= short_ring)
    return detail::is_strict_ring(first, last, geometry);
  return geometry.orientation(last[-1], first[0], first[1]) == CGAL::LEFT_TURN;
}

/// Finds the wedge of `p` in the fan from the first of three or more vertices.
template <class Iterator, class Point, class Geometry>
CGAL::Bounded_side side_in_fan(Iterator first, Iterator last, const Point& p,
                               const Geometry& geometry) {
  const CGAL::Orientation first_side = geometry.orientation(first[0], first[1], p);
  const CGAL::Orientation last_side = geometry.orientation(last[-1], first[0], p);
  if (std::min(first_side, last_side) == CGAL::RIGHT_TURN) return CGAL::ON_UNBOUNDED_SIDE;
  const Iterator from =
      first + 1 + detail::first_failing(last - first - 3, [&](std::ptrdiff_t i) {
        return geometry.orientation(first[0], first[i + 2], p) != CGAL::RIGHT_TURN;
      });
  const CGAL::Orientation least =
      std::min({first_side, last_side, geometry.orientation(from[0], from[1], p)});
  if (least == CGAL::RIGHT_TURN) return CGAL::ON_UNBOUNDED_SIDE;
  return least == CGAL::COLLINEAR ? CGAL::ON_BOUNDARY : CGAL::ON_BOUNDED_SIDE;
}

}  // namespace detail

/// Where `p` lies against the hull `[first, last)`, in O(log h). A hull of one or two vertices is
/// all boundary.
///
/// The hull may start at any vertex. It must be strictly convex, counterclockwise and not closed,
/// which takes O(h) time to check, so only a build without `NDEBUG` asserts it.
template <std::random_access_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
CGAL::Bounded_side hull_bounded_side_2(Iterator first, Iterator last,
                                       const typename Traits::Point_2& p,
                                       const Traits& traits = Traits()) {
  const auto geometry = detail::geometry_of(traits);
  detail::require_finite(geometry, p);
  assert(detail::is_strictly_convex_and_counterclockwise<Traits>(first, last, geometry));
  if (first == last) return CGAL::ON_UNBOUNDED_SIDE;
  if (last - first >= 3) return detail::side_in_fan(first, last, p, geometry);
  const bool is_beyond = (geometry.less(p, first[0]) && geometry.less(p, last[-1])) ||
                         (geometry.less(first[0], p) && geometry.less(last[-1], p));
  return !is_beyond && geometry.orientation(first[0], last[-1], p) == CGAL::COLLINEAR
             ? CGAL::ON_BOUNDARY
             : CGAL::ON_UNBOUNDED_SIDE;
}

/// The same for a range.
template <std::ranges::random_access_range Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
CGAL::Bounded_side hull_bounded_side_2(Range&& hull, const typename Traits::Point_2& p,
                                       const Traits& traits = Traits()) {
  const auto first = std::ranges::begin(hull);
  return snughull::hull_bounded_side_2(first, std::ranges::next(first, std::ranges::end(hull)), p,
                                       traits);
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
