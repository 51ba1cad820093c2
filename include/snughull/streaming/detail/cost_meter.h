#pragma once

#include <snughull/detail/arrays/metered_vector.h>
#include <snughull/streaming/point_source.h>

#include <cstddef>

namespace snughull::detail {

/// The account of one run of a streaming algorithm.
struct Cost_meter : Memory_meter {
  Stream_costs costs;

  template <class Point, class Output>
  Stream_result<Output> result(Output out) {
    costs.peak_points = (peak_bytes() + sizeof(Point) - 1) / sizeof(Point);
    return {costs, out};
  }
};

}  // namespace snughull::detail
