#pragma once

#include <optional>

#include "pipeline/job.h"
#include "pipeline/mpi/world.h"

namespace snughull::pipeline {

/// As `run`, with the same output, for one hull or one a file. Each rank reads a stretch of the
/// input; rank 0 alone warns, writes and gets the summary. See `Shared_failure`.
std::optional<Summary> run_on_ranks(const Job& job, const Listener& listener, const World& world);

}  // namespace snughull::pipeline
