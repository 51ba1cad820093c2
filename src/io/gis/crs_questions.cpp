#include "io/gis/crs_questions.h"

#include <cpl_conv.h>
#include <ogr_spatialref.h>

#include <cmath>
#include <numbers>

#include "io/crs.h"
#include "io/errors.h"
#include "io/gis/gdal_support.h"
#include "io/strings.h"

namespace snughull::io::gdal {
namespace {

std::string code_of(OGRSpatialReferenceH reference, const char* part, const char* separator) {
  const char* authority = OSRGetAuthorityName(reference, part);
  const char* code = OSRGetAuthorityCode(reference, part);
  return authority != nullptr && code != nullptr ? std::string(authority) + separator + code : "";
}

/// The EPSG codes of the two parts of a compound CRS; both are empty unless both are known.
std::pair<std::string, std::string> part_codes(OGRSpatialReferenceH reference) {
  if (OSRIsCompound(reference) == 0) return {};
  const std::string flat =
      code_of(reference, OSRIsProjected(reference) != 0 ? "PROJCS" : "GEOGCS", ":");
  const std::string vertical = code_of(reference, "VERT_CS", ":");
  if (!flat.starts_with("EPSG:") || !vertical.starts_with("EPSG:")) return {};
  return {flat.substr(5), vertical.substr(5)};
}

}  // namespace

bool is_valid_crs(const std::string& definition) {
  const Spatial_reference reference = spatial_reference(definition);
  return reference && (OSRIsVertical(reference.get()) == 0 || OSRIsCompound(reference.get()) != 0);
}

bool is_geographic(const std::string& definition) {
  const Spatial_reference reference = spatial_reference(definition);
  return reference && OSRIsGeographic(reference.get()) != 0;
}

bool is_compound(const std::string& definition) {
  const Spatial_reference reference = spatial_reference(definition);
  return reference && OSRIsCompound(reference.get()) != 0;
}

double height_unit_of(const std::string& definition) {
  const Spatial_reference reference = spatial_reference(definition);
  const Gdal_messages unreported;
  if (!reference || OSRGetAxesCount(reference.get()) < 3) return 0;
  if (OSRIsCompound(reference.get()) == 0) return 1;
  return OSRGetTargetLinearUnits(reference.get(), "VERT_CS", nullptr);
}

std::pair<double, double> ellipsoid_of(const std::string& definition) {
  const Spatial_reference reference = spatial_reference(definition);
  if (!reference || OSRIsGeographic(reference.get()) == 0 ||
      !is_same_unit(OSRGetAngularUnits(reference.get(), nullptr), std::numbers::pi / 180)) {
    throw Input_error(crs_name(definition) +
                      " is not in degrees of longitude and latitude; reproject first, for example "
                      "with ogr2ogr -t_srs EPSG:4326");
  }
  const double inverse_flattening = OSRGetInvFlattening(reference.get(), nullptr);
  return {OSRGetSemiMajor(reference.get(), nullptr),
          inverse_flattening == 0 ? 0 : 1 / inverse_flattening};
}

std::string crs_code(const std::string& definition) {
  const Spatial_reference reference = spatial_reference(definition);
  if (!reference) return "";
  const Gdal_messages unreported;
  if (std::string code = code_of(reference.get(), nullptr, ":"); !code.empty()) return code;
  const auto [flat, vertical] = part_codes(reference.get());
  return flat.empty() ? "" : "EPSG:" + flat + "+" + vertical;
}

std::string crs_label(const std::string& definition) {
  if (std::string code = crs_code(definition); !code.empty()) return code;
  const Spatial_reference reference = spatial_reference(definition);
  const char* name = reference ? OSRGetName(reference.get()) : nullptr;
  return name != nullptr ? name : definition;
}

std::string crs_name(const std::string& definition) {
  const Spatial_reference reference = spatial_reference(definition);
  const char* name = reference ? OSRGetName(reference.get()) : nullptr;
  if (name == nullptr) return "the CRS " + shown(definition);
  const std::string code = crs_code(definition);
  return "the CRS " + shown(name) + (code.empty() ? "" : " (" + code + ")");
}

std::string crs_details(const std::string& definition) {
  const Spatial_reference reference = spatial_reference(definition);
  if (!reference) return "unknown";
  const Gdal_messages unreported;
  char* parameters = nullptr;
  OSRExportToProj4(reference.get(), &parameters);
  const Owned<char*, VSIFree> owned(parameters);
  const char* datum = OSRGetAttrValue(reference.get(), "DATUM", 0);
  return "datum " + shown(datum != nullptr ? datum : "unknown") + ", " +
         (parameters != nullptr ? parameters : "");
}

std::string crs_urn_or_wkt(const std::string& definition) {
  const Spatial_reference reference = spatial_reference(definition);
  if (!reference) throw Input_error(crs_name(definition) + " is not known");
  const Gdal_messages unreported;
  if (const std::string code = code_of(reference.get(), nullptr, "::"); !code.empty())
    return "urn:ogc:def:crs:" + code;
  if (const auto [flat, vertical] = part_codes(reference.get()); !flat.empty())
    return "urn:ogc:def:crs,crs:EPSG::" + flat + ",crs:EPSG::" + vertical;
  return definition.find('[') != std::string::npos ? definition : wkt_of(reference.get());
}

}  // namespace snughull::io::gdal
