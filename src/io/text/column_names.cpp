#include "io/text/column_names.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <tuple>

#include "io/strings.h"

namespace snughull::io {
namespace {

/// The words for x and those for y, in English, German, French, Spanish and Portuguese.
using System = std::array<std::string_view, 2>;

constexpr std::array<System, 3> systems{{
    {" longitude longitud laengengrad langengrad laenge lange long lon lng ",
     " latitude latitud breitengrad breite lat "},
    {" xcoord coordx abscisse abscisa abscissa x ", " ycoord coordy ordonnee ordenada ordinate y "},
    {" eastings easting rechtswert ostwert rechts east leste este est ost rw e ",
     " northings northing hochwert nordwert hoch north norte nord hw n "},
}};
constexpr System plain_grid_words{" easting rechtswert ", " northing hochwert "};
constexpr std::string_view longitudes = systems[0][0];
constexpr std::string_view latitudes = systems[0][1];

/// Without its partner, each of these means something else as often.
constexpr std::string_view only_in_pairs =
    " e n est este ost rw hw hoch rechts laenge lange breite longitud ";
constexpr std::string_view size_words = " laenge lange breite ";
/// What `e` and `n` may be joined to, as in `utme`.
constexpr std::string_view letter_affixes = " utm gps pos geo map proj grid wgs coords koord ";
constexpr std::array<std::string_view, 2> zs{
    " z elevation elev altitude alt height zcoord coordz ",
    " hoehe hohe hauteur altitud altura elevacion elevacao cota "};
constexpr std::string_view geometry_words = " wkt ewkt wkb ewkb geometry geom ";
constexpr std::string_view identifiers = " id fid gid oid objectid index idx no nr row unnamed ";
constexpr std::string_view fillers =
    " m ft km deg degrees dd decimal coord coordinate point pos wgs utm the ";
constexpr std::string_view other_quantities =
    " sd std stdev stddev sdev se sig sigma err error errors rms rmse unc uncertainty accuracy "
    "precision var variance cov res resid residual resolution d delta diff offset shift "
    "displacement dot v u n vel velocity speed acc accel acceleration gyro mag force momentum wind "
    "current normal grad gradient slope size scale qc flag quality unit units ";
constexpr std::string_view degree_words = " d deg degree degrees degres grad grados graus g gr ";
constexpr std::array<std::string_view, 3> part_words{
    " m min mins minute minutes minuten minutos mm ",
    " s sec secs second seconds sek sekunde sekunden seconde secondes seg segundos ss ",
    " h hem hemi hemis hemisphere hemisphare hemisferio dir direction richtung ref indicator ind "
    "card cardinal sign ns ew eo ow n s e w o north south east west "};
constexpr std::string_view unit_words =
    " m meter meters metre metres metro metros km cm mm um nm ft feet foot us ftus usft survey in "
    "inch inches yd mi miles px pixel pixels deg degs degree degrees degre degres grad grado "
    "grados "
    "grau graus dd dms dec decimal decimaux decimales decimais dezimalgrad dezimal rad radians n e "
    "s "
    "w north east south west degn dege wgs utm nad etrs ";

/// The words of a name, without a unit in brackets. What starts with a digit, such as `52.5N`, is
/// a value and has none.
Words words_of_name(std::string_view name) {
  if (name.empty() || is_digit(name[0])) return {};
  const std::size_t bracket = std::min(name.find_first_of("(["), name.size());
  Words words = words_in(name.substr(0, bracket));
  if (any_is_in(size_words, words) && any_is_in(" m cm mm km ", words_in(name))) return {};
  // These units tell the parts of an angle apart.
  for (std::string& unit : words_in(name.substr(bracket))) {
    if (unit.size() > 2 && (is_in(part_words[0], unit) || is_in(part_words[1], unit)))
      words.push_back(std::move(unit));
  }
  return words;
}

Words without(Words words, std::string_view list) {
  std::erase_if(words, [list](const std::string& word) { return is_in(list, word); });
  return words;
}

/// A word that is an axis joined to something else, such as `startlat`.
struct Joined_word {
  std::size_t system;
  std::size_t axis;
  std::string rest;
  std::string axis_word;
};

std::optional<std::string> rest_beside(std::string_view axis_word, const std::string& word) {
  if (!word.starts_with(axis_word) && !word.ends_with(axis_word)) return std::nullopt;
  std::string rest = word.substr(word.starts_with(axis_word) ? axis_word.size() : 0,
                                 word.size() - axis_word.size());
  const bool may_join = axis_word.size() >= 3 || (axis_word >= "x" && rest.size() >= 3);
  if (!may_join && !is_in(letter_affixes, rest)) return std::nullopt;
  return rest;
}

std::optional<Joined_word> as_joined(const std::string& word) {
  for (std::size_t i = 0; i < 2 * systems.size(); ++i) {
    if (is_in(systems[i / 2][i % 2], word)) return std::nullopt;
  }
  for (std::size_t i = 0; i < 2 * systems.size(); ++i) {
    for (std::string_view list = systems[i / 2][i % 2].substr(1); !list.empty();) {
      const std::string_view axis_word = list.substr(0, list.find(' '));
      list.remove_prefix(axis_word.size() + 1);
      if (const auto rest = rest_beside(axis_word, word))
        return Joined_word{i / 2, i % 2, *rest, std::string(axis_word)};
    }
  }
  return std::nullopt;
}

/// Parts `startlat` in two if there is a `startlon`, and leaves `flat` alone.
void part_joined_words(std::vector<Words>& names) {
  std::set<std::tuple<std::size_t, std::size_t, std::string>> found;
  for (const Words& words : names) {
    for (const std::string& word : words) {
      if (const auto whole = as_joined(word))
        found.emplace(whole->system, whole->axis, whole->rest);
    }
  }
  if (found.size() < 2) return;
  for (Words& words : names) {
    for (std::size_t i = 0, count = words.size(); i < count; ++i) {
      const auto whole = as_joined(words[i]);
      if (!whole || !found.contains({whole->system, 1 - whole->axis, whole->rest})) continue;
      words[i] = whole->axis_word;
      words.push_back(whole->rest);
    }
  }
}

/// For each name that has one word of the list, its other words but fillers.
using Stems = std::multimap<Words, std::size_t>;

Stems stems_of(const std::vector<Words>& names, std::string_view list) {
  Stems stems;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!any_is_in(list, names[i])) continue;
    const Words stem = without(names[i], list);
    if (stem.size() + 1 == names[i].size()) stems.emplace(without(stem, fillers), i);
  }
  return stems;
}

