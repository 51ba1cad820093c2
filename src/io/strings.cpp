#include "io/strings.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <optional>
#include <utility>

#include "io/errors.h"

namespace snughull::io {
namespace {

std::optional<std::string> converted(std::string text, const char* from, const char* to) {
  iconv_t converter = iconv_open(to, from);
  if (converter == reinterpret_cast<iconv_t>(-1)) return std::nullopt;
  std::string result(4 * text.size(), '\0');
  char* in = text.data();
  char* out = result.data();
  std::size_t in_left = text.size();
  std::size_t out_left = result.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  result.resize(result.size() - out_left);
  return in_left == 0 ? std::optional(result) : std::nullopt;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t best =
          std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 1)});
      diagonal = std::exchange(row[j], best);
    }
  }
  return row.back();
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view no_break = "\xC2\xA0";
  while (!text.empty() && (is_space(text.front()) || text.starts_with(no_break))) {
    text.remove_prefix(is_space(text.front()) ? 1 : 2);
  }
  while (!text.empty() && (is_space(text.back()) || text.ends_with(no_break))) {
    text.remove_suffix(is_space(text.back()) ? 1 : 2);
  }
  return text;
}

std::string lowercase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = is_letter(c) ? static_cast<char>(c | 0x20) : c;
  return lower;
}

std::string joined(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) text += (&word == words.data() ? "" : ", ") + word;
  return text;
}

std::string to_utf8(std::string_view text) {
  std::string bytes(text);
  const auto is_ascii = [](char c) { return (c & 0x80) == 0; };
  if (std::ranges::all_of(bytes, is_ascii) || converted(bytes, "UTF-8", "UTF-16LE")) return bytes;
  if (auto windows = converted(bytes, "WINDOWS-1252", "UTF-8")) return *windows;
  std::string latin;
  for (const char c : bytes) {
    if (!is_ascii(c)) latin += (c & 0x40) == 0 ? '\xC2' : '\xC3';
    latin += is_ascii(c) ? c : static_cast<char>(c & ~0x40);
  }
  return latin;
}

void append_number(std::string& text, double value) {
  std::array<char, 32> digits;
  const double size = std::abs(value);
  const bool is_plain = size == 0 || (size >= 1e-5 && size <= 1e16);
  const auto format = is_plain ? std::chars_format::fixed : std::chars_format::scientific;
  text.append(digits.data(),
              std::to_chars(digits.data(), digits.data() + digits.size(), value, format).ptr);
}

std::string number_text(double value) {
  std::string text;
  append_number(text, value);
  return text;
}

std::string json_string(std::string_view text) {
  std::string json = "\"";
  for (const char c : to_utf8(text)) {
    if (static_cast<unsigned char>(c) < 0x20) {
      std::array<char, 8> escape{};
      std::snprintf(escape.data(), escape.size(), "\\u%04x", c);
      json += escape.data();
      continue;
    }
    if (c == '"' || c == '\\') json += '\\';
    json += c;
  }
  return json + '"';
}

std::string suggestion(std::string_view word, const std::vector<std::string>& choices) {
  const std::string lower = lowercase(word.substr(0, 80));
  const auto distance = [&](const std::string& choice) {
    return edit_distance(lower, lowercase(choice.substr(0, 80)));
  };
  const auto nearest = std::ranges::min_element(choices, {}, distance);
  if (nearest == choices.end() || distance(*nearest) > std::max<std::size_t>(2, word.size() / 3))
    return "";
  return " (did you mean " + shown(*nearest) + "?)";
}

std::string shown(std::string_view text) {
  constexpr std::size_t most = 60;
  std::size_t size = std::min(most, text.size());
  while (size > most - 3 && size < text.size() && (text[size] & 0xC0) == 0x80) --size;
  std::string safe = to_utf8(text.substr(0, size));
  std::ranges::replace_if(safe, [](char c) { return static_cast<unsigned char>(c) < 0x20; }, '?');
  return "'" + safe + (size < text.size() ? "...'" : "'");
}

}  // namespace snughull::io
