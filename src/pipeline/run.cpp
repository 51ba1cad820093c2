#include "pipeline/run.h"

#include "pipeline/group.h"
#include "pipeline/read.h"
#include "pipeline/write.h"

namespace snughull::pipeline {

Summary run(const Job& job, const Listener& listener) {
  io::Read_context findings = new_findings(job, listener);
  Output output(job, findings, listener);  // First, so that a bad path does not waste a long run.
  Input input(job, whole_files(job), findings, listener);

  const Stream_costs costs = for_each_hull(job, input, [&](Hull hull) {
    if (input.schema_is_final()) output.settle();
    output.write(std::move(hull));
  });
  return output.finish(input.points(), input.sample(), costs);
}

}  // namespace snughull::pipeline
