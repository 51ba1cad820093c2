#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace snughull::io {

inline bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

inline bool is_letter(char c) {
  return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

inline bool is_space(char c) {
  return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

/// Without ASCII and no-break spaces at its ends.
std::string_view trimmed(std::string_view text);
std::string lowercase(std::string_view text);
std::string joined(const std::vector<std::string>& words);

/// The text itself if it is UTF-8, and otherwise read as Windows-1252, which extends Latin-1.
std::string to_utf8(std::string_view text);

/// The fewest digits that read back as the same double, with no exponent from 1e-5 to 1e16.
void append_number(std::string& text, double value);
std::string number_text(double value);

std::string json_string(std::string_view text);

/// The choice that `word` is probably a slip for, as " (did you mean '...'?)", or nothing.
std::string suggestion(std::string_view word, const std::vector<std::string>& choices);

}  // namespace snughull::io
