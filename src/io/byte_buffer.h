#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <new>

namespace snughull::io {

/// Room for bytes. Unlike a string, it fills none of them, and a large one grows by remapping its
/// pages, so it costs only the memory that is written.
class Byte_buffer {
 public:
  char* data() const { return bytes_.get(); }
  std::size_t size() const { return size_; }

  /// Keeps the bytes that fit. `size` must not be 0.
  void resize(std::size_t size) {
    char* const old = bytes_.release();
    char* const moved = static_cast<char*>(std::realloc(old, size));
    bytes_.reset(moved != nullptr ? moved : old);
    if (moved == nullptr) throw std::bad_alloc();
    size_ = size;
  }

 private:
  struct Free {
    void operator()(char* bytes) const { std::free(bytes); }
  };

  std::unique_ptr<char, Free> bytes_;
  std::size_t size_ = 0;
};

}  // namespace snughull::io
