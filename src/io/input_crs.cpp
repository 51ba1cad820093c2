// The one CRS that all inputs of a run share.

#include <algorithm>
#include <cmath>
#include <tuple>

#include "io/crs.h"
#include "io/reading.h"
#include "io/strings.h"

namespace snughull::io {
namespace {

const std::string option_name = "--crs";

std::string claim_of(const Crs& crs, bool with_details) {
  return crs.source + (crs.source == option_name ? " gives " : " is in ") +
         crs_name(crs.definition) + (with_details ? " (" + crs_details(crs.definition) + ")" : "");
}

void require_agreement(const Crs& found, const Crs& known) {
  const std::string advice = known.source == option_name
                                 ? "; --crs is for files that give no CRS, and does not reproject"
                                 : "; reproject to one CRS first, for example with ogr2ogr -t_srs";
  if (!is_same_crs(known.definition, found.definition)) {
    const bool look_alike = crs_name(known.definition) == crs_name(found.definition);
    throw Input_error(claim_of(found, look_alike) + ", but " + claim_of(known, look_alike) +
                      advice);
  }
  if (found.height_unit == 0 && known.height_unit == 0) return;
  const auto unit_of = [](const Crs& crs) {
    return crs.height_unit != 0 ? crs.height_unit : height_unit_of(crs.definition);
  };
  const double a = unit_of(found);
  const double b = unit_of(known);
  if (a != 0 && b != 0 && !is_same_unit(a, b)) {
    throw Input_error(found.source + " has heights in units of " + number_text(a) + " m, but " +
                      known.source + " in units of " + number_text(b) + " m" + advice);
  }
}

/// Of definitions that agree, the output gets the one that says most. The text breaks ties, so that
/// the order of the files does not.
auto rank_of(const std::string& definition) {
  return std::tuple(!has_vertical_part(definition), crs_code(definition).empty(), definition.size(),
                    definition);
}

}  // namespace

void Read_context::set_crs(Crs found) {
  if (!files.empty()) report("crs", json_string(crs_label(found.definition)));
  claim_crs(std::move(found));
}

void Read_context::claim_crs(Crs found) {
  if (!crs.srid) crs.srid = found.srid;
  const auto is_repeat = [&found](const Crs& known) {
    return known.definition == found.definition && known.height_unit == found.height_unit;
  };
  if (std::ranges::any_of(crs_claims, is_repeat)) return;
  // Two claims that each agree with a third, which says less, may still disagree.
  for (const Crs& known : crs_claims) require_agreement(found, known);
  crs_claims.push_back(found);
  if (!crs.definition.empty() && rank_of(crs.definition) <= rank_of(found.definition)) return;
  found.srid = crs.srid;
  crs = std::move(found);
  x_is_longitude = is_geographic(crs.definition);
}

void Read_context::apply_crs_option() {
  if (options.crs.empty()) return;
  const bool is_number = std::ranges::all_of(options.crs, is_digit);
  std::string definition = is_number ? "EPSG:" + options.crs : options.crs;
  if (lowercase(definition).starts_with("epsg:")) definition.replace(0, 4, "EPSG");
  if (crs_claims.empty() && !is_valid_crs(definition)) {
    throw Input_error("--crs: " + shown(options.crs) +
                      " is not a known CRS; give a code such as EPSG:32633, WKT or a PROJ string");
  }
  set_crs({definition, option_name});
}

void Read_context::warn_of_unreadable_crs(const std::string& file, const std::string& cause) {
  if (options.crs.empty()) report("crs", json_string("unreadable"));
  warn(file + ": its CRS cannot be read (" + cause + ")" +
       (options.crs.empty() ? ", and is not carried along; give it with --crs"
                            : ", so that of --crs is used"));
}

}  // namespace snughull::io
