#pragma once

#include <snughull/kernel/concepts.h>
#include <snughull/kernel/default_traits.h>
#include <snughull/online/hull_accumulator_2.h>

#include <algorithm>

namespace snughull {

/// Writes the canonical hull to `out` and returns the end of the output, as `CGAL::convex_hull_2`
/// does. It reads any input iterator in one pass, leaves the input as it is, and holds one block
/// and the hull so far. Of equal points it writes the first. O(n log n) time.
///
/// With the default traits, a NaN or infinite coordinate throws `std::invalid_argument` before
/// anything is written.
template <class Iterator, class Output, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Input_iterator_for<Iterator, Traits> && Output_iterator_for<Output, Traits>
Output convex_hull_2(Iterator first, Iterator last, Output out, const Traits& traits = Traits()) {
  Hull_accumulator_2<Traits> accumulator(traits);
  accumulator.insert(first, last);
  return std::copy(accumulator.hull().begin(), accumulator.hull().end(), out);
}

}  // namespace snughull
