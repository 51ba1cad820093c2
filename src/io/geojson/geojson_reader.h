#pragma once

#include "io/reading.h"

namespace snughull::io {

/// GeoJSON, or a sequence of features or geometries, in one pass. It holds one block of points; a
/// whole feature only while it cannot yet tell whether, or in which group, its points count.
Reader open_geojson(Bytes bytes, Format format, Read_context& context);

}  // namespace snughull::io
