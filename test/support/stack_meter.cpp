#include <pthread.h>

#include "support/counting.h"

namespace snughull::test {
namespace {

std::size_t painted_run(std::function<void()> work) {
  constexpr unsigned char paint = 0xA5;
  std::vector<unsigned char> stack(std::size_t{4} << 20, paint);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, stack.data(), stack.size());
  const auto start = [](void* erased) -> void* {
    (*static_cast<std::function<void()>*>(erased))();
    return nullptr;
  };
  pthread_t thread{};
  if (pthread_create(&thread, &attributes, start, &work) != 0)
    throw std::runtime_error("no thread");
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  return static_cast<std::size_t>(
      stack.end() - std::ranges::find_if(stack, [](unsigned char c) { return c != paint; }));
}

}  // namespace

std::size_t stack_use(const std::function<void()>& work) {
  // The thread's own data lies on its stack too.
  painted_run([] {});
  const std::size_t idle = painted_run([] {});
  return std::max(painted_run(work), idle) - idle;
}

}  // namespace snughull::test
