#include "io/exact_number.h"

#include <algorithm>

#include "io/errors.h"
#include "io/strings.h"
#include "io/taking.h"

namespace snughull::io {
namespace {

mpz_class power_of_ten(unsigned long exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
  return power;
}

mpq_class parse_decimal(std::string_view text, std::string_view whole_text) {
  const bool negative = take_sign(text) < 0;
  std::string digits(take_digits(text));
  const std::string_view fraction = take(text, ".") ? take_digits(text) : "";
  digits += fraction;
  long exponent = 0;
  bool is_valid = !digits.empty();
  if (take(text, "eE")) {
    const bool downwards = take_sign(text) < 0;
    const std::string_view exponent_digits = take_digits(text);
    is_valid &= !exponent_digits.empty();
    for (const char digit : exponent_digits)
      exponent = std::min(10 * exponent + (digit - '0'), max_exact_exponent + 1);
    if (downwards) exponent = -exponent;
  }
  if (!is_valid || !text.empty()) throw Invalid_value(shown(whole_text) + " is not a number");
  if (digits.size() > max_exact_digits || std::abs(exponent) > max_exact_exponent) {
    throw Input_error(
        shown(whole_text) + " is past the limits of --exact: " + std::to_string(max_exact_digits) +
        " digits, and an exponent of " + std::to_string(max_exact_exponent) + " either way");
  }
  exponent -= std::ssize(fraction);
  const mpq_class value(mpz_class(digits, 10) * (negative ? -1 : 1));
  const mpq_class scale(power_of_ten(static_cast<unsigned long>(std::abs(exponent))));
  return exponent < 0 ? mpq_class(value / scale) : mpq_class(value * scale);
}

}  // namespace

Exact_number parse_exact(std::string_view text) {
  const std::size_t slash = text.find('/');
  Exact_number number{parse_decimal(text.substr(0, slash), text), std::string(text)};
  if (slash == std::string_view::npos) return number;
  const mpq_class divisor = parse_decimal(text.substr(slash + 1), text);
  if (divisor == 0) throw Invalid_value(shown(text) + " divides by zero");
  number.value /= divisor;
  return number;
}

Exact_number exact_of(double value) {
  return {mpq_class(value), number_text(value)};
}

Exact_number exact_decimal(const mpq_class& value) {
  mpz_class rest;
  const std::size_t places =
      std::max(mpz_scan1(value.get_den_mpz_t(), 0),
               mpz_remove(rest.get_mpz_t(), value.get_den_mpz_t(), mpz_class(5).get_mpz_t()));
  std::string digits =
      mpz_class(abs(value.get_num()) * power_of_ten(places) / value.get_den()).get_str();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  if (places > 0) digits.insert(digits.size() - places, ".");
  return {value, value < 0 ? "-" + digits : digits};
}

}  // namespace snughull::io
