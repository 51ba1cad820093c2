#pragma once

// The words of a line in Qhull's format.

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "io/strings.h"
#include "io/text/numbers.h"

namespace snughull::io::qhull {

inline std::string_view first_word(std::string_view text) {
  text = trimmed(text);
  return text.substr(0, text.find_first_of(" \t#", 1));
}

/// A word that only starts as a number is a damaged one, and no comment.
inline bool is_value(std::string_view word) {
  const std::size_t digit = word.find_first_not_of("+-.");
  return (digit <= 2 && is_digit(word[digit])) || to_double(word) || word.starts_with("\u2212");
}

/// Takes the next word if it is a value, and otherwise leaves the comment or nothing.
inline std::optional<std::string_view> take_value(std::string_view& rest) {
  rest = trimmed(rest);
  const std::string_view word = first_word(rest);
  if (word.empty() || !is_value(word)) return std::nullopt;
  rest.remove_prefix(word.size());
  return word;
}

/// One line: up to eight of its values, and what follows them.
struct Qhull_line {
  std::vector<std::string_view> values;
  std::string_view remark;

  explicit Qhull_line(std::string_view text) : remark(text) {
    for (std::optional<std::string_view> value; values.size() < 8 && (value = take_value(remark));)
      values.push_back(*value);
  }

  bool has_counts(std::size_t size) const {
    return values.size() == size &&
           std::ranges::all_of(values, [](auto word) { return to_count(word).has_value(); });
  }

  std::uint64_t count(std::size_t i) const { return *to_count(values[i]); }

  /// Whether the remark cannot be the other cells of a table's row.
  bool has_plain_remark() const {
    return remark.starts_with("# ") ||
           remark.find_first_of("0123456789,;|\t") == std::string_view::npos;
  }
};

inline bool is_begin(std::string_view line) {
  return lowercase(first_word(line).substr(0, 6)) == "begin";
}

inline bool is_dimension(std::uint64_t number) {
  return number == 2 || number == 3;
}

}  // namespace snughull::io::qhull
