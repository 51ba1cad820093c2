#pragma once

// The CRS that GeoTIFF keys describe, as LAS files carry them.

#include <string>

namespace snughull::io {

/// The contents of TIFF's tags 34735, 34736 and 34737, little-endian.
struct Geotiff_keys {
  std::string directory;
  std::string doubles;
  std::string text;

  bool operator==(const Geotiff_keys&) const = default;
};

struct Geotiff_crs {
  std::string definition;  ///< Empty if the keys give no CRS, or none that can be read.
  double height_unit = 0;  ///< In metres, if they give it.
  std::string fault;       ///< Why there is no definition, or what it leaves out.
};

Geotiff_crs crs_of_keys(const Geotiff_keys& keys);

}  // namespace snughull::io
