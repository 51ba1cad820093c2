#include "io/text/row_shape.h"

#include <algorithm>

#include "io/strings.h"
#include "io/text/geometry_text.h"
#include "io/text/numbers.h"

namespace snughull::io {
namespace {

/// With a description of any length, a row's width does not show that a cell is missing or extra.
std::optional<Shape_fault> shift_before_label(const Row& row, const Layout& layout) {
  const std::size_t label = *layout.label;
  const std::size_t filled = row.filled_width();
  if (filled == layout.width && !layout.labels_vary) return std::nullopt;
  if (layout.number_precedes_label && !looks_like_number(row.cell(label - 1))) {
    return Shape_fault{label - 1, shown(row.cell(label - 1)) +
                                      " is not a number, so a cell before it seems to be missing"};
  }
  if (layout.name_precedes_coordinates && filled > layout.width &&
      looks_like_number(row.cell(label))) {
    return Shape_fault{label,
                       "the row has extra cells, and " + shown(row.cell(label)) +
                           " is a number, so a name before it may have a blank; quote such names"};
  }
  return std::nullopt;
}

bool looks_like_coordinate(std::string_view cell, const Layout& layout) {
  return looks_like_number(cell) || (layout.is_in_degrees && angle_of(cell));
}

}  // namespace

std::optional<Shape_fault> shape_fault(const Row& row, const Layout& layout) {
  const std::size_t filled = row.filled_width();
  const std::size_t present = row.cells.size();
  const bool is_long = filled > layout.width && !layout.label;
  if (!is_long && present >= layout.least_width)
    return layout.label ? shift_before_label(row, layout) : std::nullopt;
  return Shape_fault{is_long ? layout.width : present,
                     "the row has " + std::to_string(is_long ? filled : present) +
                         (present == 1 ? " cell, " + shown(row.cells[0]) : " cells") + ", where " +
                         std::to_string(layout.width) + " are expected" +
                         (is_long && layout.separator == ','
                              ? "; a decimal comma or a thousands separator is ambiguous here: "
                                "quote such numbers, and give --decimal point or --decimal comma"
                              : "")};
}

Fit fit_of(const Row& row, const Layout& layout) {
  if (shape_fault(row, layout)) return Fit::none;
  if (layout.geometry) {
    const std::string_view cell = trimmed(row.cell(*layout.geometry));
    if (cell.empty() || cell == "\\N" || cell == "NULL") return Fit::without_position;
    const bool is_one = layout.geometry_is_position
                            ? angle_pair_of(cell).has_value()
                            : looks_like_wkt(cell) || looks_like_hex_wkb(cell);
    return is_one ? Fit::with_position : Fit::none;
  }
  if (row.cells.size() <= std::max(layout.x.column, layout.y.column)) return Fit::none;
  Fit fit = Fit::with_position;
  for (const std::size_t column : {layout.x.column, layout.y.column}) {
    if (row.cells[column].empty()) {
      fit = Fit::without_position;
    } else if (!looks_like_coordinate(row.cells[column], layout)) {
      return Fit::none;
    }
  }
  return fit;
}

void join_label(Row& row, const Layout& layout) {
  const std::size_t filled = row.filled_width();
  if (filled <= layout.width) return;
  std::string& label = row.rewritten.emplace_back(row.cells[layout.width - 1]);
  for (std::size_t i = layout.width; i < filled; ++i) label.append(" ").append(row.cells[i]);
  row.cells.resize(layout.width);
  row.cells.back() = label;
}

}  // namespace snughull::io
