#pragma once

#include "io/reading.h"

namespace snughull::io {

/// The vertices of a PLY file, in text or in binary. Its other elements are only counted.
Reader open_ply(Bytes bytes, Read_context& context);

}  // namespace snughull::io
