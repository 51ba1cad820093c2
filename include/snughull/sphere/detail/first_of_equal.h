#pragma once

#include <snughull/detail/arrays/inplace_sort.h>

#include <algorithm>

namespace snughull::detail {

/// Moves the first of each set of equal elements to the front, in no particular order, and returns
/// their end. It takes O(n log n) time and no heap.
///
/// A stable mergesort needs a buffer whose order does not matter. The elements already found to be
/// different are one, and the repeats are another. The larger is at least half of what has been
/// seen, so that grows by half in each round.
template <class Iterator, class Less>
Iterator move_first_of_equal_to_front(Iterator first, Iterator last, Less less) {
  if (first == last) return last;
  //  first       kept_end  next           last
  //  | different | repeats | not yet seen |
  Iterator kept_end = first + 1;
  for (Iterator next = kept_end; next != last;) {
    const auto size = std::min(std::max(kept_end - first, next - kept_end), last - next);
    detail::sort_through_buffer(next, size, next - kept_end >= size ? kept_end : first, less);
    std::sort(first, kept_end, less);
    const Iterator known_end = kept_end;
    Iterator known = first;
    for (const Iterator round_end = next + size; next != round_end; ++next) {
      while (known != known_end && less(*known, *next)) ++known;
      const bool is_known = known != known_end && !less(*next, *known);
      const bool repeats = kept_end != known_end && !less(kept_end[-1], *next);
      if (!is_known && !repeats) std::iter_swap(kept_end++, next);
    }
  }
  return kept_end;
}

}  // namespace snughull::detail
