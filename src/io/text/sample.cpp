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

Sample_row row_of(const Record& record) {
  Sample_row row{{},
                 {},
                 record.cells.size(),
                 record.line,
                 record.has_comment_mark && !looks_like_number(record.cells[0])};
  for (std::size_t i = 0; i < record.filled_width(); ++i)
    row.cells.emplace_back(trimmed(record.cells[i]));
  if (row.is_comment)
    row.cells[0] =
        std::string(trimmed(row.cells[0].erase(0, row.cells[0].find_first_not_of("#%/"))));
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
    Sample_row row = row_of(record);
    if (separator == blank_separator) {
      if (row.cells[0].empty() && row.is_comment) row.cells.erase(row.cells.begin());
      row.width = row.cells.size();
    }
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
  std::size_t total = sample.named_header ? 4 * max_sample_rows : 0;
  for (const Sample_row& row : sample.rows) {
    if (!row.has_data()) continue;
    const std::string& last = row.cells.back();
    const bool is_open_wkt = row.kinds.back() == Cell_kind::geometry && !last.ends_with(')') &&
                             last.find('(') != std::string::npos;
    total += is_open_wkt ? 1 : row.count(Cell_kind::text) + row.count(Cell_kind::empty) > 0 ? 2 : 3;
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
  std::optional<Sample> best;
  for (const char separator : {';', '\t', '|', ',', no_separator, blank_separator}) {
    if (separator != no_separator && separator != blank_separator &&
        text.find(separator) == std::string_view::npos)
      continue;
    Sample sample{separator, rows_of(text, separator, is_whole_file), {}, is_whole_file};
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
    throw Input_error(
        bytes.name() +
        ": this is neither text nor a known binary format; for raw doubles, give --from f64");
  }
  for (std::size_t size = first_sample_size;; size *= 8) {
    const std::string_view text = bytes.peek(std::min(size, options.max_line_bytes));
    const bool is_whole_file = text.size() < std::min(size, options.max_line_bytes);
    Sample sample = best_sample(text, is_whole_file, options);
    const auto is_plain = [](const Sample_row& row) { return !row.is_comment; };
    if (is_whole_file || size >= options.max_line_bytes ||
        std::ranges::any_of(sample.rows, &Sample_row::has_data) ||
        std::ranges::count_if(sample.rows, is_plain) >= 100) {
      return sample;
    }
  }
}

}  // namespace snughull::io
