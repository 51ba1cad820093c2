#pragma once

// What the steps that work out a layout share.

#include <functional>
#include <string>
#include <vector>

#include "io/text/column_names.h"
#include "io/text/layout.h"
#include "io/text/sample.h"

namespace snughull::io {

/// A sample, parted into its header and its data. It must have a row that is no comment.
class Table_sample {
 public:
  using Rows = std::vector<const Sample_row*>;

  Table_sample(const Sample& sample, std::string file, Read_context& context);

  const Sample_row* header = nullptr;
  Rows data;                    ///< The rows below the header that clearly hold positions.
  Rows body;                    ///< The same, or if there are none, all rows below it.
  std::size_t usual_width = 1;  ///< The commonest in the data; of equally common ones, the first.

  const Read_options& options() const { return context_.options; }

  [[noreturn]] void fail(const std::string& cause) const;
  void warn(const std::string& remark) const;
  void warn(const Sample_row& row, const std::string& remark) const;

  /// The columns that are of that kind in about half or more of the rows that fill them.
  Columns columns_of(Cell_kind kind) const;

  /// Whether that many of the column's filled cells in the body pass the test, and there are some.
  bool mostly(std::size_t column, const std::function<bool(std::string_view)>& test) const;
  bool any(std::size_t column, const std::function<bool(std::string_view)>& test) const;

  /// A title that a spreadsheet has padded with empty cells is not.
  bool is_as_wide_as_data(const Sample_row& row) const;

 private:
  bool could_be_header(const Sample_row& row) const;

  const Sample& sample_;
  std::string file_;
  Read_context& context_;
};

/// Whether all its cells start as numbers do, as in `1.5m 2.5m`, or one holds coordinates.
bool is_damaged_row(const Sample_row& row);

/// The column with that name or number, from the layout's names.
std::size_t column_called(const std::string& name, const std::string& flag,
                          const Table_sample& table, const Layout& layout);

/// Sets the layout's x, y, z and geometry.
void choose_columns(const Table_sample& table, const Named_columns& named, Layout& layout);

/// The axis whose degrees are in `column`, with the columns that are named as its other parts.
Axis axis_at(std::size_t column, const Table_sample& table, const Named_columns& named);

/// The longitude and the latitude, if the hemisphere letters in the cells or beside them say which
/// they are.
std::optional<std::pair<Axis, Axis>> axes_by_letters(const Table_sample& table);

/// Decides whether the chosen columns hold degrees, and finds their unnamed hemisphere columns.
void settle_degrees(const Table_sample& table, const Named_columns& named, const Sample_row* units,
                    Layout& layout);

}  // namespace snughull::io
