#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/byte_source.h"

namespace snughull::io {

struct Ply_type {
  enum class Kind : std::uint8_t { signed_integer, unsigned_integer, real };
  Kind kind;
  std::size_t size;
};

struct Ply_property {
  std::string name;
  Ply_type type;
  std::optional<Ply_type> count_type = {};  ///< If it is a list.
};

struct Ply_element {
  std::string name;
  std::uint64_t count;
  std::vector<Ply_property> properties = {};
};

struct Ply_header {
  enum class Encoding : std::uint8_t { ascii, little_endian, big_endian };
  Encoding encoding = Encoding::ascii;
  std::vector<Ply_element> elements;
  std::size_t vertices = 0;  ///< Which element holds them.
  std::uint64_t lines = 0;
};

/// Consumes the header, or throws `Input_error`.
Ply_header read_ply_header(Byte_source& bytes);

}  // namespace snughull::io
