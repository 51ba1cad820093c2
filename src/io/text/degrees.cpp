#include "io/text/degrees.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "io/strings.h"
#include "io/text/numbers.h"
#include "io/text/words.h"

namespace snughull::io {
namespace {

constexpr std::size_t longest_angle = 64;

struct Symbol {
  std::string_view spelling;
  std::size_t part;
};

// Each stands before those that are its start.
constexpr std::array<Symbol, 20> symbols{{
    {"°", 0},  {"º", 0},  {"˚", 0},  {"deg", 0}, {"d", 0},   {"''", 2}, {"′′", 2},
    {"’’", 2}, {"´´", 2}, {"\"", 2}, {"″", 2},   {"”", 2},   {"“", 2},  {"sec", 2},
    {"'", 1},  {"′", 1},  {"’", 1},  {"´", 1},   {"min", 1}, {"m", 1},
}};

bool take_start(std::string_view& text, std::string_view start) {
  const bool found = text.starts_with(start);
  if (found) text.remove_prefix(start.size());
  return found;
}

/// Digits, perhaps with a decimal point or comma among them.
std::string take_decimal(std::string_view& text) {
  std::size_t size = std::min(text.find_first_not_of("0123456789"), text.size());
  const std::size_t mark = size;
  if (size + 1 < text.size() && (text[size] == '.' || text[size] == ',') &&
      is_digit(text[size + 1]))
    size = std::min(text.find_first_not_of("0123456789", size + 1), text.size());
  std::string number(text.substr(0, size));
  if (size > mark) number[mark] = '.';
  text.remove_prefix(size);
  return number;
}

class Angle_parser {
 public:
  explicit Angle_parser(std::string_view text) : rest_(text) {}

  std::optional<Angle> parse() {
    const std::string_view before = rest_.substr(0, rest_.find_first_of("0123456789+-.\xE2"));
    rest_.remove_prefix(before.size());
    angle_.has_minus = !take_start(rest_, "+") &&
                       (take_start(rest_, "-") || take_start(rest_, "−") || take_start(rest_, "–"));
    while (angle_.parts.size() < 3 && take_part()) {
    }
    const std::string_view letter = before.empty() ? rest_ : before;
    angle_.side = hemisphere_of(letter);
    const bool has_side = angle_.side != Hemisphere::none;
    if (angle_.parts.empty() || has_side == letter.empty() || (!before.empty() && !rest_.empty()))
      return std::nullopt;
    // `1d5` is Fortran's 1e5.
    if (lettered_parts_ == 1 && !has_side && symbol_count_ == 1) return std::nullopt;
    angle_.has_symbols = symbol_count_ > 0;
    return std::move(angle_);
  }

 private:
  bool take_part() {
    std::string_view text = rest_;
    if (!angle_.parts.empty() && !take_start(text, ":")) take_start(text, "-");
    std::string number = take_decimal(text);
    if (number.empty()) return false;
    rest_ = trimmed(text);
    take_symbol();
    angle_.parts.push_back(std::move(number));
    return true;
  }

  void take_symbol() {
    const auto* symbol = std::ranges::find_if(
        symbols, [this](const Symbol& known) { return rest_.starts_with(known.spelling); });
    // Only after a `d` and an `m` is an `s` not south.
    if (symbol == symbols.end() && lettered_parts_ == 2) take_start(rest_, "s");
    if (symbol != symbols.end() && symbol->part == angle_.parts.size()) {
      take_start(rest_, symbol->spelling);
      ++symbol_count_;
      lettered_parts_ += is_letter(symbol->spelling[0]) ? 1 : 0;
    }
    rest_ = trimmed(rest_);
  }

