#include "io/reading.h"

#include <algorithm>

#include "io/binary/binary_readers.h"
#include "io/foreign_formats.h"
#include "io/geojson/geojson_reader.h"
#include "io/module/gis_module.h"
#include "io/opening.h"
#include "io/ply/ply_reader.h"
#include "io/strings.h"
#include "io/text/text_reader.h"
#include "io/zip/zip_reader.h"

namespace snughull::io {
namespace {

struct No_points final : Point_reader {
  bool read(Point_block& block) override {
    block.clear();
    return false;
  }
};

bool is_text(Format format) {
  return format == Format::xy || format == Format::csv || format == Format::wkt ||
         format == Format::qhull;
}

void refuse_unused_options(const std::string& name, Format format, const Read_options& options) {
  const Format_facts& facts = facts_of(format);
  const auto refuse_if = [&](bool is_given, const std::string& flag) {
    if (!is_given) return;
    throw Input_error(name + ": " + flag + " does not apply to " +
                      (is_text(format) ? "text" : std::string(facts.name)) + " input");
  };
  refuse_if(facts.gdal_driver == nullptr && !options.layer.empty(), "--layer");
  if (is_text(format)) return;
  refuse_if(format != Format::ply && !options.x_column.empty(), "--x-column");
  refuse_if(format != Format::ply && !options.z_column.empty(), "--z-column");
  refuse_if(!options.geometry_column.empty(), "--geometry-column");
  refuse_if(facts.gdal_driver == nullptr && options.per_feature, "--per-feature");
  refuse_if(format == Format::f64 && !options.group_by.empty(), "--group-by");
  refuse_if(format == Format::f64 && !options.where.empty(), "--where");
}

/// By the options, the content or the extension, in that order. Throws if the content shows a
/// format that is not read.
Format format_of(Byte_source& bytes, const std::string& name, const Read_options& options) {
  const std::string_view start = bytes.peek(4096);
  const std::optional<Format> known = options.format ? options.format : format_of_content(start);
  if (known && !is_text(*known)) return *known;
  const std::optional<Format> by_path = format_of_path(name);
  const Format format =
      known.value_or(by_path && facts_of(*by_path).readable ? *by_path : Format::xy);
  const std::optional<std::string> foreign = foreign_format_of(start, name, options);
  // XML whose first element stands far down may still be what its extension says.
  const bool may_be_xml = (format == Format::gpx || format == Format::kml) &&
                          start.starts_with("<?xml") &&
                          start.find("<Error>") == std::string_view::npos;
  if (foreign && !may_be_xml) throw Input_error(bytes.name() + ": this is " + *foreign);
  return format;
}

Reader open_any(Bytes bytes, const std::string& path, Read_context& context, Share share,
                bool is_in_zip) {
  std::string name = lowercase(path);
  // Raw doubles can look like anything, so their extension alone decides.
  if (!name.ends_with(".f64")) bytes = decompressed(std::move(bytes));
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  const bool is_raw = context.options.format ? context.options.format == Format::f64
                                             : format_of_path(name) == Format::f64;
  const bool is_zip = (!is_raw || name.ends_with(".zip")) && starts_as_zip(bytes->peek(8));
  if (is_zip && context.options.is_on_thread) throw Cannot_divide();
  if (is_zip && !is_in_zip)
    return share.index > 0 ? std::make_unique<No_points>()
                           : gis_module().open_zip(std::move(bytes), path, context);
  if (is_zip && !name.ends_with(".kmz")) {
    throw Input_error(bytes->name() + ": " +
                      (foreign_format_of_path(name)
                           ? "this is " + *foreign_format_of_path(name)
                           : "it is a zip within a zip; unpack the outer one first"));
  }
  if (!is_raw) bytes = decoded(std::move(bytes));
  const Format format = is_raw ? Format::f64 : format_of(*bytes, name, context.options);
  begin_input(bytes->name(), format, context);
  context.files.back().is_later_share = share.index > 0;

  const bool uses_gdal = facts_of(format).gdal_driver != nullptr;
  if (uses_gdal && context.options.is_on_thread) throw Cannot_divide();
  if (uses_gdal || format == Format::ply || !bytes->file_size()) {
    if (share.index > 0) return std::make_unique<No_points>();
    share = {};
  }
  if (format == Format::geojson || format == Format::geojsonseq)
    return open_geojson(std::move(bytes), format, context);
  if (uses_gdal) return gis_module().open_gdal(std::move(bytes), path, format, context);
  if (format == Format::f64) return open_f64(std::move(bytes), context, share);
  if (format == Format::las) return open_las(std::move(bytes), path, context, share);
  if (format == Format::ply) return open_ply(std::move(bytes), context);
  return open_table(std::move(bytes), format, context, share);
}

}  // namespace

void begin_input(const std::string& name, Format format, Read_context& context) {
  refuse_unused_options(name, format, context.options);
  context.schema_is_known = false;
  context.files.push_back({name});
  context.report("format", json_string(facts_of(format).name));
  context.apply_crs_option();
}

Reader open_member(Bytes bytes, const std::string& path, Read_context& context) {
  return open_any(std::move(bytes), path, context, {}, true);
}

void Read_context::report(const std::string& fact, std::string json) {
  auto& facts = files.back().facts;
  const auto known = std::ranges::find(facts, fact, &std::pair<std::string, std::string>::first);
  if (known == facts.end()) {
    facts.emplace_back(fact, std::move(json));
  } else {
    known->second = std::move(json);
  }
}

void Read_context::skip_or_throw(const std::string& place, const Invalid_value& fault) {
  if (!options.skip_invalid) throw Input_error(place + ": " + fault.what());
  if (skipped++ == 0) first_skipped = place + ": " + fault.what();
}

void Point_block::make_exact() {
  for (std::size_t i = exact.size(); deferred_exact && i < xy.size(); ++i) {
    exact.push_back(deferred_exact(i));
    xy[i] = exact.back().truncated();
  }
  deferred_exact = nullptr;
}

Reader open_reader(const std::string& path, Read_context& context, Share share) {
  if (share.index > 0 && !is_regular_file(path)) return std::make_unique<No_points>();
  return open_any(open_file(path), path, context, share, false);
}

Reader open_reader(Bytes bytes, Read_context& context) {
  return open_any(std::move(bytes), "", context, {}, false);
}

}  // namespace snughull::io
