#pragma once

#include "io/reading.h"

namespace snughull::io {

/// Adds to `whole` what another context has found in the files, or shares of files, that come next.
/// It leaves the groups alone. Throws `Input_error` if the two disagree on the CRS.
void pool_findings(Read_context& whole, const Read_context& next);

}  // namespace snughull::io
