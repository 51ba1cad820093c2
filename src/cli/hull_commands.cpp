// `hull`, `measure` and `algorithms`.

#include "cli/commands.h"
#include "cli/stats.h"
#include "io/output_file.h"
#include "pipeline/methods/algorithms.h"
#include "pipeline/run.h"

namespace snughull::cli {

Status run(const Hull_request& request) {
  const Stopwatch stopwatch;
  const pipeline::Summary summary = pipeline::run(request, terminal_listener());
  end_progress();
  print_stats(request, summary, stopwatch);
  return done;
}

Status run(const Algorithms_request& /*request*/) {
  io::Output_file out("");
  for (const pipeline::Algorithm& algorithm : pipeline::named_algorithms()) {
    out << algorithm.name << "\t" << to_string(algorithm.input) << "\t" << algorithm.time << "\t"
        << algorithm.space << "\n";
  }
  out.commit();
  return done;
}

}  // namespace snughull::cli
