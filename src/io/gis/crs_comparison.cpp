// Whether two CRSs are the same. GDAL and PROJ decide, one part at a time.

#include <cpl_conv.h>
#include <ogr_spatialref.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/crs.h"
#include "io/gis/crs_questions.h"
#include "io/gis/gdal_support.h"

namespace snughull::io {
namespace {

/// A false easting in feet is published to a thousandth of a foot, and another spelling of the same
/// CRS may give it in metres. So one projection's definitions differ by up to 0.3 mm.
constexpr double rounding_of_parameters = 0.001;

bool is_equivalent(const OGRSpatialReference& a, const OGRSpatialReference& b) {
  const std::array<const char*, 3> options{"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES",
                                           "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS",
                                           nullptr};
  return a.IsSame(&b, options.data()) != 0;
}

bool have_same_code(const OGRSpatialReference& a, const OGRSpatialReference& b, const char* part) {
  const auto code = [part](const OGRSpatialReference& reference) {
    const char* authority = reference.GetAuthorityName(part);
    const char* number = reference.GetAuthorityCode(part);
    return authority != nullptr && number != nullptr ? std::string(authority) + number : "";
  };
  return !code(a).empty() && code(a) == code(b);
}

OGRSpatialReference horizontal_part(OGRSpatialReference reference) {
  if (reference.IsCompound() != 0) {
    reference.StripVertical();
  } else if (reference.IsGeocentric() == 0) {
    reference.DemoteTo2D(nullptr);
  }
  reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  return reference;
}

bool have_same_base(const OGRSpatialReference& a, const OGRSpatialReference& b) {
  std::array<OGRSpatialReference, 2> bases;
  bases[0].CopyGeogCSFrom(&a);
  bases[1].CopyGeogCSFrom(&b);
  // PROJ goes by a datum's name, which some writers respell.
  return is_equivalent(bases[0], bases[1]) || have_same_code(a, b, "GEOGCS") ||
         have_same_code(a, b, "DATUM");
}

bool have_same_horizontal_part(const OGRSpatialReference& whole_a,
                               const OGRSpatialReference& whole_b) {
  OGRSpatialReference a = horizontal_part(whole_a);
  OGRSpatialReference b = horizontal_part(whole_b);
  if (is_equivalent(a, b)) return true;
  if (a.IsGeographic() != 0 && b.IsGeographic() != 0)
    return have_same_base(a, b) && is_same_unit(a.GetAngularUnits(), b.GetAngularUnits());
  // PROJ tells a projection from itself with the northing first, or with its method respelled.
  return a.IsProjected() != 0 && b.IsProjected() != 0 && have_same_base(a, b) &&
         projections_differ_by(OGRSpatialReference::ToHandle(&a),
                               OGRSpatialReference::ToHandle(&b)) < rounding_of_parameters;
}

/// Of a compound CRS.
OGRSpatialReference vertical_part(const OGRSpatialReference& reference) {
  OGRSpatialReference vertical;
  if (const OGR_SRSNode* node = reference.GetAttrNode("VERT_CS")) {
    char* wkt = nullptr;
    node->exportToWkt(&wkt);
    const Owned<char*, VSIFree> owned(wkt);
    vertical.importFromWkt(wkt);
  }
  return vertical;
}

bool have_same_vertical_part(const OGRSpatialReference& a, const OGRSpatialReference& b) {
  if (a.GetAxesCount() < 3 || b.GetAxesCount() < 3) return true;
  // Three axes in one part mean heights above the ellipsoid.
  if (a.IsCompound() == 0 || b.IsCompound() == 0) return a.IsCompound() == b.IsCompound();
  if (is_equivalent(vertical_part(a), vertical_part(b))) return true;
  // The same heights may come with and without the name of a geoid's grid.
  const auto direction = [](const OGRSpatialReference& reference) {
    OGRAxisOrientation orientation = OAO_Other;
    reference.GetAxis(nullptr, 2, &orientation);
    return orientation == OAO_Down;
  };
  return have_same_code(a, b, "VERT_DATUM") && direction(a) == direction(b) &&
         is_same_unit(a.GetTargetLinearUnits("VERT_CS"), b.GetTargetLinearUnits("VERT_CS"));
}

}  // namespace

double projections_differ_by(OGRSpatialReferenceH first, OGRSpatialReferenceH second) {
  const Gdal_messages unreported;
  OGRSpatialReference a = *OGRSpatialReference::FromHandle(first);
  OGRSpatialReference b = *OGRSpatialReference::FromHandle(second);
  OGRSpatialReference base;
  base.CopyGeogCSFrom(&a);
  b.CopyGeogCSFrom(&a);
  for (OGRSpatialReference* reference : {&a, &b, &base})
    reference->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);

  // Three points 100 km apart beside the false origin show a shift, a turn and a change of scale.
  const double unit = a.GetLinearUnits();
  const double east = a.GetNormProjParm(SRS_PP_FALSE_EASTING) / unit;
  const double north = a.GetNormProjParm(SRS_PP_FALSE_NORTHING) / unit;
  const double step = 100'000 / unit;
  const std::array given_x{east + step, east + 2 * step, east + step};
  const std::array given_y{north + step, north + step, north + 2 * step};
  std::array x{given_x, given_x};
  std::array y{given_y, given_y};
  const auto move = [&](std::size_t i, OGRSpatialReference& from, OGRSpatialReference& to) {
    const Owned<OGRCoordinateTransformationH, OCTDestroyCoordinateTransformation> transformation(
        OCTNewCoordinateTransformation(OGRSpatialReference::ToHandle(&from),
                                       OGRSpatialReference::ToHandle(&to)));
    return transformation &&
           OCTTransform(transformation.get(), 3, x[i].data(), y[i].data(), nullptr) != 0;
  };
  // Both come back from the same longitudes and latitudes, so an inexact inverse cancels.
  if (!move(0, a, base) || !move(1, a, base) || !move(0, base, a) || !move(1, base, b))
    return HUGE_VAL;
  double largest = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    const double distance = unit * std::hypot(x[0][i] - x[1][i], y[0][i] - y[1][i]);
    largest = std::isnan(distance) ? HUGE_VAL : std::max(largest, distance);
  }
  return largest;
}

bool gdal::is_same_crs(const std::string& a, const std::string& b) {
  // In one order, so that the answer cannot depend on that of the files.
  const std::array references{spatial_reference(std::min(a, b)), spatial_reference(std::max(a, b))};
  if (!references[0] || !references[1]) return false;
  const Gdal_messages unreported;
  const OGRSpatialReference& first = *OGRSpatialReference::FromHandle(references[0].get());
  const OGRSpatialReference& second = *OGRSpatialReference::FromHandle(references[1].get());
  return have_same_horizontal_part(first, second) && have_same_vertical_part(first, second);
}

}  // namespace snughull::io
