#pragma once

#include <fast_float/fast_float.h>

#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>

#include "io/reading.h"

namespace snughull::io {

/// What a cell is, as far as can be told without knowing its file.
enum class Cell_kind : std::uint8_t { empty, text, number, geometry };

/// Generous: NaN, a missing-value mark, a fraction and a number with any separators all count as
/// numbers, so that a row that holds them is refused as a row and not passed over as a title.
bool looks_like_number(std::string_view cell);

/// The decimal mark that a cell proves. `1,234` proves nothing.
Decimal_mark mark_shown_by(std::string_view cell);

/// Reads the coordinates of one file, and holds them all to one decimal mark. A bad cell throws
/// `Invalid_value`; one that could be read in two ways throws `Input_error`.
class Number_reader {
 public:
  /// If the user has `chosen` the mark, the other one may separate thousands.
  Number_reader(Decimal_mark mark, bool chosen) : mark_(mark), chosen_(chosen) {}

  Decimal_mark mark() const { return mark_; }

  double read(std::string_view cell) {
    double value = 0;
    if (mark_ == Decimal_mark::point ||
        (mark_ == Decimal_mark::unknown && cell.find('.') == std::string_view::npos)) {
      const auto [end, error] =
          fast_float::from_chars(cell.data(), cell.data() + cell.size(), value);
      if (error == std::errc() && end == cell.data() + cell.size() && std::isfinite(value))
        return value;
    }
    return read_slowly(cell);
  }

  Exact_number read_exact(std::string_view cell) { return parse_exact(in_plain_form(cell)); }

 private:
  double read_slowly(std::string_view cell);
  std::string in_plain_form(std::string_view cell);

  Decimal_mark mark_;
  bool chosen_;
};

}  // namespace snughull::io
