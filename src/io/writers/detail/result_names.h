#pragma once

#include <string>

#include "io/writers/detail/format_writers.h"

namespace snughull::io {

/// What a picture calls a result, in UTF-8.
struct Result_names {
  std::string full;
  std::string label;  ///< Without a file's folders, and without the middle of a long text.
};

/// Its file, if results have one; and then a group's keys, or a feature's field `name`, or else its
/// first field.
Result_names names_of(const Result& result, const Destination& to);

}  // namespace snughull::io
