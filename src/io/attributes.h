#pragma once

// What a feature or a group carries besides its points.

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace snughull::io {

/// A JSON number, boolean, null, array or object, spelled as in its file but on one line.
struct Json_text {
  std::string text;
  bool operator==(const Json_text&) const = default;
};

/// Nothing, an integer, a real, UTF-8 text or JSON. Dates and lists from GDAL travel as its text.
using Value = std::variant<std::monostate, std::int64_t, double, std::string, Json_text>;

/// Nothing, or JSON's null.
bool is_null(const Value& value);

/// Empty for null.
std::string text_of(const Value& value);

struct Field {
  std::string name;
  std::optional<int> gdal_type = {};  ///< An `OGRFieldType`; without one, the field is text.
  int gdal_subtype = 0;
  /// Its values are strings or `Json_text`, and nothing means that a feature lacks the member.
  bool is_from_json = false;
  /// It holds GeoJSON's `id` member, which is no property.
  bool is_feature_id = false;
};

/// `name`, with a number added if one of the `fields` is called that in any case.
std::string unused_name(const std::string& name, const std::vector<Field>& fields);

}  // namespace snughull::io
