#include "io/gis/crs_questions.h"
#include "io/gis/gdal_support.h"
#include "io/module/gis_module.h"

namespace io = snughull::io;

const io::Gis_module snughull_gis_module{
    .open_gdal = io::open_gdal,
    .open_zip = io::open_zip,
    .write_geopackage = io::write_geopackage,
    .write_shapefile = io::write_shapefile,
    .write_flatgeobuf = io::write_flatgeobuf,
    .is_json_container = io::is_json_container,
    .crs_of_keys = io::crs_of_keys,
    .is_valid_crs = io::gdal::is_valid_crs,
    .is_geographic = io::gdal::is_geographic,
    .is_compound = io::gdal::is_compound,
    .height_unit_of = io::gdal::height_unit_of,
    .ellipsoid_of = io::gdal::ellipsoid_of,
    .is_same_crs = io::gdal::is_same_crs,
    .crs_code = io::gdal::crs_code,
    .crs_label = io::gdal::crs_label,
    .crs_name = io::gdal::crs_name,
    .crs_details = io::gdal::crs_details,
    .crs_urn_or_wkt = io::gdal::crs_urn_or_wkt,
};
