#pragma once

// What the members of a GeoJSON object have said, in whatever order, and whether that makes sense.

#include <cstdint>
#include <string>
#include <string_view>

#include "io/geojson/coordinates.h"

namespace snughull::io {

struct Geojson_type;

struct Geojson_object {
  enum class Role : std::uint8_t { outermost, feature, geometry };

  /// The members that hold positions. An object has at most one.
  enum class Content : std::uint8_t { none, features, geometry, geometries, coordinates };

  static Content content_named(std::string_view name);

  void set_type(std::string_view name);
  bool may_hold(Content member) const;
  bool is_collection() const;

  /// Once all members are read: why this is not what its role asks for, or nothing.
  std::string fault() const;

  Role role;
  Content content = Content::none;
  bool is_in_array = false;  ///< The cursor is among its features or geometries.
  bool has_other_members = false;
  bool has_null_geometry = false;
  const Geojson_type* type = nullptr;  ///< Null if missing or unknown.
  std::string unknown_type = {};
  Nesting nesting = {};
};

}  // namespace snughull::io
