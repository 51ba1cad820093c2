#pragma once

// What GeoPackage, Shapefile and FlatGeobuf share: the results as one layer of a GDAL dataset.

#include <cpl_string.h>

#include <string>
#include <vector>

#include "io/gis/gdal_support.h"
#include "io/writers/detail/format_writers.h"

namespace snughull::io {

inline constexpr const char* layer_name = "hull";

struct Column {
  std::string name;
  OGRFieldType type;
  OGRFieldSubType subtype = OFSTNone;
  int width = 0;  ///< 0 leaves it to the driver.
  int precision = 0;
};

/// GDAL could not do what it was asked.
struct Gdal_failure : Input_error {
  using Input_error::Input_error;
};

OGRwkbGeometryType gdal_type_of(Geometry_kind kind);

/// The value of a real column, which must not be null.
double real_of(const Value& value);

/// Collects GDAL's messages while it lives. Its calls throw `Gdal_failure`.
class Layer_writer {
 public:
  Layer_writer(const Result_spool& results, const Destination& to);

  /// One for each of `Destination::columns`, with names that differ in more than case.
  std::vector<Column> columns;
  CPLStringList creation_options;

  Dataset create_dataset(const std::string& path) const;
  OGRLayerH add_layer(GDALDatasetH dataset);

  /// Closes the dataset, checks that its CRS reads back, and passes on GDAL's warnings.
  void close(Dataset dataset);

  /// Throws if GDAL has failed, by this outcome or by any message so far.
  void check(bool succeeded) const;

 private:
  OGRLayerH create_layer(GDALDatasetH dataset);
  void add_features(OGRLayerH layer);
  void set_field(OGRFeatureH feature, std::size_t place, const Value& value);
  void warn_if_crs_is_lost(const std::string& path) const;

  const Result_spool& results_;
  const Destination& to_;
  std::string format_name_;
  Gdal_messages messages_;
  bool has_cut_text_ = false;
};

}  // namespace snughull::io
