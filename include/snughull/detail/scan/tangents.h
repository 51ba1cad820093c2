#pragma once

// One step of gift wrapping along a lower chain.

#include <snughull/kernel/geometry.h>

#include <algorithm>
#include <cstddef>

namespace snughull::detail {

/// The first position in [0, size) that fails a test which holds on a prefix, or else `size`.
template <class Test>
std::ptrdiff_t first_failing(std::ptrdiff_t size, Test holds) {
  std::ptrdiff_t first = 0;
  while (first != size) {
    const std::ptrdiff_t middle = first + (size - first) / 2;
    if (holds(middle)) {
      first = middle + 1;
    } else {
      size = middle;
    }
  }
  return first;
}

/// Whether `p` rather than `best` should follow `from`: it is lower as seen from there, or in line
/// and farther. Both must come after `from`.
bool wraps_tighter(const auto& geometry, const auto& from, const auto& p, const auto& best) {
  const CGAL::Orientation side = geometry.orientation(from, best, p);
  return side == CGAL::RIGHT_TURN || (side == CGAL::COLLINEAR && geometry.less(best, p));
}

/// Of the vertices of a non-empty lower chain that come after `from`, the one that wraps tightest;
/// `last` if there is none. The slope from `from` falls and then rises along them: O(log n).
template <class Iterator, class Point, class Geometry>
Iterator tangent_from(const Point& from, Iterator first, Iterator last, const Geometry& geometry) {
  if (!geometry.less(from, last[-1])) return last;
  return first + detail::first_failing(last - first - 1, [&](std::ptrdiff_t i) {
           return !geometry.less(from, first[i]) ||
                  geometry.orientation(from, first[i], first[i + 1]) != CGAL::LEFT_TURN;
         });
}

}  // namespace snughull::detail
