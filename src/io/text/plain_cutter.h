#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "io/simd/text_scan.h"
#include "io/text/layout.h"

namespace snughull::io {

/// Cuts many rows at once, for as long as they leave no doubt: each is one line of just the table's
/// width, is no comment and no row of totals, and has quotes only round whole, simple cells.
class Plain_cutter {
 public:
  /// It keeps the cells of the `columns`, which must be within the layout's width.
  Plain_cutter(const Layout& layout, Quoting quoting, std::vector<std::size_t> columns);

  /// Cuts the rows at the start of a text that has `simd::margin` round it, and returns their
  /// number.
  std::size_t cut(std::string_view text);

  /// Whether another kind of row, and not the end of the text, stopped it.
  bool has_met_other_row() const { return has_met_other_row_; }

  /// The cells of one of the `columns`, one for each row. They keep their blanks and quotes.
  std::span<const simd::Cell> cells(std::size_t place) const {
    return {&cells_[place * rows_.size()], row_count_};
  }

  /// The size of the first so many rows, and whether a cell of theirs is quoted.
  std::size_t size_of(std::size_t rows) const { return rows_[rows][-1] + 1U; }
  bool has_quotes_in(std::size_t rows) const { return first_quoted_row_ < rows; }

  std::string_view text_of(simd::Cell cell) const {
    return {text_ + cell.begin, cell.end - cell.begin};
  }
  bool is_quoted(simd::Cell cell) const { return honours_quotes_ && text_[cell.begin] == '"'; }

  /// What `Cell_cutter` makes of a cell.
  std::string_view content_of(simd::Cell cell) const;

 private:
  template <bool has_blanks>
  std::size_t find_rows(std::size_t mark_count);
  bool has_simple_quotes(const std::uint32_t* row, std::size_t number);
  bool has_usual_first_cell(const std::uint32_t* row) const;

  std::size_t width_;
  bool has_blanks_;
  char separator_;
  bool honours_quotes_;
  bool starts_with_coordinate_;
  std::vector<std::size_t> columns_;

  const char* text_ = nullptr;
  std::vector<std::uint32_t> marks_;
  std::vector<simd::Cell> cells_;           // Column by column.
  std::vector<const std::uint32_t*> rows_;  // Into the marks.
  std::size_t row_count_ = 0;
  std::size_t first_quoted_row_ = 0;
  bool has_met_other_row_ = false;
};

}  // namespace snughull::io
