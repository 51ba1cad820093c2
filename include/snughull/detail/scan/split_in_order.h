#pragma once

#include <snughull/detail/arrays/stable_partition.h>
#include <snughull/detail/scan/chains.h>

#include <algorithm>

namespace snughull::detail {

/// As `split_by_line`, for a range that runs from its smallest point to a different largest one.
/// The lower side keeps its order, and the upper side, which includes the points on the line, gets
/// the reverse of it.
template <class Iterator, class Geometry>
Sides<Iterator> split_in_order(Iterator first, Iterator last, const Geometry& geometry) {
  const Iterator below_end = detail::stable_partition(first + 1, last - 1, [&](const auto& p) {
    return detail::is_below(geometry, *first, last[-1], p);
  });
  std::reverse(below_end, last);
  return {first, below_end, last};
}

}  // namespace snughull::detail
