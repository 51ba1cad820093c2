#include "cli/compute.h"

#include <tbb/global_control.h>

#include "cli/algorithms.h"

namespace snughull::cli {
namespace {

auto method_for(const Hull_request& request) {
  const Algorithm& algorithm = algorithm_named(request.algorithm);
  if (algorithm.run == nullptr) return request.memory ? hull_within_budget : accumulate_hulls;
  const bool streams = algorithm.streams && !request.read.has_groups() && !request.keep_collinear;
  return streams ? run_named_on_stream : run_named_in_memory;
}

}  // namespace

Hulls compute_hulls(const Hull_request& request, Input& input) {
  // More threads than this only cost their stacks.
  constexpr std::size_t most_threads = 1024;
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism,
                                    std::min(request.threads, most_threads));
  Hulls hulls = method_for(request)(request, input);
  if (!request.read.has_groups()) hulls.results.shapes.at(0).input_points = input.position();
  hulls.results.sample = input.sample.points();
  return hulls;
}

}  // namespace snughull::cli
