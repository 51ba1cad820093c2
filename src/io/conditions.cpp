#include "io/conditions.h"

#include <algorithm>
#include <array>

#include "io/errors.h"
#include "io/orderings.h"
#include "io/strings.h"

namespace snughull::io {
namespace {

struct Operator {
  std::string_view spelling;
  bool if_less;
  bool if_equal;
  bool if_greater;

  bool asks_for_order() const { return if_less != if_greater; }
};

// Each stands before those that are its start.
constexpr std::array<Operator, 8> operators{{
    {"==", false, true, false},
    {"!=", true, false, true},
    {"<>", true, false, true},
    {"<=", true, true, false},
    {">=", false, true, true},
    {"=", false, true, false},
    {"<", true, false, false},
    {">", false, false, true},
}};

bool is_missing(std::string_view cell) {
  constexpr std::array<std::string_view, 11> marks{"",     "na",   "n/a", "n.a.", "nan", "-nan",
                                                   "null", "none", "\\n", "#n/a", "nat"};
  return cell.size() <= 4 && std::ranges::count(marks, lowercase(cell)) > 0;
}

/// Programs write a truth as `true`, `TRUE`, `True`, `t` or `1`.
std::optional<bool> truth_of(std::string_view cell) {
  const std::string word = lowercase(cell.substr(0, 6));
  if (word == "true" || word == "t" || word == "1") return true;
  if (word == "false" || word == "f" || word == "0") return false;
  return std::nullopt;
}

/// Also with a decimal comma, unless that could separate thousands, as in `1,234`.
std::optional<Decimal> number_in(std::string_view cell) {
  const std::size_t comma = cell.find(',');
  if (comma == std::string::npos) return decimal_of(cell);
  const std::string_view whole = cell.substr(0, comma).substr(cell[0] == '-' ? 1 : 0);
  const std::size_t places = cell.size() - comma - 1;
  if (places == 0 || (places == 3 && whole.size() <= 3 && whole != "0")) return std::nullopt;
  return decimal_of(std::string(cell).replace(comma, 1, "."));
}

/// One value of a condition, in each way that it can be read.
struct Operand {
  std::string text;
  bool is_quoted = false;
  std::optional<Decimal> number;
  std::optional<Moment> moment;
  std::optional<bool> truth;

  Operand(std::string_view spelling, bool quoted) : text(to_utf8(spelling)), is_quoted(quoted) {
    if (is_quoted) return;
    number = decimal_of(text);
    moment = moment_of(text);
    if (text.size() > 1) truth = truth_of(text);
  }

  /// Nothing unless both are numbers or both are dates.
  std::optional<std::strong_ordering> place_of(std::string_view cell) const {
    if (const auto other = number ? number_in(cell) : std::nullopt) return compare(*other, *number);
    if (const auto other = moment ? moment_of(cell) : std::nullopt) return compare(*other, *moment);
    return std::nullopt;
  }

