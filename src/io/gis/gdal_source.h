#pragma once

// A file that GDAL has opened, and the layers of it that are to be read.

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/gis/dbf_table.h"
#include "io/gis/gdal_support.h"
#include "io/gis/xml_survey.h"
#include "io/reading.h"
#include "io/spooled_source.h"

namespace snughull::io {

struct Source_layer {
  OGRLayerH handle;
  std::int64_t end_id = INT64_MAX;  ///< Features from this identifier on are another layer's.
};

struct Gdal_source {
  Gdal_source(std::string name, Read_context& read_context);

  /// A path to the bytes, which are copied to a temporary file unless `path` has them.
  std::string path_to(Bytes& bytes, const std::string& path);

  /// The same for a zip file; a member's name may follow the result.
  std::string path_within_zip(Bytes& bytes, const std::string& path);

  /// A path that ends in `name`, to bytes in memory.
  std::string path_to_copy(const std::string& name, std::string bytes);

  /// Returns the layers that have geometry.
  std::vector<OGRLayerH> open(const std::string& path, Format format);

  void warn_of(const Gdal_messages& messages) const;

  /// Throws if there is none of that name.
  OGRLayerH layer_named(const std::string& name, const std::vector<OGRLayerH>& candidates) const;

  std::string file;
  Read_context& context;
  Memory_folder folder;
  std::deque<std::string> copies;
  Bytes spool;
  std::vector<Dataset> datasets;
  std::vector<Source_layer> layers;
  std::optional<Dbf_table> table;

  std::optional<std::uint64_t> promised_features;  ///< Fewer mean that the file is truncated,
  std::optional<std::uint64_t> shapefile_records;  ///< or that the others are marked as deleted.
  std::optional<Point_tally> promised_positions;
  bool invents_heights = false;  ///< In a line, GDAL gives 0 for a height that is missing.
};

/// Each opens the file, chooses its layers and tells its CRS.
void open_geopackage(Gdal_source& source, Bytes bytes, const std::string& path);
void open_flatgeobuf(Gdal_source& source, Bytes bytes, const std::string& path);
void open_shapefile(Gdal_source& source, const std::string& path, const std::string& layer);
void open_gpx(Gdal_source& source, Bytes bytes, const std::string& path);
void open_kml(Gdal_source& source, Bytes bytes, const std::string& path);

}  // namespace snughull::io
