#include "pipeline/cores.h"

#include <sched.h>
#include <tbb/global_control.h>

#include <algorithm>
#include <fstream>

namespace snughull::pipeline {
namespace {

/// More threads than this only cost their stacks.
constexpr std::size_t most_threads = 1024;

std::size_t allowed_cores() {
  cpu_set_t cores;
  // It fails only where there are more cores than the set can hold.
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : most_threads;
}

/// Without a quota, the file starts with "max".
std::size_t cores_of_quota() {
  std::size_t quota = 0;
  std::size_t period = 0;
  std::ifstream("/sys/fs/cgroup/cpu.max") >> quota >> period;
  return quota == 0 || period == 0 ? most_threads : (quota + period - 1) / period;
}

}  // namespace

std::size_t thread_count_of(const Job& job) {
  if (job.is_on_rank && job.threads == Job::available_cores) return 1;
  const std::size_t wanted = job.threads != Job::available_cores
                                 ? job.threads
                                 : std::min(allowed_cores(), cores_of_quota());
  return std::min({wanted, most_threads, job.memory.value_or(SIZE_MAX) >> 22});
}

std::shared_ptr<void> limit_threads(std::size_t count) {
  // oneTBB keeps to the allowed cores by itself, and telling it anything loads its allocator.
  if (count >= allowed_cores()) return nullptr;
  return std::make_shared<tbb::global_control>(tbb::global_control::max_allowed_parallelism, count);
}

}  // namespace snughull::pipeline
