#include "io/gis/gdal_reader.h"

#include <cpl_conv.h>
#include <cpl_vsi.h>
#include <snughull/streaming/temporary_file.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include "io/gis/crs.h"
#include "io/gis/gdal_support.h"
#include "io/gis/geojson_audit.h"
#include "io/strings.h"
#include "io/text/geometry_text.h"

namespace snughull::io {
namespace {

/// The field after the last one is the identifier.
Value value_of(OGRFeatureH feature, int field) {
  if (field == OGR_F_GetFieldCount(feature)) return std::int64_t{OGR_F_GetFID(feature)};
  if (OGR_F_IsFieldSetAndNotNull(feature, field) == 0) return {};
  const OGRFieldType type = OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, field));
  if (type == OFTInteger || type == OFTInteger64)
    return std::int64_t{OGR_F_GetFieldAsInteger64(feature, field)};
  if (type == OFTReal) return OGR_F_GetFieldAsDouble(feature, field);
  // GDAL's own text for a list is neither exact nor unambiguous, so lists become JSON.
  int size = 0;
  std::vector<std::string> items;
  if (type == OFTRealList) {
    const double* reals = OGR_F_GetFieldAsDoubleList(feature, field, &size);
    for (int i = 0; i < size; ++i)
      items.push_back(std::isfinite(reals[i]) ? number_text(reals[i]) : "null");
  } else if (type == OFTIntegerList) {
    const int* integers = OGR_F_GetFieldAsIntegerList(feature, field, &size);
    for (int i = 0; i < size; ++i) items.push_back(std::to_string(integers[i]));
  } else if (type == OFTInteger64List) {
    const GIntBig* integers = OGR_F_GetFieldAsInteger64List(feature, field, &size);
    for (int i = 0; i < size; ++i) items.push_back(std::to_string(integers[i]));
  } else if (type == OFTStringList) {
    for (char** text = OGR_F_GetFieldAsStringList(feature, field);
         text != nullptr && *text != nullptr; ++text)
      items.push_back(json_string(*text));
  } else {
    return to_utf8(OGR_F_GetFieldAsString(feature, field));
  }
  return "[" + joined(items) + "]";
}

Field field_of(OGRFieldDefnH definition) {
  const OGRFieldType type = OGR_Fld_GetType(definition);
  const std::string name = to_utf8(OGR_Fld_GetNameRef(definition));
  if (type == OFTIntegerList || type == OFTInteger64List || type == OFTRealList ||
      type == OFTStringList)
    return {name, OFTString, OFSTJSON};
  return {name, type, OGR_Fld_GetSubType(definition)};
}

class Gdal_reader final : public Point_reader {
 public:
  Gdal_reader(Bytes bytes, const std::string& path, Format format, Read_context& context)
      : file_(bytes->name()), context_(context), options_(context.options) {
    start_gdal();
    const Gdal_messages messages;
    const std::string location = locate(std::move(bytes), path, format);
    // Told that a sequence is one object, GDAL may read just its first feature.
    if (audit_ && audit_->top_objects > 1) format = Format::geojsonseq;
    const std::array<const char*, 2> drivers{facts_of(format).gdal_driver, nullptr};
    dataset_.reset(GDALOpenEx(location.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers.data(),
                              nullptr, nullptr));
    if (!dataset_) {
      throw Input_error(file_ + ": it cannot be read as " + drivers[0] +
                        (messages.first_error.empty() ? "" : ": " + messages.first_error));
    }
    choose_layer();
    read_crs();
    choose_fields();
    if (format == Format::shapefile) check_sidecars(location);
    if (!audit_) promised_features_ = OGR_L_GetFeatureCount(layer_, FALSE);
  }

  bool read(Point_block& block) override {
    block.clear();
    Gdal_messages messages;
    while (layer_ != nullptr && block.xy.size() < Point_block::usual_size) {
      const Feature feature(OGR_L_GetNextFeature(layer_));
      if (feature) {
        read_feature(feature.get(), std::exchange(messages.first_error, ""), block);
      } else {
        finish(messages.first_error);
      }
    }
    for (const std::string& warning : messages.warnings) context_.warn(file_ + ": " + warning);
    return !block.xy.empty();
  }

