#pragma once

#include "io/reading.h"

namespace snughull::io {

/// Reads a file feature by feature. GDAL opens a plain file by its `path`; any other stream is
/// first copied to a temporary file or, if it is a GeoPackage, into memory. KML may be zipped.
Reader open_gdal(Bytes bytes, const std::string& path, Format format, Read_context& context);

/// Reads the shapefile whose `.shp` is `member` of the zip file `archive`, whatever layer the
/// options name. `name` is for messages.
Reader open_zipped_shapefile(const std::string& name, const std::string& archive,
                             const std::string& member, Read_context& context);

}  // namespace snughull::io
