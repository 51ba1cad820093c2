#pragma once

#include <snughull/detail/arrays/stable_partition.h>
#include <snughull/kernel/concepts.h>

#include <iterator>
#include <utility>

namespace snughull {

/// As `std::stable_partition`, but in O(n) time with a buffer of 64 elements on the stack and no
/// allocation. Returns the end of the elements that satisfy `predicate`.
///
/// `predicate` may see an element several times, and must give the same answer each time. If it
/// throws, the range is left a permutation.
template <std::random_access_iterator Iterator, std::indirect_unary_predicate<Iterator> Predicate>
  requires detail::Permutable<Iterator>
Iterator inplace_stable_partition(Iterator first, Iterator last, Predicate predicate) {
  return detail::stable_partition(first, last, std::move(predicate));
}

}  // namespace snughull
