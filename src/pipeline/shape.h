#pragma once

// The fifth step: what is written of a hull.

#include <vector>

#include "io/results.h"
#include "io/writers/writers.h"
#include "pipeline/group.h"
#include "pipeline/job.h"

namespace snughull::pipeline {

/// The names of `Result::measures` for this job.
std::vector<io::Measure_field> measure_fields(const Job& job);

io::Result result_of(Hull hull, const Job& job);

}  // namespace snughull::pipeline
