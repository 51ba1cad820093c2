#pragma once

// Selection in worst-case linear time and O(log n) space, which `std::nth_element` does not
// promise. It works on positions, through `items.compare(i, j)` (three-way) and `items.swap(i, j)`,
// so that an item can be a pair of points.

#include <CGAL/enum.h>

#include <algorithm>
#include <cstddef>
#include <utility>

namespace snughull::detail {

/// Sorts a handful of items and returns the position of their median.
template <class Items>
std::ptrdiff_t sort_few(const Items& items, std::ptrdiff_t first, std::ptrdiff_t last) {
  for (std::ptrdiff_t i = first + 1; i < last; ++i) {
    for (std::ptrdiff_t j = i; j > first && items.compare(j, j - 1) == CGAL::SMALLER; --j) {
      items.swap(j, j - 1);
    }
  }
  return first + (last - first) / 2;
}

/// Arranges smaller, equal and larger items round the one at `pivot`; returns the equal range.
template <class Items>
std::pair<std::ptrdiff_t, std::ptrdiff_t> partition_round(const Items& items, std::ptrdiff_t first,
                                                          std::ptrdiff_t last,
                                                          std::ptrdiff_t pivot) {
  //            first   next           last
  //  | smaller | equal | not yet seen | larger |
  items.swap(first, pivot);
  for (std::ptrdiff_t next = first + 1; next != last;) {
    const CGAL::Comparison_result order = items.compare(next, first);
    if (order == CGAL::SMALLER) items.swap(first++, next);
    if (order == CGAL::LARGER) {
      items.swap(next, --last);
    } else {
      ++next;
    }
  }
  return {first, last};
}

/// Moves the item of rank `nth` to position `nth`, with none larger before it and none smaller
/// after.
///
/// Pivots are the median of five spread items. After a round that keeps more than three quarters,
/// the next one is Blum, Floyd, Pratt, Rivest and Tarjan's median of medians, so that
/// T(n) <= T(n/5) + T(7n/10) + O(n) at worst.
template <class Items>
void select(const Items& items, std::ptrdiff_t first, std::ptrdiff_t nth, std::ptrdiff_t last) {
  constexpr std::ptrdiff_t group = 5;
  bool was_bad = false;
  while (last - first > group) {
    const std::ptrdiff_t size = last - first;
    const std::ptrdiff_t groups = size / group;
    std::ptrdiff_t pivot = first + groups / 2;
    if (was_bad) {
      for (std::ptrdiff_t i = 0; i < groups; ++i) {
        items.swap(first + i, detail::sort_few(items, first + i * group, first + (i + 1) * group));
      }
      detail::select(items, first, pivot, first + groups);
    } else {
      for (std::ptrdiff_t i = 0; i < group; ++i)
        items.swap(first + i, first + i * groups + groups / 2);
      pivot = detail::sort_few(items, first, first + group);
    }
    const auto [equal_first, equal_last] = detail::partition_round(items, first, last, pivot);
    if (nth >= equal_first && nth < equal_last) return;
    if (nth < equal_first) {
      last = equal_first;
    } else {
      first = equal_last;
    }
    was_bad = 4 * (last - first) > 3 * size;
  }
  detail::sort_few(items, first, last);
}

/// Single elements of a range as items.
template <class Iterator, class Compare>
struct Element_items {
  Iterator first;
  Compare three_way;

  CGAL::Comparison_result compare(std::ptrdiff_t i, std::ptrdiff_t j) const {
    return three_way(first[i], first[j]);
  }
  void swap(std::ptrdiff_t i, std::ptrdiff_t j) const { std::iter_swap(first + i, first + j); }
};

template <class Iterator, class Compare>
void select_element(Iterator first, Iterator nth, Iterator last, Compare three_way) {
  detail::select(Element_items<Iterator, Compare>{first, three_way}, 0, nth - first, last - first);
}

}  // namespace snughull::detail
