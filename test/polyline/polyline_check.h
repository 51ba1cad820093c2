#pragma once

#include <gtest/gtest.h>
#include <snughull/polyline/ch_destructive_melkman.h>
#include <snughull/polyline/ch_inplace_extreme_ends.h>
#include <snughull/polyline/ch_inplace_lee.h>
#include <snughull/polyline/ch_inplace_melkman.h>

#include "support/counting.h"
#include "support/oracle.h"

namespace snughull::test {

struct Chain_algorithm {
  std::string name;
  Input_kind input;
  bool permutes;
  std::function<Point_2d*(Point_2d*, Point_2d*)> run;
};

inline const std::vector<Chain_algorithm>& chain_algorithms() {
  static const std::vector<Chain_algorithm> all{
      {"lee", Input_kind::polygon, true, SNUGHULL_CALL(ch_inplace_lee)},
      {"extreme ends", Input_kind::extreme_ends, true, SNUGHULL_CALL(ch_inplace_extreme_ends)},
      {"melkman", Input_kind::polyline, true, SNUGHULL_CALL(ch_inplace_melkman)},
      {"destructive", Input_kind::polyline, false, SNUGHULL_CALL(ch_destructive_melkman)},
      {"unordered", Input_kind::polyline, false, SNUGHULL_CALL(ch_destructive_melkman_unordered)}};
  return all;
}

/// Runs every algorithm that takes that kind of chain, and describes the first fault.
inline std::string fault_on_chain(const Points& chain, Input_kind kind, const Points& hull) {
  for (const Chain_algorithm& algorithm : chain_algorithms()) {
    if (algorithm.input != kind && algorithm.input != Input_kind::polyline) continue;
    Points points = chain;
    const Points result(points.data(), algorithm.run(points.data(), points.data() + points.size()));
    const bool is_right =
        algorithm.name == "unordered" ? sorted(result) == sorted(hull) : result == hull;
    if (is_right && (!algorithm.permutes || is_bitwise_permutation(points, chain))) continue;
    return algorithm.name + " gave " + testing::PrintToString(result) + " for " +
           testing::PrintToString(chain);
  }
  return "";
}

}  // namespace snughull::test
