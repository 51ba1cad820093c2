#include "io/text/sample.h"

#include <algorithm>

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

/// A sentence may mention x and y, so a header must fit the rows below it or hold nothing else.
std::optional<std::size_t> find_named_header(const std::vector<Sample_row>& rows,
                                             const Read_options& options) {
  std::optional<std::size_t> header;
  for (auto row = rows.begin(); row != rows.end(); ++row) {
    if (!names_coordinates(*row, options)) {
      if (row->has_data() && (header || row->count(Cell_kind::text) == 0)) break;
      continue;
    }
    const auto data =
        std::find_if(row + 1, rows.end(), [](const Sample_row& below) { return below.has_data(); });
    const auto fits = [&](const Sample_row& below) {
      return !below.is_comment &&
             (below.width == row->width || below.cells.size() == row->cells.size());
    };
    const Named_columns named(row->cells);
    const bool is_bare = named.x.size() + named.y.size() + named.z.size() == row->cells.size();
    const bool has_fit = data == rows.end() ? row + 1 == rows.end() || fits(row[1])
                                            : std::any_of(data, rows.end(), fits);
    if ((has_fit || is_bare) && (!header || !row->is_comment) &&
        !(header && !rows[*header].is_comment && rows[*header].cells == row->cells)) {
      header = static_cast<std::size_t>(row - rows.begin());
    }
  }
  return header;
}

/// A header decides. Otherwise a row counts once if it holds data, and twice if it holds only that.
std::size_t score(const Sample& sample) {
  std::size_t total = sample.named_header ? 4 * max_sample_rows : 0;
  for (const Sample_row& row : sample.rows) {
    if (!row.has_data()) continue;
    const bool is_open_wkt = row.count(Cell_kind::geometry) > 0 &&
                             !row.cells.back().ends_with(')') &&
                             row.cells.back().find('(') != std::string::npos;
    total += row.count(Cell_kind::text) + row.count(Cell_kind::empty) == 0 && !is_open_wkt ? 2 : 1;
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
  if (std::ranges::any_of(start, [](char c) { return c >= 0 && c < '\t'; })) {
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
