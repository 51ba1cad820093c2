#pragma once

#include <cstdint>
#include <string_view>

namespace snughull::io {

/// What a cell is, as far as can be told without knowing its file.
enum class Cell_kind : std::uint8_t {
  empty,
  text,
  number,
  angle,     ///< With a degree sign or a hemisphere.
  geometry,  ///< WKT or WKB.
  position,  ///< Two angles.
  foreign,   ///< A position in a form that is not read, such as GeoJSON.
};

/// A cell that `is_alone` in its row is a position only if it has brackets or letters, since it may
/// be a row that another separator would cut, and only if it is nothing else, unlike a title.
Cell_kind kind_of(std::string_view cell, bool is_alone);

}  // namespace snughull::io
