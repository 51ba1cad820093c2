#pragma once

#include <gmpxx.h>

#include <string>
#include <string_view>

namespace snughull::io {

/// A rational, and how the input spelled it.
struct Exact_number {
  mpq_class value;
  std::string text;
};

/// Beyond these, one number could take all memory.
inline constexpr std::size_t max_exact_digits = 10'000;
inline constexpr long max_exact_exponent = 10'000;

/// A decimal such as `-1.5e3`, or a fraction of two such. Throws `Invalid_value` for other text,
/// and `Input_error` past the limits.
Exact_number parse_exact(std::string_view text);

/// A finite double, spelled in its shortest form.
Exact_number exact_of(double value);

/// A rational whose denominator divides a power of ten, spelled in full.
Exact_number exact_decimal(const mpq_class& value);

}  // namespace snughull::io
