#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

namespace snughull::detail {

class Memory_meter {
 public:
  void count_bytes(std::size_t bytes) {
    bytes_held_ += bytes;
    peak_bytes_ = std::max(peak_bytes_, bytes_held_);
  }
  void uncount_bytes(std::size_t bytes) { bytes_held_ -= bytes; }
  std::size_t peak_bytes() const { return peak_bytes_; }

 private:
  std::size_t bytes_held_ = 0;
  std::size_t peak_bytes_ = 0;
};

/// All that a streaming algorithm holds is allocated through this, so the peak that it reports is
/// measured, bookkeeping included, and cannot drift from the code.
template <class T>
struct Metered {
  using value_type = T;
  Memory_meter* meter;

  Metered(Memory_meter& owner) : meter(&owner) {}
  template <class U>
  Metered(const Metered<U>& other) : meter(other.meter) {}

  T* allocate(std::size_t count) {
    T* block = std::allocator<T>().allocate(count);
    meter->count_bytes(count * sizeof(T));
    return block;
  }

  void deallocate(T* block, std::size_t count) {
    meter->uncount_bytes(count * sizeof(T));
    std::allocator<T>().deallocate(block, count);
  }

  bool operator==(const Metered&) const = default;
};

template <class T>
using Metered_vector = std::vector<T, Metered<T>>;

}  // namespace snughull::detail
