// GDAL interprets the keys. What its reader gets wrong for LAS is settled here: a missing model
// type, and a unit that overrides that of a code.

#include "io/gis/geotiff_keys.h"

#include <cpl_string.h>

#include <algorithm>
#include <array>
#include <optional>

#include "io/binary/little_endian.h"
#include "io/crs.h"
#include "io/gis/geotiff_directory.h"

namespace snughull::io {
namespace {

using namespace geotiff;

std::string epsg(int code) {
  return "EPSG:" + std::to_string(code);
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
  if (code == 0 && code_in(entries, datum_key) == 0 && code_in(entries, ellipsoid_key) == 0 &&
      !entries.contains(semi_major_axis_key)) {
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

/// Older American files name their vertical datum only in words. 0 if these do not.
int cited_vertical_code(const Entries& entries, const Geotiff_keys& keys) {
  const auto citation = entries.find(vertical_citation_key);
  if (citation == entries.end() || citation->second.tag != text_tag) return 0;
  const std::string words = keys.text.substr(citation->second.value, citation->second.count);
  if (words.starts_with("NAVD88") || words.starts_with("NAVD 88")) return 5703;
  return words.starts_with("NGVD29") || words.starts_with("NGVD 29") ? 5702 : 0;
}

/// GeoTIFF 1.0 has codes of its own: 5001 to 5033 for ellipsoids, and from 5101 those of datums.
int vertical_epsg_code(int code, int datum) {
  const int given = code != 0 ? code : datum;
  return given >= 5101 && given <= 5106 ? given + 600 : code;
}

void add_vertical(const Entries& entries, const Geotiff_keys& keys, Geotiff_crs& crs) {
  const int unit_code = code_in(entries, height_unit_key);
  const std::optional<Unit> unit = unit_with_code(unit_code);
  if (unit) crs.height_unit = unit->metres;
  int code = code_in(entries, vertical_key);
  const int datum = code_in(entries, vertical_datum_key);
  if (code == 0 && datum == 0 && unit) code = cited_vertical_code(entries, keys);
  if ((code == 0 && datum == 0) || has_vertical_part(crs.definition)) return;
  const Spatial_reference horizontal = spatial_reference(crs.definition);
  code = in_unit(vertical_epsg_code(code, datum), unit_code);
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

}  // namespace

Geotiff_crs crs_of_keys(const Geotiff_keys& keys) {
  if (keys.directory.empty()) return {};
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
  const std::string horizontal = crs.definition;
  add_vertical(entries, keys, crs);
  if (crs.definition != horizontal && !is_valid_crs(crs.definition)) {
    crs.definition = horizontal;
    crs.fault =
        "the vertical part of its CRS does not fit the horizontal one, and is not carried along";
  }
  return crs;
}

}  // namespace snughull::io
