#pragma once

// Lines of just two numbers, taken straight from a reader's buffer.

#include <fast_float/fast_float.h>

#include <algorithm>
#include <bit>
#include <cfloat>
#include <cmath>
#include <cstdint>
#include <string_view>

#include "io/text/line_reader.h"

namespace snughull::io {

struct Plain_row_form {
  char separator;
  bool may_have_decimals;
  double largest_y = DBL_MAX;
};

/// As fast_float, but without its branches on the sign, which data round zero makes unpredictable.
inline fast_float::from_chars_result read_signed(const char* first, const char* last,
                                                 double& value) {
  const auto minus = static_cast<std::uint64_t>(first != last && *first == '-');
  first += minus;
  if (first == last || *first == '-') return {first, std::errc::invalid_argument};
  const auto result = fast_float::from_chars(first, last, value);
  value = std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) | minus << 63);
  return result;
}

/// Calls `take(point, x_text, y_text)` for up to `most` lines, and consumes them. It stops before
/// any other kind of line, or one for which `take` returns false. Returns how many it consumed.
/// Half of the time is fast_float's, whose tests of its options vanish when it is inlined.
template <class Take>
[[gnu::flatten]] std::uint64_t read_plain_rows(Line_reader& lines, const Plain_row_form form,
                                               std::uint64_t most, Take take) {
  const auto is_blank = [&form](char c) { return c == ' ' && form.separator != '\t'; };
  const char* const start = lines.buffered().data();
  const char* const end = start + lines.buffered().size();
  const char* next = start;
  std::uint64_t count = 0;
  for (; count < most; ++count) {
    Point_2d p{};
    const auto x = read_signed(next, end, p.x);
    if (x.ec != std::errc() || x.ptr == end || *x.ptr != form.separator) break;
    const char* const second = std::find_if_not(x.ptr + 1, end, is_blank);
    const auto y = read_signed(second, end, p.y);
    const char* at = std::find_if_not(y.ptr, end, is_blank);
    if (at != end && *at == '\r') ++at;
    if (y.ec != std::errc() || at == end || *at != '\n' || !std::isfinite(p.x) ||
        !(std::abs(p.y) <= form.largest_y))
      break;
    if (!form.may_have_decimals && std::find(next, at, '.') != at) break;
    if (!take(p, std::string_view(next, x.ptr), std::string_view(second, y.ptr))) break;
    next = at + 1;
  }
  lines.consume(static_cast<std::size_t>(next - start), count);
  return count;
}

}  // namespace snughull::io
