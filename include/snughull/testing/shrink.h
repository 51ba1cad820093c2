#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

namespace snughull {

/// Removes points from a failing input, in ever shorter runs, for as long as it still `fails`. The
/// result keeps its order, and passes if any one of its points is removed. O(n²) trials at worst,
/// and O(k log n) where k points cause the fault.
template <std::copyable Point, std::predicate<const std::vector<Point>&> Fails>
std::vector<Point> shrink_points(std::vector<Point> points, Fails fails) {
  for (std::ptrdiff_t run = std::max<std::ptrdiff_t>(1, std::ssize(points) / 2);;) {
    bool shrunk = false;
    for (std::ptrdiff_t start = 0; start < std::ssize(points);) {
      std::vector<Point> trial = points;
      trial.erase(trial.begin() + start, trial.begin() + std::min(start + run, std::ssize(trial)));
      if (fails(std::as_const(trial))) {
        points = std::move(trial);
        shrunk = true;
      } else {
        start += run;
      }
    }
    if (run == 1 && !shrunk) return points;
    run = std::max<std::ptrdiff_t>(1, run / 2);
  }
}

}  // namespace snughull
