#pragma once

#include "io/reading.h"

namespace snughull::io {

/// Any table in text: coordinate columns, a geometry column, one geometry a line, or Qhull's
/// format. Every record is used, or counted in the context under a reason, or stops the reading.
Reader open_table(Bytes bytes, Format format, Read_context& context, Share share);

}  // namespace snughull::io
