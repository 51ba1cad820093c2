#pragma once

#include "io/reading.h"

namespace snughull::io {

/// Raw little-endian x, y pairs.
Reader open_f64(Bytes bytes, Read_context& context, Share share);

/// Whether this build has LASzip.
bool can_read_laz();

/// ASPRS LAS 1.0 to 1.4, LAZ and COPC. LASzip opens a plain file by its `path`; any other stream of
/// LAZ is first copied to a temporary file.
Reader open_las(Bytes bytes, const std::string& path, Read_context& context, Share share);

}  // namespace snughull::io
