#include "cli/requests.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "cli/algorithms.h"
#include "io/strings.h"

namespace snughull::cli {
namespace {

using io::Format;

void refuse_if(bool clash, const std::string& first, const std::string& second,
               const std::string& reason) {
  if (clash) throw io::Input_error(first + " cannot be combined with " + second + ": " + reason);
}

void refuse_clashes(const Hull_request& request) {
  const io::Format_facts& facts = io::facts_of(request.to);
  const std::string to = "--to " + std::string(facts.name);
  const std::string groups = request.read.per_feature ? "--per-feature" : "--group-by";
  const std::string algorithm = "--algorithm " + request.algorithm;
  const Algorithm& chosen = algorithm_named(request.algorithm);
  const bool has_budget = request.memory.has_value();
  refuse_if(request.read.per_feature && !request.read.group_by.empty(), "--per-feature",
            "--group-by", "choose one");
  refuse_if(request.read.has_groups() && !facts.holds_groups, groups, to,
            "it holds one hull; use csv, wkt, svg or a GIS format");
  refuse_if(has_budget && request.read.has_groups(), "--memory", groups,
            "every group's hull stays in memory");
  refuse_if(has_budget && request.read.exact, "--memory", "--exact",
            "a rational has no fixed size");
  refuse_if(has_budget && request.keep_collinear, "--memory", "--keep-collinear",
            "the whole boundary stays in memory");
  refuse_if(has_budget && !chosen.keeps_budget, "--memory", algorithm,
            "it has no such bound; use auto, wstream or wstream-randomized");
  refuse_if(request.read.exact && chosen.run != nullptr, "--exact", algorithm,
            "the named algorithms run on doubles here");
  refuse_if(request.read.exact && (request.to == Format::f64 || facts.gdal_driver != nullptr),
            "--exact", to, "it would round; use xy, csv, wkt or indices");
  refuse_if(request.shape == Shape_kind::rectangle && request.to == Format::indices,
            "--shape rectangle", to, "its corners are not input points");
  refuse_if(request.shape != Shape_kind::hull && request.keep_collinear, "--keep-collinear",
            "--shape", "only a hull has points inside its edges");
  refuse_if(!request.read.geometry_column.empty() && !request.read.x_column.empty(),
            "--geometry-column", "--x-column", "choose one");
}

}  // namespace

std::size_t parse_memory(const std::string& text) {
  double number = 0;
  const auto [end, error] =
      std::from_chars(text.data(), text.data() + text.size(), number, std::chars_format::fixed);
  const std::string unit = io::lowercase(io::trimmed({end, text.data() + text.size()}));
  const std::size_t power = unit.empty() ? 0 : std::string_view("bkmgt").find(unit[0]);
  const bool has_unit =
      unit.size() < 2 || (power > 0 && (unit.substr(1) == "b" || unit.substr(1) == "ib"));
  if (error != std::errc() || !(number >= 0) || power == std::string_view::npos || !has_unit) {
    throw io::Input_error("--memory: " + io::shown(text) +
                          " is not a size such as 64M, 64MB, 2GiB or 1g");
  }
  const double bytes = std::min(std::ldexp(number, 10 * static_cast<int>(power)), 0x1p60);
  if (bytes < min_memory) {
    throw io::Input_error("--memory " + text + " is too small to work; the minimum is " +
                          std::to_string(min_memory >> 20) + "M");
  }
  return static_cast<std::size_t>(bytes);
}

Format output_format(const std::string& path, const std::optional<Format>& to, Format fallback) {
  if (to) return *to;
  const std::string name = io::lowercase(path);
  const std::optional<Format> by_path = io::format_of_path(name);
  const auto has_extension = [&name](const char* extension) { return name.ends_with(extension); };
  constexpr std::array foreign{".gz",  ".zip", ".kml",     ".kmz",    ".gml",  ".gpx", ".dxf",
                               ".tab", ".mif", ".parquet", ".sqlite", ".xlsx", ".png", ".pdf"};
  if (std::ranges::any_of(foreign, has_extension) ||
      (by_path && !io::facts_of(*by_path).writable)) {
    throw io::Input_error(path +
                          ": that format cannot be written; choose another name, or give --to");
  }
  return by_path.value_or(fallback);
}

void complete(Hull_request& request, const std::optional<Format>& to) {
  if (request.files.empty()) request.files = {"-"};
  if (request.read.x_column.empty() != request.read.y_column.empty())
    throw io::Input_error("give both --x-column and --y-column, or neither");
  request.to =
      output_format(request.output, to, request.read.has_groups() ? Format::csv : Format::xy);
  request.read.keep_z = io::facts_of(request.to).holds_z;
  // One line of WKT becomes several times its size in points and copies.
  request.read.has_budget = request.memory.has_value();
  if (request.memory)
    request.read.max_line_bytes = std::min(request.read.max_line_bytes, *request.memory / 64);
  if (request.to == Format::shapefile && io::format_of_path(request.output) != Format::shapefile) {
    throw io::Input_error("a shapefile is several files, so it needs -o NAME.shp");
  }
  refuse_clashes(request);
}

}  // namespace snughull::cli
