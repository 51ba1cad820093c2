#pragma once

#include <snughull/copying/detail/copied_input.h>
#include <snughull/detail/scan/chains.h>
#include <snughull/detail/scan/tangents.h>

#include <algorithm>
#include <iterator>
#include <ranges>
#include <vector>

namespace snughull {
namespace detail {

/// Wraps at most `guess` steps round groups of `guess` points. Returns whether that reached `to`.
template <class Iterator, class Point, class Geometry>
bool wrap_groups(Iterator first, Iterator last, const Point& to, std::ptrdiff_t guess,
                 const Geometry& geometry, std::vector<Point>& chain) {
  std::vector<std::ranges::subrange<Iterator>> group_chains;
  for (Iterator group = first; group != last;) {
    const Iterator group_end = group + std::min<std::ptrdiff_t>(guess, last - group);
    std::sort(group, group_end, detail::less_of(geometry));
    group_chains.emplace_back(group, detail::scan_lower_chain(group, group_end, geometry));
    group = group_end;
  }
  for (std::ptrdiff_t step = 0; step < guess; ++step) {
    const Point* best = &to;
    for (const auto& [begin, end] : group_chains) {
      const Iterator p = detail::tangent_from(chain.back(), begin, end, geometry);
      if (p != end && detail::wraps_tighter(geometry, chain.back(), *p, *best)) best = &*p;
    }
    if (best == &to) return true;
    chain.push_back(*best);
  }
  return false;
}

/// A `lower_chain` for `hull_from_chains` that overwrites the range.
template <class Iterator, class Point, class Geometry>
Iterator chan_chain(Iterator first, Iterator last, const Point& to, const Geometry& geometry) {
  const std::ptrdiff_t size = last - first;
  for (std::ptrdiff_t guess = 4;; guess = guess < size / guess ? guess * guess : size) {
    std::vector<Point> chain{*first};
    if (detail::wrap_groups(first + 1, last, to, guess, geometry, chain)) {
      return std::move(chain.begin() + 1, chain.end(), first + 1);
    }
  }
}

}  // namespace detail

/// Chan's algorithm as Kisfaludi-Bak's lecture gives it: guess h, take Graham's hull of each group
/// of that size, wrap them with tangent searches, and square the guess if it was too small. Writes
/// the canonical hull to `out`. O(n log h) time and O(n) space; the input is left as it is.
template <class Iterator, class Output, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Input_iterator_for<Iterator, Traits> && Output_iterator_for<Output, Traits>
Output ch_chan(Iterator first, Iterator last, Output out, const Traits& traits = Traits()) {
  return detail::hull_of_copy(first, last, out, traits,
                              [](auto from, auto end, const auto& to, const auto& geometry) {
                                return detail::chan_chain(from, end, to, geometry);
                              });
}

}  // namespace snughull
