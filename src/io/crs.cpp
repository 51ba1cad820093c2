// What is asked of most inputs is answered here, so that they need not wait for GDAL to load.

#include "io/crs.h"

#include "io/module/gis_module.h"

namespace snughull::io {

bool is_valid_crs(const std::string& definition) {
  return definition == wgs_84 || gis_module().is_valid_crs(definition);
}

bool is_geographic(const std::string& definition) {
  return definition == wgs_84 || gis_module().is_geographic(definition);
}

bool has_vertical_part(const std::string& definition) {
  return height_unit_of(definition) != 0;
}

double height_unit_of(const std::string& definition) {
  return definition == wgs_84 ? 0 : gis_module().height_unit_of(definition);
}

std::pair<double, double> ellipsoid_of(const std::string& definition) {
  if (definition == wgs_84) return {6'378'137, 1 / 298.257223563};
  return gis_module().ellipsoid_of(definition);
}

bool is_same_crs(const std::string& a, const std::string& b) {
  return a == b || gis_module().is_same_crs(a, b);
}

std::string crs_code(const std::string& definition) {
  return definition == wgs_84 ? definition : gis_module().crs_code(definition);
}

std::string crs_label(const std::string& definition) {
  return definition.starts_with("EPSG:") ? definition : gis_module().crs_label(definition);
}

std::string crs_name(const std::string& definition) {
  return gis_module().crs_name(definition);
}

std::string crs_details(const std::string& definition) {
  return gis_module().crs_details(definition);
}

std::string crs_urn_or_wkt(const std::string& definition) {
  return gis_module().crs_urn_or_wkt(definition);
}

}  // namespace snughull::io
