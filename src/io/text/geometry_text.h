#pragma once

// Geometries in text: WKT, EWKT, and WKB or EWKB in hexadecimal.

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/reading.h"

namespace snughull::io {

/// Collections within collections, and brackets within brackets, stop here.
inline constexpr int max_geometry_depth = 100;

bool looks_like_wkt(std::string_view text);
bool looks_like_hex_wkb(std::string_view text);

/// What follows the SRID and the type that the text starts with; all of it if it has neither.
std::string_view after_wkt_head(std::string_view text);

/// Finds the end of WKT that is spread over lines. One that is cut short ends where the next
/// starts.
class Wkt_lines {
 public:
  /// A quick test of a line without blanks at its ends.
  static bool may_go_on(std::string_view line);

  /// Requires `may_go_on(first)`.
  explicit Wkt_lines(std::string_view first);

  bool is_unfinished() const { return !is_finished_; }
  bool has_brackets() const { return has_brackets_; }

  /// Returns false if the line cannot be the next of this geometry.
  bool take(std::string_view line);

 private:
  void follow(std::string_view line);

  std::int64_t depth_ = 0;
  char last_ = ' ';
  bool is_collection_ = false;
  bool has_brackets_ = false;
  bool is_finished_ = false;
};

/// Each adds every vertex to the block, and returns the SRID if there is one. A fault throws
/// `Invalid_value`, or `Input_error` for what must not be skipped, and may leave vertices behind.
std::optional<long> read_wkt(std::string_view text, const Read_options& options,
                             Point_block& block);
std::optional<long> read_hex_wkb(std::string_view text, const Read_options& options,
                                 Point_block& block);

/// An arc bulges beyond its vertices, so their hull would be wrong.
[[noreturn]] inline void throw_curved(const std::string& type) {
  throw Input_error(type +
                    " is a curved geometry, whose hull is not that of its vertices; approximate it "
                    "with segments first, for example with ogr2ogr -nlt CONVERT_TO_LINEAR");
}

[[noreturn]] inline void throw_too_deep() {
  throw Input_error("the geometry is nested deeper than the limit of " +
                    std::to_string(max_geometry_depth));
}

}  // namespace snughull::io
