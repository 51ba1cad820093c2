#include <snughull/detail/arrays/percentile.h>

#include <array>
#include <charconv>
#include <stdexcept>
#include <string>
#include <string_view>

namespace snughull::detail {

std::uint64_t percentile_position(std::uint64_t count, double percent) {
  std::array<char, 32> buffer{};
  char* const first = buffer.data();
  const auto text = [&](auto... format) {
    return std::string_view(first,
                            std::to_chars(first, first + buffer.size(), percent, format...).ptr);
  };
  if (!(percent >= 0 && percent <= 100)) {
    throw std::invalid_argument("snughull: a percentage must be from 0 to 100, not " +
                                std::string(text()));
  }
  if (count == 0 || percent == 0) return 0;

  const std::string_view decimal = text(std::chars_format::scientific);  // As in 9.99e+01.
  const std::size_t mark = decimal.find('e');
  int exponent = 0;
  std::from_chars(first + mark + (decimal[mark + 1] == '+' ? 2 : 1), first + decimal.size(),
                  exponent);
  // At most 17 digits, times a count, fit in 121 bits.
  __uint128_t position = 0;
  int decimals = 2 - exponent - 1;
  for (const char digit : decimal.substr(0, mark)) {
    if (digit == '.') continue;
    position = 10 * position + static_cast<unsigned>(digit - '0');
    ++decimals;
  }
  position *= count - 1;
  for (; decimals > 0; --decimals) position /= 10;
  return static_cast<std::uint64_t>(position);
}

}  // namespace snughull::detail
