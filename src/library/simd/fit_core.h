#pragma once

#include <snughull/detail/tuned/interior_grid.h>

#include <span>

namespace snughull::detail {

/// An ellipse, parallelogram or triangle strictly inside a convex polygon that holds most of the
/// probes, or else none.
///
/// Both are given as (dx, residual) in a grid's frame, and are overwritten. Multiplied by
/// `scale`, the vertices span at most one unit each way and are within 2^-29 of their true values.
Interior_grid::Core fit_core(std::span<Point_2d> polygon, std::span<Point_2d> probes,
                             Point_2d scale);

}  // namespace snughull::detail
