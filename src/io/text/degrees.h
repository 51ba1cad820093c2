#pragma once

// Angles and positions as people write them.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/exact_number.h"

namespace snughull::io {

enum class Hemisphere : std::uint8_t {
  none,
  north,
  south,
  east,
  west,
  east_or_west,  ///< `O` is Ost in German, but ouest or oeste in French, Spanish and Portuguese.
};

/// From a letter or a word.
Hemisphere hemisphere_of(std::string_view cell);

inline bool is_of_latitude(Hemisphere side) {
  return side == Hemisphere::north || side == Hemisphere::south;
}

inline bool is_of_longitude(Hemisphere side) {
  return side != Hemisphere::none && !is_of_latitude(side);
}

struct Angle {
  std::vector<std::string> parts;  ///< Degrees, and perhaps minutes and seconds, as decimals.
  bool has_minus = false;
  bool has_symbols = false;
  Hemisphere side = Hemisphere::none;

  /// Whether it could not as well be a plain number, a time or a date.
  bool is_marked() const { return has_symbols || side != Hemisphere::none; }
  bool has_fraction() const { return parts.back().find('.') != std::string::npos; }
  bool is_negative() const {
    return has_minus || side == Hemisphere::south || side == Hemisphere::west;
  }

  /// Null if it is sound.
  const char* fault() const;

  /// In degrees; the nearest double, or the number itself.
  double value() const;
  Exact_number exact_value() const;
};

/// Reads `-33.25`, `33,25 S`, `S33°15.5'`, `33°15′30″S`, `33d15m30s`, `33:15:30` and their like.
std::optional<Angle> angle_of(std::string_view cell);

/// Two angles in one cell, in their written order.
struct Angle_pair {
  Angle first;
  Angle second;
  char bracket;     ///< `(`, `[` or a blank.
  bool has_prefix;  ///< Such as an address.

  bool has_letters() const { return first.side != Hemisphere::none; }
};

/// Reads `(41.8, -87.7)`, also after other text, `41.8 -87.7` and `41°48'N 87°42'W`.
std::optional<Angle_pair> angle_pair_of(std::string_view cell);

}  // namespace snughull::io