 private:
  /// The name by which GDAL can open the data.
  std::string locate(Bytes bytes, const std::string& path, Format format) {
    std::string location;
    const bool has_byte_order_mark = bytes->peek(3) == "\xEF\xBB\xBF" && bytes->skip(3);
    if (bytes->file_size() && !has_byte_order_mark) {
      // GDAL takes some relative names for connection strings.
      location = std::filesystem::absolute(path);
    } else if (format == Format::shapefile) {
      throw Input_error(
          file_ + ": a shapefile is several files, so it must be given by its path, uncompressed");
    } else if (format == Format::gpkg) {
      // SQLite cannot open a file that has no name.
      if (options_.has_budget)
        throw Input_error(file_ +
                          ": with --memory, a GeoPackage must be given by its path, uncompressed");
      location = folder_.path("input.gpkg");
      for_each_chunk(*bytes, [this](std::string_view chunk) { copy_ += chunk; });
      VSIFCloseL(VSIFileFromMemBuffer(location.c_str(), reinterpret_cast<GByte*>(copy_.data()),
                                      copy_.size(), FALSE));
    } else {
      location = spool_.emplace("").path();
      std::uint64_t size = 0;
      for_each_chunk(*bytes, [&](std::string_view chunk) {
        spool_->write_at(std::exchange(size, size + chunk.size()), std::as_bytes(std::span(chunk)));
      });
      bytes = open_file(location);
    }
    // GDAL's parser takes some hundred bytes for each position of a geometry.
    const std::uint64_t most_positions =
        options_.has_budget ? options_.max_line_bytes / 16 : UINT64_MAX;
    if (format == Format::geojson || format == Format::geojsonseq)
      audit_ = audit_geojson(*bytes, file_);
    if (audit_ && audit_->largest_geometry > most_positions) {
      throw std::runtime_error(file_ + ": a geometry of " +
                               std::to_string(audit_->largest_geometry) +
                               " positions cannot be read within --memory");
    }
    if (audit_ && !audit_->first_fault.empty() && !options_.skip_invalid)
      throw Input_error(audit_->first_fault);
    return location;
  }

