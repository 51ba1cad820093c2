#include "io/text/sample.h"

#include <algorithm>
#include <cstring>
#include <span>

#include "io/strings.h"
#include "io/text/cells.h"
#include "io/text/column_names.h"
#include "io/text/line_reader.h"

namespace snughull::io {
namespace {

constexpr std::size_t first_sample_size = 1 << 16;
/// More than any sample's rows add up to.
constexpr std::size_t score_of_a_header = std::size_t{1} << 40;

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
bool heads_coordinates(std::span<const Sample_row> rows, char separator,
                       const Read_options& options) {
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
  // Between blanks, the last column's words make a row wider.
  const auto ends_with_label = [&](const Sample_row& row) {
    return separator == blank_separator && !header.is_comment && row.has_data() &&
           row.kind(header.cells.size() - 1) == Cell_kind::text &&
           (!named.has_pair() || (row.kind(named.x[0]) == Cell_kind::number &&
                                  row.kind(named.y[0]) == Cell_kind::number));
  };
  if (std::ranges::any_of(below, ends_with_label)) return true;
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
std::optional<std::size_t> find_named_header(std::span<const Sample_row> rows, char separator,
                                             const Read_options& options) {
  std::optional<std::size_t> header;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (heads_coordinates(rows.subspan(i), separator, options) ||
        heads_geometries(rows.subspan(i))) {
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
  std::size_t total =
      sample.named_header && !sample.rows[*sample.named_header].is_comment ? score_of_a_header : 0;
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
    // Another separator may cut the two numbers of a position apart.
    const bool is_one_cell = !row.has_coordinates() && row.count(Cell_kind::geometry) == 0;
    if (row.lines > 1 && sample.separator == no_separator && !is_one_cell) {
      total += 3 * row.lines;
    } else if (is_open_wkt || (is_one_cell && sample.separator != no_separator)) {
      total += 1;
    } else {
      total += is_mixed || is_one_cell ? 2 : 3;
    }
  }
  return total;
}

bool has_geometry(const Sample& sample) {
  return std::ranges::any_of(sample.rows, [](const Sample_row& row) {
    return !row.is_comment && row.count(Cell_kind::geometry) > 0;
  });
}

std::ptrdiff_t full_rows(const Sample& sample) {
  return std::ranges::count_if(sample.rows, [](const Sample_row& row) {
    return !row.is_comment && (row.has_coordinates() || row.count(Cell_kind::geometry) > 0);
  });
}

/// Blanks cut wherever tabs do, but also within cells, and they close the gap of an empty cell.
bool tabs_prevail(const Sample& tabs, const Sample& blanks) {
  const auto has_gap = [](const Sample_row& row) {
    return !row.is_comment && (row.count(Cell_kind::empty) > 0 || row.width > row.cells.size());
  };
  const auto has_header = [](const Sample& sample) {
    return sample.named_header && !sample.rows[*sample.named_header].is_comment;
  };
  if (full_rows(tabs) == 0) return false;
  const bool blanks_find_more = full_rows(blanks) > full_rows(tabs);
  if (!has_header(tabs) && has_header(blanks) && blanks_find_more) return false;
  return (has_header(tabs) && !blanks_find_more) || std::ranges::any_of(tabs.rows, has_gap);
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
    Sample sample = cut_sample(text, separator, is_whole_file, options);
    sample.named_header = find_named_header(sample.rows, separator, options);
    if (separator == blank_separator && best->separator == '\t' && tabs_prevail(*best, sample))
      continue;
    // Where a whole line is a geometry, its commas and its SRID's semicolon separate nothing.
    const bool wins_tie = separator == no_separator && has_geometry(sample);
    if (!best || merit(sample) > merit(*best) || (wins_tie && merit(sample) == merit(*best)))
      best = std::move(sample);
  }
  return std::move(*best);
}

[[noreturn]] void refuse_endless_start(const std::string& name, std::string_view whole_lines,
                                       bool has_long_line, const Read_options& options) {
  const std::string limit = "the limit of " + std::to_string(options.max_line_bytes) + " bytes";
  if (!has_long_line) throw Input_error(name + ": no row of data ends within " + limit);
  Line_reader lines(whole_lines);
  while (const auto line = lines.line_at(0)) lines.consume(line->next, 1);
  throw Input_error(name + ":" + std::to_string(lines.number()) + ": the line is longer than " +
                    limit);
}

/// The size of the text's whole lines, which is at least `known`.
std::size_t size_of_whole_lines(std::string_view text, std::size_t known) {
  for (const char ending : {'\n', '\r'}) {
    if (const void* last = memrchr(text.data() + known, ending, text.size() - known))
      known = static_cast<std::size_t>(static_cast<const char*>(last) - text.data()) + 1;
  }
  return known;
}

}  // namespace

bool is_binary(std::string_view start) {
  start = start.substr(0, 1024);
  // A stray control character in a cell further down is that cell's own matter.
  const auto is_control = [](char c) { return c >= 0 && c < '\t'; };
  return std::ranges::any_of(start.substr(0, start.find('\n')), is_control) ||
         std::ranges::count_if(start, is_control) > 8;
}

Sample take_sample(Byte_source& bytes, const Read_options& options) {
  if (is_binary(bytes.peek(first_sample_size))) {
    throw Input_error(bytes.name() +
                      ": this is neither text nor a known binary format; for raw doubles, name the "
                      "file .f64 or give --from f64");
  }
  const std::size_t limit = std::max(options.max_line_bytes, 4 * first_sample_size);
  std::size_t tried = 0;
  for (std::size_t size = first_sample_size;; size = std::min(8 * size, limit)) {
    const std::string_view text = bytes.peek(size);
    if (text.size() < size) return best_sample(text, true, options);
    // Only new lines are worth another look, so an endless one costs no more than its bytes.
    const std::string_view lines = text.substr(0, size_of_whole_lines(text, tried));
    if (lines.size() > tried) {
      Sample sample = best_sample(lines, false, options);
      const auto rows = std::ranges::count(sample.rows, false, &Sample_row::is_comment);
      if (rows >= 100 || std::ranges::any_of(sample.rows, &Sample_row::has_data)) return sample;
    }
    tried = lines.size();
    if (size == limit) refuse_endless_start(bytes.name(), lines, tried < size / 2, options);
  }
}

}  // namespace snughull::io
