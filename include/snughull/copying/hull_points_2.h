#pragma once

/// \file
/// The two chains of the hull, as CGAL's functions of the same names give them. The lower and then
/// the upper one are the canonical hull. Input, costs and exceptions are those of `convex_hull_2`.

#include <snughull/copying/convex_hull_2.h>
#include <snughull/detail/scan/hull_locator.h>

#include <algorithm>

namespace snughull {

/// Writes the hull's vertices from the smallest point up to, but without, the largest, and returns
/// the end of the output. If all points are equal, that is one point.
template <class Iterator, class Output, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Input_iterator_for<Iterator, Traits> && Output_iterator_for<Output, Traits>
Output lower_hull_points_2(Iterator first, Iterator last, Output out,
                           const Traits& traits = Traits()) {
  const auto hull = detail::accumulated_hull(traits, first, last);
  return std::copy(hull.begin(),
                   detail::upper_chain_start(hull.begin(), hull.end(), detail::geometry_of(traits)),
                   out);
}

/// The same for a container, an array or a view.
template <class Range, class Output, Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
  requires Input_range_for<Range, Traits> && Output_iterator_for<Output, Traits>
Output lower_hull_points_2(Range&& points, Output out, const Traits& traits = Traits()) {
  const auto hull = detail::accumulated_hull(traits, points);
  return std::copy(hull.begin(),
                   detail::upper_chain_start(hull.begin(), hull.end(), detail::geometry_of(traits)),
                   out);
}

/// Writes the hull's vertices from the largest point up to, but without, the smallest, and returns
/// the end of the output. If all points are equal, that is none.
template <class Iterator, class Output, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Input_iterator_for<Iterator, Traits> && Output_iterator_for<Output, Traits>
Output upper_hull_points_2(Iterator first, Iterator last, Output out,
                           const Traits& traits = Traits()) {
  const auto hull = detail::accumulated_hull(traits, first, last);
  return std::copy(detail::upper_chain_start(hull.begin(), hull.end(), detail::geometry_of(traits)),
                   hull.end(), out);
}

/// The same for a container, an array or a view.
template <class Range, class Output, Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
  requires Input_range_for<Range, Traits> && Output_iterator_for<Output, Traits>
Output upper_hull_points_2(Range&& points, Output out, const Traits& traits = Traits()) {
  const auto hull = detail::accumulated_hull(traits, points);
  return std::copy(detail::upper_chain_start(hull.begin(), hull.end(), detail::geometry_of(traits)),
                   hull.end(), out);
}

}  // namespace snughull
