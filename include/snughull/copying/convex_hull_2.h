#pragma once

#include <snughull/kernel/concepts.h>
#include <snughull/kernel/default_traits.h>
#include <snughull/online/hull_accumulator_2.h>

#include <algorithm>
#include <vector>

namespace snughull {
namespace detail {

/// `input` is a range or two iterators.
template <class Traits, class... Input>
std::vector<typename Traits::Point_2> accumulated_hull(const Traits& traits, Input&... input) {
  Hull_accumulator_2<Traits> accumulator(traits);
  accumulator.insert(input...);
  return accumulator.take_hull();
}

}  // namespace detail

/// Writes the canonical hull to `out` and returns the end of the output, as `CGAL::convex_hull_2`
/// does. It reads any input iterator in one pass, and leaves the input as it is. Of equal points it
/// writes the first. O(n log n) time; memory is one block and O(the largest hull of a prefix of the
/// input).
///
/// With the default traits, a NaN or infinite coordinate throws `std::invalid_argument` before
/// anything is written.
template <class Iterator, class Output, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Input_iterator_for<Iterator, Traits> && Output_iterator_for<Output, Traits>
Output convex_hull_2(Iterator first, Iterator last, Output out, const Traits& traits = Traits()) {
  const auto hull = detail::accumulated_hull(traits, first, last);
  return std::copy(hull.begin(), hull.end(), out);
}

/// The same for a container, an array or a view.
template <class Range, class Output, Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
  requires Input_range_for<Range, Traits> && Output_iterator_for<Output, Traits>
Output convex_hull_2(Range&& points, Output out, const Traits& traits = Traits()) {
  const auto hull = detail::accumulated_hull(traits, points);
  return std::copy(hull.begin(), hull.end(), out);
}

}  // namespace snughull
