#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace snughull::io {

enum class Format : std::uint8_t {
  xy,
  csv,
  wkt,
  qhull,
  f64,
  las,
  ply,
  geojson,
  geojsonseq,
  gpkg,
  shapefile,
  flatgeobuf,
  gpx,
  kml,
  indices,
  svg,
};

struct Format_facts {
  Format format;
  std::string_view name;        ///< For `--from` and `--to`.
  std::string_view extensions;  ///< Each after a dot and before a space.
  bool readable;
  bool writable;
  bool holds_z;
  bool holds_groups;
  const char* gdal_driver;  ///< Null for the formats that are not GIS formats.

  std::string usual_extension() const {
    return std::string(extensions.substr(0, extensions.find(' ')));
  }
};

std::span<const Format_facts> all_formats();
const Format_facts& facts_of(Format format);

/// By its name, or by one of its extensions.
std::optional<Format> format_named(std::string_view name);

/// By the path's extension, in any case.
std::optional<Format> format_of_path(std::string_view path);

/// By a file's first bytes, for the formats that show in them.
std::optional<Format> format_of_content(std::string_view start);

}  // namespace snughull::io
