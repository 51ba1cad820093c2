#pragma once

#include "cli/report.h"
#include "cli/requests.h"

namespace snughull::cli {

Status run(const Hull_request& request);
Status run(const Check_request& request);
Status run(const Generate_request& request);
Status run(const Stress_request& request);
Status run(const Algorithms_request& request);

inline Status run(const Nothing_to_do& /*request*/) {
  return done;
}

}  // namespace snughull::cli
