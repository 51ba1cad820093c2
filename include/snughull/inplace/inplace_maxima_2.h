#pragma once

/// \file
/// The maxima: the points than which no other is at least as large in both coordinates. They are
/// moved to the front by increasing x, one copy of each, and the range stays a permutation.

#include <snughull/detail/arrays/inplace_sort.h>
#include <snughull/inplace/detail/group_march.h>
#include <snughull/kernel/geometry.h>

#include <algorithm>

namespace snughull {
namespace detail {

/// The rules of `march_in_groups` for the staircase of maxima.
template <class Geometry>
struct Staircase_rules {
  Geometry geometry;

  /// A point dominates the earlier ones that are no higher.
  template <class Iterator>
  Iterator scan(Iterator first, Iterator last) const {
    //  first           stack_end   next           last
    //  | maxima so far | dominated | not yet seen |
    Iterator stack_end = first;
    for (Iterator next = first; next != last; ++next) {
      while (stack_end != first && !geometry.less_yx(*next, stack_end[-1])) --stack_end;
      std::iter_swap(stack_end++, next);
    }
    return stack_end;
  }

  auto candidate(const auto& from, auto first, auto last) const {
    return std::upper_bound(first, last, from, detail::less_of(geometry));
  }

  bool prefers(const auto& /*from*/, const auto& p, const auto& best) const {
    return geometry.less_yx(best, p);
  }

  static bool accepts(const auto& /*from*/, const auto& /*best*/) { return true; }
  auto finish(auto vertex, auto last) const { return scan(vertex, last); }
};

}  // namespace detail

/// The maxima by sorting and one scan: O(n log n) time and O(1) space.
template <class Iterator, Maxima_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator inplace_maxima_2(Iterator first, Iterator last, const Traits& traits = Traits()) {
  const auto geometry = detail::checked_geometry(first, last, traits);
  detail::inplace_mergesort(first, last, detail::less_of(geometry));
  return detail::Staircase_rules<decltype(geometry)>{geometry}.scan(first, last);
}

/// The h maxima by Chan's in-place scheme: O(n log h) time and O(1) space.
template <class Iterator, Maxima_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator inplace_maxima_output_sensitive_2(Iterator first, Iterator last,
                                           const Traits& traits = Traits()) {
  const auto geometry = detail::checked_geometry(first, last, traits);
  if (first == last) return last;
  std::iter_swap(first, std::max_element(first, last, [&geometry](const auto& p, const auto& q) {
                   return geometry.less_yx(p, q);
                 }));
  return detail::march_in_groups(first, last,
                                 detail::Staircase_rules<decltype(geometry)>{geometry});
}

}  // namespace snughull
