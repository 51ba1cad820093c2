#pragma once

#include <snughull/measure/detail/vertex_cursors.h>

#include <array>
#include <optional>

namespace snughull::detail {

/// Doubles that form a convex quadrilateral round a rectangle and close to it, or the corners
/// themselves if they are doubles. The rectangle is counterclockwise and may be flat; its first
/// side runs in the non-zero direction `along`. Nothing is returned if the doubles would overflow.
std::optional<std::array<Point_2d, 4>> covering_corners(const std::array<Rational_point, 4>& exact,
                                                        const Rational_point& along);

}  // namespace snughull::detail
