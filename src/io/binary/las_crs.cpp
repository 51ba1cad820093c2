#include "io/binary/las_crs.h"

#include <optional>
#include <utility>

#include "io/crs.h"
#include "io/module/gis_module.h"
#include "io/reading.h"
#include "io/strings.h"

namespace snughull::io {
namespace {

constexpr std::uint16_t wkt_record = 2112;
constexpr std::uint16_t directory_record = 34735;
constexpr std::uint16_t doubles_record = 34736;
constexpr std::uint16_t text_record = 34737;

Geotiff_crs crs_of_wkt(const std::string& wkt) {
  // Some writers leave a record with nothing, or with a pair of quotes.
  if (wkt.find_first_not_of("'\"") == std::string::npos) return {};
  // GDAL would take a bare word for the name of some CRS.
  if (wkt.find_first_of("[(:=") != std::string::npos && is_valid_crs(wkt)) return {wkt, 0, ""};
  return {"", 0, "its WKT is not valid"};
}

}  // namespace

bool Las_crs_records::is_one(const std::string& user, std::uint16_t id) {
  return (user == "LASF_Projection" || user == "liblas") &&
         (id == wkt_record || (id >= directory_record && id <= text_record));
}

void Las_crs_records::add(const std::string& user, std::uint16_t id, const std::string& body) {
  Records& records = user == "liblas" ? of_liblas_ : standard_;
  if (id == wkt_record && records.wkt.empty()) records.wkt = trimmed(body.c_str());
  if (id == directory_record) records.keys.directory = body;
  if (id == doubles_record) records.keys.doubles = body;
  if (id == text_record) records.keys.text = body;
}

Las_crs_records::Finding Las_crs_records::interpret() const {
  std::string fault;
  for (const Records* records : {&standard_, &of_liblas_}) {
    Geotiff_crs first =
        records->keys.directory.empty() ? Geotiff_crs() : gis_module().crs_of_keys(records->keys);
    Geotiff_crs second = crs_of_wkt(records->wkt);
    if (prefers_wkt) std::swap(first, second);
    if (fault.empty()) fault = first.fault.empty() ? second.fault : first.fault;
    if (first.definition.empty()) std::swap(first, second);
    if (first.definition.empty()) continue;
    if (second.definition.empty()) return {{first}, first.fault};
    const double unit = first.height_unit != 0 ? height_unit_of(second.definition) : 0;
    if (is_same_crs(first.definition, second.definition) &&
        (unit == 0 || is_same_unit(unit, first.height_unit))) {
      // Either may say more than the other.
      return {{second, first}, first.fault};
    }
    return {{first},
            "its GeoTIFF keys and its WKT disagree; as its header asks, it is read in " +
                crs_name(first.definition) + ", and not in " + crs_name(second.definition)};
  }
  return {{}, fault};
}

void Las_crs_records::tell(const std::string& file, Read_context& context, bool may_warn) const {
  // The tiles of one survey all have the same records.
  thread_local std::pair<Las_crs_records, Finding> last;
  if (last.first != *this) last = {*this, interpret()};
  const auto& [claims, fault] = last.second;
  for (const Geotiff_crs& claim : claims) {
    const double unit = &claim == &claims.back() ? claim.height_unit : 0;
    context.set_crs({claim.definition, file, std::nullopt, unit});
  }
  if (!may_warn || fault.empty()) return;
  claims.empty() ? context.warn_of_unreadable_crs(file, fault) : context.warn(file + ": " + fault);
}

}  // namespace snughull::io
