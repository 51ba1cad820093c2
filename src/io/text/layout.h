#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/reading.h"

namespace snughull::io {

/// How a text file is laid out. Columns count from 0.
struct Layout {
  char separator = ' ';
  std::uint64_t first_data_line = 1;  ///< All before it is title, comment or header.
  std::vector<std::string> names;     ///< Empty without a header.
  std::size_t width = 2;              ///< The cells of a row,
  bool may_be_shorter = false;        ///< which may stop after the coordinates,
  bool may_be_longer = false;         ///< or go on with the words of a label.
  std::size_t x = 0;
  std::size_t y = 1;
  std::optional<std::size_t> z;
  std::optional<std::size_t> geometry;  ///< If set, x and y mean nothing.
  std::optional<std::size_t> key;
  Decimal_mark mark = Decimal_mark::unknown;
  std::optional<std::uint64_t> promised_rows;  ///< From Qhull's header.

  /// Such as "column 2 (lat)".
  std::string describe(std::size_t column) const;
};

/// Works the layout out from the start of the text, and consumes nothing. Throws `Input_error`,
/// naming the flag that settles it, where there is more than one reading.
Layout find_layout(Byte_source& bytes, Format format, Read_context& context);

}  // namespace snughull::io
