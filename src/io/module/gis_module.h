#pragma once

// All that needs GDAL, Expat or libarchive. Loading those takes far longer than a small hull, so
// the programs keep it in a module, which they load on first use. The module's sources are `gis/`,
// `zip/` and `writers/gis/`; it finds the rest of `io/` in the program.

#include <string>

#include "io/crs.h"
#include "io/gis/gdal_reader.h"
#include "io/gis/geotiff_keys.h"
#include "io/writers/detail/format_writers.h"
#include "io/zip/zip_reader.h"

namespace snughull::io {

struct Gis_module {
  decltype(&io::open_gdal) open_gdal;
  decltype(&io::open_zip) open_zip;

  decltype(&io::write_geopackage) write_geopackage;
  decltype(&io::write_shapefile) write_shapefile;
  decltype(&io::write_flatgeobuf) write_flatgeobuf;
  /// Whether a text that GDAL calls JSON is one array or object, on one line.
  bool (*is_json_container)(const std::string& text);

  decltype(&io::crs_of_keys) crs_of_keys;
  decltype(&io::is_valid_crs) is_valid_crs;
  decltype(&io::is_geographic) is_geographic;
  bool (*is_compound)(const std::string& definition);
  decltype(&io::height_unit_of) height_unit_of;
  decltype(&io::ellipsoid_of) ellipsoid_of;
  decltype(&io::is_same_crs) is_same_crs;
  decltype(&io::crs_code) crs_code;
  decltype(&io::crs_label) crs_label;
  decltype(&io::crs_name) crs_name;
  decltype(&io::crs_details) crs_details;
  decltype(&io::crs_urn_or_wkt) crs_urn_or_wkt;
};

/// In the programs it throws `std::runtime_error` if the module cannot be loaded. Tests and fuzzers
/// are linked with the module's code instead.
const Gis_module& gis_module();

}  // namespace snughull::io

/// The one name that the programs look up in the module.
extern "C" const snughull::io::Gis_module snughull_gis_module;
