// `snughull-mpi`. Rank 0 speaks for all.

#include <mpi.h>

#include "cli/report.h"
#include "cli/requests.h"
#include "cli/stats.h"
#include "pipeline/mpi/run_on_ranks.h"

namespace snughull::cli {
namespace {

Status run_job(int argc, char** argv) {
  const pipeline::World world;
  const Stopwatch stopwatch;
  try {
    std::optional<Hull_request> request;
    world.together([&] { request = parse_mpi_arguments(argc, argv, world.rank() == 0); });
    if (!request) return done;
    const auto summary = pipeline::run_on_ranks(*request, terminal_listener(), world);
    end_progress();
    if (summary) print_stats(*request, *summary, stopwatch);
    return done;
  } catch (const pipeline::Shared_failure& shared) {
    const Failure failure = attempt([&shared] { std::rethrow_exception(shared.cause); });
    if (world.rank() == 0) print_message(failure.message);
    // The launcher may end the job as soon as one rank fails, which must not cut the message off.
    MPI_Barrier(MPI_COMM_WORLD);
    return failure.status;
  }
}

}  // namespace
}  // namespace snughull::cli

int main(int argc, char** argv) {
  using namespace snughull::cli;
  prepare_process();
  MPI_Init(&argc, &argv);
  Status status = done;
  // What fails on one rank alone leaves the others waiting.
  if (const Failure failure = attempt([&] { status = run_job(argc, argv); });
      failure.status != done) {
    print_message(failure.message);
    MPI_Abort(MPI_COMM_WORLD, failure.status);
  }
  MPI_Finalize();
  return status;
}
