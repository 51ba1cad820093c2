#pragma once

#include <fast_float/fast_float.h>

#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/reading.h"

namespace snughull::io {

/// Generous: NaN, a missing-value mark, a fraction and a number with any separators all count as
/// numbers, so that a row that holds them is refused as a row and not passed over as a title.
bool looks_like_number(std::string_view cell);

/// A number of only digits.
std::optional<std::uint64_t> to_count(std::string_view text);

/// Includes NaN and infinities; too large a number gives infinity.
std::optional<double> to_double(std::string_view text);

/// The decimal mark that a cell proves. `1,234` proves nothing.
Decimal_mark mark_shown_by(std::string_view cell);

/// Reads the coordinates of one file, and holds them all to one decimal mark. A bad cell throws
/// `Invalid_value`; one that could be read in two ways throws `Input_error`.
class Number_reader {
 public:
  /// If the user has `chosen` the mark, the other one may separate thousands.
  Number_reader(Decimal_mark mark, bool chosen) : mark_(mark), chosen_(chosen) {}

  Decimal_mark mark() const { return mark_; }

  /// Returns false for all but a finite number in its plainest form.
  bool read_plain(std::string_view cell, double& value) const {
    if (mark_ == Decimal_mark::comma ||
        (mark_ == Decimal_mark::unknown && cell.find('.') != std::string_view::npos))
      return false;
    const auto [end, error] = fast_float::from_chars(cell.data(), cell.data() + cell.size(), value);
    return error == std::errc() && end == cell.data() + cell.size() && std::isfinite(value);
  }

  double read(std::string_view cell) {
    double value = 0;
    return read_plain(cell, value) ? value : read_slowly(cell);
  }

  Exact_number read_exact(std::string_view cell) { return parse_exact(in_plain_form(cell)); }

 private:
  double read_slowly(std::string_view cell);
  std::string in_plain_form(std::string_view cell);

  Decimal_mark mark_;
  bool chosen_;
};

}  // namespace snughull::io
