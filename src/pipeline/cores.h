#pragma once

#include <cstddef>
#include <memory>

#include "pipeline/job.h"

namespace snughull::pipeline {

/// As many as the job asks for, or else one for each core that the process may use, by its affinity
/// and its container's quota. A memory budget allows one for each 4 MiB.
std::size_t thread_count_of(const Job& job);

/// While the result lives, the library and the pipeline use no more threads than that.
std::shared_ptr<void> limit_threads(std::size_t count);

}  // namespace snughull::pipeline
