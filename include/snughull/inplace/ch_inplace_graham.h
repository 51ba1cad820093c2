#pragma once

/// \file
/// Section 2 of Brönnimann, Iacono, Katajainen, Morin, Morrison and Toussaint, "Space-efficient
/// planar convex hull algorithms". `inplace_convex_hull_2.h` states the common contract.

#include <snughull/detail/arrays/inplace_sort.h>
#include <snughull/detail/scan/chains.h>
#include <snughull/detail/scan/split_in_order.h>

#include <algorithm>

namespace snughull {

/// Theorem 1: sorts and scans all points for one chain, and all that remain for the other.
/// O(n log n) time and O(1) space.
template <class Iterator, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator ch_inplace_graham(Iterator first, Iterator last, const Traits& traits = Traits()) {
  const auto geometry = detail::checked_geometry(first, last, traits);
  const auto sort_and_scan = [last](Iterator from, const auto& order) {
    detail::heapsort(from, last, detail::less_of(order));
    return detail::scan_lower_chain(from, last, order);
  };
  if (last - first < 2) return last;
  const Iterator lower_end = sort_and_scan(first, geometry);
  if (!geometry.less(first[0], first[1])) return first + 1;
  // Both ends of the lower chain take part in the second scan, which leaves the smallest last.
  std::rotate(first, first + 1, lower_end);
  const Iterator hull_end = sort_and_scan(lower_end - 2, detail::reversed(geometry));
  std::rotate(first, hull_end - 1, hull_end);
  return hull_end;
}

/// Theorem 2: each point is sorted and scanned for one chain only. At most 3n - h turn tests,
/// n log2 n + O(n) comparisons and 1.5 n log2 n + O(n) swaps, in O(1) space.
template <class Iterator, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator ch_inplace_graham_optimized(Iterator first, Iterator last,
                                     const Traits& traits = Traits()) {
  return detail::hull_from_chains(
      first, last, detail::geometry_of(traits),
      [](Iterator from, Iterator end, const auto& to, const auto& geometry) {
        detail::inplace_mergesort(from + 1, end, detail::less_of(geometry));
        return detail::scan_towards(from, end, to, geometry);
      });
}

/// Theorem 3, for input in lexicographic order: O(n) turn tests and moves, one comparison, and the
/// space of `inplace_stable_partition`. Other input gives an unspecified permutation.
template <class Iterator, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator ch_inplace_graham_sorted(Iterator first, Iterator last, const Traits& traits = Traits()) {
  const auto geometry = detail::checked_geometry(first, last, traits);
  if (first == last) return last;
  if (!geometry.less(*first, last[-1])) return first + 1;
  return detail::join_chains(detail::split_in_order(first, last, geometry), geometry,
                             [](Iterator from, Iterator end, const auto& to, const auto& order) {
                               return detail::scan_towards(from, end, to, order);
                             });
}

}  // namespace snughull
