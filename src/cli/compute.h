#pragma once

#include <snughull/streaming/point_source.h>

#include "cli/input.h"
#include "cli/requests.h"
#include "io/results.h"

namespace snughull::cli {

struct Hulls {
  io::Results results;
  Stream_costs costs;

  std::uint64_t vertices() const {
    std::uint64_t total = 0;
    for (const io::Shape& shape : results.shapes) total += shape.size();
    return total;
  }
};

/// Reads the input and gives the canonical hull of all of it, or of each group. Each vertex is the
/// first of the points equal to it.
Hulls compute_hulls(const Hull_request& request, Input& input);

// The ways to do that.
Hulls accumulate_hulls(const Hull_request& request, Input& input);
Hulls hull_within_budget(const Hull_request& request, Input& input);
Hulls run_named_in_memory(const Hull_request& request, Input& input);
Hulls run_named_on_stream(const Hull_request& request, Input& input);

}  // namespace snughull::cli
