// GeoJSON, GeoJSONSeq, and measures as JSON.
//
// GDAL's own GeoJSON writers cannot keep every double: at 17 significant figures they turn
// 0.30000000000000004 into 0.3, and with fixed decimals 1e-300 into 0. So the text is written here.

#include <ogr_core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/crs.h"
#include "io/module/gis_module.h"
#include "io/strings.h"
#include "io/writers/detail/format_writers.h"

namespace snughull::io {
namespace {

/// Without a point or an exponent, readers take a number for an integer and lose -0 and large ones.
std::string json_real(double value) {
  if (!std::isfinite(value)) return "null";
  const std::string text = number_text(value);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

/// GDAL spells a date 2024/05/17 12:00:00+00, where JSON's users expect ISO 8601.
std::string in_iso_form(std::string date) {
  std::ranges::replace(date, '/', '-');
  std::ranges::replace(date, ' ', 'T');
  const std::size_t zone = date.find_first_of("+-", date.find('T'));
  if (zone != std::string::npos && zone + 3 <= date.size())
    date.insert(zone + 3, date.size() == zone + 3 ? ":00" : ":");
  return date;
}

std::string json_value(const Value& value, const Field& field) {
  if (is_null(value)) return "null";
  if (const auto* json = std::get_if<Json_text>(&value)) return json->text;
  if (const auto* text = std::get_if<std::string>(&value)) {
    if (field.gdal_type == OFTDate || field.gdal_type == OFTDateTime)
      return json_string(in_iso_form(*text));
    const bool may_be_json = field.gdal_subtype == OFSTJSON && !field.is_from_json;
    return may_be_json && gis_module().is_json_container(*text) ? *text : json_string(*text);
  }
  if (!field.gdal_type) return json_string(text_of(value));
  if (const auto* real = std::get_if<double>(&value)) return json_real(*real);
  if (field.gdal_subtype == OFSTBoolean)
    return std::get<std::int64_t>(value) != 0 ? "true" : "false";
  return text_of(value);
}

/// JSON tells a member that is null from one that is not there.
bool is_absent(const Value& value, const Field& field) {
  return (field.is_from_json || field.is_feature_id) && value.index() == 0;
}

/// `"name": ` for each field.
std::vector<std::string> member_starts(const std::vector<Field>& fields) {
  std::vector<std::string> starts;
  starts.reserve(fields.size());
  for (const Field& field : fields) starts.push_back(json_string(field.name) + ": ");
  return starts;
}

void write_geometry(const Shape& shape, Output_file& out) {
  if (shape.size() == 0) {
    out << "null";
    return;
  }
  const Geometry_kind kind = kind_of(shape);
  out << R"({"type": ")" << (kind.is_multi ? "Multi" : "")
      << std::array{"Point", "LineString", "Polygon"}[kind.dimension] << R"(", "coordinates": )"
      << (kind.is_multi ? "[" : "");
  for (std::size_t part = 0; part < shape.parts(); ++part) {
    out << (part == 0 ? "" : ", ") << std::string(kind.dimension, '[');
    const char* opening = "[";
    shape.for_each_closed(part, [&](const Vertex& vertex, std::size_t /*position*/) {
      out << std::exchange(opening, ", [") << json_real(vertex.x) << ", " << json_real(vertex.y);
      out << (kind.has_z ? ", " + json_real(vertex.z) : "") << "]";
    });
    out << std::string(kind.dimension, ']');
  }
  out << (kind.is_multi ? "]}" : "}");
}

/// The collection's `crs` member, or nothing for WGS 84. A sequence has no place for one.
std::string crs_member(const Destination& to) {
  const std::string& crs = to.context.crs.definition;
  if (crs.empty() || crs == "EPSG:4326") return "";
  const bool is_wgs_84 = is_same_crs(crs, "EPSG:4326");
  if (is_wgs_84 && !gis_module().is_compound(crs)) return "";
  if (to.options.format == Format::geojson) {
    return R"("crs": {"type": "name", "properties": {"name": )" + json_string(crs_urn_or_wkt(crs)) +
           "}}, ";
  }
  if (!is_wgs_84) {
    throw Input_error("GeoJSONSeq is always in WGS 84, and cannot keep " + crs_name(crs) +
                      "; use geojson, gpkg or flatgeobuf");
  }
  to.context.warn("GeoJSONSeq cannot hold the vertical part of " + crs_name(crs) +
                  ", so it is not carried along; geojson, gpkg and flatgeobuf keep it");
  return "";
}

class Geojson_rows final : public Row_writer {
 public:
  explicit Geojson_rows(const Destination& to)
      : to_(to),
        is_collection_(to.options.format == Format::geojson),
        attributes_(to.attributes().size()),
        columns_(to.columns()),
        starts_(member_starts(columns_)),
        id_(static_cast<std::size_t>(std::ranges::find_if(columns_, &Field::is_feature_id) -
                                     columns_.begin())) {
    const std::string crs = crs_member(to);
    if (is_collection_) to.out << R"({"type": "FeatureCollection", )" << crs << "\"features\": [\n";
  }

