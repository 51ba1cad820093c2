#pragma once

// Ownership of GDAL's handles, and its messages.

#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include <cstdint>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

namespace snughull::io {

template <auto release>
struct Releaser {
  void operator()(auto* handle) const { release(handle); }
};

template <class Handle, auto release>
using Owned = std::unique_ptr<std::remove_pointer_t<Handle>, Releaser<release>>;

using Dataset = Owned<GDALDatasetH, GDALClose>;
using Feature = Owned<OGRFeatureH, OGR_F_Destroy>;
using Spatial_reference = Owned<OGRSpatialReferenceH, OSRRelease>;

/// Registers the drivers, once, and keeps them all off the network.
void start_gdal();

/// While it lives, GDAL's messages collect here instead of being printed.
class Gdal_messages {
 public:
  Gdal_messages();
  Gdal_messages(const Gdal_messages&) = delete;
  Gdal_messages& operator=(const Gdal_messages&) = delete;
  ~Gdal_messages();

  std::string first_error;
  std::vector<std::string> warnings;  ///< The first few.
};

/// A folder in GDAL's file system in memory, which goes with this object.
class Memory_folder {
 public:
  Memory_folder();
  Memory_folder(const Memory_folder&) = delete;
  Memory_folder& operator=(const Memory_folder&) = delete;
  ~Memory_folder();

  std::string path(const std::string& name) const { return path_ + "/" + name; }

 private:
  std::string path_;
};

/// Runs a statement, and returns the first cell of its answer, or else 0.
std::int64_t answer_to(GDALDatasetH dataset, const std::string& sql);

/// Whether the text is one JSON array or object, on one line.
bool is_json_container(const std::string& text);

/// Null if GDAL does not understand the definition. x is always the easting or the longitude.
Spatial_reference spatial_reference(const std::string& definition);

/// WKT 2, or nothing if there is none.
std::string wkt_of(OGRSpatialReferenceH reference);

/// How many metres apart two projected CRSs put the same longitudes and latitudes, if both are read
/// in the unit of the first. Their datums are not compared.
double projections_differ_by(OGRSpatialReferenceH first, OGRSpatialReferenceH second);

}  // namespace snughull::io
