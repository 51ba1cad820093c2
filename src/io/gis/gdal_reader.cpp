#include "io/gis/gdal_reader.h"

#include <filesystem>
#include <functional>
#include <utility>

#include "io/gis/gdal_source.h"
#include "io/gis/layer_attributes.h"
#include "io/strings.h"
#include "io/text/geometry_text.h"

namespace snughull::io {
namespace {

class Gdal_reader final : public Point_reader {
 public:
  Gdal_reader(std::string file, Read_context& context,
              const std::function<void(Gdal_source&)>& open)
      : source_(std::move(file), context), context_(context), options_(context.options) {
    start_gdal();
    const Gdal_messages messages;
    open(source_);
    attributes_ = Layer_attributes::of(source_);
    source_.warn_of(messages);
    std::vector<std::string> names;
    for (const Source_layer& layer : source_.layers)
      names.push_back(json_string(OGR_L_GetName(layer.handle)));
    // The second layer of a shapefile is a part of the first.
    if (source_.table) names.resize(1);
    context.report("layer", names.size() == 1 ? names[0] : "[" + joined(names) + "]");
    context.schema_is_known = true;
  }

  bool read(Point_block& block) override {
    block.clear();
    if (is_finished_) return false;
    constexpr int most_features = 4096;
    Gdal_messages messages;
    for (int i = 0; i < most_features && block.xy.size() < Point_block::usual_size; ++i) {
      if (layer_ == source_.layers.size()) {
        finish();
        break;
      }
      read_next(messages, block);
    }
    for (const std::string& warning : messages.warnings) {
      if (warnings_given_ < most_warnings) context_.warn(source_.file + ": " + warning);
      ++warnings_given_;
    }
    return true;
  }

 private:
  static constexpr std::size_t most_warnings = 5;

  void read_next(Gdal_messages& messages, Point_block& block) {
    const Source_layer& layer = source_.layers[layer_];
    const Feature feature(next_id_ < layer.end_id ? OGR_L_GetNextFeature(layer.handle) : nullptr);
    const std::string error = std::exchange(messages.first_error, {});
    const bool is_bounded = layer.end_id != INT64_MAX;
    if (feature && is_bounded) next_id_ = OGR_F_GetFID(feature.get()) + 1;
    if (feature && next_id_ <= layer.end_id) return read_feature(feature.get(), error, block);
    if (!feature && !error.empty()) {
      throw Input_error(source_.file + ": after feature " + std::to_string(features_) + ": " +
                        error);
    }
    ++layer_;
  }

  void read_feature(OGRFeatureH feature, const std::string& error, Point_block& block) {
    const std::size_t size = block.xy.size();
    const auto place = [this] { return source_.file + ": feature " + std::to_string(features_); };
    ++features_;
    bool is_kept = true;
    try {
      if (!error.empty()) throw Invalid_value(error);
      // Its points are taken first, so that they are tallied whatever becomes of them.
      const std::exception_ptr fault = try_to_add(OGR_F_GetGeometryRef(feature), block);
      is_kept = attributes_[layer_].keeps(feature);
      if (is_kept && fault) std::rethrow_exception(fault);
      if (is_kept && options_.has_groups())
        block.group.resize(block.xy.size(), attributes_[layer_].group_of(feature));
    } catch (const Invalid_value& fault) {
      block.shrink_to(size);
      return context_.skip_or_throw(place(), fault);
    } catch (const Input_error& fault) {
      throw Input_error(place() + ": " + fault.what());
    }
    const std::size_t count = block.xy.size() - size;
    if (is_kept) {
      ++(count > 0 ? context_.used : context_.left_out["empty_geometry"]);
      return;
    }
    ++context_.left_out["where"];
    block.shrink_to(size);
    if (count > 0) block.leave_out(count);
  }

  /// A fault of the geometry does not matter if `--where` leaves its feature out.
  std::exception_ptr try_to_add(OGRGeometryH geometry, Point_block& block) {
    try {
      if (geometry != nullptr) add_vertices(geometry, block);
    } catch (const Input_error&) {
      return std::current_exception();
    }
    return nullptr;
  }

