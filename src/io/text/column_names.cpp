#include "io/text/column_names.h"

#include <algorithm>

#include "io/strings.h"

namespace snughull::io {
namespace {

// Each word stands between spaces.
constexpr std::string_view longitudes = " lon long lng longitude decimallongitude ";
constexpr std::string_view other_xs = " x easting eastings east e xcoord coordx ";
constexpr std::string_view ys =
    " y lat latitude decimallatitude northing northings north n ycoord coordy ";
constexpr std::string_view zs = " z elevation elev altitude alt height zcoord coordz ";
constexpr std::string_view geometries = " wkt ewkt wkb ewkb geometry geom ";
constexpr std::string_view identifiers = " id fid gid oid objectid index idx no nr row unnamed ";

/// The words of a name in lower case, without a unit in brackets. `PointX` is two words.
std::vector<std::string> words_of(std::string_view name) {
  name = name.substr(0, name.find_first_of("(["));
  std::vector<std::string> words;
  char before = ' ';
  for (const char c : name) {
    const bool starts_word = !is_letter(before) || (before >= 'a' && c <= 'Z');
    if (is_letter(c) && starts_word) words.emplace_back();
    if (is_letter(c)) words.back() += static_cast<char>(c | 0x20);
    before = c;
  }
  return words;
}

bool is_in(std::string_view list, const std::string& word) {
  return !word.empty() && list.find(' ' + word + ' ') != std::string_view::npos;
}

std::vector<std::size_t> columns_in(const std::vector<std::string>& names, std::string_view list) {
  std::vector<std::size_t> whole;
  std::vector<std::size_t> partial;
  // As parts of a name these mean other things: `long_name`, `n_samples`.
  const auto is_part = [&](const std::string& word) {
    return is_in(list, word) && !is_in(" e n east north long alt ", word);
  };
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::vector<std::string> words = words_of(names[i]);
    std::string letters;
    for (const std::string& word : words) letters += word;
    if (is_in(list, letters)) whole.push_back(i);
    if (words.size() <= 3 && std::ranges::any_of(words, is_part)) partial.push_back(i);
  }
  // Beside a clearer name, `n` is a count.
  const auto is_initial = [&](std::size_t i) {
    return is_in(" e n ", words_of(names[i]).front()) && words_of(names[i]).size() == 1;
  };
  if (!partial.empty() || !std::ranges::all_of(whole, is_initial)) std::erase_if(whole, is_initial);
  return whole.empty() ? partial : whole;
}

}  // namespace

Named_columns::Named_columns(const std::vector<std::string>& names)
    : x(columns_in(names, std::string(longitudes).append(other_xs))),
      y(columns_in(names, ys)),
      z(columns_in(names, zs)),
      geometry(columns_in(names, geometries)) {}

bool names_longitude(std::string_view name) {
  return !columns_in({std::string(name)}, longitudes).empty();
}

bool names_identifier(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return words.empty() ? std::ranges::none_of(name, is_digit) && name.size() < 2
                       : is_in(identifiers, words.back());
}

}  // namespace snughull::io
