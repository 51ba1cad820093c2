// GDAL interprets the keys, which it gets as a TIFF of one pixel. What its reader gets wrong for
// LAS is settled here: a missing model type, and a unit that overrides that of a code.

#include "io/gis/geotiff_keys.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <gdal_frmts.h>
#include <ogr_spatialref.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>

#include "io/binary/little_endian.h"
#include "io/gis/crs.h"
#include "io/gis/gdal_support.h"

namespace snughull::io {
namespace {

// The keys, and the ranges that they open, from OGC GeoTIFF 1.1.
constexpr std::uint16_t model_key = 1024;
constexpr std::uint16_t geodetic_key = 2048;
constexpr std::uint16_t datum_key = 2050;
constexpr std::uint16_t angle_unit_key = 2054;
constexpr std::uint16_t projected_key = 3072;
constexpr std::uint16_t projection_key = 3074;
constexpr std::uint16_t method_key = 3075;
constexpr std::uint16_t unit_key = 3076;
constexpr std::uint16_t unit_size_key = 3077;
constexpr std::uint16_t vertical_key = 4096;
constexpr std::uint16_t vertical_datum_key = 4098;
constexpr std::uint16_t height_unit_key = 4099;
constexpr std::uint16_t user_defined = 32767;
constexpr std::uint16_t doubles_tag = 34736;
constexpr std::uint16_t text_tag = 34737;

struct Entry {
  std::uint16_t tag;  ///< 0 if the value is here, and otherwise an offset into that tag.
  std::uint16_t count;
  std::uint16_t value;
};
using Entries = std::map<std::uint16_t, Entry>;

/// Without padding, keys that say "undefined", and keys whose values are missing.
Entries entries_of(const Geotiff_keys& keys) {
  Entries entries;
  for (std::size_t at = 8; at + 8 <= keys.directory.size(); at += 8) {
    const auto key = number_at<std::uint16_t>(keys.directory, at);
    const auto entry = number_at<Entry>(keys.directory, at + 2);
    const std::size_t room = entry.tag == doubles_tag ? keys.doubles.size() / 8
                             : entry.tag == text_tag  ? keys.text.size()
                                                      : 0;
    if (key < model_key || key > height_unit_key) continue;
    if (entry.tag == 0 && entry.value != 0) entries[key] = {0, 1, entry.value};
    if (entry.count > 0 && std::size_t{entry.value} + entry.count <= room) entries[key] = entry;
  }
  return entries;
}

/// 0 unless the key holds a code of the EPSG.
int code_in(const Entries& entries, std::uint16_t key) {
  const auto found = entries.find(key);
  const bool is_code =
      found != entries.end() && found->second.tag == 0 && found->second.value < user_defined;
  return is_code ? found->second.value : 0;
}

std::string epsg(int code) {
  return "EPSG:" + std::to_string(code);
}

template <class... Numbers>
std::string bytes_of(Numbers... numbers) {
  return (std::string(reinterpret_cast<const char*>(&numbers), sizeof numbers) + ...);
}

std::string tiff_with(const Entries& entries, const Geotiff_keys& keys) {
  using U16 = std::uint16_t;
  using U32 = std::uint32_t;
  std::string directory = bytes_of(U16{1}, U16{1}, U16{0}, static_cast<U16>(entries.size()));
  for (const auto& [key, entry] : entries) directory += bytes_of(key, entry);
  // A width, height and strip of one byte, which is the file's first.
  const std::array<std::array<U16, 2>, 6> image{
      {{256, 1}, {257, 1}, {258, 8}, {262, 1}, {273, 1}, {279, 1}}};
  constexpr std::size_t tag_count = 9;
  std::string tiff = "II" + bytes_of(U16{42}, U32{8}, U16{tag_count});
  for (const auto& [tag, value] : image) tiff += bytes_of(tag, U16{4}, U32{1}, U32{value});
  std::string values;
  const auto add = [&](U16 tag, U16 type, std::size_t item_size, const std::string& items) {
    tiff += bytes_of(tag, type, static_cast<U32>(items.size() / item_size),
                     static_cast<U32>(14 + 12 * tag_count + values.size()));
    values += items;
  };
  // The padding keeps short values from lying within their tags, and ends the text.
  add(34735, 3, 2, directory);
  add(doubles_tag, 12, 8, keys.doubles.substr(0, keys.doubles.size() / 8 * 8) + bytes_of(0.0));
  std::string text = keys.text + "||||";
  std::ranges::replace(text, '\0', '|');
  add(text_tag, 2, 1, text + '\0');
  return tiff + bytes_of(U32{0}) + values;
}

/// Null if GDAL finds no CRS in the keys.
Spatial_reference interpreted(const Entries& entries, const Geotiff_keys& keys) {
  const Gdal_messages unreported;
  GDALRegister_GTiff();
  const CPLConfigOptionSetter with_heights("GTIFF_REPORT_COMPD_CS", "YES", false);
  const CPLConfigOptionSetter without_stale_codes("GTIFF_SRS_SOURCE", "GEOKEYS", false);
  std::string tiff = tiff_with(entries, keys);
  const Memory_folder folder;
  const std::string path = folder.path("keys.tif");
  VSIFCloseL(VSIFileFromMemBuffer(path.c_str(), reinterpret_cast<GByte*>(tiff.data()), tiff.size(),
                                  FALSE));
  const std::array<const char*, 2> drivers{"GTiff", nullptr};
  const Dataset dataset(GDALOpenEx(path.c_str(), GDAL_OF_RASTER, drivers.data(), nullptr, nullptr));
  OGRSpatialReferenceH reference = dataset ? GDALGetSpatialRef(dataset.get()) : nullptr;
  return Spatial_reference(reference != nullptr && OSRIsLocal(reference) == 0 ? OSRClone(reference)
                                                                              : nullptr);
}

/// GDAL reads a vertical key only beside a horizontal CRS; any will do.
Spatial_reference interpreted_alone(std::uint16_t key, int code) {
  return interpreted({{model_key, {0, 1, 1}},
                      {projected_key, {0, 1, 32631}},
                      {key, {0, 1, static_cast<std::uint16_t>(code)}}},
                     {});
}

struct Unit {
  std::string name;
  double metres;
};

std::optional<Unit> unit_with_code(int code) {
  if (code == 9001) return Unit{"metre", 1};
  if (code == 9002) return Unit{"foot", 0.3048};
  if (code == 9003) return Unit{"US survey foot", 1200.0 / 3937};
  if (code < 9001 || code > 9099) return std::nullopt;
  const Spatial_reference reference = interpreted_alone(height_unit_key, code);
  if (!reference || OSRIsCompound(reference.get()) == 0) return std::nullopt;
  char* name = nullptr;
  const double metres = OSRGetTargetLinearUnits(reference.get(), "VERT_CS", &name);
  return metres > 0 && metres != 1 ? std::optional(Unit{name, metres}) : std::nullopt;
}

std::optional<Unit> horizontal_unit(const Entries& entries, const Geotiff_keys& keys) {
  if (const int code = code_in(entries, unit_key)) return unit_with_code(code);
  const auto size = entries.find(unit_size_key);
  if (size == entries.end() || size->second.tag != doubles_tag) return std::nullopt;
  const auto metres = number_at<double>(keys.doubles, std::size_t{8} * size->second.value);
  return std::isnormal(metres) && metres > 0 ? std::optional(Unit{"user-defined unit", metres})
                                             : std::nullopt;
}

/// The CRS of a code, in the keys' unit. Empty if the code is unknown.
std::string coded_crs(int code, const std::optional<Unit>& unit) {
  const Spatial_reference reference = spatial_reference(epsg(code));
  if (!reference || !is_valid_crs(epsg(code))) return "";
  if (!unit || OSRIsProjected(reference.get()) == 0 ||
      is_same_unit(OSRGetLinearUnits(reference.get(), nullptr), unit->metres)) {
    return epsg(code);
  }
  const std::string name = OSRGetName(reference.get());
  OSRSetLinearUnitsAndUpdateParameters(reference.get(), unit->name.c_str(), unit->metres);
  OSRSetProjCS(reference.get(), (name + ", in " + unit->name).c_str());
  return wkt_of(reference.get());
}

void read_projected(Entries entries, const Geotiff_keys& keys, Geotiff_crs& crs) {
  const int code = code_in(entries, projected_key);
  if (code != 0) crs.definition = coded_crs(code, horizontal_unit(entries, keys));
  if (!entries.contains(projection_key) && !entries.contains(method_key)) return;

  entries[model_key] = {0, 1, 1};
  const Spatial_reference spelled = interpreted(entries, keys);
  if (!spelled || OSRIsProjected(spelled.get()) == 0) return;
  if (!crs.definition.empty()) {
    // Writers round the parameters that they repeat beside a code, but not by a metre.
    const Spatial_reference coded = spatial_reference(crs.definition);
    const double distance = coded ? projections_differ_by(coded.get(), spelled.get()) : 0;
    if (distance < 1 || !std::isfinite(distance)) return;
    crs.fault = "its GeoTIFF keys give " + epsg(code) +
                " and the parameters of another projection; the parameters are used";
  }
  crs.definition = wkt_of(spelled.get());
}

void read_geodetic(Entries entries, const Geotiff_keys& keys, Geotiff_crs& crs) {
  const int code = code_in(entries, geodetic_key);
  const int angle_unit = code_in(entries, angle_unit_key);
  constexpr int radian = 9101;
  constexpr int grad = 9105;
  if (code != 0 && angle_unit != radian && angle_unit != grad) {
    crs.definition = coded_crs(code, std::nullopt);
    return;
  }
  // GDAL would take WGS 84 for a datum of which nothing is said.
  if (code == 0 && code_in(entries, datum_key) == 0 && code_in(entries, 2056) == 0 &&
      !entries.contains(2057)) {
    return;
  }
  entries.erase(entries.lower_bound(projected_key), entries.end());
  if (code_in(entries, model_key) != 3) entries[model_key] = {0, 1, 2};
  if (const Spatial_reference reference = interpreted(entries, keys))
    crs.definition = wkt_of(reference.get());
}

/// The EPSG has a code for each unit of the two American datums.
int in_unit(int vertical_code, int unit_code) {
  const std::array<std::array<int, 3>, 2> by_unit{{{5703, 8228, 6360}, {7968, 0, 5702}}};
  for (const auto& codes : by_unit) {
    if (unit_code >= 9001 && unit_code <= 9003 && codes[unit_code - 9001] != 0 &&
        std::ranges::count(codes, vertical_code) > 0) {
      return codes[unit_code - 9001];
    }
  }
  return vertical_code;
}

/// The vertical CRS with this datum, and this unit. Null if the datum is unknown.
Spatial_reference vertical_crs(OGRSpatialReferenceH with_datum, const Unit& unit) {
  const char* datum =
      with_datum != nullptr ? OSRGetAttrValue(with_datum, "VERT_DATUM", 0) : nullptr;
  if (datum == nullptr) return nullptr;
  const std::string name = datum;
  const char* code = OSRGetAuthorityCode(with_datum, "VERT_DATUM");
  if (code == nullptr || name == "unknown") return nullptr;
  return spatial_reference(CPLSPrintf(
      R"(VERT_CS["%s, in %s",VERT_DATUM["%s",2005,AUTHORITY["EPSG","%s"]],UNIT["%s",%.17g],AXIS["Up",UP]])",
      name.c_str(), unit.name.c_str(), name.c_str(), code, unit.name.c_str(), unit.metres));
}

void add_vertical(const Entries& entries, Geotiff_crs& crs) {
  const int unit_code = code_in(entries, height_unit_key);
  const std::optional<Unit> unit = unit_with_code(unit_code);
  if (unit) crs.height_unit = unit->metres;
  int code = code_in(entries, vertical_key);
  const int datum = code_in(entries, vertical_datum_key);
  if ((code == 0 && datum == 0) || has_vertical_part(crs.definition)) return;
  const Spatial_reference horizontal = spatial_reference(crs.definition);
  // GeoTIFF 1.0 has codes of its own: 5001 to 5033 for ellipsoids, and from 5101 those of datums.
  if (code >= 5101 && code <= 5106) code += 600;
  if (code == 0 && datum >= 5101 && datum <= 5106) code = datum + 600;
  code = in_unit(code, unit_code);
  Spatial_reference vertical =
      code != 0 ? spatial_reference(epsg(code)) : interpreted_alone(vertical_datum_key, datum);
  if ((code >= 5001 && code <= 5033) || (vertical && OSRIsGeographic(vertical.get()) != 0)) {
    if (unit && unit->metres != 1) return;
    OSRPromoteTo3D(horizontal.get(), nullptr);
    crs.definition = wkt_of(horizontal.get());
    return;
  }
  if (vertical && OSRIsVertical(vertical.get()) == 0) vertical.reset();
  const bool keeps_code =
      vertical && code != 0 &&
      (!unit ||
       is_same_unit(OSRGetTargetLinearUnits(vertical.get(), "VERT_CS", nullptr), unit->metres));
  if (!keeps_code) vertical = vertical_crs(vertical.get(), unit.value_or(Unit{"metre", 1}));
  const Spatial_reference both(OSRNewSpatialReference(nullptr));
  if (vertical &&
      OSRSetCompoundCS(
          both.get(),
          (std::string(OSRGetName(horizontal.get())) + " + " + OSRGetName(vertical.get())).c_str(),
          horizontal.get(), vertical.get()) == OGRERR_NONE) {
    crs.definition = keeps_code && crs.definition.starts_with("EPSG:")
                         ? crs.definition + "+" + std::to_string(code)
                         : wkt_of(both.get());
  } else {
    crs.fault = "the vertical part of its CRS has the unknown code " +
                std::to_string(code != 0 ? code : datum) + ", and is not carried along";
  }
}

Geotiff_crs read_keys(const Geotiff_keys& keys) {
  const Gdal_messages unreported;
  const Entries entries = entries_of(keys);
  const int model = code_in(entries, model_key);
  const bool has_projection = entries.contains(projected_key) || entries.contains(projection_key) ||
                              entries.contains(method_key);
  if (!has_projection && !entries.contains(geodetic_key) && !entries.contains(datum_key)) return {};
  Geotiff_crs crs;
  if (model == 1 || code_in(entries, projected_key) != 0 || (model == 0 && has_projection)) {
    read_projected({entries.begin(), entries.lower_bound(vertical_key)}, keys, crs);
  } else {
    read_geodetic(entries, keys, crs);
  }
  if (crs.definition.empty() || !is_valid_crs(crs.definition))
    return {"", 0, "its GeoTIFF keys have neither a known code nor a whole definition"};
  add_vertical(entries, crs);
  return crs;
}

}  // namespace

Geotiff_crs crs_of_keys(const Geotiff_keys& keys) {
  // The tiles of one survey all have the same keys.
  thread_local std::pair<Geotiff_keys, Geotiff_crs> last;
  if (keys != last.first) last = {keys, read_keys(keys)};
  return last.second;
}

}  // namespace snughull::io
