// GDAL's own GeoJSON writers cannot keep every double: at 17 significant figures they turn
// 0.30000000000000004 into 0.3, and with fixed decimals 1e-300 into 0. So the text is written here.

#include <cpl_json.h>
#include <ogr_core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/gis/crs.h"
#include "io/gis/gdal_support.h"
#include "io/strings.h"
#include "io/writers/writers.h"

namespace snughull::io {
namespace {

/// Without a point or an exponent, readers take a number for an integer and lose -0 and large ones.
std::string json_real(double value) {
  if (!std::isfinite(value)) return "null";
  const std::string text = number_text(value);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

bool is_json_container(const std::string& text) {
  const Gdal_messages unreported;
  const bool is_bracketed = (text.starts_with('[') && text.ends_with(']')) ||
                            (text.starts_with('{') && text.ends_with('}'));
  // The outer brackets make the parser notice anything that follows the value.
  CPLJSONDocument document;
  return is_bracketed && text.find('\n') == std::string::npos &&
         document.LoadMemory("[" + text + ",0]") && document.GetRoot().ToArray().Size() == 2;
}

std::string json_value(const Value& value, const Field& field) {
  if (value.index() == 0) return "null";
  const auto* text = std::get_if<std::string>(&value);
  if (text != nullptr && field.gdal_subtype == OFSTJSON && is_json_container(*text)) return *text;
  if (text != nullptr || !field.gdal_type) return json_string(text_of(value));
  if (const auto* real = std::get_if<double>(&value)) return json_real(*real);
  if (field.gdal_subtype == OFSTBoolean)
    return std::get<std::int64_t>(value) != 0 ? "true" : "false";
  return text_of(value);
}

/// GDAL spells a date 2024/05/17 12:00:00+00, where JSON's users expect ISO 8601.
Value in_iso_form(Value value, const Field& field) {
  auto* text = std::get_if<std::string>(&value);
  if (text == nullptr || (field.gdal_type != OFTDate && field.gdal_type != OFTDateTime))
    return value;
  std::ranges::replace(*text, '/', '-');
  std::ranges::replace(*text, ' ', 'T');
  const std::size_t zone = text->find_first_of("+-", text->find('T'));
  if (zone != std::string::npos) text->insert(zone + 3, text->size() == zone + 3 ? ":00" : ":");
  return value;
}

void write_geometry(const Shape& shape, Output_file& out) {
  if (shape.size() == 0) {
    out << "null";
    return;
  }
  const std::size_t depth = !shape.is_flat ? 2 : shape.size() == 1 ? 0 : 1;
  out << R"({"type": ")" << std::array{"Point", "LineString", "Polygon"}[depth]
      << R"(", "coordinates": )" << std::string(depth, '[');
  const bool with_z = shape.has_z();
  const char* opening = "[";
  shape.for_each_closed(0, [&](const Vertex& vertex, std::size_t /*position*/) {
    out << std::exchange(opening, ", [") << json_real(vertex.x) << ", " << json_real(vertex.y);
    out << (with_z ? ", " + json_real(vertex.z) : "") << "]";
  });
  out << std::string(depth, ']') << "}";
}

}  // namespace

std::string json_attributes(const Group_table& groups, std::size_t group) {
  std::vector<std::string> members;
  for (std::size_t i = 0; i < groups.fields().size(); ++i) {
    const Field& field = groups.fields()[i];
    members.push_back(json_string(field.name) + ": " +
                      json_value(in_iso_form(groups.values(group)[i], field), field));
  }
  return joined(members);
}

void write_geojson(const Results& results, Format format, const Read_context& context,
                   Output_file& out) {
  const bool is_collection = format == Format::geojson;
  const std::string& crs = context.crs.definition;
  const bool names_crs = !crs.empty() && !is_same_crs(crs, "EPSG:4326");
  if (names_crs && !is_collection) {
    throw Input_error("GeoJSONSeq is always in WGS 84, and cannot keep " + crs_name(crs) +
                      "; use geojson, gpkg or flatgeobuf");
  }
  const std::string member = names_crs ? R"("crs": {"type": "name", "properties": {"name": )" +
                                             json_string(crs_urn_or_wkt(crs)) + "}}, "
                                       : "";
  if (is_collection) out << R"({"type": "FeatureCollection", )" << member << "\"features\": [\n";
  for (std::size_t i = 0; i < results.shapes.size(); ++i) {
    const std::string attributes =
        context.options.has_groups() ? json_attributes(context.groups, i) : "";
    out << R"({"type": "Feature", "properties": {)" << attributes
        << (attributes.empty() ? "" : ", ") << json_string(count_field(context.groups)) << ": "
        << std::to_string(results.shapes[i].input_points) << R"(}, "geometry": )";
    write_geometry(results.shapes[i], out);
    out << (is_collection && i + 1 < results.shapes.size() ? "},\n" : "}\n");
  }
  if (is_collection) out << "]}\n";
}

}  // namespace snughull::io
