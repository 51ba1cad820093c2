#pragma once

#include "io/text/layout.h"

namespace snughull::io {

/// Makes the stream that share of its file's lines, and takes from the layout the headings that the
/// share does not have. Throws `Cannot_divide` if the layout calls for all the rows.
void take_share(Byte_source& bytes, Share share, Layout& layout);

}  // namespace snughull::io