void add_bare(const Stems& stems, Columns& columns) {
  for (const auto& [stem, column] : stems) {
    if (stem.empty()) columns.push_back(column);
  }
}

void add_paired(const Stems& stems, const Stems& partners, Columns& columns) {
  for (const auto& [stem, column] : stems) {
    if (partners.contains(stem)) columns.push_back(column);
  }
}

/// The short names of that axis that have no exact partner, such as `lat_n` beside `lon_e`.
Columns unpaired(const std::vector<Words>& names, const System& system, std::size_t axis) {
  const Stems partners = stems_of(names, system[1 - axis]);
  Columns columns;
  for (const auto& [stem, column] : stems_of(names, system[axis])) {
    const bool is_adjective = any_is_in(" long ", names[column]) && !all_are_in(unit_words, stem);
    if (stem.size() <= 1 && !partners.contains(stem) && !is_adjective &&
        !any_is_in(system[1 - axis], stem) && !any_is_in(size_words, names[column]) &&
        !any_is_in(other_quantities, without(stem, unit_words)))
      columns.push_back(column);
  }
  return columns;
}

void sort_and_thin(Columns& columns) {
  std::ranges::sort(columns);
  columns.erase(std::ranges::unique(columns).begin(), columns.end());
}

}  // namespace

Named_columns::Named_columns(const std::vector<std::string>& names) {
  std::ranges::transform(names, std::back_inserter(words_), words_of_name);
  part_joined_words(words_);
  Columns single_x;
  Columns single_y;
  for (const System& system : systems) {
    const Stems xs = stems_of(words_, system[0]);
    const Stems ys = stems_of(words_, system[1]);
    add_paired(xs, ys, x);
    add_paired(ys, xs, y);
    add_bare(xs, single_x);
    add_bare(ys, single_y);
  }
  for (const System& system : {systems[0], plain_grid_words}) {
    const Columns xs = unpaired(words_, system, 0);
    const Columns ys = unpaired(words_, system, 1);
    if (xs.size() != 1 || ys.size() != 1) continue;
    x.push_back(xs[0]);
    y.push_back(ys[0]);
  }
  if (!has_pair()) {
    const auto is_sure = [this](std::size_t i) { return !any_is_in(only_in_pairs, words_[i]); };
    std::ranges::copy_if(single_x, std::back_inserter(x), is_sure);
    std::ranges::copy_if(single_y, std::back_inserter(y), is_sure);
  }
  sort_and_thin(x);
  sort_and_thin(y);
  // An `n` beside `easting` and `northing` is a count.
  const auto is_initial = [this](std::size_t i) { return all_are_in(" e n ", words_[i]); };
  if (x.size() != y.size() && std::ranges::none_of(x.size() < y.size() ? x : y, is_initial)) {
    Columns& longer = x.size() < y.size() ? y : x;
    if (!std::ranges::all_of(longer, is_initial)) std::erase_if(longer, is_initial);
  }
  for (const std::string_view list : zs) {
    if (z.empty()) add_bare(stems_of(words_, list), z);
  }
  add_bare(stems_of(words_, geometry_words), geometry);
}

