#include "io/geojson/json_fields.h"

#include <fast_float/fast_float.h>
#include <ogr_core.h>

#include <charconv>
#include <cmath>
#include <utility>

#include "io/strings.h"

namespace snughull::io {
namespace {

struct Type {
  int type;
  int subtype = OFSTNone;
  bool is_long_integer = false;
};

Type type_of(const Json_member& member) {
  const std::string& text = member.text;
  if (member.is_string || text[0] == '"') return {OFTString};
  if (text[0] == '[' || text[0] == '{') return {OFTString, OFSTJSON};
  if (text[0] == 't' || text[0] == 'f') return {OFTInteger, OFSTBoolean};
  const char* end = text.data() + text.size();
  if (text.find_first_of(".eE") != std::string::npos) {
    double real = 0;
    fast_float::from_chars(text.data(), end, real);
    return {std::isfinite(real) ? OFTReal : OFTString};
  }
  std::int64_t integer = 0;
  if (std::from_chars(text.data(), end, integer).ec != std::errc()) return {OFTString};
  constexpr std::int64_t exact_in_a_double = std::int64_t{1} << 53;
  return {OFTInteger64, OFSTNone, integer > exact_in_a_double || integer < -exact_in_a_double};
}

bool is_numeric(int type) {
  return type == OFTInteger64 || type == OFTReal;
}

}  // namespace

Json_fields::Column Json_fields::new_column(const Field& field) {
  const std::size_t place = table_.add_fields({field})[0];
  return {place, table_.field(place).gdal_type == OFTInteger64};
}

void Json_fields::add_value(Column& column, const Json_member& member, std::vector<Value>& values) {
  places_.push_back(column.place);
  values.push_back(member.is_string ? Value(to_utf8(member.text)) : Value(Json_text{member.text}));
  Field& field = table_.field(column.place);
  if (!field.is_from_json || (!member.is_string && member.text == "null")) return;
  const Type found = type_of(member);
  column.has_long_integers |= found.is_long_integer;
  if (field.gdal_type == found.type && field.gdal_subtype == found.subtype) return;
  if (!field.gdal_type) {
    field.gdal_type = found.type;
    field.gdal_subtype = found.subtype;
    return;
  }
  const bool fits_reals =
      is_numeric(*field.gdal_type) && is_numeric(found.type) && !column.has_long_integers;
  field.gdal_type = fits_reals ? OFTReal : OFTString;
  field.gdal_subtype = OFSTNone;
}

std::uint32_t Json_fields::add_feature(std::span<const Json_member> properties,
                                       const Json_member* id) {
  places_.clear();
  std::vector<Value> values;
  values.reserve(properties.size() + 1);
  for (const Json_member& property : properties) {
    auto column = columns_.find(property.name);
    if (column == columns_.end()) {
      const Field field{.name = to_utf8(property.name), .is_from_json = true};
      column = columns_.emplace(property.name, new_column(field)).first;
    }
    add_value(column->second, property, values);
  }
  if (id != nullptr) {
    if (!id_column_)
      id_column_ = new_column({.name = "id", .is_from_json = true, .is_feature_id = true});
    add_value(*id_column_, *id, values);
  }
  return table_.add_feature(places_, std::move(values));
}

}  // namespace snughull::io
