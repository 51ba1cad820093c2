#include "io/gis/gdal_source.h"

#include <cpl_conv.h>
#include <cpl_vsi.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include "io/strings.h"

namespace snughull::io {
namespace {

std::vector<std::string> names_of(const std::vector<OGRLayerH>& layers) {
  std::vector<std::string> names;
  for (OGRLayerH layer : layers) names.emplace_back(OGR_L_GetName(layer));
  return names;
}

OGRLayerH choose_layer(Gdal_source& source, const std::vector<OGRLayerH>& layers,
                       const std::string& name) {
  if (layers.empty()) throw Input_error(source.file + ": it has no layer with geometry");
  if (name.empty() && layers.size() > 1) {
    throw Input_error(source.file + ": it has the layers " + joined(names_of(layers)) +
                      "; choose one with --layer");
  }
  source.layers.push_back({name.empty() ? layers[0] : source.layer_named(name, layers)});
  return source.layers.back().handle;
}

/// GDAL passes over a CRS that it cannot read. `claim` says where the file has one, if it does.
void tell_crs(Gdal_source& source, OGRLayerH layer, const std::string& claim) {
  OGRSpatialReferenceH reference = OGR_L_GetSpatialRef(layer);
  const char* name = reference != nullptr ? OSRGetName(reference) : nullptr;
  // GeoPackage has placeholders for "none".
  if (name != nullptr && lowercase(name).starts_with("undefined")) return;
  const std::string wkt = reference != nullptr ? wkt_of(reference) : "";
  if (!wkt.empty()) {
    source.context.set_crs({wkt, source.file});
  } else if (reference != nullptr || !claim.empty()) {
    source.context.warn_of_unreadable_crs(
        source.file, (claim.empty() ? "its definition" : claim) + " is not valid");
  }
}

/// The row of a GeoPackage's table of CRSs that a layer refers to, unless that stands for none.
std::string srs_row_of(GDALDatasetH dataset, std::string_view layer) {
  constexpr GIntBig undefined_in_gdal = 99'999;
  OGRLayerH rows = GDALDatasetExecuteSQL(
      dataset, "SELECT table_name, srs_id + 0 FROM gpkg_geometry_columns", nullptr, nullptr);
  if (rows == nullptr) return "";
  GIntBig id = 0;
  while (const Feature row{OGR_L_GetNextFeature(rows)}) {
    if (OGR_F_GetFieldAsString(row.get(), 0) == layer) id = OGR_F_GetFieldAsInteger64(row.get(), 1);
  }
  GDALDatasetReleaseResultSet(dataset, rows);
  return id > 0 && id != undefined_in_gdal ? "the definition of srs_id " + std::to_string(id) : "";
}

/// With its extension in either case; empty if there is none.
std::string sidecar_of(const std::string& shapefile, std::string extension) {
  const std::string stem = shapefile.substr(0, shapefile.rfind('.') + 1);
  VSIStatBufL status{};
  if (VSIStatL((stem + extension).c_str(), &status) == 0) return stem + extension;
  for (char& letter : extension) letter = static_cast<char>(letter & ~0x20);
  return VSIStatL((stem + extension).c_str(), &status) == 0 ? stem + extension : "";
}

/// GDAL takes a shape without a row for deleted. So it gets a copy that has no `.dbf` at all.
void add_shapes_without_rows(Gdal_source& source, const std::string& path, std::int64_t rows) {
  if (source.context.options.has_budget)
    throw Input_error(source.file + ": its .dbf has too few rows to be read within --memory");
  for (const std::string extension : {"shp", "shx"}) {
    CPLCopyFile(source.folder.path("shapes." + extension).c_str(),
                sidecar_of(path, extension).c_str());
  }
  OGRLayerH shapes = source.open(source.folder.path("shapes.shp"), Format::shapefile).at(0);
  OGR_L_SetNextByIndex(shapes, rows);
  source.layers.back().end_id = rows;
  source.layers.push_back({shapes});
}

}  // namespace

Gdal_source::Gdal_source(std::string name, Read_context& read_context)
    : file(std::move(name)), context(read_context) {}

std::string Gdal_source::path_to(Bytes& bytes, const std::string& path) {
  // GDAL takes some relative names for connection strings.
  if (bytes->file_size() && !path.empty()) return std::filesystem::absolute(path);
  auto copy = std::make_unique<Spooled_source>(*bytes);
  std::string copy_path = copy->path();
  spool = std::move(copy);
  return copy_path;
}

std::string Gdal_source::path_within_zip(Bytes& bytes, const std::string& path) {
  // GDAL finds the end of the archive's path by counting braces.
  const bool has_braces = !path.empty() && std::filesystem::absolute(path).string().find_first_of(
                                               "{}") != std::string::npos;
  return "/vsizip/{" + path_to(bytes, has_braces ? "" : path) + "}/";
}

std::string Gdal_source::path_to_copy(const std::string& name, std::string bytes) {
  std::string& copy = copies.emplace_back(std::move(bytes));
  std::string path = folder.path(std::to_string(copies.size()) + "/" + name);
  VSIFCloseL(VSIFileFromMemBuffer(path.c_str(), reinterpret_cast<GByte*>(copy.data()), copy.size(),
                                  FALSE));
  return path;
}

std::vector<OGRLayerH> Gdal_source::open(const std::string& path, Format format) {
  const Gdal_messages messages;
  const std::array<const char*, 2> drivers{facts_of(format).gdal_driver, nullptr};
  GDALDatasetH dataset =
      GDALOpenEx(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers.data(), nullptr, nullptr);
  if (dataset == nullptr) {
    throw Input_error(file + ": it cannot be read as " +
                      (format == Format::kml ? "KML" : drivers[0]) +
                      (messages.first_error.empty() ? "" : ": " + messages.first_error));
  }
  datasets.emplace_back(dataset);
  std::vector<OGRLayerH> found;
  for (int i = 0; i < GDALDatasetGetLayerCount(dataset); ++i) {
    OGRLayerH layer = GDALDatasetGetLayer(dataset, i);
    if (layer != nullptr && OGR_L_GetGeomType(layer) != wkbNone) found.push_back(layer);
  }
  warn_of(messages);
  return found;
}

void Gdal_source::warn_of(const Gdal_messages& messages) const {
  if (!messages.first_error.empty()) context.warn(file + ": " + messages.first_error);
  for (const std::string& warning : messages.warnings) context.warn(file + ": " + warning);
}

OGRLayerH Gdal_source::layer_named(const std::string& name,
                                   const std::vector<OGRLayerH>& candidates) const {
  const std::vector<std::string> names = names_of(candidates);
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return candidates[found - names.begin()];
  throw Input_error(file + ": there is no layer " + shown(name) + suggestion(name, names) +
                    "; it has " + joined(names));
}

void open_geopackage(Gdal_source& source, Bytes bytes, const std::string& path) {
  std::string location;
  if (bytes->file_size()) {
    location = source.path_to(bytes, path);
  } else if (source.context.options.has_budget) {
    throw Input_error(source.file +
                      ": with --memory, a GeoPackage must be given by its path, uncompressed");
  } else {
    // SQLite cannot open a file that has no name.
    std::string copy;
    for_each_chunk(*bytes, [&copy](std::string_view chunk) { copy += chunk; });
    location = source.path_to_copy("input.gpkg", std::move(copy));
  }
  OGRLayerH layer =
      choose_layer(source, source.open(location, Format::gpkg), source.context.options.layer);
  tell_crs(source, layer,
           OGR_L_GetSpatialRef(layer) != nullptr
               ? ""
               : srs_row_of(source.datasets[0].get(), OGR_L_GetName(layer)));
}

void open_flatgeobuf(Gdal_source& source, Bytes bytes, const std::string& path) {
  OGRLayerH layer =
      choose_layer(source, source.open(source.path_to(bytes, path), Format::flatgeobuf),
                   source.context.options.layer);
  tell_crs(source, layer, "");
  source.promised_features = std::max<GIntBig>(0, OGR_L_GetFeatureCount(layer, FALSE));
}

void open_shapefile(Gdal_source& source, const std::string& path, const std::string& layer_name) {
  OGRLayerH layer = choose_layer(source, source.open(path, Format::shapefile), layer_name);
  tell_crs(source, layer, sidecar_of(path, "prj").empty() ? "" : "its .prj");
  const std::int64_t shapes = OGR_L_GetFeatureCount(layer, TRUE);
  source.shapefile_records = shapes;

  const std::string dbf = sidecar_of(path, "dbf");
  if (dbf.empty()) return;
  source.table = Dbf_table::open(dbf);
  if (!source.table)
    return source.context.warn(source.file + ": its .dbf gives no attributes, and may be damaged");
  const std::int64_t rows = source.table->rows();
  if (rows == shapes) return;
  source.context.warn(source.file + ": it has " + std::to_string(shapes) +
                      " shapes, but its .dbf has " + std::to_string(rows) +
                      " rows; all shapes are read, but their attributes may be wrong or missing");
  if (rows < shapes) add_shapes_without_rows(source, path, rows);
  if (rows > shapes) source.context.left_out["no_shape"] += rows - shapes;
}

}  // namespace snughull::io
