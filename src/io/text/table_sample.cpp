#include "io/text/table_sample.h"

#include <algorithm>

#include "io/strings.h"

namespace snughull::io {
namespace {

// A column is of a kind if two in five of its cells are, so one bad cell of two does not hide it.
constexpr int vote_for = 3;
constexpr int vote_against = -2;

bool starts_as_number(const std::string& cell) {
  const std::size_t at = cell.find_first_not_of("+-.(");
  return at != std::string::npos && is_digit(cell[at]);
}

std::size_t commonest_width(const Table_sample::Rows& rows) {
  const auto size_of = [](const Sample_row* row) { return row->cells.size(); };
  return size_of(*std::ranges::max_element(rows, {}, [&](const Sample_row* row) {
    return std::ranges::count(rows, size_of(row), size_of);
  }));
}

}  // namespace

/// A header that names no coordinates is the first row of words that is as wide as the data. Any
/// other rows of words between it and the data are units or bad rows.
Table_sample::Table_sample(const Sample& sample, std::string file, Read_context& context)
    : sample_(sample), file_(std::move(file)), context_(context) {
  if (sample.named_header) header = &sample.rows[*sample.named_header];
  for (const Sample_row& row : sample.rows) {
    if (row.is_comment || (header != nullptr && row.line <= header->line)) continue;
    body.push_back(&row);
    if (row.has_data()) data.push_back(&row);
  }
  if (data.empty()) return;
  body = data;
  usual_width = commonest_width(data);
  for (const Sample_row& row : sample.rows) {
    if (header != nullptr || &row == data[0]) break;
    if (is_as_wide_as_data(row) && could_be_header(row)) header = &row;
  }
}

void Table_sample::fail(const std::string& cause) const {
  const Sample_row* row = header != nullptr ? header : data.empty() ? &sample_.rows[0] : data[0];
  throw Input_error(file_ + ":" + std::to_string(row->line) + ": " + cause);
}

void Table_sample::warn(const std::string& remark) const {
  context_.warn(file_ + ": " + remark);
}

void Table_sample::warn(const Sample_row& row, const std::string& remark) const {
  context_.warn(file_ + ":" + std::to_string(row.line) + ": " + remark + ": " +
                shown(joined(row.cells)));
}

Columns Table_sample::columns_of(Cell_kind kind) const {
  std::vector<int> votes;
  for (const Sample_row* row : data) {
    votes.resize(std::max(votes.size(), row->kinds.size()), -1);
    for (std::size_t i = 0; i < row->kinds.size(); ++i) {
      if (row->kinds[i] != Cell_kind::empty)
        votes[i] += row->kinds[i] == kind ? vote_for : vote_against;
    }
  }
  Columns columns;
  for (std::size_t i = 0; i < votes.size(); ++i) {
    if (votes[i] >= 0 && (header != nullptr || i < usual_width)) columns.push_back(i);
  }
  return columns;
}

bool Table_sample::mostly(std::size_t column,
                          const std::function<bool(std::string_view)>& test) const {
  int votes = 0;
  for (const Sample_row* row : body) {
    if (!row->cell(column).empty()) votes += test(row->cell(column)) ? vote_for : vote_against;
  }
  return votes > 0;
}

bool Table_sample::any(std::size_t column,
                       const std::function<bool(std::string_view)>& test) const {
  return std::ranges::any_of(body, [&](const Sample_row* row) {
    return !row->cell(column).empty() && test(row->cell(column));
  });
}

bool Table_sample::is_as_wide_as_data(const Sample_row& row) const {
  return row.cells.size() == usual_width || (row.cells.size() > 1 && row.width == data[0]->width);
}

/// Each column of numbers needs a name, but for a first one that numbers the rows.
bool Table_sample::could_be_header(const Sample_row& row) const {
  if (row.is_comment || row.count(Cell_kind::number) > 0 || is_damaged_row(row)) return false;
  const Columns numeric = columns_of(Cell_kind::number);
  return std::ranges::all_of(numeric, [&](std::size_t column) {
    if (row.kind(column) == Cell_kind::empty) return column == 0 && numeric.size() > 2;
    return !starts_as_number(row.cells[column]);
  });
}

bool is_damaged_row(const Sample_row& row) {
  const auto has_coordinates = [](const std::string& cell) {
    const std::size_t at = cell.find('(');
    return at != std::string::npos &&
           cell.find_first_not_of("0123456789+-.eE(), ", at) == std::string::npos &&
           cell.find(' ', at) != std::string::npos;
  };
  return std::ranges::all_of(row.cells, starts_as_number) ||
         std::ranges::any_of(row.cells, has_coordinates);
}

}  // namespace snughull::io
