#pragma once

// Numbers and dates in text, in forms that compare exactly.

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace snughull::io {

/// The number `sign * 0.digits * 10^exponent`.
struct Decimal {
  int sign = 0;
  std::int64_t exponent = 0;
  std::string digits = {};  ///< With no zero at either end.
};

/// Reads `-1.5e3`, `.5`, `inf` and their like.
std::optional<Decimal> decimal_of(std::string_view text);
std::strong_ordering compare(const Decimal& a, const Decimal& b);

/// An instant, or a whole year, month or day. Seconds count from 1970, on the clock as written.
struct Moment {
  std::int64_t start = 0;
  std::int64_t length = 0;    ///< 0 for an instant.
  std::string fraction = {};  ///< The digits after the second's point, to the last but 0.
  std::optional<std::int64_t> zone = {};  ///< Seconds east of Greenwich.
};

/// Reads `2024`, `2024-05`, `2024-05-17` and `2024-05-17T12:30:00.25+02:00`, also with slashes in
/// the date or a blank before the time.
std::optional<Moment> moment_of(std::string_view text);

/// Whether `a` starts before, within or after `b`. Zones count only if both have one.
std::strong_ordering compare(const Moment& a, const Moment& b);

}  // namespace snughull::io
