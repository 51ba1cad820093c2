#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/words.h"

namespace snughull::io {

using Columns = std::vector<std::size_t>;

enum class Angle_part : std::uint8_t { minutes, seconds, hemisphere };

/// The columns that a header names as coordinates. Names are matched in pairs, as `gps_lon` with
/// `gps_lat`. Only without any pair do single names count.
class Named_columns {
 public:
  explicit Named_columns(const std::vector<std::string>& names);

  Columns x;
  Columns y;
  Columns z;
  Columns geometry;

  bool has_pair() const { return !x.empty() && !y.empty(); }

  bool is_longitude(std::size_t column) const;
  bool is_latitude(std::size_t column) const;

  /// Whether the name says nothing but its axis and its unit.
  bool is_bare(std::size_t column) const;

  /// Whether it is that of an error, a velocity or the like along an axis.
  bool is_other_quantity(std::size_t column) const;

  /// Whether it is German for a longitude or a latitude, and just as well for a length or a width.
  bool may_be_a_size(std::size_t column) const;

  /// The columns whose names make them that part of the angle whose degrees are in `column`.
  Columns parts_of(std::size_t column, Angle_part part) const;

 private:
  const Words& words_of(std::size_t column) const;

  std::vector<Words> words_;
};

/// Whether the name is one that programs give to row numbers; the empty name is.
bool names_identifier(std::string_view name);

/// Whether the cell is a unit of length or of angle, as `m`, `[ft]` and `degrees_north` are.
bool names_unit(std::string_view cell);

/// Whether the name of a column of positions puts x before y, as `lon_lat` does, if it says.
std::optional<bool> names_x_first(std::string_view name);

}  // namespace snughull::io
