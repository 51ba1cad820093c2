#include <algorithm>
#include <array>
#include <charconv>

#include "io/strings.h"
#include "io/text/geometry_text.h"
#include "io/text/numbers.h"

namespace snughull::io {
namespace {

struct Wkt_type {
  std::string_view name;
  int brackets;  ///< Round its coordinates; 0 for a collection, and -1 for a curved type.
};

constexpr std::array<Wkt_type, 16> wkt_types{{
    {"point", 1},
    {"linestring", 1},
    {"linearring", 1},
    {"polygon", 2},
    {"triangle", 2},
    {"multipoint", 1},
    {"multilinestring", 2},
    {"multipolygon", 3},
    {"polyhedralsurface", 3},
    {"tin", 3},
    {"geometrycollection", 0},
    {"circularstring", -1},
    {"compoundcurve", -1},
    {"curvepolygon", -1},
    {"multicurve", -1},
    {"multisurface", -1},
}};

class Wkt_text {
 public:
  explicit Wkt_text(std::string_view text) : whole_(text), rest_(text) {}

  /// What follows a type's name: `z`, `m`, `zm` or nothing.
  std::string dimensions;

  bool at_end() {
    skip_spaces();
    return rest_.empty();
  }

  std::string_view rest() { return at_end() ? std::string_view() : rest_; }

  bool is_next(char c) { return !at_end() && rest_.front() == c; }

  bool take(char c) {
    const bool found = is_next(c);
    if (found) rest_.remove_prefix(1);
    return found;
  }

  bool take_word(std::string_view word) {
    const bool found = lowercase(next_word()) == word;
    if (found) rest_.remove_prefix(word.size());
    return found;
  }

  /// Takes a type's name with its dimensions, joined to it or apart; null if there is none.
  const Wkt_type* take_type() {
    const std::string word = lowercase(next_word());
    for (const Wkt_type& type : wkt_types) {
      for (const std::string_view suffix : {"", "z", "m", "zm"}) {
        if (!word.starts_with(type.name) ||
            std::string_view(word).substr(type.name.size()) != suffix)
          continue;
        rest_.remove_prefix(word.size());
        dimensions = suffix;
        for (const char* apart : {"z", "m", "zm"}) {
          if (dimensions.empty() && take_word(apart)) dimensions = apart;
        }
        return &type;
      }
    }
    return nullptr;
  }

  /// Empty at a comma, a bracket or the end.
  std::string_view take_token() {
    skip_spaces();
    const std::string_view token = rest_.substr(0, rest_.find_first_of(" \t\r\n,();"));
    rest_.remove_prefix(token.size());
    return token;
  }

  [[noreturn]] void fail(const std::string& expected) {
    const std::string found = at_end() ? "the end" : shown(rest_.substr(0, 20));
    throw Invalid_value("the WKT needs " + expected + " at character " +
                        std::to_string(whole_.size() - rest_.size() + 1) + ", but has " + found);
  }

 private:
  void skip_spaces() { rest_ = {std::ranges::find_if_not(rest_, is_space), rest_.end()}; }

  std::string_view next_word() {
    skip_spaces();
    return {rest_.begin(), std::ranges::find_if_not(rest_, is_letter)};
  }

  std::string_view whole_;
  std::string_view rest_;
};

class Wkt_parser {
 public:
  Wkt_parser(std::string_view text, const Read_options& options, Point_block& block)
      : text_(text), options_(options), block_(block) {}

  std::optional<long> parse() {
    const std::optional<long> srid =
        text_.take_word("srid") ? std::optional(parse_srid()) : std::nullopt;
    parse_geometry(0, false);
    if (!text_.at_end()) text_.fail("its end");
    return srid;
  }

 private:
  long parse_srid() {
    const std::string_view digits = text_.take('=') ? text_.take_token() : "";
    long srid = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), srid);
    if (error != std::errc() || end != digits.data() + digits.size() || !text_.take(';'))
      text_.fail("SRID=number;");
    return srid;
  }

