#include "pipeline/sphere/degree_check.h"

#include <snughull/sphere/spherical_orientation.h>

#include <algorithm>

#include "io/crs.h"
#include "io/strings.h"

namespace snughull::pipeline {

void Degree_check::check_crs(const io::Read_context& findings) {
  const std::string& crs = findings.crs.definition;
  if (crs.empty() || crs == accepted_crs_) return;
  io::ellipsoid_of(crs);  // It refuses any other kind, with the way to reproject.
  accepted_crs_ = crs;
}

void Degree_check::check(const io::Point_block& block, const io::Read_context& findings) {
  check_crs(findings);
  const auto off = std::ranges::find_if_not(block.xy, [](Point_2d p) { return is_on_sphere(p); });
  if (off == block.xy.end()) return;
  throw io::Input_error(
      findings.files.back().name + ": " + io::number_text(off->x) + " " + io::number_text(off->y) +
      " has a latitude beyond 90 degrees; --sphere takes longitude and then latitude, so reproject "
      "other coordinates first, for example with ogr2ogr -t_srs EPSG:4326");
}

}  // namespace snughull::pipeline
