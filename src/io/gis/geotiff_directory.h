#pragma once

// A directory of GeoTIFF keys, and what GDAL makes of it.

#include <cstdint>
#include <map>

#include "io/gis/gdal_support.h"
#include "io/gis/geotiff_keys.h"

namespace snughull::io::geotiff {

// From OGC GeoTIFF 1.1.
inline constexpr std::uint16_t model_key = 1024;
inline constexpr std::uint16_t geodetic_key = 2048;
inline constexpr std::uint16_t datum_key = 2050;
inline constexpr std::uint16_t angle_unit_key = 2054;
inline constexpr std::uint16_t ellipsoid_key = 2056;
inline constexpr std::uint16_t semi_major_axis_key = 2057;
inline constexpr std::uint16_t projected_key = 3072;
inline constexpr std::uint16_t projection_key = 3074;
inline constexpr std::uint16_t method_key = 3075;
inline constexpr std::uint16_t unit_key = 3076;
inline constexpr std::uint16_t unit_size_key = 3077;
inline constexpr std::uint16_t vertical_key = 4096;
inline constexpr std::uint16_t vertical_citation_key = 4097;
inline constexpr std::uint16_t vertical_datum_key = 4098;
inline constexpr std::uint16_t height_unit_key = 4099;
inline constexpr std::uint16_t user_defined = 32767;
inline constexpr std::uint16_t doubles_tag = 34736;
inline constexpr std::uint16_t text_tag = 34737;

struct Entry {
  std::uint16_t tag;  ///< 0 if the value is here, and otherwise an offset into that tag.
  std::uint16_t count;
  std::uint16_t value;
};
using Entries = std::map<std::uint16_t, Entry>;

/// Without padding, keys that say "undefined", and keys whose values are missing.
Entries entries_of(const Geotiff_keys& keys);

/// 0 unless the key holds a code of the EPSG.
int code_in(const Entries& entries, std::uint16_t key);

/// GDAL gets the entries as a TIFF of one pixel. Null if it finds no CRS in them.
Spatial_reference interpreted(const Entries& entries, const Geotiff_keys& keys);

}  // namespace snughull::io::geotiff
