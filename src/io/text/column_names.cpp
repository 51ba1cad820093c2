#include "io/text/column_names.h"

#include <algorithm>
#include <array>
#include <map>

#include "io/strings.h"

namespace snughull::io {
namespace {

struct Axis_words {
  std::string_view x;
  std::string_view y;
};

// Each word stands between spaces.
constexpr std::array<Axis_words, 3> systems{{
    {" lon long lng longitude ", " lat latitude "},
    {" x xcoord coordx ", " y ycoord coordy "},
    {" easting eastings east e ", " northing northings north n "},
}};
constexpr std::string_view zs = " z elevation elev altitude alt height zcoord coordz ";
constexpr std::string_view geometries = " wkt ewkt wkb ewkb geometry geom ";
constexpr std::string_view identifiers = " id fid gid oid objectid index idx no nr row unnamed ";
constexpr std::string_view fillers =
    " m ft km deg degrees dd decimal coord coordinate point pos wgs utm the ";

bool is_in(std::string_view list, const std::string& word) {
  return list.find(' ' + word + ' ') != std::string_view::npos;
}

/// The words of a name in lower case, without fillers or a unit in brackets. `PointX` is two words.
/// What starts with a digit, such as `52.5N`, is a value and has none.
std::vector<std::string> words_of(std::string_view name) {
  name = name.substr(0, name.empty() || is_digit(name[0]) ? 0 : name.find_first_of("(["));
  std::vector<std::string> words;
  char before = ' ';
  for (const char c : name) {
    const bool starts_word = !is_letter(before) || (before >= 'a' && c <= 'Z');
    if (is_letter(c) && starts_word) words.emplace_back();
    if (is_letter(c)) words.back() += static_cast<char>(c | 0x20);
    before = c;
  }
  std::erase_if(words, [](const std::string& word) { return is_in(fillers, word); });
  return words;
}

/// For each name that has one word of the list, its other words.
using Stems = std::multimap<std::vector<std::string>, std::size_t>;

Stems stems_of(const std::vector<std::vector<std::string>>& names, std::string_view list) {
  Stems stems;
  for (std::size_t i = 0; i < names.size(); ++i) {
    std::vector<std::string> words = names[i];
    if (std::erase_if(words, [&](const std::string& word) { return is_in(list, word); }) == 1)
      stems.emplace(words, i);
  }
  return stems;
}

void add_bare(const Stems& stems, std::vector<std::size_t>& columns) {
  for (const auto& [stem, column] : stems) {
    if (stem.empty()) columns.push_back(column);
  }
}

void add_paired(const Stems& stems, const Stems& partners, bool bare,
                std::vector<std::size_t>& columns) {
  for (const auto& [stem, column] : stems) {
    if (stem.empty() == bare && partners.contains(stem)) columns.push_back(column);
  }
}

}  // namespace

Named_columns::Named_columns(const std::vector<std::string>& names) {
  std::vector<std::vector<std::string>> words;
  std::ranges::transform(names, std::back_inserter(words), words_of);
  std::vector<std::pair<Stems, Stems>> found;
  for (const Axis_words& system : systems)
    found.emplace_back(stems_of(words, system.x), stems_of(words, system.y));
  for (const bool bare : {true, false}) {
    for (const auto& [xs, ys] : found) {
      add_paired(xs, ys, bare, x);
      add_paired(ys, xs, bare, y);
    }
    if (has_pair()) break;
  }
  if (!has_pair()) {
    for (const auto& [xs, ys] : found) {
      add_bare(xs, x);
      add_bare(ys, y);
    }
    // Alone, these are a count or an error as often as an axis.
    const auto is_initial = [&](std::size_t column) { return is_in(" e n ", words[column][0]); };
    std::erase_if(x, is_initial);
    std::erase_if(y, is_initial);
  }
  add_bare(stems_of(words, zs), z);
  add_bare(stems_of(words, geometries), geometry);
}

bool names_longitude(std::string_view name) {
  return !stems_of({words_of(name)}, systems[0].x).empty();
}

bool names_identifier(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return words.empty() ? name.empty() || name == "#" : is_in(identifiers, words.back());
}

}  // namespace snughull::io