  void write(const Result& result) override {
    Output_file& out = to_.out;
    if (is_collection_ && std::exchange(has_rows_, true)) out << ",\n";
    out << R"({"type": "Feature", )";
    if (const Value& id = attribute_of(result, id_); id.index() != 0)
      out << "\"id\": " << json_value(id, columns_[id_]) << ", ";
    out << R"("properties": {)";
    for (std::size_t i = 0; i < attributes_; ++i) {
      const Value& value = attribute_of(result, i);
      if (i != id_ && !is_absent(value, columns_[i]))
        out << starts_[i] << json_value(value, columns_[i]) << ", ";
    }
    for (std::size_t i = attributes_; i < columns_.size(); ++i) {
      out << (i == attributes_ ? "" : ", ") << starts_[i]
          << json_value(figure_of(result, i - attributes_, to_.options), columns_[i]);
    }
    write_geometry(result.shape, out << R"(}, "geometry": )");
    out << (is_collection_ ? "}" : "}\n");
  }

  void end() override {
    if (is_collection_) to_.out << (has_rows_ ? "\n]}\n" : "]}\n");
  }

 private:
  Destination to_;
  bool is_collection_;
  std::size_t attributes_;
  std::vector<Field> columns_;
  std::vector<std::string> starts_;
  std::size_t id_;  // Past the columns if there is none.
  bool has_rows_ = false;
};

class Json_measure_rows final : public Row_writer {
 public:
  explicit Json_measure_rows(const Destination& to)
      : to_(to), fields_(to.attributes()), starts_(member_starts(fields_)) {
    if (to.options.is_table) to.out << "[\n";
  }

  void write(const Result& result) override {
    Output_file& out = to_.out;
    out << (std::exchange(has_rows_, true) ? ",\n{" : "{");
    if (to_.options.is_table) write_attributes(result);
    out << "\"points\": " << std::to_string(result.shape.input_points);
    for (std::size_t i = 0; i < to_.options.measures.size(); ++i) {
      const Value value = figure_of(result, i + 1, to_.options);
      out << ", " << json_string(to_.options.measures[i].name) << ": "
          << (is_null(value) ? "null" : text_of(value));
    }
    out << "}";
  }

  void end() override { to_.out << (has_rows_ ? "\n" : "") << (to_.options.is_table ? "]\n" : ""); }

 private:
  void write_attributes(const Result& result) {
    to_.out << "\"attributes\": {";
    const char* separator = "";
    for (std::size_t i = 0; i < fields_.size(); ++i) {
      to_.out << std::exchange(separator, ", ") << starts_[i]
              << json_value(attribute_of(result, i), fields_[i]);
    }
    to_.out << "}, ";
  }

  Destination to_;
  std::vector<Field> fields_;
  std::vector<std::string> starts_;
  bool has_rows_ = false;
};

}  // namespace

std::unique_ptr<Row_writer> geojson_rows(const Destination& to) {
  return std::make_unique<Geojson_rows>(to);
}

std::unique_ptr<Row_writer> json_measure_rows(const Destination& to) {
  return std::make_unique<Json_measure_rows>(to);
}

}  // namespace snughull::io
