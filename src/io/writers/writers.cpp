#include "io/writers/writers.h"

#include "io/strings.h"

namespace snughull::io {
namespace {

class Holding_writer final : public Result_writer {
 public:
  Holding_writer(Write_options options, const Read_context& context, Output_file& out, bool shapes)
      : options_(std::move(options)), context_(context), out_(out), writes_shapes_(shapes) {}

  void write(const Result& result) override { held_.push_back(result); }
  void settle() override {}

  void finish(std::span<const Point_2d> sample) override {
    Read_context table{.options = {}, .warn = context_.warn, .crs = context_.crs};
    table.unreadable_crs = context_.unreadable_crs;
    table.options.per_feature = options_.is_table;
    const std::vector<std::size_t> places = table.groups.add_fields(context_.groups.fields());
    Results results{{}, {sample.begin(), sample.end()}};
    for (Result& result : held_) {
      result.attributes.resize(places.size());
      table.groups.add_feature(places, result.attributes);
      results.shapes.push_back(result.shape);
    }
    if (writes_shapes_) return write_results(results, options_.format, table, out_);
    out_ << (options_.is_table ? "[\n" : "");
    for (std::size_t i = 0; i < held_.size(); ++i) {
      out_ << "{";
      if (options_.is_table)
        out_ << "\"attributes\": {" << json_attributes(table.groups, i) << "}, ";
      out_ << "\"points\": " << std::to_string(held_[i].shape.input_points);
      for (std::size_t j = 0; j < options_.measures.size(); ++j) {
        const double value = held_[i].measures[j];
        out_ << ", " << json_string(options_.measures[j].name) << ": "
             << (std::isfinite(value) ? number_text(value) : "null");
      }
      out_ << (i + 1 < held_.size() ? "},\n" : "}\n");
    }
    out_ << (options_.is_table ? "]\n" : "");
    out_.commit();
  }

 private:
  Write_options options_;
  const Read_context& context_;
  Output_file& out_;
  bool writes_shapes_;
  std::vector<Result> held_;
};

}  // namespace

std::unique_ptr<Result_writer> open_writer(const Write_options& options,
                                           const Read_context& context, Output_file& out) {
  return std::make_unique<Holding_writer>(options, context, out, true);
}

std::unique_ptr<Result_writer> open_measures_writer(const Write_options& options,
                                                    const Read_context& context, Output_file& out) {
  return std::make_unique<Holding_writer>(options, context, out, false);
}

void write_results(const Results& results, Format format, const Read_context& context,
                   Output_file& out) {
  if (facts_of(format).gdal_driver != nullptr && !context.unreadable_crs.empty()) {
    context.warn(context.unreadable_crs +
                 ": its CRS has neither a known code nor valid WKT, and is not carried along");
  }
  if (format == Format::geojson || format == Format::geojsonseq) {
    write_geojson(results, format, context, out);
  } else if (facts_of(format).gdal_driver != nullptr) {
    write_with_gdal(results, format, context, out);
  } else if (format == Format::svg) {
    write_svg(results, context, out);
  } else if (format == Format::wkt) {
    write_wkt(results, context, out);
  } else if (context.options.has_groups()) {
    write_group_csv(results, context, out);
  } else {
    write_vertex_header(format, results.shapes.at(0).has_z(), out);
    write_vertex_lines(results.shapes.at(0), format, out);
  }
  out.commit();
}

}  // namespace snughull::io
