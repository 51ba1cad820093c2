#pragma once

// Questions about the definition of a coordinate reference system, such as `EPSG:n` or WKT.

#include <cmath>
#include <string>
#include <utility>

namespace snughull::io {

/// The CRS of GPX, KML and plain GeoJSON. Most questions about it need no GDAL.
inline const std::string wgs_84 = "EPSG:4326";

/// Whether it is understood, and says what x and y are.
bool is_valid_crs(const std::string& definition);
bool is_geographic(const std::string& definition);

/// Whether it says what heights are measured from.
bool has_vertical_part(const std::string& definition);

/// In metres, or 0 without a vertical part.
double height_unit_of(const std::string& definition);

/// Whether two sizes of a unit agree to the seven digits that files give at least. The two feet
/// differ in the sixth.
inline bool is_same_unit(double a, double b) {
  return std::abs(a - b) < 2e-7 * b;
}

/// The semi-major axis in metres, and the flattening. Throws `Input_error` unless the CRS is
/// geographic and in degrees.
std::pair<double, double> ellipsoid_of(const std::string& definition);

/// Whether the same x, y and z mean the same place in both, whatever order they give their axes. A
/// vertical part that is not given differs from none.
bool is_same_crs(const std::string& a, const std::string& b);

/// Such as `EPSG:32633`, or `EPSG:26910+5703` for two parts; empty if it has no code.
std::string crs_code(const std::string& definition);

/// Its code, or else its name.
std::string crs_label(const std::string& definition);

/// For messages.
std::string crs_name(const std::string& definition);

/// For messages on CRSs whose names do not tell them apart: its datum and its parameters.
std::string crs_details(const std::string& definition);

/// For GeoJSON's `crs` member: a URN if there is one, and otherwise WKT.
std::string crs_urn_or_wkt(const std::string& definition);

}  // namespace snughull::io
