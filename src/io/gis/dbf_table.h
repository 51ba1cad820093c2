#pragma once

#include <cpl_vsi.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/gis/gdal_support.h"

namespace snughull::io {

/// What GDAL does not tell of a shapefile's `.dbf`: how many rows it has, and the digits of
/// integers of 19 places or more, which GDAL rounds to doubles.
class Dbf_table {
 public:
  /// Nothing if the file has no sound header.
  static std::optional<Dbf_table> open(const std::string& path);

  /// The rows that the header counts and the file holds, deleted ones included.
  std::int64_t rows() const { return rows_; }
  std::size_t columns() const { return columns_.size(); }

  enum class Integers : std::uint8_t { none, of_64_bits, longer };

  /// Whether the column is that wide and holds only integers. It may read the whole column.
  Integers long_integers_in(std::size_t column);

  /// Without blanks or a plus sign; empty for null. It lasts until the next call.
  std::string_view number_in(std::int64_t row, std::size_t column);

 private:
  struct Column {
    std::size_t offset;
    std::size_t width;
    bool is_wide_integer;
  };

  Owned<VSILFILE*, VSIFCloseL> file_;
  std::vector<Column> columns_;
  std::uint64_t header_size_ = 0;
  std::int64_t rows_ = 0;
  std::int64_t row_at_hand_ = -1;
  std::string row_;
};

}  // namespace snughull::io
