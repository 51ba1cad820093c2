#include "io/gis/gdal_support.h"

#include <cpl_conv.h>
#include <cpl_vsi.h>
#include <ogr_spatialref.h>

#include <algorithm>

namespace snughull::io {

void start_gdal() {
  [[maybe_unused]] static const bool started = [] {
    GDALAllRegister();
    // Clean-up happens in destructors, where a message would have nowhere to go.
    CPLSetErrorHandler(CPLQuietErrorHandler);
    CPLSetConfigOption("GDAL_PAM_ENABLED", "NO");
    return true;
  }();
}

Gdal_messages::Gdal_messages() {
  const auto collect = [](CPLErr level, CPLErrorNum /*number*/, const char* text) {
    constexpr std::size_t most_warnings = 5;
    auto& self = *static_cast<Gdal_messages*>(CPLGetErrorHandlerUserData());
    if (level >= CE_Failure && self.first_error.empty()) self.first_error = text;
    if (level == CE_Warning && self.warnings.size() < most_warnings &&
        std::ranges::count(self.warnings, text) == 0) {
      self.warnings.emplace_back(text);
    }
  };
  CPLPushErrorHandlerEx(collect, this);
}

Gdal_messages::~Gdal_messages() {
  CPLPopErrorHandler();
}

Memory_folder::Memory_folder()
    : path_("/vsimem/snughull-" + std::to_string(reinterpret_cast<std::uintptr_t>(this))) {
  VSIMkdir(path_.c_str(), 0700);
}

Memory_folder::~Memory_folder() {
  VSIRmdirRecursive(path_.c_str());
}

Spatial_reference spatial_reference(const std::string& definition) {
  const Gdal_messages unreported;
  Spatial_reference reference(OSRNewSpatialReference(nullptr));
  // A definition comes from an input file, and must not make GDAL open files or URLs.
  if (OGRSpatialReference::FromHandle(reference.get())
          ->SetFromUserInput(definition.c_str(),
                             OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) !=
      OGRERR_NONE) {
    return nullptr;
  }
  OSRSetAxisMappingStrategy(reference.get(), OAMS_TRADITIONAL_GIS_ORDER);
  return reference;
}

}  // namespace snughull::io
