#pragma once

// Qhull's input: the dimension, the number of points, and then their coordinates. Line breaks mean
// nothing, and whatever is no number starts a comment that runs to the end of its line.

#include "io/reading.h"

namespace snughull::io {

/// Whether the text starts as Qhull's input does, and as no table can. It consumes nothing.
bool starts_as_qhull(Byte_source& bytes);

/// Also reads the points of cdd's format, which Qhull takes with its option `Fd`.
Reader open_qhull(Bytes bytes, Read_context& context);

}  // namespace snughull::io
