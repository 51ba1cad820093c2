#pragma once

// The second step: which points count. Readers apply `--where` themselves, so that a row which is
// left out is never parsed for coordinates. `--percent` needs all the points of a group.

#include "pipeline/hull.h"

namespace snughull::pipeline {

/// `method` itself, or one that gives it only the central points and sets the shape's count.
Method<io::Vertex> with_selection(const Job& job, Method<io::Vertex> method);
Method<Exact_vertex> with_selection(const Job& job, Method<Exact_vertex> method);

/// Plain points cannot be put back in their order, so a job with `--percent` does not use them.
inline Method<Point_2d> with_selection(const Job& /*job*/, Method<Point_2d> method) {
  return method;
}

}  // namespace snughull::pipeline
