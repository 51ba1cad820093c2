#pragma once

// GDAL's GeoJSON drivers pass over a malformed geometry, or a part of one, without a word, and
// clamp large integers. So the text's positions are tallied apart and compared with what GDAL
// delivers.

#include <snughull/detail/arrays/random.h>

#include <cstdint>
#include <string>
#include <vector>

#include "io/byte_source.h"
#include "io/reading.h"

namespace snughull::io {

/// Tells sets of points apart, whatever their order.
struct Point_tally {
  std::uint64_t count = 0;
  std::uint64_t checksum = 0;

  void add(Point_2d p) {
    checksum += detail::hash_of(p);
    ++count;
  }

  bool operator==(const Point_tally&) const = default;
};

struct Geojson_audit {
  Point_tally positions;
  std::string first_fault;             ///< With its file and line, if the text shows one.
  std::uint64_t top_objects = 0;       ///< More than one make a sequence.
  std::uint64_t largest_geometry = 0;  ///< In positions.
  bool has_feature_ids = false;
  std::vector<std::string> crs_names;  ///< Of its `crs` members, which GDAL may ignore.
};

/// Throws `Input_error` on nesting past the limit, before GDAL meets it.
Geojson_audit audit_geojson(Byte_source& bytes, const std::string& name);

}  // namespace snughull::io