  bool equals(std::string_view cell) const {
    if (is_quoted) return cell == text;
    cell = trimmed(cell);
    return cell == text || (truth && truth == truth_of(cell)) ||
           place_of(cell) == std::strong_ordering::equal;
  }
};

/// Takes a word in single or double quotes, if one of `followers` or the end comes after it.
std::optional<std::string_view> take_quoted(std::string_view& text, std::string_view followers) {
  text = trimmed(text);
  if (!text.starts_with('"') && !text.starts_with('\'')) return std::nullopt;
  for (std::size_t close = 0; (close = text.find(text[0], close + 1)) != std::string::npos;) {
    const std::string_view rest = trimmed(text.substr(close + 1));
    if (!rest.empty() && followers.find(rest[0]) == std::string::npos) continue;
    const std::string_view word = text.substr(1, close - 1);
    text = rest;
    return word;
  }
  return std::nullopt;
}

Operand take_operand(std::string_view& text, std::string_view followers) {
  if (const auto word = take_quoted(text, followers)) return {*word, true};
  const std::string_view word = text.substr(0, text.find_first_of(followers));
  text.remove_prefix(word.size());
  return {trimmed(word), false};
}

std::vector<Operand> operands_of(std::string_view text) {
  const std::string_view whole = trimmed(text);
  std::vector<Operand> operands{take_operand(text, ",")};
  while (!text.empty()) {
    text.remove_prefix(1);
    operands.push_back(take_operand(text, ","));
  }
  // `Smith, John` may as well be one name.
  if (operands.size() > 1) operands.emplace_back(whole, false);
  return operands;
}

/// Null if the condition is sound.
const char* fault_of(const Operator& sign, const std::vector<Operand>& operands) {
  const Operand& first = operands[0];
  if (!first.is_quoted && first.text.find_first_of("<>=") == 0)
    return "has no known operator; write =, !=, <, <=, > or >=, or put the value in quotes";
  if (!sign.asks_for_order()) return nullptr;
  if (operands.size() > 1)
    return "has a list, which only = and != take; write a number with a decimal point";
  if (first.is_quoted || first.number || first.moment) return nullptr;
  if (first.text.empty()) return "has no value";
  if (!is_digit(first.text[0]) && first.text[0] != '-') return nullptr;
  return "has neither a number nor a date such as 2024-05-17; to compare as text, put the value in "
         "quotes, and for two conditions, repeat --where";
}

}  // namespace

struct Condition::Test {
  Operator sign;
  std::vector<Operand> operands;
};

Condition::Condition(const std::string& text) {
  std::string_view rest = text;
  if (const auto quoted = take_quoted(rest, "=!<>")) {
    field_ = to_utf8(*quoted);
  } else {
    const std::size_t end = std::min({rest.find_first_of("=<>"), rest.find("!="), rest.size()});
    field_ = to_utf8(trimmed(rest.substr(0, end)));
    rest.remove_prefix(end);
  }
  const auto* sign = std::ranges::find_if(
      operators, [rest](const Operator& known) { return rest.starts_with(known.spelling); });
  if (field_.empty() || sign == operators.end())
    throw Input_error("--where: " + shown(text) + " is not of the form FIELD=VALUE");
  test_ = std::make_shared<Test>(Test{*sign, operands_of(rest.substr(sign->spelling.size()))});
  if (const char* fault = fault_of(*sign, test_->operands))
    throw Input_error("--where: " + shown(text) + " " + fault);
}

bool Condition::holds(std::optional<std::string_view> cell) const {
  std::string_view text = cell.value_or("");
  std::string converted;
  if (std::ranges::any_of(text, [](char c) { return (c & 0x80) != 0; }))
    text = converted = to_utf8(text);
  const auto& [sign, operands] = *test_;
  if (!sign.asks_for_order()) {
    const auto is_equal = [text](const Operand& operand) { return operand.equals(text); };
    return std::ranges::any_of(operands, is_equal) == sign.if_equal;
  }
  text = trimmed(text);
  const Operand& limit = operands[0];
  const bool is_text = !limit.number && !limit.moment;
  const auto order = is_text ? std::optional(text <=> limit.text) : limit.place_of(text);
  if (text.empty() || (!order && is_missing(text))) return false;
  if (!order) {
    throw Invalid_value("--where: " + shown(field_) + " is " + shown(text) +
                        ", which cannot be compared with the " +
                        (limit.number ? "number " : "date ") + limit.text);
  }
  return *order == 0 ? sign.if_equal : (*order < 0 ? sign.if_less : sign.if_greater);
}

std::size_t place_of_field(const std::string& name, const std::vector<std::string>& fields,
                           const std::string& prefix) {
  for (const bool exactly : {true, false}) {
    const auto matches = [&](const std::string& field) {
      return exactly ? field == name : lowercase(field) == lowercase(name);
    };
    const auto count = std::ranges::count_if(fields, matches);
    if (count > 1) throw Input_error(prefix + ": more than one field is called " + shown(name));
    if (count == 1)
      return static_cast<std::size_t>(std::ranges::find_if(fields, matches) - fields.begin());
  }
  throw Input_error(prefix + ": there is no field " + shown(name) + suggestion(name, fields) +
                    (fields.empty() ? "; there are none" : "; the fields are " + joined(fields)));
}

}  // namespace snughull::io
