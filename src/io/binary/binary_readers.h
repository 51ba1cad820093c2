#pragma once

#include "io/reading.h"

namespace snughull::io {

/// Raw little-endian x, y pairs.
Reader open_f64(Bytes bytes, Read_context& context, Share share);

/// ASPRS LAS 1.0 to 1.4.
Reader open_las(Bytes bytes, Read_context& context, Share share);

}  // namespace snughull::io
