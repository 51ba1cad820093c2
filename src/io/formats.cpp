#include "io/formats.h"

#include <array>

#include "io/strings.h"

namespace snughull::io {
namespace {

using namespace std::string_view_literals;

// clang-format off
constexpr std::array<Format_facts, 16> formats{{
    //                                                               read   write  Z      groups
    {Format::xy,         "xy",         ".xy .txt .xyz .hull ",       true,  true,  false, false, nullptr},
    {Format::csv,        "csv",        ".csv ",                      true,  true,  true,  true,  nullptr},
    {Format::wkt,        "wkt",        ".wkt ",                      true,  true,  true,  true,  nullptr},
    {Format::qhull,      "qhull",      "",                           true,  false, false, false, nullptr},
    {Format::f64,        "f64",        ".f64 ",                      true,  true,  false, false, nullptr},
    {Format::las,        "las",        ".las .laz ",                 true,  false, true,  false, nullptr},
    {Format::ply,        "ply",        ".ply ",                      true,  false, true,  false, nullptr},
    {Format::geojson,    "geojson",    ".geojson .json ",            true,  true,  true,  true,  "GeoJSON"},
    {Format::geojsonseq, "geojsonseq", ".geojsonl .geojsons .geojsonseq .ndjson .jsonl ",
                                                                     true,  true,  true,  true,  "GeoJSONSeq"},
    {Format::gpkg,       "gpkg",       ".gpkg .geopackage ",         true,  true,  true,  true,  "GPKG"},
    {Format::shapefile,  "shapefile",  ".shp ",                      true,  true,  true,  true,  "ESRI Shapefile"},
    {Format::flatgeobuf, "flatgeobuf", ".fgb ",                      true,  true,  true,  true,  "FlatGeobuf"},
    {Format::gpx,        "gpx",        ".gpx ",                      true,  false, true,  true,  "GPX"},
    {Format::kml,        "kml",        ".kml .kmz ",                 true,  false, true,  true,  "LIBKML"},
    {Format::indices,    "indices",    ".indices ",                  false, true,  false, false, nullptr},
    {Format::svg,        "svg",        ".svg ",                      false, true,  false, true,  nullptr},
}};
// clang-format on

std::optional<Format> format_of_extension(std::string_view extension) {
  for (const Format_facts& facts : formats) {
    if (facts.extensions.find("." + lowercase(extension) + " ") != std::string_view::npos)
      return facts.format;
  }
  return std::nullopt;
}

/// The name of an XML document's first element, without its prefix.
std::string_view root_element(std::string_view xml) {
  while (xml.starts_with("<?") || xml.starts_with("<!")) {
    const std::size_t end =
        xml.starts_with("<!--") ? xml.find('>', xml.find("-->")) : xml.find('>');
    if (end == std::string_view::npos) return {};
    xml = trimmed(xml.substr(end + 1));
  }
  if (!xml.starts_with('<')) return {};
  xml = xml.substr(0, xml.find_first_of(" \t\r\n/>")).substr(1);
  return xml.substr(xml.find(':') + 1);
}

}  // namespace

std::span<const Format_facts> all_formats() {
  return formats;
}

const Format_facts& facts_of(Format format) {
  return formats.at(static_cast<std::size_t>(format));
}

std::optional<Format> format_named(std::string_view name) {
  for (const Format_facts& facts : formats) {
    if (facts.name == lowercase(name)) return facts.format;
  }
  return format_of_extension(name);
}

std::optional<Format> format_of_path(std::string_view path) {
  const std::size_t dot = path.rfind('.');
  return dot == std::string_view::npos ? std::nullopt : format_of_extension(path.substr(dot + 1));
}

std::optional<Format> format_of_content(std::string_view start) {
  if (start.starts_with("LASF")) return Format::las;
  if (start.starts_with("ply\n") || start.starts_with("ply\r")) return Format::ply;
  if (start.starts_with("SQLite format 3")) return Format::gpkg;
  if (start.starts_with("fgb\3fgb")) return Format::flatgeobuf;
  if (start.starts_with("\0\0\x27\x0a"sv)) return Format::shapefile;
  if (start.starts_with("\xEF\xBB\xBF")) start.remove_prefix(3);
  start = trimmed(start);
  if (root_element(start) == "gpx") return Format::gpx;
  if (root_element(start) == "kml") return Format::kml;
  if (start.starts_with("\x1e{")) return Format::geojsonseq;
  // A CSV row may start with an identifier in braces; a JSON object starts with a name.
  if (!start.starts_with('{') || !trimmed(start.substr(1)).starts_with('"')) return std::nullopt;
  return Format::geojson;
}

}  // namespace snughull::io
