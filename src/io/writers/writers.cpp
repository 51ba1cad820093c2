#include "io/writers/writers.h"

#include <ogr_core.h>

#include <stdexcept>

#include "io/module/gis_module.h"
#include "io/writers/detail/format_writers.h"

namespace snughull::io {
namespace {

using Row_format = std::unique_ptr<Row_writer> (*)(const Destination&);

/// Holds results back until the schema is settled, and from then on writes them straight through.
class Streaming_writer final : public Result_writer {
 public:
  Streaming_writer(Row_format format, const Destination& to)
      : format_(format), options_(to.options), to_{options_, to.context, to.out} {}

  void write(const Result& result) override {
    if (!rows_) return held_.add(result);
    if (result.attributes.size() > settled_fields_ && format_ != vertex_rows)
      throw std::logic_error("a field has appeared after the output's fields were settled");
    rows_->write(result);
  }

  void settle() override {
    if (rows_) return;
    rows_ = format_(to_);
    settled_fields_ = to_.attributes().size();
    held_.for_each([this](const Result& result) { rows_->write(result); });
    held_ = {};
  }

  void finish(std::span<const Point_2d> /*sample*/) override {
    settle();
    rows_->end();
    to_.out.commit();
  }

 private:
  Row_format format_;
  Write_options options_;
  Destination to_;
  Result_spool held_;
  std::unique_ptr<Row_writer> rows_;
  std::size_t settled_fields_ = 0;
};

/// Holds all results, for a format that must know them before it can start.
class Surveying_writer final : public Result_writer {
 public:
  explicit Surveying_writer(const Destination& to)
      : options_(to.options), to_{options_, to.context, to.out} {}

  void write(const Result& result) override {
    if (options_.format != Format::svg) require_room_for_gdal(result.shape);
    held_.add(result);
  }

  void settle() override {}

  void finish(std::span<const Point_2d> sample) override {
    if (options_.format == Format::svg) return write_svg(held_, sample, to_);
    if (options_.format == Format::gpkg) return gis_module().write_geopackage(held_, to_);
    if (options_.format == Format::shapefile) return gis_module().write_shapefile(held_, to_);
    gis_module().write_flatgeobuf(held_, to_);
  }

 private:
  /// GDAL builds a whole geometry in memory, several copies in all. It may have a quarter.
  void require_room_for_gdal(const Shape& shape) const {
    constexpr std::size_t bytes_for_a_vertex = 256;
    if (!options_.memory || shape.size() <= *options_.memory / 4 / bytes_for_a_vertex) return;
    throw std::runtime_error(
        "a hull of " + std::to_string(shape.size()) + " vertices cannot be written as " +
        std::string(facts_of(options_.format).name) +
        " within --memory; geojson, wkt, csv, xy and f64 are written piece by piece");
  }

  Write_options options_;
  Destination to_;
  Result_spool held_;
};

}  // namespace

std::vector<Field> Destination::columns(const std::string& count_name) const {
  std::vector<Field> fields = attributes();
  fields.push_back({unused_name(count_name, fields), OFTInteger64});
  for (const Measure_field& measure : options.measures)
    fields.push_back(
        {unused_name(measure.name, fields), measure.is_count ? OFTInteger64 : OFTReal});
  return fields;
}

Value figure_of(const Result& result, std::size_t figure, const Write_options& options) {
  if (figure == 0) return static_cast<std::int64_t>(result.shape.input_points);
  const double value = result.measures.at(figure - 1);
  if (!std::isfinite(value)) return {};
  return options.measures[figure - 1].is_count ? Value(static_cast<std::int64_t>(value)) : value;
}

std::unique_ptr<Result_writer> open_writer(const Write_options& options,
                                           const Read_context& context, Output_file& out) {
  const Destination to{options, context, out};
  switch (options.format) {
    case Format::svg:
    case Format::gpkg:
    case Format::shapefile:
    case Format::flatgeobuf:
      return std::make_unique<Surveying_writer>(to);
    case Format::geojson:
    case Format::geojsonseq:
      return std::make_unique<Streaming_writer>(geojson_rows, to);
    case Format::wkt:
      return std::make_unique<Streaming_writer>(wkt_rows, to);
    default:
      if (options.format == Format::csv && options.is_table)
        return std::make_unique<Streaming_writer>(csv_rows, to);
      auto writer = std::make_unique<Streaming_writer>(vertex_rows, to);
      writer->settle();  // Bare vertices have neither fields nor a CRS.
      return writer;
  }
}

std::unique_ptr<Result_writer> open_measures_writer(const Write_options& options,
                                                    const Read_context& context, Output_file& out) {
  return std::make_unique<Streaming_writer>(
      options.format == Format::csv ? csv_measure_rows : json_measure_rows,
      Destination{options, context, out});
}

}  // namespace snughull::io
