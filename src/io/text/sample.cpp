#include "io/text/sample.h"

#include <algorithm>
#include <span>

#include "io/strings.h"
#include "io/text/column_names.h"
#include "io/text/geometry_text.h"
#include "io/text/record_scanner.h"

namespace snughull::io {
namespace {

constexpr std::size_t first_sample_size = 1 << 16;
constexpr std::size_t max_sample_rows = 400;

Cell_kind kind_of(std::string_view cell) {
  if (trimmed(cell).empty()) return Cell_kind::empty;
  if (looks_like_wkt(cell) || looks_like_hex_wkb(cell)) return Cell_kind::geometry;
  return looks_like_number(cell) ? Cell_kind::number : Cell_kind::text;
}

/// The names that a comment may list, whatever separates the data: `# columns: lat lon (degrees)`.
std::vector<std::string> names_in_comment(const Record& record, char separator) {
  std::string text;
  for (const std::string_view cell : record.cells)
    text.append(cell) += separator == no_separator ? ' ' : separator;
  text.pop_back();
  text.erase(0, text.find_first_not_of("#%/"));
  text.erase(0, text.rfind(':') + 1);
  const char* separators = text.find_first_of(",;|\t") == std::string::npos ? " " : ",;|\t";
  std::vector<std::string> names;
  for (std::size_t first = 0, last = 0; last < text.size(); first = last + 1) {
    last = std::min(text.find_first_of(separators, first), text.size());
    const std::string_view name = trimmed(std::string_view(text).substr(first, last - first));
    if (!name.empty() || *separators != ' ') names.emplace_back(name);
  }
  return names;
}

Sample_row row_of(const Record& record, char separator) {
  Sample_row row{{},
                 {},
                 record.cells.size(),
                 record.line,
                 record.has_comment_mark && !looks_like_number(record.cells[0])};
  for (std::size_t i = 0; i < record.filled_width(); ++i)
    row.cells.emplace_back(trimmed(record.cells[i]));
  if (row.is_comment) row.cells = names_in_comment(record, separator);
  if (separator != blank_separator && !row.is_comment) return row;
  // Blanks part a name from its unit, which is no column.
  const auto is_unit = [](const std::string& cell) {
    return cell.size() > 2 && (cell[0] == '(' || cell[0] == '[') && !is_digit(cell[1]) &&
           (cell.back() == ')' || cell.back() == ']');
  };
  if (std::ranges::none_of(row.cells, looks_like_number)) std::erase_if(row.cells, is_unit);
  row.width = row.cells.size();
  return row;
}

bool starts_as_wkt(const std::vector<std::string>& words) {
  std::string start;
  for (std::size_t i = 0; i < std::min<std::size_t>(3, words.size()); ++i) start += words[i] + ' ';
  return looks_like_wkt(start);
}

std::vector<Sample_row> rows_of(std::string_view text, char separator, bool is_whole_file) {
  const Bytes bytes = open_text("", std::string(text));
  Record_scanner scanner(*bytes, separator, text.size());
  std::vector<Sample_row> rows;
  std::size_t plain_rows = 0;
  for (Record record; plain_rows < max_sample_rows && scanner.next(record);) {
    if (!is_whole_file && scanner.buffered().empty()) break;  // It may have been cut.
    if (record.filled_width() == 0) continue;
    Sample_row row = row_of(record, separator);
    if (row.cells.empty()) continue;
    for (const std::string& cell : row.cells) row.kinds.push_back(kind_of(cell));
    // Blanks cut WKT into words and numbers, which are no columns.
    if (separator == blank_separator && starts_as_wkt(row.cells))
      std::ranges::fill(row.kinds, Cell_kind::text);
    plain_rows += row.is_comment ? 0 : 1;
    // Of a run of comments, only the last can be a header.
    if (row.is_comment && !rows.empty() && rows.back().is_comment &&
        !Named_columns(rows.back().cells).has_pair())
      rows.pop_back();
    rows.push_back(std::move(row));
  }
  return rows;
}

bool names_coordinates(const Sample_row& row, const Read_options& options) {
  const auto has = [&](const std::string& name) {
    return !looks_like_number(name) && std::ranges::any_of(row.cells, [&](const std::string& cell) {
      return !name.empty() && lowercase(to_utf8(cell)) == lowercase(name);
    });
  };
  if (row.count(Cell_kind::geometry) > 0) return false;
  return (has(options.x_column) && has(options.y_column)) || has(options.geometry_column) ||
         Named_columns(row.cells).has_pair();
}

/// Whether the row names a geometry column that some row below fills, or has no rows below it.
bool heads_geometries(std::span<const Sample_row> rows) {
  return !rows[0].is_comment && !rows[0].has_data() &&
         std::ranges::any_of(Named_columns(rows[0].cells).geometry, [&](std::size_t column) {
           return rows.size() == 1 || std::ranges::any_of(rows, [column](const Sample_row& row) {
                    return row.kind(column) == Cell_kind::geometry;
                  });
         });
}

/// A sentence may mention x and y, so a header must fit the rows below it or hold nothing else.
bool heads_coordinates(std::span<const Sample_row> rows, const Read_options& options) {
  const Sample_row& header = rows[0];
  if (!names_coordinates(header, options)) return false;
  const Named_columns named(header.cells);
  if (named.x.size() + named.y.size() + named.z.size() == header.cells.size()) return true;
  // `# x and y` is prose.
  if (header.is_comment && named.has_pair() &&
      std::max(named.x[0], named.y[0]) - std::min(named.x[0], named.y[0]) != 1)
    return false;
  const auto below = rows.subspan(1);
  const bool has_data = std::ranges::any_of(below, &Sample_row::has_data);
  return below.empty() || std::ranges::any_of(below, [&](const Sample_row& row) {
           return row.has_data() == has_data &&
                  (row.width == header.width || row.cells.size() == header.cells.size());
         });
}

/// A title may hold numbers, as a date does, but it has words too and no row like it follows.
bool is_title(std::span<const Sample_row> rows, std::size_t i) {
  return rows[i].count(Cell_kind::text) > 0 && rows[i].count(Cell_kind::geometry) == 0 &&
         i + 1 < rows.size() && rows[i].width != rows[i + 1].width;
}

/// The first such row that is no comment, or else the last comment above the data that is one.
std::optional<std::size_t> find_named_header(std::span<const Sample_row> rows,
                                             const Read_options& options) {
  std::optional<std::size_t> header;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (heads_coordinates(rows.subspan(i), options) || heads_geometries(rows.subspan(i))) {
      header = i;
      if (!rows[i].is_comment) break;
    } else if (rows[i].has_data() && (header || !is_title(rows, i))) {
      break;
    }
  }
  return header;
}

/// A header decides. Otherwise a row of data counts most if it holds nothing else, and least if it
/// ends within a geometry.
std::size_t score(const Sample& sample) {
  std::size_t total = sample.named_header && !sample.rows[*sample.named_header].is_comment
                          ? 4 * max_sample_rows
                          : 0;
  for (const Sample_row& row : sample.rows) {
    if (!row.has_data()) continue;
    const std::string& last = row.cells.back();
    const bool is_open_wkt = row.kinds.back() == Cell_kind::geometry && !last.ends_with(')') &&
                             last.find('(') != std::string::npos;
    // Cut at its commas, `1,5 200,5` would have the number 5 200 in the middle.
    const auto has_blank = [](const std::string& cell) {
      return cell.find(' ') != std::string::npos;
    };
    const bool is_mixed = row.count(Cell_kind::text) + row.count(Cell_kind::empty) > 0 ||
                          (sample.separator == ',' && row.count(Cell_kind::geometry) == 0 &&
                           std::ranges::any_of(row.cells, has_blank));
    total += is_open_wkt ? 1 : is_mixed ? 2 : 3;
  }
  return total;
}

Sample best_sample(std::string_view text, bool is_whole_file, const Read_options& options) {
  // Without any data, the separator that cuts most rows gives the clearest message.
  const auto merit = [](const Sample& sample) {
    const auto is_cut = [](const Sample_row& row) { return !row.is_comment && row.width > 1; };
    return std::pair(score(sample),
                     score(sample) > 0 ? 0 : std::ranges::count_if(sample.rows, is_cut));
  };
  const auto has_gap = [](const Sample_row& row) {
    return !row.is_comment && (row.count(Cell_kind::empty) > 0 || row.width > row.cells.size());
  };
  std::optional<Sample> best;
  for (const char separator : {';', '\t', '|', ',', no_separator, blank_separator}) {
    if (separator != no_separator && separator != blank_separator &&
        text.find(separator) == std::string_view::npos)
      continue;
    // Runs of blanks would close the gap of an empty cell between tabs, and shift the row.
    if (separator == blank_separator && best->separator == '\t' && score(*best) > 0 &&
        std::ranges::any_of(best->rows, has_gap))
      continue;
    Sample sample{separator, rows_of(text, separator, is_whole_file), {}};
    sample.named_header = find_named_header(sample.rows, options);
    // Where a whole line is a geometry, its commas and its SRID's semicolon separate nothing.
    const bool wins_tie = separator == no_separator && score(sample) > 0;
    if (!best || merit(sample) > merit(*best) || (wins_tie && merit(sample) == merit(*best)))
      best = std::move(sample);
  }
  return *best;
}

}  // namespace

