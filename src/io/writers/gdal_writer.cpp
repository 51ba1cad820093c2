// GeoPackage, Shapefile and FlatGeobuf. GDAL writes into memory, and the bytes then go through
// `Output_file`, so that these appear whole or not at all as well.

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <filesystem>
#include <list>

#include "io/gis/crs.h"
#include "io/gis/gdal_support.h"
#include "io/strings.h"
#include "io/writers/writers.h"

namespace snughull::io {
namespace {

namespace fs = std::filesystem;

OGRwkbGeometryType type_of(const Shape& shape) {
  const OGRwkbGeometryType flat = !shape.is_flat || shape.size() == 0 ? wkbPolygon
                                  : shape.size() == 1                 ? wkbPoint
                                                                      : wkbLineString;
  return shape.has_z() ? OGR_GT_SetZ(flat) : flat;
}

/// The type that all shapes share, or else `wkbUnknown`.
OGRwkbGeometryType layer_type(const Results& results, Format format) {
  std::optional<OGRwkbGeometryType> common;
  for (std::size_t i = 0; i < results.shapes.size(); ++i) {
    if (results.shapes[i].size() == 0) continue;
    const OGRwkbGeometryType type = type_of(results.shapes[i]);
    if (common.value_or(type) != type && format == Format::shapefile) {
      throw Input_error("a shapefile holds one geometry type, but hull " + std::to_string(i + 1) +
                        " is a " + OGRGeometryTypeToName(type) + " and an earlier one a " +
                        OGRGeometryTypeToName(*common) + "; use gpkg, flatgeobuf or geojson");
    }
    if (common.value_or(type) != type) return wkbUnknown;
    common = type;
  }
  return common.value_or(wkbPolygon);
}

OGRGeometryH geometry_of(const Shape& shape) {
  const bool with_z = shape.has_z();
  OGRGeometryH points = OGR_G_CreateGeometry(shape.is_flat ? type_of(shape) : wkbLinearRing);
  shape.for_each_closed(0, [&](const Vertex& vertex, std::size_t /*position*/) {
    with_z ? OGR_G_AddPoint(points, vertex.x, vertex.y, vertex.z)
           : OGR_G_AddPoint_2D(points, vertex.x, vertex.y);
  });
  if (shape.is_flat) return points;
  OGRGeometryH polygon = OGR_G_CreateGeometry(type_of(shape));
  OGR_G_AddGeometryDirectly(polygon, points);
  return polygon;
}

void set_field(OGRFeatureH feature, int index, const Value& value, const Field& field) {
  if (value.index() == 0) return OGR_F_SetFieldNull(feature, index);
  if (field.gdal_type == OFTBinary) {
    int size = 0;
    const Owned<GByte*, VSIFree> bytes(CPLHexToBinary(text_of(value).c_str(), &size));
    if (OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, index)) == OFTBinary)
      return OGR_F_SetFieldBinary(feature, index, size, bytes.get());
  }
  const auto* real = std::get_if<double>(&value);
  if (real != nullptr && field.gdal_type) return OGR_F_SetFieldDouble(feature, index, *real);
  OGR_F_SetFieldString(feature, index, text_of(value).c_str());
}

class Layer_writer {
 public:
  Layer_writer(const Results& results, Format format, const Read_context& context)
      : results_(results), format_(format), context_(context), fields_(context.groups.fields()) {
    fields_.push_back({count_field(context.groups), OFTInteger64});
  }

