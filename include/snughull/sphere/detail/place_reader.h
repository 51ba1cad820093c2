#pragma once

#include <snughull/sphere/detail/angles.h>

#include <cstddef>

namespace snughull::detail {

/// Random access to a range of any point type, for compiled code.
struct Place_reader {
  const void* first;
  Point_2d (*read)(const void* first, std::size_t index);
  std::size_t size;

  Point_2d operator[](std::size_t index) const { return read(first, index); }
};

/// `first` must outlive the reader.
template <class Iterator>
Place_reader place_reader(const Iterator& first, std::size_t size) {
  const auto read = [](const void* erased, std::size_t index) {
    return detail::degrees_of((*static_cast<const Iterator*>(erased))[std::ptrdiff_t(index)]);
  };
  return {&first, read, size};
}

}  // namespace snughull::detail
