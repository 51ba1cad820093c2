#pragma once

// Chan's algorithm in O(1) space: section 4 of Brönnimann, Iacono, Katajainen, Morin, Morrison and
// Toussaint. It serves any chain that increases strictly and ends at the largest point, so both a
// lower hull and the maxima. The rules of the chain are an object with
//
//   geometry                       for the order
//   scan(first, last)              the chain of a sorted group, moved to its front
//   candidate(from, first, last)   the best successor of `from` on such a chain, or `last`
//   prefers(from, p, best)         whether p is a better successor than `best`
//   accepts(from, best)            false if the chain ends at `from` after all
//   finish(vertex, last)           completes the chain from sorted points after `vertex`
//
// No group's chain size is stored. The sign of position j is + if G[j] < G[j + 1], - if it is
// larger and 0 if they are equal. The chain reads + + ... + and its last point, being the largest,
// reads - or 0. Every second one of the other points is made to read - or 0 too:
//
//   | + + + + -/0 | -/0  any  -/0  any ... |
//   |    chain    |     the other points   |
//
// So two + in a row occur only in the chain, and a binary search finds where they stop.

#include <snughull/detail/arrays/inplace_sort.h>
#include <snughull/detail/scan/tangents.h>

#include <algorithm>
#include <bit>
#include <cstddef>

namespace snughull::detail {

template <class Iterator, class Rules>
void encode_group(Iterator first, Iterator last, const Rules& rules) {
  if (first == last) return;
  detail::heapsort(first, last, detail::less_of(rules.geometry));
  for (Iterator pair = rules.scan(first, last); last - pair >= 2; pair += 2) {
    if (rules.geometry.less(pair[0], pair[1])) std::iter_swap(pair, pair + 1);
  }
}

/// The end of a non-empty encoded group's chain, in O(log g).
template <class Iterator, class Geometry>
Iterator decode_chain_end(Iterator first, Iterator last, const Geometry& geometry) {
  const auto is_plus = [&](std::ptrdiff_t j) {
    return j + 1 < last - first && geometry.less(first[j], first[j + 1]);
  };
  if (!is_plus(0)) return first + 1;
  return first + 2 + detail::first_failing(last - first - 2, [&](std::ptrdiff_t j) {
           return is_plus(j) && is_plus(j + 1);
         });
}

/// One round: finds up to `size` more vertices with groups of `size` points, advancing `next` past
/// each. Returns whether the chain is complete.
template <class Iterator, class Rules>
bool march_one_round(Iterator& next, Iterator last, std::ptrdiff_t size, const Rules& rules) {
  //                 base    next
  //  | earlier rounds | found | rest of group 0 | group 1 | group 2 | ... |
  const Iterator base = next;
  const auto end_of = [&](Iterator member) {
    return base + std::min<std::ptrdiff_t>(last - base, ((member - base) / size + 1) * size);
  };
  for (Iterator group = base; group != last; group = end_of(group)) {
    detail::encode_group(group, end_of(group), rules);
  }
  while (next - base < size) {
    Iterator best = last;
    for (Iterator group = next; group != last; group = end_of(group)) {
      const Iterator chain_end = detail::decode_chain_end(group, end_of(group), rules.geometry);
      const Iterator p = rules.candidate(next[-1], group, chain_end);
      if (p != chain_end && (best == last || rules.prefers(next[-1], *p, *best))) best = p;
    }
    if (best == last || !rules.accepts(next[-1], *best)) return true;
    std::iter_swap(next++, best);
    // The swap has changed the first group and the one that gave the vertex.
    detail::encode_group(next, end_of(base), rules);
    if (best >= end_of(base))
      detail::encode_group(best - (best - base) % size, end_of(best), rules);
  }
  return false;
}

/// Extends the chain whose first vertex is `*first`, and returns its end. Round i has groups of
/// g = 2^(2^i) and costs O(n log g + g² log g); vertices once found stay found. From
/// g = sqrt(n / log n) on, log h is Omega(log n), and one sort finishes within the bound.
template <class Iterator, class Rules>
Iterator march_in_groups(Iterator first, Iterator last, const Rules& rules) {
  const std::ptrdiff_t size = last - first;
  const auto log_size = static_cast<std::ptrdiff_t>(std::bit_width(static_cast<std::size_t>(size)));
  Iterator next = first + 1;
  for (std::ptrdiff_t group = 4; group <= size / log_size / group; group *= group) {
    if (detail::march_one_round(next, last, group, rules)) return next;
  }
  const Iterator vertex = next - 1;
  last = std::partition(next, last, [&](const auto& p) { return rules.geometry.less(*vertex, p); });
  detail::inplace_mergesort(next, last, detail::less_of(rules.geometry));
  return rules.finish(vertex, last);
}

}  // namespace snughull::detail