  void add_vertices(OGRGeometryH geometry, Point_block& block) {
    const OGRwkbGeometryType type = wkbFlatten(OGR_G_GetGeometryType(geometry));
    if (type == wkbCircularString && OGR_G_IsEmpty(geometry) == 0) throw_curved("CircularString");
    if (type != wkbPoint && type != wkbLineString) {
      for (int i = 0, count = OGR_G_GetGeometryCount(geometry); i < count; ++i)
        add_vertices(OGR_G_GetGeometryRef(geometry, i), block);
      return;
    }
    if (OGR_G_IsEmpty(geometry) != 0) return;
    const bool has_z = options_.keep_z && OGR_G_Is3D(geometry) != 0;
    const auto count = static_cast<std::size_t>(OGR_G_GetPointCount(geometry));
    xy_.resize(count);
    z_.resize(has_z ? count : 0);
    OGR_G_GetPoints(geometry, &xy_[0].x, sizeof(Point_2d), &xy_[0].y, sizeof(Point_2d),
                    has_z ? z_.data() : nullptr, sizeof(double));
    const bool doubts_zero = source_.invents_heights && type != wkbPoint;
    for (std::size_t i = 0; i < count; ++i) {
      if (!std::isfinite(xy_[i].x) || !std::isfinite(xy_[i].y))
        throw Invalid_value("a coordinate is NaN or infinite");
      delivered_.add(xy_[i]);
      const bool is_height = has_z && std::isfinite(z_[i]) && !(doubts_zero && z_[i] == 0);
      block.add(options_, xy_[i], is_height ? z_[i] : NAN);
    }
  }

  void finish() {
    is_finished_ = true;
    if (features_ < source_.promised_features.value_or(0)) {
      throw Input_error(source_.file + ": the file is truncated after feature " +
                        std::to_string(features_) + " of " +
                        std::to_string(*source_.promised_features));
    }
    if (features_ < source_.shapefile_records.value_or(0))
      context_.left_out["deleted"] += *source_.shapefile_records - features_;
    if (source_.promised_positions.value_or(delivered_) == delivered_) return;
    throw Input_error(source_.file + ": it has " +
                      std::to_string(source_.promised_positions->count) +
                      " positions, but GDAL reads " + std::to_string(delivered_.count) +
                      (delivered_.count == source_.promised_positions->count ? " others" : "") +
                      "; some stand where the format allows none");
  }

  Gdal_source source_;
  Read_context& context_;
  const Read_options& options_;
  std::vector<Layer_attributes> attributes_;
  std::size_t layer_ = 0;
  std::int64_t next_id_ = 0;  // Kept only in a layer that has an end.
  std::uint64_t features_ = 0;
  std::size_t warnings_given_ = 0;
  Point_tally delivered_;
  bool is_finished_ = false;
  std::vector<Point_2d> xy_;
  std::vector<double> z_;
};

}  // namespace

Reader open_gdal(Bytes bytes, const std::string& path, Format format, Read_context& context) {
  return std::make_unique<Gdal_reader>(bytes->name(), context, [&](Gdal_source& source) {
    if (format == Format::gpkg) return open_geopackage(source, std::move(bytes), path);
    if (format == Format::flatgeobuf) return open_flatgeobuf(source, std::move(bytes), path);
    if (format == Format::gpx) return open_gpx(source, std::move(bytes), path);
    if (format == Format::kml) return open_kml(source, std::move(bytes), path);
    if (!bytes->file_size()) {
      throw Input_error(
          source.file +
          ": a shapefile is several files, so it must be given by its path, or as a zip file");
    }
    open_shapefile(source, source.path_to(bytes, path), context.options.layer);
  });
}

Reader open_zipped_shapefile(const std::string& name, const std::string& archive,
                             const std::string& member, Read_context& context) {
  return std::make_unique<Gdal_reader>(name, context, [&](Gdal_source& source) {
    Bytes bytes = open_file(archive);
    open_shapefile(source, source.path_within_zip(bytes, archive) + member, "");
  });
}

}  // namespace snughull::io
