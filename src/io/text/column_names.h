#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace snughull::io {

/// The columns that a header names as coordinates. Names are matched in pairs, as `gps_lon` with
/// `gps_lat`, and a pair that says nothing else hides the others. Only without any pair do single
/// names count.
struct Named_columns {
  explicit Named_columns(const std::vector<std::string>& names);

  std::vector<std::size_t> x;
  std::vector<std::size_t> y;
  std::vector<std::size_t> z;
  std::vector<std::size_t> geometry;

  bool has_pair() const { return !x.empty() && !y.empty(); }
};

bool names_longitude(std::string_view name);

/// Whether the name is one that programs give to row numbers; the empty name is.
bool names_identifier(std::string_view name);

}  // namespace snughull::io
