#pragma once

// Sorting in O(1) space, which `std::sort` does not do.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <iterator>

namespace snughull::detail {

template <class Iterator, class Less>
void heapsort(Iterator first, Iterator last, Less less) {
  std::make_heap(first, last, less);
  std::sort_heap(first, last, less);
}

/// As `condition ? a : b`, which compilers turn into a branch that a merge mispredicts half the
/// time.
template <class Iterator>
Iterator either(bool condition, Iterator a, Iterator b) {
  return b + ((a - b) & -std::iter_difference_t<Iterator>{condition});
}

/// Merges two runs by swaps into the area at `out`, until one runs out. `out` must not catch up
/// with either.
template <class Iterator, class Less>
void merge_while_both_last(Iterator& left, Iterator left_end, Iterator& right, Iterator right_end,
                           Iterator& out, Less less) {
  while (left != left_end && right != right_end) {
    const bool take_right = less(*right, *left);
    std::iter_swap(out++, detail::either(take_right, right, left));
    right += take_right;
    left += !take_right;
  }
}

/// Merges [first, middle) and [middle, last) into the separate area at `out`, by swaps.
template <class Iterator, class Less>
void merge_by_swaps(Iterator first, Iterator middle, Iterator last, Iterator out, Less less) {
  // It works from both ends while they cannot meet: two chains of dependent steps, which overlap.
  Iterator right = middle;
  Iterator out_end = out + (last - first);
  for (auto steps = std::min(middle - first, last - right) / 2; steps > 0;
       steps = std::min(middle - first, last - right) / 2) {
    for (; steps > 0; --steps) {
      const bool front_takes_right = less(*right, *first);
      const bool back_takes_left = less(last[-1], middle[-1]);
      std::iter_swap(out++, detail::either(front_takes_right, right, first));
      right += front_takes_right;
      first += !front_takes_right;
      middle -= back_takes_left;
      last -= !back_takes_left;
      std::iter_swap(--out_end, detail::either(back_takes_left, middle, last));
    }
  }
  detail::merge_while_both_last(first, middle, right, last, out, less);
  std::swap_ranges(right, last, std::swap_ranges(first, middle, out));
}

/// Bottom-up mergesort of `size` elements, back and forth through as many at `buffer`, which end up
/// permuted. At most size * ceil(log2(size)) comparisons and as many swaps.
template <class Iterator, class Less>
void sort_through_buffer(Iterator first, std::ptrdiff_t size, Iterator buffer, Less less) {
  std::ptrdiff_t run = 1;
  // An even number of merging passes ends at home; an odd first one is done in place.
  if (size > 1 && std::bit_width(static_cast<std::size_t>(size - 1)) % 2 == 1) {
    for (std::ptrdiff_t i = 0; i + 1 < size; i += 2) {
      if (less(first[i + 1], first[i])) std::iter_swap(first + i, first + (i + 1));
    }
    run = 2;
  }
  for (; run < size; run *= 2) {
    for (std::ptrdiff_t i = 0; i < size; i += 2 * run) {
      detail::merge_by_swaps(first + i, first + std::min(i + run, size),
                             first + std::min(i + 2 * run, size), buffer + i, less);
    }
    std::swap(first, buffer);
  }
}

/// Merges a short run of m into a long one of s, in O(m log(s / m)) comparisons (Hwang and Lin).
/// The result grows down over the m elements before `sorted`, which must not be the short run's.
template <class Iterator, class Less>
void merge_short_run(Iterator run, Iterator run_end, Iterator sorted, Iterator last, Less less) {
  const std::ptrdiff_t step = std::max<std::ptrdiff_t>(1, (last - sorted) / (run_end - run));
  Iterator out = sorted - (run_end - run);
  if (step < 4) detail::merge_while_both_last(run, run_end, sorted, last, out, less);
  for (; run != run_end; ++run) {
    Iterator stop = sorted;
    while (last - stop >= step && less(stop[step - 1], *run)) stop += step;
    stop =
        std::lower_bound(stop, stop + std::min<std::ptrdiff_t>(step - 1, last - stop), *run, less);
    for (; sorted != stop; ++sorted) std::iter_swap(out++, sorted);
    std::iter_swap(out++, run);
  }
}

/// The in-place mergesort of Katajainen, Pasanen and Teuhola: n log2 n + O(n) comparisons,
/// 1.5 n log2 n + O(n) swaps and O(1) space.
///
/// Half of what is unsorted is sorted with the other half as its buffer, then merged into the
/// result. The sorts cost n log2 n swaps together, and each merge up to n. The paper saves its half
/// of n log2 n with four-way merges. Here the halving stops at sqrt(n) elements instead, which
/// saves half of the merges, and rotations bring in the remainder with O(n) swaps.
template <class Iterator, class Less>
void inplace_mergesort(Iterator first, Iterator last, Less less) {
  //  first      sorted    last
  //  | unsorted | sorted  |
  const std::ptrdiff_t size = last - first;
  Iterator sorted = last - size / 2;
  detail::sort_through_buffer(sorted, size / 2, first, less);
  while (sorted - first > 1 && sorted - first > size / (sorted - first)) {
    const std::ptrdiff_t half = (sorted - first) / 2;
    detail::sort_through_buffer(first, half, first + half, less);
    detail::merge_short_run(first, first + half, sorted, last, less);
    sorted -= half;
  }
  detail::heapsort(first, sorted, less);
  while (first != sorted) {
    const Iterator stop = std::lower_bound(sorted, last, *first, less);
    first = std::rotate(first, sorted, stop) + 1;
    sorted = stop;
  }
}

}  // namespace snughull::detail