  void write(const std::string& path, const std::string& name) {
    const Dataset dataset(GDALCreate(GDALGetDriverByName(facts_of(format_).gdal_driver),
                                     path.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
    check(dataset != nullptr);
    OGRLayerH layer = create_layer(dataset.get(), name);
    const bool in_transaction = GDALDatasetTestCapability(dataset.get(), ODsCTransactions) != 0;
    if (in_transaction) check(GDALDatasetStartTransaction(dataset.get(), FALSE) == OGRERR_NONE);
    for (std::size_t i = 0; i < results_.shapes.size(); ++i) {
      // By its version, GDAL drops or rejects an empty feature in FlatGeobuf. `verify` decides.
      if (format_ != Format::flatgeobuf || results_.shapes[i].size() > 0) write_feature(layer, i);
    }
    if (in_transaction) check(GDALDatasetCommitTransaction(dataset.get()) == OGRERR_NONE);
  }

  /// Refuses a file that lacks a feature; some drivers leave them out without a word.
  void verify(const std::string& path) {
    check(messages_.first_error.empty());
    for (const std::string& warning : messages_.warnings) context_.warn(warning);
    const Dataset dataset(GDALOpenEx(path.c_str(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr));
    check(dataset != nullptr && GDALDatasetGetLayerCount(dataset.get()) == 1);
    std::size_t count = 0;
    while (Feature(OGR_L_GetNextFeature(GDALDatasetGetLayer(dataset.get(), 0)))) ++count;
    // An empty layer does stand for the one hull of no points.
    if (count == results_.shapes.size() ||
        (!context_.options.has_groups() && results_.shapes[0].size() == 0))
      return;
    throw Input_error(std::string(facts_of(format_).name) + " would keep only " +
                      std::to_string(count) + " of " + std::to_string(results_.shapes.size()) +
                      " features, as it drops empty ones; use gpkg or geojson");
  }

 private:
  void check(bool succeeded) const {
    if (!succeeded)
      throw Input_error("the result cannot be written as " + std::string(facts_of(format_).name) +
                        ": " + messages_.first_error);
  }

  OGRLayerH create_layer(GDALDatasetH dataset, const std::string& name) {
    const std::string& crs = context_.crs.definition;
    const Spatial_reference reference = crs.empty() ? nullptr : spatial_reference(crs);
    if (!crs.empty() && !reference) throw Input_error(crs_name(crs) + " is not known");
    CPLStringList options;
    if (format_ == Format::shapefile) options.SetNameValue("ENCODING", "UTF-8");
    // Its index would change the order of the features; but without one, an empty file gets no
    // header.
    const bool has_features = std::ranges::any_of(results_.shapes, &Shape::size);
    if (format_ == Format::flatgeobuf && has_features) options.SetNameValue("SPATIAL_INDEX", "NO");
    if (format_ == Format::gpkg) {
      options.SetNameValue("FID", unused_name("fid", fields_).c_str());
      options.SetNameValue("GEOMETRY_NAME", unused_name("geom", fields_).c_str());
    }
    OGRwkbGeometryType type = layer_type(results_, format_);
    const auto heights = std::ranges::count_if(results_.shapes, &Shape::has_z);
    if (format_ == Format::flatgeobuf && heights > 0 &&
        heights < std::ranges::count_if(results_.shapes, &Shape::size)) {
      throw Input_error(
          "flatgeobuf gives Z to all features or to none, but only some hulls have it; use gpkg or "
          "geojson");
    }
    if (type == wkbUnknown && heights > 0) type = OGR_GT_SetZ(type);
    OGRLayerH layer =
        GDALDatasetCreateLayer(dataset, name.c_str(), reference.get(), type, options.List());
    check(layer != nullptr);
    for (const Field& field : fields_) {
      auto field_type = static_cast<OGRFieldType>(field.gdal_type.value_or(OFTString));
      const bool needs_text =
          format_ == Format::shapefile
              ? field_type == OFTBinary || field_type == OFTTime || field_type == OFTDateTime
              : field_type == OFTTime;
      const Owned<OGRFieldDefnH, OGR_Fld_Destroy> definition(
          OGR_Fld_Create(field.name.c_str(), needs_text ? OFTString : field_type));
      OGR_Fld_SetSubType(definition.get(), static_cast<OGRFieldSubType>(field.gdal_subtype));
      if (format_ == Format::shapefile && field_type == OFTReal)
        fit_digits(definition.get(), static_cast<std::size_t>(&field - fields_.data()));
      check(OGR_L_CreateField(layer, definition.get(), TRUE) == OGRERR_NONE);
    }
    return layer;
  }

  /// A shapefile holds reals as fixed-point text, by default with too few digits for some.
  void fit_digits(OGRFieldDefnH definition, std::size_t field) const {
    constexpr int most = 120;
    int whole = 1;
    int decimals = 1;
    for (std::size_t group = 0; group < results_.shapes.size(); ++group) {
      const Value value = context_.groups.values(group)[field];
      const auto* real = std::get_if<double>(&value);
      if (real == nullptr) continue;
      std::array<char, 400> text{};
      char* end =
          std::to_chars(text.data(), text.data() + text.size(), *real, std::chars_format::fixed)
              .ptr;
      const char* point = std::find(text.data(), end, '.');
      whole = std::max(whole, static_cast<int>(point - text.data()));
      decimals = std::max(decimals, static_cast<int>(end - point - 1));
    }
    if (std::max(whole, decimals) > most)
      context_.warn("the field " + shown(fields_[field].name) +
                    " has values that a shapefile must round");
    OGR_Fld_SetWidth(definition, std::min(whole, most) + 1 + std::min(decimals, most));
    OGR_Fld_SetPrecision(definition, std::min(decimals, most));
  }

  void write_feature(OGRLayerH layer, std::size_t group) {
    const Shape& shape = results_.shapes[group];
    const Feature feature(OGR_F_Create(OGR_L_GetLayerDefn(layer)));
    for (std::size_t i = 0; i + 1 < fields_.size(); ++i)
      set_field(feature.get(), static_cast<int>(i), context_.groups.values(group)[i], fields_[i]);
    OGR_F_SetFieldInteger64(feature.get(), static_cast<int>(fields_.size() - 1),
                            static_cast<GIntBig>(shape.input_points));
    if (shape.size() > 0) OGR_F_SetGeometryDirectly(feature.get(), geometry_of(shape));
    check(OGR_L_CreateFeature(layer, feature.get()) == OGRERR_NONE);
  }

  const Results& results_;
  Format format_;
  const Read_context& context_;
  std::vector<Field> fields_;
  Gdal_messages messages_;
};

/// Empty if there is no such file.
std::string_view content_of(const std::string& path) {
  vsi_l_offset size = 0;
  const GByte* bytes = VSIGetMemFileBuffer(path.c_str(), &size, FALSE);
  return bytes == nullptr ? std::string_view()
                          : std::string_view(reinterpret_cast<const char*>(bytes), size);
}

/// Writes all the files before it replaces any, and removes an older shapefile's leftovers.
void write_sidecars(const Memory_folder& folder, Output_file& out) {
  std::list<Output_file> sidecars;
  std::vector<fs::path> stale;
  for (const std::string extension : {".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx"}) {
    const fs::path path = fs::path(out.name()).replace_extension(extension);
    if (const std::string_view content = content_of(folder.path("hull" + extension));
        !content.empty()) {
      (sidecars.emplace_back(path) << content).finish();
    } else {
      stale.push_back(path);
    }
  }
  out.finish();
  for (Output_file& sidecar : sidecars) sidecar.commit();
  for (const fs::path& path : stale) fs::remove(path);
}

}  // namespace

void write_with_gdal(const Results& results, Format format, const Read_context& context,
                     Output_file& out) {
  start_gdal();
  const Memory_folder folder;

  const std::string path = folder.path("hull" + facts_of(format).usual_extension());
  Layer_writer writer(results, format, context);
  writer.write(path, "hull");
  writer.verify(path);
  out << content_of(path);
  if (format == Format::shapefile) write_sidecars(folder, out);
}

}  // namespace snughull::io
