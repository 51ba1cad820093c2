#pragma once

#include <cstddef>
#include <optional>

#include "io/text/cells.h"
#include "io/text/layout.h"
#include "io/text/numbers.h"

namespace snughull::io {

/// Turns the cells of a table's rows into points.
class Position_reader {
 public:
  /// Both must outlive the reader.
  Position_reader(const Layout& layout, const Read_options& options);

  /// Adds the row's point, or its geometry's vertices, and returns the SRID if that has one. A
  /// fault throws `Invalid_value`, or `Input_error` for what must not be skipped, and may leave
  /// vertices behind. Heights other than a geometry's own are left to the caller.
  std::optional<long> read(const Row& row, Point_block& block);

  /// The column of the last fault.
  std::size_t column() const { return column_; }

  /// It has the decimal mark, as far as the rows so far have shown it.
  const Number_reader& numbers() const { return numbers_; }

 private:
  std::optional<Angle> angle_in(const Row& row, const Axis& axis);
  Angle checked(Angle angle, std::string_view text, bool is_latitude) const;
  double read_number(const Row& row, const Axis& axis);
  Exact_number read_exact(const Row& row, const Axis& axis);
  void read_point(const Row& row, Point_block& block);
  void read_position(std::string_view cell, Point_block& block) const;
  std::optional<long> read_geometry(std::string_view cell, Point_block& block) const;

  const Layout& layout_;
  const Read_options& options_;
  Number_reader numbers_;
  std::size_t column_ = 0;
};

}  // namespace snughull::io
