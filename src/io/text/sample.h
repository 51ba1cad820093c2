#pragma once

// The first rows of a text file, cut by the separator that suits them best.

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/reading.h"
#include "io/text/cell_kinds.h"

namespace snughull::io {

struct Sample_row {
  std::vector<std::string> cells;  ///< Without the empty ones at the end, nor a comment's mark.
  std::vector<Cell_kind> kinds;
  std::size_t width;  ///< With the empty ones.
  std::uint64_t line;
  std::uint64_t lines;
  bool is_comment;
  std::map<std::size_t, std::string> spaced_cells = {};  ///< Those with spaces around, by column.

  std::size_t count(Cell_kind kind) const;
  Cell_kind kind(std::size_t column) const {
    return column < kinds.size() ? kinds[column] : Cell_kind::empty;
  }
  std::string_view cell(std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }

  bool has_coordinates() const { return count(Cell_kind::number) + count(Cell_kind::angle) >= 2; }

  /// Whether it holds a point or a geometry in some columns.
  bool has_data() const {
    return !is_comment &&
           (has_coordinates() || count(Cell_kind::geometry) + count(Cell_kind::position) > 0);
  }
};

struct Sample {
  char separator;
  std::vector<Sample_row> rows = {};             ///< None is blank.
  std::optional<std::size_t> named_header = {};  ///< The row that names coordinate columns.
  bool is_from_quoting_writer = false;           ///< Some row makes sense only with its quotes.
};

/// Cuts whole lines into rows, and finds no header yet.
Sample cut_sample(std::string_view text, char separator, bool is_whole_file,
                  const Read_options& options);

/// Whether the row holds the names that the options give, or a known pair.
bool names_coordinates(const Sample_row& row, const Read_options& options);

/// Whether the first bytes of a file have too many control characters for text.
bool is_binary(std::string_view start);

/// Looks at the start of the text, and consumes nothing. Throws if it is not text.
Sample take_sample(Byte_source& bytes, const Read_options& options);

}  // namespace snughull::io
