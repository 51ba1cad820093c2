#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace snughull::io {

/// The columns that a header names as coordinates. Names that are nothing but a coordinate, with or
/// without a unit, hide those that only contain one, such as `pickup_lon`.
struct Named_columns {
  explicit Named_columns(const std::vector<std::string>& names);

  std::vector<std::size_t> x;
  std::vector<std::size_t> y;
  std::vector<std::size_t> z;
  std::vector<std::size_t> geometry;

  bool has_pair() const { return !x.empty() && !y.empty() && x != y; }
};

bool names_longitude(std::string_view name);

/// Whether the name is one that programs give to row numbers; the empty name is.
bool names_identifier(std::string_view name);

}  // namespace snughull::io
