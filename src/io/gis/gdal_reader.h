#pragma once

#include "io/reading.h"

namespace snughull::io {

/// Reads one layer, feature by feature. GDAL opens a plain file by its `path`; any other stream is
/// first copied to a temporary file or, if it is a GeoPackage, into memory.
Reader open_gdal(Bytes bytes, const std::string& path, Format format, Read_context& context);

}  // namespace snughull::io
