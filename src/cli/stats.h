#pragma once

#include <chrono>

#include "cli/requests.h"

namespace snughull::cli {

struct Stopwatch {
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
};

/// The object of `--stats`, if the request asks for it.
void print_stats(const Hull_request& request, const pipeline::Summary& summary,
                 const Stopwatch& stopwatch);

}  // namespace snughull::cli
