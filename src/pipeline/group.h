#pragma once

// The third step: which points make a hull together.

#include <functional>
#include <vector>

#include "io/results.h"
#include "pipeline/job.h"
#include "pipeline/read.h"
#include "pipeline/warnings/longitudes.h"

namespace snughull::pipeline {

/// The canonical hull of one group. Each vertex is the first of the points equal to it.
struct Hull {
  io::Shape shape;
  Longitudes longitudes = {};  ///< Empty unless the points may be degrees.
  std::vector<io::Value> attributes = {};
};

using Hull_sink = std::function<void(Hull)>;

/// Reads all the input, and passes on each hull once no more points can join it: a feature's or a
/// file's at its end, and keys' in order of their first appearance.
Stream_costs for_each_hull(const Job& job, Input& input, const Hull_sink& sink);

/// Whether `Hull::longitudes` is to be filled.
inline bool watches_longitudes(const io::Read_context& findings) {
  if (findings.options.is_on_sphere) return false;
  return findings.x_is_longitude || (findings.may_be_degrees && findings.crs.definition.empty());
}

}  // namespace snughull::pipeline
