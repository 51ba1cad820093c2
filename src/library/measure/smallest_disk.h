#pragma once

#include <snughull/measure/detail/vertex_cursors.h>

#include <array>
#include <cstddef>

#include "measure/supports.h"

namespace snughull::detail {

/// A disk that is the smallest one of its own points, and where they are in the ring.
template <class Point>
struct Basis {
  Disk<Point> disk;
  std::array<std::size_t, 3> positions;
};

/// Hulls need far fewer passes than this; the limit is there for the sake of the bound.
inline constexpr std::size_t max_ordered_passes = 32;

/// The smallest disk round a surveyed ring that is not empty. It reads the ring in order, and, if
/// the cursors can jump, in a pseudo-random order after `ordered_passes`. Compiled for `Point_2d`
/// and `Rational_point`.
template <class Point>
Basis<Point> smallest_disk(Vertex_cursors<Point>& hull,
                           std::size_t ordered_passes = max_ordered_passes);

}  // namespace snughull::detail
