#pragma once

#include <string>
#include <string_view>

#include "io/reading.h"

namespace snughull::io {

inline bool starts_as_zip(std::string_view start) {
  return start.starts_with("PK\3\4") || start.starts_with("PK\5\6") ||
         start.starts_with("PK00PK\3\4");
}

/// Reads the one member that holds points, or the one that the options' layer names.
Reader open_zip(Bytes bytes, const std::string& path, Read_context& context);

}  // namespace snughull::io
