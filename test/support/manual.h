#pragma once

// Reads the manual's tables, so that tests can hold them.

#include <map>
#include <sstream>

#include "support/points.h"

namespace snughull::test {

/// Cells by their column's heading.
using Table_row = std::map<std::string, std::string>;

/// Of a line such as `| a | b |`.
inline std::vector<std::string> cells_of(const std::string& line) {
  std::vector<std::string> cells;
  std::istringstream rest(line.substr(1));
  for (std::string cell; std::getline(rest >> std::ws, cell, '|');)
    cells.push_back(cell.substr(0, cell.find_last_not_of(' ') + 1));
  return cells;
}

/// The first row of `page` whose cell in the column `heading` has `code` in backquotes.
inline Table_row row_in_manual(const std::string& page, const std::string& heading,
                               const std::string& code) {
  std::ifstream text(source_folder / "doc" / page);
  std::vector<std::string> headings;
  for (std::string line; std::getline(text, line);) {
    if (!line.starts_with('|')) {
      headings.clear();
      continue;
    }
    const std::vector<std::string> cells = cells_of(line);
    if (headings.empty()) headings = cells;
    Table_row row;
    for (std::size_t i = 0; i < cells.size(); ++i) row[headings.at(i)] = cells[i];
    if (row[heading].find('`' + code + '`') != std::string::npos) return row;
  }
  throw std::runtime_error(page + " has no row for " + code);
}

}  // namespace snughull::test
