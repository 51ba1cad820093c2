#pragma once

// Whether a row has the cells that its table's layout asks for.

#include <cstddef>
#include <optional>
#include <string>

#include "io/text/layout.h"
#include "io/text/record_scanner.h"

namespace snughull::io {

struct Shape_fault {
  std::size_t column;
  std::string cause;
};

/// A quick test, after which there is no fault to find.
inline bool has_usual_shape(const Row& row, const Layout& layout) {
  return row.cells.size() == layout.width && !layout.label && !row.cells.back().empty();
}

std::optional<Shape_fault> shape_fault(const Row& row, const Layout& layout);

/// A row fits if it has no shape fault and what stands in the place of its position is either empty
/// or looks like one.
Fit fit_of(const Row& row, const Layout& layout);

/// Makes one cell of the words of a description.
void join_label(Row& row, const Layout& layout);

}  // namespace snughull::io
