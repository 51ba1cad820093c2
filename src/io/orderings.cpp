#include "io/orderings.h"

#include <algorithm>
#include <chrono>

#include "io/taking.h"

namespace snughull::io {
namespace {

/// Larger exponents count as this one, which keeps sums of them from overflowing.
constexpr std::int64_t largest_exponent = 100'000'000'000'000'000;
constexpr std::int64_t seconds_a_day = 86400;

/// -1 if there are no digits.
std::int64_t value_of(std::string_view digits) {
  std::int64_t value = 0;
  for (const char digit : digits) value = std::min(10 * value + (digit - '0'), largest_exponent);
  return digits.empty() ? -1 : value;
}

std::string without_last_zeros(std::string digits) {
  digits.erase(digits.find_last_not_of('0') + 1);
  return digits;
}

bool take_zone(std::string_view& text, Moment& moment) {
  text = trimmed(text);
  if (text.starts_with("UTC") || text.starts_with("GMT") || text.starts_with('Z')) {
    text.remove_prefix(text[0] == 'Z' ? 1 : 3);
    moment.zone = 0;
  }
  if (!text.starts_with('+') && !text.starts_with('-')) return true;
  const int sign = take_sign(text);
  const std::int64_t hours = value_of(take_digits(text, 2));
  take(text, ":");
  moment.zone =
      sign * (3600 * hours + 60 * std::max<std::int64_t>(0, value_of(take_digits(text, 2))));
  return hours >= 0;
}

bool take_time(std::string_view& text, Moment& moment) {
  const std::int64_t hour = value_of(take_digits(text, 2));
  const std::int64_t minute = take(text, ":") ? value_of(take_digits(text, 2)) : -1;
  const std::int64_t second = take(text, ":") ? value_of(take_digits(text, 2)) : 0;
  if (take(text, ".,")) moment.fraction = without_last_zeros(std::string(take_digits(text)));
  moment.start += 3600 * hour + 60 * minute + second;
  moment.length = 0;
  return std::min({hour, minute, second}) >= 0 && hour <= 24 && minute < 60 && second <= 60 &&
         take_zone(text, moment);
}

std::int64_t start_of(std::chrono::year_month_day date) {
  return seconds_a_day * std::chrono::sys_days(date).time_since_epoch().count();
}

}  // namespace

std::optional<Decimal> decimal_of(std::string_view text) {
  Decimal number{take_sign(text)};
  if (take(text, "iI")) {
    if (lowercase(text) != "nf" && lowercase(text) != "nfinity") return std::nullopt;
    return Decimal{number.sign, INT64_MAX, "1"};
  }
  number.digits = take_digits(text);
  number.exponent = std::ssize(number.digits);
  if (take(text, ".")) number.digits += take_digits(text);
  if (take(text, "eE")) {
    const int sign = take_sign(text);
    const std::int64_t exponent = value_of(take_digits(text));
    if (exponent < 0) return std::nullopt;
    number.exponent += sign * exponent;
  }
  if (number.digits.empty() || !text.empty()) return std::nullopt;
  const std::size_t zeros = number.digits.find_first_not_of('0');
  if (zeros == std::string::npos) return Decimal{};
  number.exponent -= static_cast<std::int64_t>(zeros);
  number.digits = without_last_zeros(std::move(number.digits.erase(0, zeros)));
  return number;
}

std::strong_ordering compare(const Decimal& a, const Decimal& b) {
  if (a.sign != b.sign) return a.sign <=> b.sign;
  const auto size = a.exponent != b.exponent ? a.exponent <=> b.exponent : a.digits <=> b.digits;
  return a.sign < 0 ? 0 <=> size : size;
}

std::optional<Moment> moment_of(std::string_view text) {
  namespace time = std::chrono;
  const std::string_view year = take_digits(text);
  if (year.size() != 4) return std::nullopt;
  const bool has_month = take(text, "-/");
  const auto month = static_cast<std::uint8_t>(has_month ? value_of(take_digits(text, 2)) : 1);
  const bool has_day = take(text, "-/");
  const auto day = static_cast<std::uint8_t>(has_day ? value_of(take_digits(text, 2)) : 1);
  const time::year_month_day date(time::year(static_cast<int>(value_of(year))), time::month(month),
                                  time::day(day));
  if (!date.ok()) return std::nullopt;
  Moment moment{start_of(date), seconds_a_day};
  if (!has_day) moment.length = start_of(date + time::months(has_month ? 1 : 12)) - moment.start;
  if (has_day && take(text, "T ") && !take_time(text, moment)) return std::nullopt;
  return text.empty() ? std::optional(moment) : std::nullopt;
}

std::strong_ordering compare(const Moment& a, const Moment& b) {
  const std::int64_t lead = a.start - b.start - (a.zone && b.zone ? *a.zone - *b.zone : 0);
  if (b.length > 0) return lead >= 0 && lead < b.length ? std::strong_ordering::equal : lead <=> 0;
  return lead != 0 ? lead <=> 0 : a.fraction <=> b.fraction;
}

}  // namespace snughull::io