std::size_t Sample_row::count(Cell_kind kind) const {
  return static_cast<std::size_t>(std::ranges::count(kinds, kind));
}

Sample take_sample(Byte_source& bytes, const Read_options& options) {
  const std::string_view start = bytes.peek(1024);
  // A stray control character in a cell further down is that cell's own matter.
  const auto is_control = [](char c) { return c >= 0 && c < '\t'; };
  if (std::ranges::any_of(start.substr(0, start.find('\n')), is_control) ||
      std::ranges::count_if(start, is_control) > 8) {
    throw Input_error(bytes.name() +
                      ": this is neither text nor a known binary format; for raw doubles, name the "
                      "file .f64 or give --from f64");
  }
  const std::size_t limit = std::max(options.max_line_bytes, 4 * first_sample_size);
  for (std::size_t size = first_sample_size;; size = std::min(8 * size, limit)) {
    const std::string_view text = bytes.peek(size);
    Sample sample = best_sample(text, text.size() < size, options);
    const auto rows = std::ranges::count(sample.rows, false, &Sample_row::is_comment);
    if (text.size() < size || rows >= 100 ||
        std::ranges::any_of(sample.rows, &Sample_row::has_data))
      return sample;
    if (size < limit) continue;
    throw Input_error(bytes.name() + ": no row of data ends within the first " +
                      std::to_string(limit) +
                      " bytes; a line may not be longer than the limit of " +
                      std::to_string(options.max_line_bytes));
  }
}

}  // namespace snughull::io
