#pragma once

// The vector code for text, behind plain functions that choose an instruction set at run time.

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace snughull::io::simd {

/// This many bytes must be readable on both sides of a text, and marks need as many spare places.
inline constexpr std::size_t margin = 64;

struct Marks {
  std::size_t count;
  bool may_have_quote;  ///< Or, between blanks, a `#`.
};

/// Writes the offset of each separator, CR and LF. A blank as the separator stands for runs of
/// spaces and tabs, and only the first blank after a word is marked.
Marks find_marks(std::string_view text, char separator, std::uint32_t* marks);

/// The bytes [begin, end) of a text.
struct Cell {
  std::uint32_t begin;
  std::uint32_t end;
};

/// As a decimal point, it allows none.
inline constexpr char no_point = '\n';

/// Gives each cell's nearest double, or NaN. It reads nearly all cells of this form, and no others:
/// spaces and a minus, both optional, and then up to 24 bytes of digits, which one `point` may
/// precede or divide. Without a fused multiply-add it reads none. A byte other than a space must
/// follow each cell.
void read_decimals(const char* text, std::span<const Cell> cells, char point, double* values);

}  // namespace snughull::io::simd
