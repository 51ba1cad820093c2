#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "io/gis/geotiff_keys.h"

namespace snughull::io {

struct Read_context;

/// The records of a LAS file that give its CRS.
class Las_crs_records {
 public:
  static bool is_one(const std::string& user, std::uint16_t id);
  void add(const std::string& user, std::uint16_t id, const std::string& body);

  /// Sets the CRS that the records give; if it `may_warn`, also says what is wrong with them.
  void tell(const std::string& file, Read_context& context, bool may_warn) const;

  bool operator==(const Las_crs_records&) const = default;

  /// Whether the header says that WKT, and not GeoTIFF keys, gives the CRS.
  bool prefers_wkt = false;

 private:
  struct Records {
    std::string wkt;
    Geotiff_keys keys;

    bool operator==(const Records&) const = default;
  };

  struct Finding {
    std::vector<Geotiff_crs>
        claims;  ///< They agree, and the last is the one that the header asks for.
    std::string fault;
  };

  Finding interpret() const;

  Records standard_;
  Records of_liblas_;  // Other programs leave these as they are when they change the CRS.
};

}  // namespace snughull::io
