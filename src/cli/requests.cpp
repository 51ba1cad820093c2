#include "cli/requests.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "io/strings.h"
#include "pipeline/methods/algorithms.h"

namespace snughull::cli {
namespace {

using io::Format;
using pipeline::min_memory;
using pipeline::Product;
using pipeline::Shape_kind;

void refuse_if(bool clash, const std::string& first, const std::string& second,
               const std::string& reason) {
  if (clash) throw io::Input_error(first + " cannot be combined with " + second + ": " + reason);
}

std::string shape_flag(const Hull_request& request) {
  return "--shape " + std::string(shape_names[static_cast<std::size_t>(request.shape)]);
}

void refuse_clashing_input(const Hull_request& request) {
  const io::Read_options& read = request.read;
  refuse_if(read.per_feature && !read.group_by.empty(), "--per-feature", "--group-by",
            "choose one");
  refuse_if(read.per_feature && request.per_file, "--per-feature", "--per-file", "choose one");
  refuse_if(!read.geometry_column.empty() && !read.x_column.empty(), "--geometry-column",
            "--x-column", "choose one");
}

void refuse_clashing_methods(const Hull_request& request) {
  const std::string algorithm = "--algorithm " + request.algorithm;
  const pipeline::Algorithm& chosen = pipeline::algorithm_named(request.algorithm);
  const bool has_budget = request.memory.has_value();
  refuse_if(has_budget && !request.read.group_by.empty(), "--memory", "--group-by",
            "every group's hull stays in memory");
  refuse_if(has_budget && request.read.exact, "--memory", "--exact",
            "a rational has no fixed size");
  refuse_if(has_budget && request.keep_collinear, "--memory", "--keep-collinear",
            "the whole boundary stays in memory");
  refuse_if(has_budget && request.percent, "--memory", "--percent",
            "all points stay in memory until their mean is known");
  refuse_if(has_budget && !chosen.keeps_budget, "--memory", algorithm,
            "it has no such bound; use auto, wstream or wstream-randomized");
  refuse_if(request.read.exact && chosen.run != nullptr, "--exact", algorithm,
            "the named algorithms run on doubles here");
  refuse_if(request.percent && chosen.input > Input_kind::sorted, "--percent", algorithm,
            "the central points of a simple chain are no simple chain");
  refuse_if(request.shape != Shape_kind::hull && request.keep_collinear, "--keep-collinear",
            "--shape", "only a hull has points inside its edges");
}

void refuse_what_is_planar(const Hull_request& request) {
  if (!request.is_on_sphere()) {
    if (request.edges != pipeline::Edges::unstated)
      throw io::Input_error("--edges applies only with --sphere");
    return;
  }
  const auto refuse = [](bool clash, const std::string& other) {
    refuse_if(clash, "--sphere", other, "that works only in the plane");
  };
  const std::string to = "--to " + std::string(io::facts_of(request.to).name);
  refuse_if(request.edges == pipeline::Edges::planar && request.writes_vertices_alone(),
            "--edges planar", to, "it holds the true vertices; use wkt or a GIS format");
  refuse_if(
      request.edges == pipeline::Edges::spherical && request.to == Format::shapefile,
      "--edges spherical", to,
      "it turns each ring as seen in the plane, which may make it the hull's complement; use gpkg");
  refuse(request.read.exact, "--exact");
  refuse(request.memory.has_value(), "--memory");
  refuse(request.algorithm != "auto", "--algorithm " + request.algorithm);
  refuse(request.shape != Shape_kind::hull, shape_flag(request));
}

void refuse_clashing_output(const Hull_request& request) {
  const io::Format_facts& facts = io::facts_of(request.to);
  const std::string to = "--to " + std::string(facts.name);
  const char* groups = request.read.per_feature ? "--per-feature"
                       : request.per_file       ? "--per-file"
                                                : "--group-by";
  const bool is_gis = facts.holds_groups && request.to != Format::csv &&
                      request.to != Format::wkt && request.to != Format::svg;
  refuse_if(request.has_many_hulls() && !facts.holds_groups, groups, to,
            "it holds one hull; use csv, wkt, svg or a GIS format");
  refuse_if(
      request.product == Product::shapes_with_measures && !is_gis && request.to != Format::csv,
      "--measures", to, "it has no attributes; use csv or a GIS format");
  refuse_if(request.read.exact && (request.to == Format::f64 || is_gis), "--exact", to,
            "it would round; use xy, csv, wkt or indices");
  refuse_if(request.to == Format::indices && request.shape != Shape_kind::hull &&
                request.shape != Shape_kind::diameter,
            shape_flag(request), to, "its corners are not input points");
  if (request.to == Format::shapefile && io::format_of_path(request.output) != Format::shapefile)
    throw io::Input_error("a shapefile is several files, so it needs -o NAME.shp");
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

double parse_percent(const std::string& text) {
  const std::string_view number =
      std::string_view(text).substr(0, text.size() - (text.ends_with('%') ? 1 : 0));
  double percent = 0;
  const auto [end, error] = std::from_chars(number.data(), number.data() + number.size(), percent);
  if (error != std::errc() || end != number.data() + number.size() ||
      !(percent > 0 && percent <= 100))
    throw io::Input_error("--percent: " + io::shown(text) +
                          " is not a number above 0 and up to 100");
  return percent;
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
  if (request.product == Product::measures) {
    request.to = io::format_of_path(request.output) == Format::csv ? Format::csv : Format::geojson;
  } else {
    request.to = output_format(request.output, to, request.is_table() ? Format::csv : Format::xy);
    request.read.keep_z = io::facts_of(request.to).holds_z;
    refuse_clashing_output(request);
  }
  // One line of WKT becomes several times its size in points and copies.
  request.read.has_budget = request.memory.has_value();
  if (request.memory)
    request.read.max_line_bytes = std::min(request.read.max_line_bytes, *request.memory / 64);
  refuse_what_is_planar(request);
  refuse_clashing_input(request);
  refuse_clashing_methods(request);
}

}  // namespace snughull::cli