const Words& Named_columns::words_of(std::size_t column) const {
  static const Words none;
  return column < words_.size() ? words_[column] : none;
}

bool Named_columns::is_longitude(std::size_t column) const {
  return any_is_in(longitudes, words_of(column));
}

bool Named_columns::is_latitude(std::size_t column) const {
  return any_is_in(latitudes, words_of(column));
}

bool Named_columns::is_bare(std::size_t column) const {
  return without(words_of(column), fillers).size() == 1;
}

bool Named_columns::is_other_quantity(std::size_t column) const {
  // In `utm_n` and `lat_n`, the `n` is north.
  const Words& words = words_of(column);
  const bool has_x_or_y = any_is_in(" x y ", words);
  return any_is_in(other_quantities, has_x_or_y ? words : without(words, " n grad "));
}

bool Named_columns::may_be_a_size(std::size_t column) const {
  return is_bare(column) && any_is_in(size_words, words_of(column));
}

Columns Named_columns::parts_of(std::size_t column, Angle_part part) const {
  const std::string_view list = part_words.at(static_cast<std::size_t>(part));
  const std::string_view axis = is_latitude(column) ? latitudes : longitudes;
  const auto stem_of = [&](const Words& words) {
    return without(without(without(without(words, list), axis), degree_words), fillers);
  };
  const Words stem = stem_of(words_of(column));
  const bool is_letter_part = part == Angle_part::hemisphere;
  Columns found;
  for (std::size_t i = 0; i < words_.size(); ++i) {
    const Words& words = words_[i];
    // Beside a `lat_max`, a `lat_min` holds no minutes.
    if (part == Angle_part::minutes && any_is_in(axis, words) && any_is_in(" max ", words))
      return {};
    if (i == column || !any_is_in(list, words)) continue;
    // A name without the axis must say more than `dir` does, or stand right after the degrees.
    const bool stands_alone =
        is_letter_part ? words.size() > 1 || words[0].starts_with("hem") || words[0].size() == 2
                       : i == column + 1 + static_cast<std::size_t>(part);
    if (any_is_in(axis, words) ? stem_of(words) == stem : stands_alone && all_are_in(list, words))
      found.push_back(i);
  }
  return found;
}

bool names_identifier(std::string_view name) {
  const Words words = without(words_of_name(name), fillers);
  return words.empty() ? name.empty() || name == "#" : is_in(identifiers, words.back());
}

bool names_unit(std::string_view cell) {
  const Words words = words_in(cell);
  // `WGS 84` is a unit of sorts, but `N 52 deg` is a value.
  if (std::ranges::any_of(cell, is_digit) && !any_is_in(" wgs nad etrs ", words)) return false;
  if (!words.empty()) return all_are_in(unit_words, words);
  const std::string text = to_utf8(cell);
  return text.find("°") != std::string::npos || text.find("º") != std::string::npos;
}

std::optional<bool> names_x_first(std::string_view name) {
  const std::string text = lowercase(name);
  const std::size_t lat = text.find("lat");
  const std::size_t lon = std::min(text.find("lon"), text.find("lng"));
  if (lat != std::string::npos && lon != std::string::npos) return lon < lat;
  std::string axes;
  for (const std::string& word : words_in(name)) axes += is_in(" x y xy yx ", word) ? word : "";
  if (axes == "xy" || axes == "yx") return axes == "xy";
  return std::nullopt;
}

}  // namespace snughull::io
