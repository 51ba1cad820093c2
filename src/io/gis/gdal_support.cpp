#include "io/gis/gdal_support.h"

#include <cpl_conv.h>
#include <cpl_http.h>
#include <cpl_json.h>
#include <cpl_vsi.h>
#include <ogr_spatialref.h>

#include <algorithm>
#include <array>
#include <cstdio>

namespace snughull::io {

namespace {

CPLHTTPResult* refuse_fetch(const char* /*url*/, CSLConstList /*options*/,
                            GDALProgressFunc /*progress*/, void* /*progress_data*/,
                            CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/, void* /*data*/) {
  auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
  result->nStatus = 1;
  result->pszErrBuf = CPLStrdup("snughull does not use the network");
  return result;
}

/// Reads `EPSG:a+b` by its parts, as PROJ takes 60 ms to read it whole. False for anything else.
bool read_two_codes(const std::string& definition, OGRSpatialReference& both) {
  int flat_code = 0;
  int vertical_code = 0;
  int size = 0;
  OGRSpatialReference flat;
  OGRSpatialReference vertical;
  return std::sscanf(definition.c_str(), "EPSG:%9d+%9d%n", &flat_code, &vertical_code, &size) ==
             2 &&
         size == std::ssize(definition) && flat.importFromEPSG(flat_code) == OGRERR_NONE &&
         vertical.importFromEPSG(vertical_code) == OGRERR_NONE && flat.GetAxesCount() == 2 &&
         vertical.GetAxesCount() == 1 &&
         both.SetCompoundCS((std::string(flat.GetName()) + " + " + vertical.GetName()).c_str(),
                            &flat, &vertical) == OGRERR_NONE;
}

}  // namespace

void start_gdal() {
  [[maybe_unused]] static const bool started = [] {
    GDALAllRegister();
    // Clean-up happens in destructors, where a message would have nowhere to go.
    CPLSetErrorHandler(CPLQuietErrorHandler);
    CPLSetConfigOption("GDAL_PAM_ENABLED", "NO");
    CPLHTTPSetFetchCallback(refuse_fetch, nullptr);
    CPLSetConfigOption("CPL_VSIL_CURL_ALLOWED_FILENAME", "none");
    // A picture's frame is no placemark, and a style is not worth fetching.
    CPLSetConfigOption("LIBKML_READ_GROUND_OVERLAY", "NO");
    CPLSetConfigOption("LIBKML_EXTERNAL_STYLE", "NO");
    CPLSetConfigOption("GPX_ELE_AS_25D", "YES");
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

std::int64_t answer_to(GDALDatasetH dataset, const std::string& sql) {
  OGRLayerH rows = GDALDatasetExecuteSQL(dataset, sql.c_str(), nullptr, nullptr);
  if (rows == nullptr) return 0;
  Feature row(OGR_L_GetNextFeature(rows));
  const std::int64_t answer = row ? OGR_F_GetFieldAsInteger64(row.get(), 0) : 0;
  row.reset();
  GDALDatasetReleaseResultSet(dataset, rows);
  return answer;
}

bool is_json_container(const std::string& text) {
  const Gdal_messages unreported;
  const bool is_bracketed = (text.starts_with('[') && text.ends_with(']')) ||
                            (text.starts_with('{') && text.ends_with('}'));
  // The outer brackets make the parser notice anything that follows the value.
  CPLJSONDocument document;
  return is_bracketed && text.find('\n') == std::string::npos &&
         document.LoadMemory("[" + text + ",0]") && document.GetRoot().ToArray().Size() == 2;
}

Spatial_reference spatial_reference(const std::string& definition) {
  const Gdal_messages unreported;
  Spatial_reference reference(OSRNewSpatialReference(nullptr));
  OGRSpatialReference& crs = *OGRSpatialReference::FromHandle(reference.get());
  // A definition comes from an input file, and must not make GDAL open files or URLs.
  if (!read_two_codes(definition, crs) &&
      crs.SetFromUserInput(definition.c_str(),
                           OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) !=
          OGRERR_NONE) {
    return nullptr;
  }
  OSRSetAxisMappingStrategy(reference.get(), OAMS_TRADITIONAL_GIS_ORDER);
  return reference;
}

std::string wkt_of(OGRSpatialReferenceH reference) {
  const Gdal_messages unreported;
  char* wkt = nullptr;
  const std::array<const char*, 2> options{"FORMAT=WKT2_2018", nullptr};
  OSRExportToWktEx(reference, &wkt, options.data());
  const Owned<char*, VSIFree> owned(wkt);
  return wkt != nullptr ? wkt : "";
}

}  // namespace snughull::io
