#include <snughull/detail/tuned/parallel.h>
#include <tbb/global_control.h>
#include <tbb/parallel_invoke.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>

namespace snughull::detail {

void run_tasks(Task first, Task second) {
  // An isolated context: if the caller's own task group is cancelled, skipping a task here would
  // return a wrong hull. Without `fp_settings`, tasks would run in whatever mode their arena was
  // first used in.
  tbb::task_group_context context(tbb::task_group_context::isolated,
                                  tbb::task_group_context::fp_settings);
  tbb::parallel_invoke([first] { first.run(first.function); },
                       [second] { second.run(second.function); }, context);
}

std::ptrdiff_t thread_count() {
  const auto allowed =
      tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
  return std::min<std::ptrdiff_t>(tbb::this_task_arena::max_concurrency(),
                                  static_cast<std::ptrdiff_t>(allowed));
}

}  // namespace snughull::detail
