#include "io/gis/crs.h"

#include <cpl_conv.h>
#include <ogr_spatialref.h>

#include <array>

#include "io/errors.h"
#include "io/gis/gdal_support.h"
#include "io/strings.h"

namespace snughull::io {
namespace {

std::string code_of(OGRSpatialReferenceH reference, const char* separator) {
  const char* authority = OSRGetAuthorityName(reference, nullptr);
  const char* code = OSRGetAuthorityCode(reference, nullptr);
  return authority != nullptr && code != nullptr ? std::string(authority) + separator + code : "";
}

/// Its name and its parameters. Formats respell a datum's name, but keep these.
std::string signature_of(OGRSpatialReferenceH reference) {
  char* parameters = nullptr;
  OSRExportToProj4(reference, &parameters);
  const Owned<char*, VSIFree> owned(parameters);
  if (OSRGetName(reference) == nullptr || parameters == nullptr || *parameters == '\0') return "";
  std::string name = lowercase(OSRGetName(reference));
  std::erase_if(name, [](char c) { return !is_letter(c) && !is_digit(c); });
  return name + parameters;
}

}  // namespace

bool is_valid_crs(const std::string& definition) {
  return spatial_reference(definition) != nullptr;
}

bool is_geographic(const std::string& definition) {
  const Spatial_reference reference = spatial_reference(definition);
  return reference && OSRIsGeographic(reference.get()) != 0;
}

bool is_same_crs(const std::string& a, const std::string& b) {
  const std::array references{spatial_reference(a), spatial_reference(b)};
  const Gdal_messages unreported;
  for (const Spatial_reference& reference : references) {
    if (!reference) return false;
    // GeoJSON with heights is said to be in the three-dimensional twin of WGS 84.
    if (OSRIsCompound(reference.get()) == 0) OSRDemoteTo2D(reference.get(), nullptr);
  }
  // Two different vertical systems do differ, but one that is not given differs from none.
  if (OSRIsCompound(references[0].get()) != OSRIsCompound(references[1].get())) {
    for (const Spatial_reference& reference : references)
      OGRSpatialReference::FromHandle(reference.get())->StripVertical();
  }
  const std::array<const char*, 3> options{"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES",
                                           "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS",
                                           nullptr};
  const std::string code = code_of(references[0].get(), ":");
  const std::string signature = signature_of(references[0].get());
  return (!signature.empty() && signature == signature_of(references[1].get())) ||
         (!code.empty() && code == code_of(references[1].get(), ":")) ||
         OSRIsSameEx(references[0].get(), references[1].get(), options.data()) != 0;
}

std::string crs_name(const std::string& definition) {
  const Spatial_reference reference = spatial_reference(definition);
  const char* name = reference ? OSRGetName(reference.get()) : nullptr;
  if (name == nullptr) return "the CRS " + shown(definition);
  const std::string code = code_of(reference.get(), ":");
  return "the CRS " + shown(name) + (code.empty() ? "" : " (" + code + ")");
}

std::string crs_urn_or_wkt(const std::string& definition) {
  const Spatial_reference reference = spatial_reference(definition);
  if (!reference) throw Input_error(crs_name(definition) + " is not known");
  if (const std::string code = code_of(reference.get(), "::"); !code.empty())
    return "urn:ogc:def:crs:" + code;
  return definition;
}

}  // namespace snughull::io
