#pragma once

// Geometries in text: WKT, EWKT, and WKB or EWKB in hexadecimal.

#include <optional>
#include <string_view>

#include "io/reading.h"

namespace snughull::io {

/// Collections within collections, and brackets within brackets, stop here.
inline constexpr int max_geometry_depth = 100;

bool looks_like_wkt(std::string_view text);
bool looks_like_hex_wkb(std::string_view text);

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
