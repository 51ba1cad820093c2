#pragma once

#include <cstddef>

namespace snughull::test {

/// Watches `malloc` and all that is built on it, from construction on. One at a time.
class Heap_meter {
 public:
  Heap_meter();
  ~Heap_meter();
  Heap_meter(const Heap_meter&) = delete;
  Heap_meter& operator=(const Heap_meter&) = delete;

  std::size_t allocations() const;
  /// The most bytes that were in use at once, beyond those in use at the start.
  std::size_t peak_bytes() const;
};

}  // namespace snughull::test
