#pragma once

#include <bit>
#include <cstddef>
#include <cstring>
#include <string_view>

namespace snughull::io {

static_assert(std::endian::native == std::endian::little,
              "the binary formats are read and written as they lie");

/// The bytes must be there.
template <class Number>
Number number_at(std::string_view bytes, std::size_t offset) {
  Number value;
  std::memcpy(&value, bytes.data() + offset, sizeof value);
  return value;
}

}  // namespace snughull::io
