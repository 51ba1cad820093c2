// A shapefile is several files of one name. All are written before any is replaced, and nothing of
// an older shapefile of that name stays to be read with them.

#include <algorithm>
#include <array>
#include <filesystem>
#include <map>

#include "io/deferred_signals.h"
#include "io/strings.h"
#include "io/writers/gis/shapefile_parts.h"

namespace snughull::io {
namespace {

namespace fs = std::filesystem;

constexpr std::array sidecar_extensions{"shx", "dbf", "prj", "cpg"};
/// Indexes, and QGIS's own CRS, which other programs add.
constexpr std::array derived_extensions{"qix", "sbn", "sbx", "fbn", "fbx",
                                        "ain", "aih", "idm", "qpj"};

/// The file beside `shp` with an extension of three letters, in each mix of cases. The first is
/// all lower case, and the last all upper case.
std::vector<fs::path> spellings(const fs::path& shp, const std::string& extension) {
  std::vector<fs::path> paths;
  for (unsigned upper = 0; upper < 8; ++upper) {
    std::string letters = extension;
    for (unsigned i = 0; i < 3; ++i) {
      if ((upper >> i & 1U) != 0) letters[i] = static_cast<char>(letters[i] - 'a' + 'A');
    }
    paths.push_back(fs::path(shp).replace_extension(letters));
  }
  return paths;
}

bool is_there(const fs::path& path) {
  return fs::exists(fs::symlink_status(path));
}

/// An older sidecar's own spelling, if readers look for that, or else the case of the `.shp`.
fs::path sidecar_path(const fs::path& shp, const std::string& extension) {
  const std::vector<fs::path> paths = spellings(shp, extension);
  if (is_there(paths.front())) return paths.front();
  return is_there(paths.back()) || shp.extension() == ".SHP" ? paths.back() : paths.front();
}

/// The `.shp` beside which the sidecars belong. Where a link leads to a file of another kind of
/// name, as in a store of contents, that is the link.
fs::path home_of(const Output_file& out) {
  const bool is_named_so = lowercase(fs::path(out.target()).extension().string()) == ".shp";
  return is_named_so ? out.target() : out.name();
}

using Written_files = std::map<std::string, fs::path>;  // By extension.

/// Removes each file of the shapefile `shp` that is not one of those written.
void remove_leftovers(const fs::path& shp, const Written_files& written) {
  const auto remove_others = [&](const std::string& extension) {
    const auto current = written.find(extension);
    for (const fs::path& path : spellings(shp, extension)) {
      std::error_code missing;
      if (current == written.end() || !fs::equivalent(path, current->second, missing))
        fs::remove(path);
    }
  };
  // Asked for `a.SHP`, readers open `a.shp` if there is one.
  remove_others("shp");
  std::ranges::for_each(sidecar_extensions, remove_others);
  std::ranges::for_each(derived_extensions, remove_others);
}

/// If the shapefile could be read by the name of a link to it, it still can.
void renew_beside_link(const fs::path& link, const Written_files& written) {
  if (std::ranges::none_of(spellings(link, "shx"), is_there)) return;
  remove_leftovers(link, written);
  const fs::path folder = fs::absolute(link).parent_path();
  for (const auto& [extension, path] : written) {
    const fs::path beside = sidecar_path(link, extension);
    if (!is_there(beside)) fs::create_symlink(fs::relative(path, folder), beside);
  }
}

void refuse_mixed_kinds(const Geometry_census& census) {
  if (!census.exception) return;
  throw Input_error("a shapefile holds one geometry type, but hull " +
                    std::to_string(census.exception->number) + " is a " +
                    OGRGeometryTypeToName(gdal_type_of(census.exception->kind)) +
                    " and an earlier one a " + OGRGeometryTypeToName(gdal_type_of(census.usual)) +
                    "; use gpkg, flatgeobuf or geojson");
}

}  // namespace

void write_shapefile(const Result_spool& results, const Destination& to) {
  const Geometry_census& census = results.census();
  refuse_mixed_kinds(census);
  const fs::path shp = home_of(to.out);
  const std::string stem = std::string(layer_name) + ".";
  std::map<std::string, Output_file> sidecars;
  Nameless_folder folder(stem + "shp", to.out);
  for (const std::string extension : sidecar_extensions) {
    folder.bind(
        stem + extension,
        sidecars.try_emplace(extension, sidecar_path(shp, extension).string()).first->second);
  }
  folder.run([&] {
    Layer_writer writer(results, to);
    fit_columns_to_dbf(writer.columns, results, to);
    writer.creation_options.SetNameValue("ENCODING", "UTF-8");
    Dataset dataset = writer.create_dataset(folder.path(stem + "shp"));
    writer.add_layer(dataset.get());
    writer.close(std::move(dataset));
  });
  if (census.usual.dimension == 2)
    turn_rings_clockwise(*folder.find(stem + "shp"), census.usual.has_z);
  folder.deliver();

  const Deferred_signals deferred;
  Written_files written{{"shp", shp}};
  for (auto& [extension, sidecar] : sidecars) {
    const auto file = folder.find(stem + extension);
    if (!file || file->size() == 0) continue;
    sidecar.commit();
    written[extension] = sidecar.name();
  }
  to.out.commit();
  remove_leftovers(shp, written);
  if (fs::is_symlink(to.out.name())) renew_beside_link(to.out.name(), written);
}

}  // namespace snughull::io
