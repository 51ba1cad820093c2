#pragma once

// Fork and join on oneTBB, whose headers stay out of users' builds.

#include <cstddef>

namespace snughull::detail {

struct Task {
  void (*run)(const void* function);
  const void* function;
};

/// Runs both tasks, perhaps at once, in the floating-point mode of the calling thread. It rethrows
/// what either threw after both have stopped.
void run_tasks(Task first, Task second);

/// The threads that the calling task arena may use.
std::ptrdiff_t thread_count();

template <class Function>
Task task_of(const Function& function) {
  return {[](const void* erased) { (*static_cast<const Function*>(erased))(); }, &function};
}

template <class First, class Second>
void run_both(const First& first, const Second& second) {
  detail::run_tasks(detail::task_of(first), detail::task_of(second));
}

}  // namespace snughull::detail
