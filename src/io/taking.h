#pragma once

// Each takes something from the start of a text, if it is there.

#include <algorithm>
#include <string_view>

#include "io/strings.h"

namespace snughull::io {

/// One of the letters.
inline bool take(std::string_view& text, std::string_view letters) {
  const bool found = !text.empty() && letters.find(text.front()) != std::string_view::npos;
  if (found) text.remove_prefix(1);
  return found;
}

/// Returns 1 or -1.
inline int take_sign(std::string_view& text) {
  return !take(text, "+") && take(text, "-") ? -1 : 1;
}

inline std::string_view take_digits(std::string_view& text,
                                    std::size_t most = std::string_view::npos) {
  const std::string_view start = text.substr(0, most);
  const std::string_view digits(start.begin(), std::ranges::find_if_not(start, is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

}  // namespace snughull::io
