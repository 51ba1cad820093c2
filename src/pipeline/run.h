#pragma once

// A job, step by step. Each step has a file of its name:
//
//   read     the files, as one stream of blocks
//   select   the points that count: readers apply `--where`, and `--percent` waits for its group
//   group    the points of each hull: all, or by file, feature or key
//   hull     by the method that the job asks for
//   shape    the hull, or a shape round it, and its measures
//   write    each result, as soon as it is complete

#include "pipeline/job.h"

namespace snughull::pipeline {

/// Throws `io::Input_error` for bad input; an output file then stays as it was.
Summary run(const Job& job, const Listener& listener);

}  // namespace snughull::pipeline
