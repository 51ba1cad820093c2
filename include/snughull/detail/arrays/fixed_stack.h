#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>

namespace snughull::detail {

/// A stack in automatic storage, for elements that need not be default-constructible.
template <class T, std::ptrdiff_t capacity>
class Fixed_stack {
 public:
  Fixed_stack() {}  // Not defaulted: the union's member stays unconstructed.
  ~Fixed_stack() { shrink_to(0); }
  Fixed_stack(const Fixed_stack&) = delete;
  Fixed_stack& operator=(const Fixed_stack&) = delete;

  std::ptrdiff_t size() const { return size_; }
  T* begin() { return elements_; }
  T* end() { return elements_ + size_; }

  /// The stack must not be full.
  void push(T&& element) {
    std::construct_at(end(), std::move(element));
    ++size_;
  }

  void shrink_to(std::ptrdiff_t size) {
    std::destroy(begin() + size, end());
    size_ = size;
  }

  void drop_bottom(std::ptrdiff_t count) {
    std::move(begin() + count, end(), begin());
    shrink_to(size_ - count);
  }

 private:
  union {
    T elements_[capacity];
  };
  std::ptrdiff_t size_ = 0;
};

}  // namespace snughull::detail
