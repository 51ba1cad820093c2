#pragma once

#include <snughull/detail/scan/chains.h>

#include <algorithm>
#include <vector>

namespace snughull::detail {

/// `hull_from_chains` on a copy of the input, for the algorithms that take O(n) space.
template <class Iterator, class Output, class Traits, class Lower_chain>
Output hull_of_copy(Iterator first, Iterator last, Output out, const Traits& traits,
                    Lower_chain lower_chain) {
  std::vector<typename Traits::Point_2> points;
  for (; first != last; ++first) points.push_back(*first);
  const auto geometry = detail::geometry_of(traits);
  const auto end = detail::hull_from_chains(points.begin(), points.end(), geometry, lower_chain);
  return std::copy(points.begin(), end, out);
}

}  // namespace snughull::detail
