#pragma once

#include <string>

#include "cli/requests.h"
#include "io/results.h"

namespace snughull::cli {

/// The measures of a hull, as the members of a JSON object without its braces.
std::string json_measures(const io::Shape& hull);

/// Turns hulls into what `--shape` and `--clockwise` ask for.
void reshape(io::Results& results, const Hull_request& request);

}  // namespace snughull::cli