  std::string_view rest_;
  Angle angle_;
  int symbol_count_ = 0;
  int lettered_parts_ = 0;
};

mpq_class size_of(const Angle& angle) {
  mpq_class sum;
  for (std::size_t i = angle.parts.size(); i-- > 0;)
    sum = sum / 60 + parse_exact(angle.parts[i]).value;
  return sum;
}

/// For a value that is not negative.
double nearest_double(const mpq_class& value) {
  const double below = value.get_d();
  const double above = std::nextafter(below, INFINITY);
  const int side = cmp(2 * value, mpq_class(below) + mpq_class(above));
  const bool below_is_even = (std::bit_cast<std::uint64_t>(below) & 1) == 0;
  return side < 0 || (side == 0 && below_is_even) ? below : above;
}

bool are_a_pair(const Angle& first, const Angle& second) {
  const auto is_clear = [](const Angle& angle) {
    return angle.parts.size() == 1 || angle.is_marked();
  };
  return is_clear(first) && is_clear(second) &&
         is_of_latitude(first.side) == is_of_longitude(second.side) &&
         is_of_longitude(first.side) == is_of_latitude(second.side);
}

/// Nothing unless just one of the text's `marks` parts it into two angles.
std::optional<std::pair<Angle, Angle>> split_at(std::string_view text, std::string_view mark) {
  std::optional<std::pair<Angle, Angle>> found;
  for (std::size_t at = 0; (at = text.find(mark, at + 1)) != std::string::npos;) {
    if (mark == " " && text[at - 1] == ' ') continue;
    auto first = angle_of(text.substr(0, at));
    auto second = first ? angle_of(text.substr(at + mark.size())) : std::nullopt;
    if (!second || !are_a_pair(*first, *second)) continue;
    if (found) return std::nullopt;
    found.emplace(std::move(*first), std::move(*second));
  }
  return found;
}

}  // namespace

Hemisphere hemisphere_of(std::string_view cell) {
  constexpr std::array<std::string_view, 5> spellings{
      " n north northern nord norte ", " s south southern sud sued sur sul ",
      " e l east eastern ost est este leste ", " w west western ouest oeste ", " o "};
  cell = trimmed(cell);
  const auto is_foreign = [](char c) { return c > 0 && !is_letter(c); };
  if (cell.empty() || cell.size() > 8 || std::ranges::any_of(cell, is_foreign))
    return Hemisphere::none;
  const Words words = words_in(cell);
  // Only an accent may be lost on the way to a word.
  if (words.size() != 1 || (words[0].size() != cell.size() && words[0] != "sud"))
    return Hemisphere::none;
  for (std::size_t i = 0; i < spellings.size(); ++i) {
    if (is_in(spellings[i], words[0])) return static_cast<Hemisphere>(i + 1);
  }
  return Hemisphere::none;
}

const char* Angle::fault() const {
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const std::string& before = parts[i - 1];
    if (before.find_first_not_of('0', std::min(before.find('.'), before.size()) + 1) !=
        std::string::npos)
      return "has a fraction before its last part";
    if (*to_double(parts[i].substr(0, parts[i].find('.'))) >= 60)
      return i == 1 ? "has 60 minutes or more" : "has 60 seconds or more";
  }
  if (has_minus && (side == Hemisphere::north || side == Hemisphere::east))
    return "has a minus sign, but is north or east";
  return nullptr;
}

double Angle::value() const {
  const double size = parts.size() == 1 ? *to_double(parts[0]) : nearest_double(size_of(*this));
  return is_negative() && size != 0 ? -size : size;
}

Exact_number Angle::exact_value() const {
  if (parts.size() == 1) return parse_exact((is_negative() ? "-" : "") + parts[0]);
  const mpq_class degrees = size_of(*this) * (is_negative() ? -1 : 1);
  // Of the primes in 60, only 3 keeps a decimal from ending.
  if (degrees.get_den() % 3 != 0) return exact_decimal(degrees);
  return {degrees, degrees.get_str()};
}

std::optional<Angle> angle_of(std::string_view cell) {
  cell = trimmed(cell);
  if (cell.size() > longest_angle || std::ranges::none_of(cell, is_digit)) return std::nullopt;
  if (const auto number = to_double(cell); number && std::isfinite(*number)) {
    const bool has_minus = cell[0] == '-';
    return Angle{{std::string(cell.substr(has_minus ? 1 : 0))}, has_minus};
  }
  const std::string text = to_utf8(cell);
  return Angle_parser(text).parse();
}

std::optional<Angle_pair> angle_pair_of(std::string_view cell) {
  cell = trimmed(cell);
  const char bracket = cell.ends_with(')') ? '(' : cell.ends_with(']') ? '[' : ' ';
  const std::size_t open = bracket == ' ' ? 0 : cell.rfind(bracket);
  if (open == std::string::npos || (open > 0 && !is_space(cell[open - 1]))) return std::nullopt;
  if (bracket != ' ') cell = trimmed(cell.substr(open + 1, cell.size() - open - 2));
  if (cell.size() > 2 * longest_angle) return std::nullopt;
  for (const std::string_view mark : {";", "/", ", ", ",", " "}) {
    auto angles = split_at(cell, mark);
    if (!angles) continue;
    auto& [first, second] = *angles;
    // `41,5` is one number.
    if (bracket == ' ' && mark == "," && cell.find('.') == std::string::npos && !first.is_marked())
      continue;
    return Angle_pair{std::move(first), std::move(second), bracket, open > 0};
  }
  return std::nullopt;
}

}  // namespace snughull::io
