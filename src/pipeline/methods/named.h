#pragma once

// `--algorithm`. The named algorithms see plain points. Their vertices are then looked up in the
// input again, for the first of equal points and what travels with it.

#include "pipeline/group.h"
#include "pipeline/hull.h"
#include "pipeline/methods/algorithms.h"

namespace snughull::pipeline {

inline bool is_named(const Job& job) {
  return algorithm_named(job.algorithm).run != nullptr;
}

/// Runs the algorithm on all the points of a group, in memory. With `--keep-collinear`, the points
/// on its hull's boundary then go to `boundary`.
Method<io::Vertex> named_method(const Job& job, Method<io::Vertex> boundary);

/// Whether a streaming algorithm reads the input itself, through `for_each_hull_in_passes`.
inline bool takes_several_passes(const Job& job) {
  return is_named(job) && algorithm_named(job.algorithm).streams && !job.read.has_groups() &&
         !job.keep_collinear && !job.percent;
}

Stream_costs for_each_hull_in_passes(const Job& job, Input& input, const Hull_sink& sink);

}  // namespace snughull::pipeline
