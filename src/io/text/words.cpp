#include "io/text/words.h"

#include "io/strings.h"

namespace snughull::io {
namespace {

/// For U+00C0 to U+00FF, which UTF-8 writes as C3 and one more byte.
constexpr std::string_view base_letters =
    "AAAAAAACEEEEIIIIDNOOOOO OUUUUYTsaaaaaaaceeeeiiiidnooooo ouuuuyty";

std::string without_accents(std::string_view text) {
  const std::string utf8 = to_utf8(text);
  std::string plain;
  for (std::size_t i = 0; i < utf8.size(); ++i) {
    if (utf8[i] == '\xC3') {
      plain += base_letters[utf8[++i] & 0x3F];
    } else if (utf8[i] == '\xCC') {  // An accent that follows its letter.
      ++i;
    } else {
      plain += utf8[i];
    }
  }
  return plain;
}

}  // namespace

Words words_in(std::string_view text) {
  constexpr std::size_t longest_name = 400;
  Words words;
  char before = ' ';
  for (const char c : without_accents(text.substr(0, longest_name))) {
    const bool starts_word = !is_letter(before) || (before >= 'a' && c <= 'Z');
    if (is_letter(c) && starts_word) words.emplace_back();
    if (is_letter(c)) words.back() += static_cast<char>(c | 0x20);
    before = c;
  }
  return words;
}

}  // namespace snughull::io
