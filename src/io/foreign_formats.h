#pragma once

// Well-known formats that are not read. Each is refused by name, with a way forward, since text
// such as a PCD header or an error page would otherwise be taken for a table.

#include <optional>
#include <string>
#include <string_view>

#include "io/reading.h"

namespace snughull::io {

/// Such as "the Parquet format, which is not read; export ...", for a file that starts so. The
/// path counts only for binary formats without a signature, and a format in text only if the
/// options name none.
std::optional<std::string> foreign_format_of(std::string_view start, std::string_view path,
                                             const Read_options& options);

/// The same by a name's extension alone.
std::optional<std::string> foreign_format_of_path(std::string_view path);

}  // namespace snughull::io
