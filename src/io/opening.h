#pragma once

// The steps of `open_reader` that the reader of an archive takes for its member.

#include <string>

#include "io/reading.h"

namespace snughull::io {

/// Notes that an input of that format begins, and throws if an option does not apply to it.
void begin_input(const std::string& name, Format format, Read_context& context);

/// As `open_reader`; the path only gives its extension.
Reader open_member(Bytes bytes, const std::string& path, Read_context& context);

}  // namespace snughull::io
