#pragma once

// Questions about the definition of a coordinate reference system: `EPSG:n`, or WKT.

#include <string>

namespace snughull::io {

bool is_valid_crs(const std::string& definition);
bool is_geographic(const std::string& definition);

/// Compares the horizontal parts, whatever order they give their axes.
bool is_same_crs(const std::string& a, const std::string& b);

/// For messages.
std::string crs_name(const std::string& definition);

/// For GeoJSON's `crs` member: a URN if there is one, and otherwise WKT.
std::string crs_urn_or_wkt(const std::string& definition);

}  // namespace snughull::io
