#include "io/reading.h"

#include "io/binary/binary_readers.h"
#include "io/geojson/geojson_reader.h"
#include "io/gis/gdal_reader.h"
#include "io/strings.h"
#include "io/text/text_reader.h"

namespace snughull::io {
namespace {

struct No_points final : Point_reader {
  bool read(Point_block& block) override {
    block.clear();
    return false;
  }
};

void refuse_unused_options(const std::string& name, Format format, const Read_options& options) {
  const Format_facts& facts = facts_of(format);
  const bool is_text =
      facts.gdal_driver == nullptr && format != Format::f64 && format != Format::las;
  const auto refuse = [&](const std::string& flag) {
    throw Input_error(name + ": " + flag + " does not apply to " +
                      (is_text ? "text" : std::string(facts.name)) + " input");
  };
  if (!is_text && !options.x_column.empty()) refuse("--x-column");
  if (!is_text && !options.geometry_column.empty()) refuse("--geometry-column");
  if (facts.gdal_driver == nullptr && !options.layer.empty()) refuse("--layer");
  if (!is_text && facts.gdal_driver == nullptr && options.per_feature) refuse("--per-feature");
  if (format == Format::f64 && !options.group_by.empty()) refuse("--group-by");
}

Reader open_any(Bytes bytes, const std::string& path, Read_context& context, Share share) {
  std::string name = lowercase(path);
  // Raw doubles can look like anything, so their extension alone decides.
  if (!name.ends_with(".f64")) bytes = decompressed(std::move(bytes));
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  std::optional<Format> format = context.options.format;
  const std::optional<Format> by_path = format_of_path(name);
  if (format.value_or(by_path.value_or(Format::xy)) != Format::f64) {
    bytes = decoded(std::move(bytes));
    if (!format) format = format_of_content(bytes->peek(4096));
  }
  if (!format) format = by_path && facts_of(*by_path).readable ? by_path : Format::xy;
  refuse_unused_options(bytes->name(), *format, context.options);
  context.schema_is_known = false;
  context.files.push_back({bytes->name()});
  context.report("format", json_string(facts_of(*format).name));
  context.apply_crs_option();

  const bool uses_gdal = facts_of(*format).gdal_driver != nullptr;
  if (uses_gdal || !bytes->file_size()) {
    if (share.index > 0) return std::make_unique<No_points>();
    share = {};
  }
  if (format == Format::geojson || format == Format::geojsonseq)
    return open_geojson(std::move(bytes), *format, context);
  if (uses_gdal) return open_gdal(std::move(bytes), path, *format, context);
  if (format == Format::f64) return open_f64(std::move(bytes), context, share);
  if (format == Format::las) return open_las(std::move(bytes), path, context, share);
  return open_table(std::move(bytes), *format, context, share);
}

}  // namespace

void Read_context::report(const std::string& fact, std::string json) {
  auto& facts = files.back().facts;
  std::erase_if(facts, [&fact](const auto& known) { return known.first == fact; });
  facts.emplace_back(fact, std::move(json));
}

void Read_context::skip_or_throw(const std::string& place, const Invalid_value& fault) {
  if (!options.skip_invalid) throw Input_error(place + ": " + fault.what());
  if (skipped++ == 0) first_skipped = place + ": " + fault.what();
}

Reader open_reader(const std::string& path, Read_context& context, Share share) {
  if (share.index > 0 && !is_regular_file(path)) return std::make_unique<No_points>();
  return open_any(open_file(path), path, context, share);
}

Reader open_reader(Bytes bytes, Read_context& context) {
  return open_any(std::move(bytes), "", context, {});
}

}  // namespace snughull::io
