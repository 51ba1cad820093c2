#pragma once

#include <string>

#include "pipeline/job.h"

namespace snughull::pipeline {

struct Check_result {
  Summary summary;
  std::string fault;  ///< What is wrong and where; empty if nothing is.
};

/// Whether the ring in `hull_file` is exactly the hull of the job's points, which are read once.
Check_result check(const Job& job, const std::string& hull_file, const Listener& listener);

}  // namespace snughull::pipeline
