#pragma once

// GDAL's answers to the questions of `io/crs.h`, which has their contracts.

#include <string>
#include <utility>

namespace snughull::io::gdal {

bool is_valid_crs(const std::string& definition);
bool is_geographic(const std::string& definition);
bool is_compound(const std::string& definition);
double height_unit_of(const std::string& definition);
std::pair<double, double> ellipsoid_of(const std::string& definition);
bool is_same_crs(const std::string& a, const std::string& b);
std::string crs_code(const std::string& definition);
std::string crs_label(const std::string& definition);
std::string crs_name(const std::string& definition);
std::string crs_details(const std::string& definition);
std::string crs_urn_or_wkt(const std::string& definition);

}  // namespace snughull::io::gdal
