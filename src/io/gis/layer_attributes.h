#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "io/gis/gdal_source.h"

namespace snughull::io {

/// The fields of one layer, as far as the options need them.
class Layer_attributes {
 public:
  /// One for each of the source's layers. A field that `--where` or `--group-by` names must be in
  /// one of them, and is null in the others.
  static std::vector<Layer_attributes> of(Gdal_source& source);

  /// Applies `--where`. Throws `Invalid_value` as a condition does.
  bool keeps(OGRFeatureH feature);
  std::uint32_t group_of(OGRFeatureH feature);

 private:
  struct Column {
    Field field;
    OGRFieldType stored_type;
    bool is_used = false;
    bool is_read_from_dbf = false;
  };

  Layer_attributes(Gdal_source& source, OGRLayerH layer);

  /// Notes that the column is read, and returns its place; -1 if the layer has none of that name.
  int use(const std::string& name);
  void use(std::size_t place);
  void ignore_unused_columns();
  Value value_of(OGRFeatureH feature, int place);

  Gdal_source* source_;
  OGRLayerH layer_;
  std::vector<Column> columns_;
  int id_place_ = -1;  // GDAL keeps a feature's identifier apart from its fields.
  std::vector<int> tested_;
  std::vector<int> keys_;
  std::vector<std::size_t> places_in_table_;
  std::vector<std::string> key_texts_;
  std::vector<Key> key_views_;
};

}  // namespace snughull::io
