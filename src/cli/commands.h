#pragma once

#include "cli/compute.h"
#include "cli/report.h"
#include "cli/requests.h"
#include "io/output_file.h"

namespace snughull::cli {

Status run(const Hull_request& request);
Status run(const Measure_request& request);
Status run(const Check_request& request);
Status run(const Generate_request& request);
Status run(const Stress_request& request);
Status run(const Algorithms_request& request);

inline Status run(const Nothing_to_do& /*request*/) {
  return done;
}

/// The end of `hull`, which `snughull-mpi` shares: warnings, the shape, the output and the figures.
void deliver(Hulls hulls, const Hull_request& request, const Input& input, io::Output_file& out);

}  // namespace snughull::cli