  void choose_layer() {
    std::vector<std::string> names;
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset_.get()); ++i) {
      OGRLayerH layer = GDALDatasetGetLayer(dataset_.get(), i);
      if (OGR_L_GetGeomType(layer) == wkbNone) continue;
      names.emplace_back(OGR_L_GetName(layer));
      if (options_.layer.empty() || options_.layer == names.back()) layer_ = layer;
    }
    if (names.empty()) throw Input_error(file_ + ": it has no layer with geometry");
    if (layer_ == nullptr) {
      throw Input_error(file_ + ": there is no layer " + shown(options_.layer) +
                        suggestion(options_.layer, names) + "; it has " + joined(names));
    }
    if (options_.layer.empty() && names.size() > 1)
      throw Input_error(file_ + ": it has the layers " + joined(names) +
                        "; choose one with --layer");
  }

  /// GDAL passes over a sidecar that it cannot read.
  void check_sidecars(std::filesystem::path path) {
    if (std::filesystem::exists(path.replace_extension(".prj")) &&
        OGR_L_GetSpatialRef(layer_) == nullptr)
      context_.unreadable_crs = file_;
    if (options_.per_feature && field_places_.empty() &&
        std::filesystem::exists(path.replace_extension(".dbf"))) {
      context_.warn(file_ + ": its .dbf gives no attributes, and may be damaged");
    }
  }

  void read_crs() {
    if (audit_ && !audit_->crs_names.empty()) {
      for (const std::string& name : audit_->crs_names) {
        if (!is_valid_crs(name))
          throw Input_error(file_ + ": its crs member names " + crs_name(name) +
                            ", which is not known");
        context_.set_crs({name, file_});
      }
      return;
    }
    OGRSpatialReferenceH reference = OGR_L_GetSpatialRef(layer_);
    // GeoPackage has placeholders for "none".
    if (reference == nullptr ||
        lowercase(OSRGetName(reference) != nullptr ? OSRGetName(reference) : "")
            .starts_with("undefined"))
      return;
    char* wkt = nullptr;
    const std::array<const char*, 2> options{"FORMAT=WKT2_2018", nullptr};
    OSRExportToWktEx(reference, &wkt, options.data());
    const Owned<char*, VSIFree> owned(wkt);
    if (wkt != nullptr) context_.set_crs({wkt, file_});
  }

  void choose_fields() {
    OGRFeatureDefnH definition = OGR_L_GetLayerDefn(layer_);
    std::vector<Field> fields;
    std::vector<std::string> names;
    for (int i = 0; i < OGR_FD_GetFieldCount(definition); ++i) {
      fields.push_back(field_of(OGR_FD_GetFieldDefn(definition, i)));
      names.push_back(fields.back().name);
    }
    // GDAL keeps a feature's identifier apart from its fields.
    const std::string id =
        audit_ ? (audit_->has_feature_ids ? "id" : "") : OGR_L_GetFIDColumn(layer_);
    if (!id.empty() && OGR_FD_GetFieldIndex(definition, id.c_str()) < 0) {
      fields.push_back({id, OFTInteger64});
      names.push_back(id);
    }
    if (options_.per_feature) field_places_ = context_.groups.add_fields(fields);
    if (options_.group_by.empty()) return;
    key_ = OGR_FD_GetFieldIndex(definition, options_.group_by[0].c_str());
    if (const auto exact = std::ranges::find(names, options_.group_by[0]); exact != names.end())
      key_ = static_cast<int>(exact - names.begin());
    // A GeoJSON file without features has no fields either.
    if (key_ < 0 && OGR_L_GetFeatureCount(layer_, TRUE) != 0) {
      throw Input_error(file_ + ": --group-by: there is no field " + shown(options_.group_by[0]) +
                        suggestion(options_.group_by[0], names) + "; the layer has " +
                        (names.empty() ? "none" : joined(names)));
    }
  }

  void read_feature(OGRFeatureH feature, const std::string& error, Point_block& block) {
    const std::size_t size = block.xy.size();
    const auto place = [this] { return file_ + ": feature " + std::to_string(features_); };
    ++features_;
    try {
      // For GeoJSON, whose parser reads ahead, the audit knows better what is lost.
      if (!error.empty() && !audit_) throw Invalid_value(error);
      if (OGRGeometryH geometry = OGR_F_GetGeometryRef(feature)) add_vertices(geometry, block);
      if (options_.has_groups()) block.group.resize(block.xy.size(), group_of(feature));
    } catch (const Invalid_value& fault) {
      block.shrink_to(size);
      context_.skip_or_throw(place(), fault);
    } catch (const Input_error& fault) {
      throw Input_error(place() + ": " + fault.what());
    }
  }

  void add_vertices(OGRGeometryH geometry, Point_block& block) {
    const OGRwkbGeometryType type = wkbFlatten(OGR_G_GetGeometryType(geometry));
    if (type == wkbCircularString && OGR_G_IsEmpty(geometry) == 0) throw_curved("CircularString");
    if (type != wkbPoint && type != wkbLineString) {
      for (int i = 0; i < OGR_G_GetGeometryCount(geometry); ++i)
        add_vertices(OGR_G_GetGeometryRef(geometry, i), block);
      return;
    }
    const bool has_z = OGR_G_Is3D(geometry) != 0;
    for (int i = 0, count = OGR_G_IsEmpty(geometry) != 0 ? 0 : OGR_G_GetPointCount(geometry);
         i < count; ++i) {
      Point_2d p{};
      double z = 0;
      OGR_G_GetPoint(geometry, i, &p.x, &p.y, &z);
      if (!std::isfinite(p.x) || !std::isfinite(p.y))
        throw Invalid_value("a coordinate is NaN or infinite");
      delivered_.add(p);
      block.add(options_, p, has_z && std::isfinite(z) ? z : NAN);
    }
  }

  std::uint32_t group_of(OGRFeatureH feature) {
    if (key_ >= 0) {
      const Value key = value_of(feature, key_);
      return key.index() == 0 ? context_.groups.group_of(std::nullopt)
                              : context_.groups.group_of(Key(text_of(key)));
    }
    std::vector<Value> values;
    for (int field = 0; field < std::ssize(field_places_); ++field)
      values.push_back(value_of(feature, field));
    return context_.groups.add_feature(field_places_, std::move(values));
  }

  void finish(const std::string& error) {
    layer_ = nullptr;
    if (!error.empty())
      throw Input_error(file_ + ": after feature " + std::to_string(features_) + ": " + error);
    // A shapefile's count includes records that are marked as deleted.
    const bool counts_exactly =
        std::string_view(GDALGetDriverShortName(GDALGetDatasetDriver(dataset_.get()))) ==
        "FlatGeobuf";
    if (counts_exactly && features_ < promised_features_) {
      throw Input_error(file_ + ": the file is truncated after feature " +
                        std::to_string(features_) + " of " + std::to_string(promised_features_));
    }
    if (!audit_ || (audit_->first_fault.empty() && audit_->positions == delivered_)) return;
    context_.skip_or_throw(
        file_, Invalid_value("a geometry has an unknown type or a wrong shape: of " +
                             std::to_string(audit_->positions.count) + " sound positions, " +
                             std::to_string(delivered_.count) + " could be read"));
  }

  std::string file_;
  Read_context& context_;
  const Read_options& options_;
  std::string copy_;
  std::optional<Temporary_file> spool_;
  Memory_folder folder_;
  Dataset dataset_;
  OGRLayerH layer_ = nullptr;
  std::optional<Geojson_audit> audit_;
  Point_tally delivered_;
  std::vector<std::size_t> field_places_;
  int key_ = -1;
  std::int64_t features_ = 0;
  std::int64_t promised_features_ = 0;
};

}  // namespace

Reader open_gdal(Bytes bytes, const std::string& path, Format format, Read_context& context) {
  return std::make_unique<Gdal_reader>(std::move(bytes), path, format, context);
}

}  // namespace snughull::io
