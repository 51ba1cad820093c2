#include "io/text/numbers.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include "io/strings.h"

namespace snughull::io {
namespace {

/// ASCII for a Unicode minus or dash and for the spaces that group digits; no leading plus.
std::string in_ascii(std::string_view cell) {
  std::string text(trimmed(cell));
  if (text.size() > 1 && text[0] == '+' && (is_digit(text[1]) || text[1] == '.' || text[1] == ','))
    text.erase(0, 1);
  if (std::ranges::all_of(text, [](char c) { return (c & 0x80) == 0; })) return text;
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> plain{{{"\u2212", "-"},
                                                                                {"\u2013", "-"},
                                                                                {"\u00A0", " "},
                                                                                {"\u202F", " "},
                                                                                {"\u2009", " "},
                                                                                {"\u2019", "'"}}};
  text = to_utf8(text);
  for (const auto& [fancy, simple] : plain) {
    std::string replaced;
    std::size_t done = 0;
    for (std::size_t at = 0; (at = text.find(fancy, done)) != std::string::npos;
         done = at + fancy.size()) {
      replaced.append(text, done, at - done).append(simple);
    }
    text = replaced.append(text, done);
  }
  return std::string(trimmed(text));
}

/// The text without its separators, if its whole part is in groups of three by one of `separators`.
std::optional<std::string> ungrouped(std::string_view text, std::string_view separators) {
  const std::size_t start = text.starts_with('-') ? 1 : 0;
  std::size_t at = text.find_first_not_of("0123456789", start);
  if (at == std::string::npos || at == start || at - start > 3 || text[start] == '0' ||
      separators.find(text[at]) == std::string::npos)
    return std::nullopt;
  const char separator = text[at];
  std::string digits(text.substr(0, at));
  for (; at < text.size() && text[at] == separator; at += 4) {
    if (std::min(text.find_first_not_of("0123456789", at + 1), text.size()) != at + 4)
      return std::nullopt;
    digits += text.substr(at + 1, 3);
  }
  return digits.append(text.substr(at));
}

std::string with_decimal_point(std::string text) {
  const std::size_t comma = text.find(',');
  if (comma != std::string::npos && comma + 1 < text.size() && is_digit(text[comma + 1]))
    text[comma] = '.';
  return text;
}

bool is_fraction(std::string_view text) {
  const std::size_t slash = text.find('/');
  return slash != std::string::npos && to_double(text.substr(0, slash)) &&
         to_double(text.substr(slash + 1));
}

bool is_grouped_number(std::string_view text) {
  const auto digits = ungrouped(text, ",. '");
  return digits && to_double(with_decimal_point(*digits));
}

}  // namespace

std::optional<std::uint64_t> to_count(std::string_view text) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                  : std::nullopt;
}

std::optional<double> to_double(std::string_view text) {
  double value = 0;
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  const bool is_read = error == std::errc() || error == std::errc::result_out_of_range;
  return is_read && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

bool looks_like_number(std::string_view cell) {
  constexpr std::array<std::string_view, 15> missing{
      "na",   "n.a.",    "n/a",     "null",  "none",  "\\n",    "-",     "?",
      "#n/a", "#value!", "#div/0!", "#ref!", "#num!", "#name?", "#null!"};
  if (to_double(cell)) return true;
  const std::string text = in_ascii(cell);
  return to_double(with_decimal_point(text)) || is_fraction(text) || is_grouped_number(text) ||
         std::ranges::count(missing, lowercase(text)) > 0;
}

Decimal_mark mark_shown_by(std::string_view cell) {
  const std::string text = in_ascii(cell);
  if (text.find('.') != std::string::npos && to_double(text)) return Decimal_mark::point;
  const bool proves_comma = text.find(',') != std::string::npos &&
                            to_double(with_decimal_point(text)) && !ungrouped(text, ",");
  return proves_comma ? Decimal_mark::comma : Decimal_mark::unknown;
}

std::string Number_reader::in_plain_form(std::string_view cell) {
  std::string text = in_ascii(cell);
  if (text.empty()) throw Invalid_value("the coordinate is empty");
  if (text.find_first_of(",. '") == std::string::npos) return text;
  if (chosen_) text = ungrouped(text, mark_ == Decimal_mark::point ? ", '" : ". '").value_or(text);
  const Decimal_mark shown_mark = mark_shown_by(text);
  if (mark_ == Decimal_mark::unknown) mark_ = shown_mark;
  if (shown_mark != Decimal_mark::unknown && shown_mark != mark_) {
    throw Input_error(shown(cell) + " has another decimal mark than " +
                      (chosen_ ? "--decimal names"
                               : "the file's other coordinates; if one of the marks separates "
                                 "thousands, give --decimal point or --decimal comma"));
  }
  if (mark_ == Decimal_mark::comma) text = with_decimal_point(text);
  if (!to_double(text) && is_grouped_number(in_ascii(cell))) {
    throw Input_error(
        shown(cell) +
        " may have a thousands separator; give --decimal point or --decimal comma to say "
        "which mark the decimal one is");
  }
  return text;
}

double Number_reader::read_slowly(std::string_view cell) {
  const std::string text = in_plain_form(cell);
  const std::optional<double> value = to_double(text);
  if (!value && is_fraction(text))
    throw Invalid_value(shown(cell) + " is a fraction, which needs --exact");
  if (!value) throw Invalid_value(shown(cell) + " is not a number");
  if (!std::isfinite(*value)) throw Invalid_value(shown(cell) + " is not a finite number");
  return *value;
}

}  // namespace snughull::io
