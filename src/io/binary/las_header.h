#pragma once

// The parts of a LAS file round its point records.

#include <array>
#include <cstdint>
#include <string>

#include "io/byte_source.h"

namespace snughull::io {

struct Las_header {
  int point_format = 0;
  std::size_t record_size = 0;
  std::uint64_t point_count = 0;
  std::uint64_t points_offset = 0;
  std::array<double, 3> scale{};
  std::array<double, 3> offset{};
  std::uint64_t extended_offset = 0;  ///< Of the records after the points; 0 if there are none.
  std::uint32_t extended_count = 0;
  bool may_have_trailer = false;  ///< Whether anything may follow the points.

  std::string wkt;          ///< The CRS, from the records read so far,
  std::string geotiff_crs;  ///< and `EPSG:n` if its GeoTIFF keys give that.
  bool has_geotiff_keys = false;
  bool prefers_wkt = false;
};

/// Reads and checks all that precedes the points.
Las_header read_las_header(Byte_source& bytes);

/// Reads what follows the points, from just after them.
void read_las_trailer(Byte_source& bytes, Las_header& header);

}  // namespace snughull::io
