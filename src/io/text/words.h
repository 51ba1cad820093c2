#pragma once

// The words of headers and labels, whatever their case, accents and punctuation.

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace snughull::io {

using Words = std::vector<std::string>;

/// The runs of Latin letters, in lower case and without accents. `PointX` is two words.
Words words_in(std::string_view text);

/// In a list, each word stands between spaces.
inline bool is_in(std::string_view list, const std::string& word) {
  return list.find(' ' + word + ' ') != std::string_view::npos;
}

inline bool any_is_in(std::string_view list, const Words& words) {
  return std::ranges::any_of(words, [list](const std::string& word) { return is_in(list, word); });
}

inline bool all_are_in(std::string_view list, const Words& words) {
  return std::ranges::all_of(words, [list](const std::string& word) { return is_in(list, word); });
}

}  // namespace snughull::io
