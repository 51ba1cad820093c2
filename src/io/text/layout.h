#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/reading.h"
#include "io/text/degrees.h"

namespace snughull::io {

inline constexpr std::size_t most_features_in_block = 4096;

/// Why a record of a text file gives no point.
enum class Reason : std::uint8_t {
  blank,
  comment,
  title,
  count,
  header,
  units,
  totals,
  where,
  empty_geometry,
};

/// A row above the data that is neither blank nor a mere comment.
struct Heading {
  std::uint64_t line;
  std::uint64_t lines;
  Reason reason;
};

/// Where one coordinate stands. Columns count from 0.
struct Axis {
  std::size_t column;
  std::vector<std::size_t> fractions = {};  ///< The columns of its minutes and its seconds.
  std::optional<std::size_t> letter = {};   ///< That of its hemisphere,
  bool needs_letter = false;                ///< which is its only sign.

  bool is_one_cell() const { return fractions.empty() && !letter; }
  std::vector<std::size_t> columns() const;
};

/// A number of rows that the top of the file seems to give.
struct Promise {
  enum class Kind : std::uint8_t {
    count,         ///< Alone on its line, right above the rows.
    title,         ///< The same above a header, where it may be a year as well.
    qhull_header,  ///< In a first row that is a point as well.
  };
  Kind kind;
  std::uint64_t rows;
  std::uint64_t line;
};

/// How a text file is laid out.
struct Layout {
  char separator = ' ';
  bool is_from_quoting_writer = false;
  std::vector<Heading> headings;   ///< In order; the data starts after the last.
  std::vector<std::string> names;  ///< Empty without a header.
  std::optional<Promise> promise;

  std::size_t width = 2;        ///< The cells of a row,
  std::size_t least_width = 2;  ///< of which those after this many may be missing,
  std::size_t full_width = 2;   ///< and the same with the empty ones that usually follow.
  /// Between blanks, the column where free text starts; the last cell takes all extra words.
  std::optional<std::size_t> label;
  bool number_precedes_label = false;  ///< If it is missing, the coordinates may have moved.
  bool name_precedes_coordinates = false;
  bool labels_vary = false;  ///< The sample's rows differ in width.
  bool first_cell_is_filled = false;

  Axis x{0};
  Axis y{1};
  std::optional<std::size_t> z;
  std::optional<std::size_t> geometry;       ///< If set, x and y mean nothing.
  bool geometry_is_position = false;         ///< That column has two angles, and not WKT or WKB.
  std::optional<bool> position_has_x_first;  ///< If its name says.
  bool is_in_degrees = false;
  Hemisphere meaning_of_o = Hemisphere::east_or_west;
  Decimal_mark mark = Decimal_mark::unknown;

  std::vector<std::size_t> keys;    ///< For `--group-by`.
  bool keys_are_padded = true;      ///< Spaces around them are layout, and no part of them.
  std::vector<std::size_t> tested;  ///< One for each condition.

  std::uint64_t first_data_line() const {
    return headings.empty() ? 1 : headings.back().line + headings.back().lines;
  }

  /// The columns that the coordinates or the geometry come from, in order.
  std::vector<std::size_t> position_columns() const;

  /// Such as "column 2 (lat)".
  std::string describe(std::size_t column) const;
};

/// Works the layout out from the start of the text, and consumes nothing. Throws `Input_error`,
/// naming the flag that settles it, where there is more than one reading.
Layout find_layout(Byte_source& bytes, Read_context& context);

}  // namespace snughull::io