  template <class Parse>
  void parse_list(Parse parse_item) {
    if (text_.take_word("empty")) return;
    if (!text_.take('(')) text_.fail("'(' or EMPTY");
    do {
      parse_item();
    } while (text_.take(','));
    if (!text_.take(')')) text_.fail("',' or ')'");
  }

  /// A member that does not say what its third number is has that of its collection.
  void parse_geometry(int depth, bool third_is_m) {
    if (depth > max_geometry_depth) throw_too_deep();
    const Wkt_type* type = text_.take_type();
    if (type == nullptr) text_.fail("a geometry type");
    if (type->brackets < 0) throw_curved(std::string(type->name));
    ordinates_ = text_.dimensions.empty() ? 0 : 2 + text_.dimensions.size();
    if (!text_.dimensions.empty()) third_is_m = text_.dimensions == "m";
    third_is_m_ = third_is_m;
    if (type->brackets == 0) return parse_list([&] { parse_geometry(depth + 1, third_is_m); });
    if (type->name == "point") return parse_point();
    parse_nested(type->brackets, type->name == "multipoint");
  }

  void parse_nested(int brackets, bool is_multipoint) {
    parse_list([&] {
      if (brackets > 1) return parse_nested(brackets - 1, false);
      if (is_multipoint && text_.take_word("empty")) return;
      is_multipoint&& text_.is_next('(') ? parse_point() : parse_vertex();
    });
  }

  void parse_point() {
    parse_list([this] {
      parse_vertex();
      if (text_.is_next(',')) text_.fail("')'");
    });
  }

  /// All vertices of a geometry have as many numbers as its first: a lost comma must not hide one.
  void parse_vertex() {
    std::array<std::string_view, 4> tokens;
    std::size_t count = 0;
    while (count < tokens.size() && !(tokens[count] = text_.take_token()).empty()) ++count;
    if (ordinates_ == 0) ordinates_ = std::max<std::size_t>(count, 2);
    if (count != ordinates_)
      text_.fail("a vertex of " + std::to_string(ordinates_) + " numbers to end");
    if (count == 4 && !looks_like_number(tokens[3])) numbers_.read(tokens[3]);
    const bool has_z = count == 4 || (count == 3 && !third_is_m_);
    const double third =
        count > 2 && lowercase(tokens[2]) != "nan" ? numbers_.read(tokens[2]) : NAN;
    if (options_.exact) {
      block_.add(options_, Exact_xy{numbers_.read_exact(tokens[0]), numbers_.read_exact(tokens[1])},
                 has_z ? third : NAN);
    } else {
      block_.add(options_, Point_2d{numbers_.read(tokens[0]), numbers_.read(tokens[1])},
                 has_z ? third : NAN);
    }
  }

  Wkt_text text_;
  const Read_options& options_;
  Point_block& block_;
  Number_reader numbers_{Decimal_mark::point, false};
  std::size_t ordinates_ = 0;
  bool third_is_m_ = false;
};

}  // namespace

bool looks_like_wkt(std::string_view text) {
  Wkt_text wkt(text);
  if (wkt.take_word("srid")) return wkt.is_next('=');
  return wkt.take_type() != nullptr && (wkt.is_next('(') || wkt.take_word("empty"));
}

std::string_view after_wkt_head(std::string_view text) {
  Wkt_text wkt(text);
  const bool has_srid = wkt.take_word("srid");
  if (has_srid && !(wkt.take('=') && !wkt.take_token().empty() && wkt.take(';'))) return text;
  return wkt.take_type() != nullptr || has_srid ? wkt.rest() : text;
}

std::optional<long> read_wkt(std::string_view text, const Read_options& options,
                             Point_block& block) {
  return Wkt_parser(text, options, block).parse();
}

}  // namespace snughull::io
