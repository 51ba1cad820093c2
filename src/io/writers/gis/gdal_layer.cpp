#include "io/writers/gis/gdal_layer.h"

#include <cpl_conv.h>

#include <array>
#include <charconv>
#include <utility>

#include "io/crs.h"
#include "io/strings.h"

namespace snughull::io {
namespace {

using Geometry = Owned<OGRGeometryH, OGR_G_DestroyGeometry>;

/// `vertices` is only room to work in.
Geometry part_of(const Shape& shape, std::size_t part, Geometry_kind kind,
                 std::vector<Vertex>& vertices) {
  vertices.clear();
  shape.for_each_closed(
      part, [&](const Vertex& vertex, std::size_t /*position*/) { vertices.push_back(vertex); });
  kind.is_multi = false;
  Geometry points(OGR_G_CreateGeometry(shape.is_flat ? gdal_type_of(kind) : wkbLinearRing));
  constexpr int stride = sizeof(Vertex);
  OGR_G_SetPoints(points.get(), static_cast<int>(vertices.size()), &vertices[0].x, stride,
                  &vertices[0].y, stride, kind.has_z ? &vertices[0].z : nullptr, stride);
  if (shape.is_flat) return points;
  Geometry polygon(OGR_G_CreateGeometry(gdal_type_of(kind)));
  OGR_G_AddGeometryDirectly(polygon.get(), points.release());
  return polygon;
}

/// Null for no vertices.
Geometry geometry_of(const Shape& shape, bool as_multi, std::vector<Vertex>& vertices) {
  if (shape.size() == 0) return nullptr;
  Geometry_kind kind = kind_of(shape);
  kind.is_multi |= as_multi;
  if (!kind.is_multi) return part_of(shape, 0, kind, vertices);
  Geometry parts(OGR_G_CreateGeometry(gdal_type_of(kind)));
  for (std::size_t part = 0; part < shape.parts(); ++part)
    OGR_G_AddGeometryDirectly(parts.get(), part_of(shape, part, kind, vertices).release());
  return parts;
}

OGRwkbGeometryType layer_type(const Geometry_census& census) {
  if (!census.exception) return gdal_type_of(census.usual);
  return census.with_z > 0 ? OGR_GT_SetZ(wkbUnknown) : wkbUnknown;
}

template <class Number>
Number parsed(const std::string& text) {
  Number number{};
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (fault != std::errc() || end != text.data() + text.size())
    throw Input_error("the value " + shown(text) + " does not fit its field's type");
  return number;
}

std::int64_t integer_of(const Value& value) {
  if (const auto* integer = std::get_if<std::int64_t>(&value)) return *integer;
  const std::string text = text_of(value);
  if (text == "true" || text == "false") return text == "true" ? 1 : 0;
  return parsed<std::int64_t>(text);
}

}  // namespace

OGRwkbGeometryType gdal_type_of(Geometry_kind kind) {
  OGRwkbGeometryType type = std::array{wkbPoint, wkbLineString, wkbPolygon}[kind.dimension];
  if (kind.is_multi) type = OGR_GT_GetCollection(type);
  return kind.has_z ? OGR_GT_SetZ(type) : type;
}

double real_of(const Value& value) {
  const auto* real = std::get_if<double>(&value);
  return real != nullptr ? *real : parsed<double>(text_of(value));
}

Layer_writer::Layer_writer(const Result_spool& results, const Destination& to)
    : results_(results), to_(to), format_name_(facts_of(to.options.format).name) {
  start_gdal();
  std::vector<Field> distinct;
  for (const Field& field : to.columns()) {
    distinct.push_back({unused_name(field.name, distinct)});
    const auto type = static_cast<OGRFieldType>(field.gdal_type.value_or(OFTString));
    // None of the three formats has a type for the time of day.
    columns.push_back({distinct.back().name, type == OFTTime ? OFTString : type,
                       static_cast<OGRFieldSubType>(field.gdal_subtype)});
  }
}

void Layer_writer::check(bool succeeded) const {
  if (succeeded && messages_.first_error.empty()) return;
  throw Gdal_failure("the result cannot be written as " + format_name_ + ": " +
                     messages_.first_error);
}

Dataset Layer_writer::create_dataset(const std::string& path) const {
  Dataset dataset(GDALCreate(GDALGetDriverByName(facts_of(to_.options.format).gdal_driver),
                             path.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
  check(dataset != nullptr);
  return dataset;
}

OGRLayerH Layer_writer::add_layer(GDALDatasetH dataset) {
  OGRLayerH layer = create_layer(dataset);
  for (const Column& column : columns) {
    const Owned<OGRFieldDefnH, OGR_Fld_Destroy> field(
        OGR_Fld_Create(column.name.c_str(), column.type));
    OGR_Fld_SetSubType(field.get(), column.subtype);
    OGR_Fld_SetWidth(field.get(), column.width);
    OGR_Fld_SetPrecision(field.get(), column.precision);
    check(OGR_L_CreateField(layer, field.get(), TRUE) == OGRERR_NONE);
  }
  add_features(layer);
  return layer;
}

OGRLayerH Layer_writer::create_layer(GDALDatasetH dataset) {
  const std::string& crs = to_.context.crs.definition;
  const Spatial_reference reference = crs.empty() ? nullptr : spatial_reference(crs);
  if (!crs.empty() && !reference) throw Input_error(crs_name(crs) + " is not known");
  OGRLayerH layer = GDALDatasetCreateLayer(dataset, layer_name, reference.get(),
                                           layer_type(results_.census()), creation_options.List());
  // A driver that cannot spell the CRS says so as an error, and goes on. `close` reports that.
  if (layer != nullptr) messages_.first_error.clear();
  check(layer != nullptr);
  return layer;
}

void Layer_writer::add_features(OGRLayerH layer) {
  const Geometry_census& census = results_.census();
  const bool as_multi = census.usual.is_multi && !census.exception;
  const std::size_t attributes = to_.attributes().size();
  const Feature feature(OGR_F_Create(OGR_L_GetLayerDefn(layer)));
  std::vector<Vertex> vertices;
  results_.for_each([&](const Result& result) {
    // FlatGeobuf has no empty features, and an empty layer stands for the hull of no points.
    if (to_.options.format == Format::flatgeobuf && result.shape.size() == 0) return;
    for (std::size_t i = 0; i < attributes; ++i)
      set_field(feature.get(), i, attribute_of(result, i));
    for (std::size_t i = attributes; i < columns.size(); ++i)
      set_field(feature.get(), i, figure_of(result, i - attributes, to_.options));
    OGR_F_SetFID(feature.get(), OGRNullFID);
    OGR_F_SetGeometryDirectly(feature.get(),
                              geometry_of(result.shape, as_multi, vertices).release());
    check(OGR_L_CreateFeature(layer, feature.get()) == OGRERR_NONE);
  });
}

void Layer_writer::set_field(OGRFeatureH feature, std::size_t place, const Value& value) {
  const int index = static_cast<int>(place);
  const OGRFieldType type = columns[place].type;
  if (is_null(value)) return OGR_F_SetFieldNull(feature, index);
  if (type == OFTReal) return OGR_F_SetFieldDouble(feature, index, real_of(value));
  if (type == OFTInteger || type == OFTInteger64)
    return OGR_F_SetFieldInteger64(feature, index, integer_of(value));
  const std::string text = text_of(value);
  if (type == OFTBinary) {
    int size = 0;
    const Owned<GByte*, VSIFree> bytes(CPLHexToBinary(text.c_str(), &size));
    return OGR_F_SetFieldBinary(feature, index, size, bytes.get());
  }
  if (text.find('\0') != std::string::npos && !std::exchange(has_cut_text_, true)) {
    to_.context.warn("the field " + shown(columns[place].name) +
                     " has text with a NUL character, where " + format_name_ + " ends it");
  }
  // GDAL leaves a date as it was if it cannot parse the new one.
  OGR_F_SetFieldNull(feature, index);
  OGR_F_SetFieldString(feature, index, text.c_str());
}

void Layer_writer::close(Dataset dataset) {
  const std::string path = GDALGetDescription(dataset.get());
  dataset.reset();
  check(true);
  for (const std::string& warning : messages_.warnings) to_.context.warn(warning);
  warn_if_crs_is_lost(path);
}

void Layer_writer::warn_if_crs_is_lost(const std::string& path) const {
  const std::string& crs = to_.context.crs.definition;
  if (crs.empty()) return;
  const Gdal_messages unreported;
  const std::array<const char*, 2> drivers{facts_of(to_.options.format).gdal_driver, nullptr};
  const Dataset dataset(GDALOpenEx(path.c_str(), GDAL_OF_VECTOR, drivers.data(), nullptr, nullptr));
  OGRLayerH layer = dataset ? GDALDatasetGetLayerByName(dataset.get(), layer_name) : nullptr;
  if (layer == nullptr)
    throw Gdal_failure("the " + format_name_ + " does not read back: " + unreported.first_error);
  OGRSpatialReferenceH kept = OGR_L_GetSpatialRef(layer);
  const std::string start = to_.out.name() + ": " + format_name_ + " cannot hold ";
  if (kept == nullptr) {
    to_.context.warn(start + crs_name(crs) + ", so it is not carried along");
  } else if (!is_same_crs(crs, wkt_of(kept))) {
    to_.context.warn(start + crs_name(crs) + " as it is; it reads back as " +
                     crs_name(wkt_of(kept)));
  } else if (OSRIsCompound(spatial_reference(crs).get()) != 0 && OSRIsCompound(kept) == 0) {
    to_.context.warn(start + "the vertical part of " + crs_name(crs) +
                     ", so it is not carried along");
  }
}

}  // namespace snughull::io
