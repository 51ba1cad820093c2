#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "io/back_off.h"
#include "io/text/line_reader.h"
#include "io/text/plain_cutter.h"
#include "io/text/row_reader.h"

namespace snughull::io {

/// Reads the rows of a table that need no judgement, many at a time, straight from the buffer. It
/// gives each the result that `Row_reader` would, and leaves all others to that.
class Plain_rows {
 public:
  static bool can_read(const Layout& layout, const Read_options& options);

  /// The references must outlive it.
  Plain_rows(const Layout& layout, Read_context& context, const Row_reader& rows,
             Record_counts& counts);

  /// Consumes rows up to the first that is not plain, or until the block is full, and returns their
  /// number. Exact numbers are deferred, and last until the lines are used again.
  std::uint64_t read(Line_reader& lines, Point_block& block);

 private:
  std::size_t read_window(std::string_view text, Point_block& block);
  std::size_t read_column(const char* text, std::size_t place, std::size_t rows);
  bool read_cell(std::size_t place, simd::Cell cell, double& value) const;
  std::size_t add_chosen(std::size_t rows, Point_block& block);
  std::optional<bool> meets_conditions(std::size_t row) const;
  std::optional<std::uint32_t> group_of(std::size_t row);
  void add(std::size_t first, std::size_t last, Point_block& block);
  const Number_reader& numbers_of(std::size_t place) const;

  const Layout& layout_;
  Read_context& context_;
  const Read_options& options_;
  const Row_reader& rows_;
  Record_counts& counts_;
  std::size_t number_count_;  // The cutter's columns are x, y, perhaps z, the tested and the keys.
  Plain_cutter cutter_;
  std::array<std::vector<double>, 3> numbers_;
  std::vector<Key> keys_;
  std::vector<std::string_view> spellings_;  // Of the deferred x and y, in turn.
  std::size_t window_;
  Back_off<64> back_off_;  // A call fails if it finds no plain row.
};

}  // namespace snughull::io
