#pragma once

#include <snughull/kernel/point_2d.h>

#include <cstddef>
#include <span>

namespace snughull::detail {

/// The hull, in O(n), of points that go once round it in their order, from any start and in either
/// direction. It moves the canonical hull to the front and returns its size. For any other input it
/// returns 0, and leaves a permutation; a few probes turn most such input away in O(1).
std::size_t ring_hull(std::span<Point_2d> points);

}  // namespace snughull::detail
