#pragma once

#include <string>

#include "io/geojson/json_cursor.h"
#include "io/reading.h"

namespace snughull::io {

/// The CRS of one GeoJSON file: that of its `crs` members, as the specification of 2008 has them,
/// or else that of `--crs`, or else WGS 84.
class Geojson_crs {
 public:
  Geojson_crs(std::string file, Read_context& context);

  void read_member(Json_cursor& cursor, bool is_outermost);
  void finish();

 private:
  void deny_default();

  std::string file_;
  Read_context& context_;
  std::string last_name_;
  bool takes_default_ = true;
  bool has_warned_ = false;
};

}  // namespace snughull::io
