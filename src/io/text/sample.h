#pragma once

// The first rows of a text file, cut by the separator that suits them best.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/text/numbers.h"

namespace snughull::io {

struct Sample_row {
  std::vector<std::string> cells;  ///< Without the empty ones at the end, nor a comment's mark.
  std::vector<Cell_kind> kinds;
  std::size_t width;  ///< With the empty ones.
  std::uint64_t line;
  bool is_comment;

  std::size_t count(Cell_kind kind) const;
  Cell_kind kind(std::size_t column) const {
    return column < kinds.size() ? kinds[column] : Cell_kind::empty;
  }

  /// Whether it holds a point or a geometry in some columns.
  bool has_data() const {
    return !is_comment && (count(Cell_kind::number) >= 2 || count(Cell_kind::geometry) > 0);
  }
};

struct Sample {
  char separator;
  std::vector<Sample_row> rows;             ///< None is blank.
  std::optional<std::size_t> named_header;  ///< The row that names coordinate columns.
};

/// Looks at the start of the text, and consumes nothing. Throws if it is not text.
Sample take_sample(Byte_source& bytes, const Read_options& options);

}  // namespace snughull::io
