#include <algorithm>
#include <map>
#include <set>

#include "io/strings.h"
#include "io/text/column_names.h"
#include "io/text/geometry_text.h"
#include "io/text/numbers.h"
#include "io/text/record_scanner.h"
#include "io/text/sample.h"

namespace snughull::io {
namespace {

constexpr std::size_t max_sample_rows = 400;

/// The names that a comment may list, whatever separates the data: `# columns: lat lon (degrees)`.
std::vector<std::string> names_in_comment(const Record& record, char separator) {
  if (record.needs_quotes) {
    std::vector<std::string> names(record.cells.begin(), record.cells.end());
    names[0].erase(0, names[0].find_first_not_of("#%/ "));
    return names;
  }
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

bool starts_as_wkt(const std::vector<std::string>& words) {
  std::string start;
  for (std::size_t i = 0; i < std::min<std::size_t>(3, words.size()); ++i) start += words[i] + ' ';
  return looks_like_wkt(start);
}

Sample_row row_of(const Record& record, char separator, bool is_comment) {
  Sample_row row{{}, {}, record.cells.size(), record.line, record.lines, is_comment};
  for (std::size_t i = 0, filled = record.filled_width(); i < filled; ++i)
    row.cells.emplace_back(trimmed(record.cells[i]));
  for (std::size_t i = 0; separator != blank_separator && i < row.cells.size(); ++i) {
    if (const auto spaced = record.cell_with_spaces(i); spaced.size() > record.cells[i].size())
      row.spaced_cells.emplace(i, spaced);
  }
  if (is_comment) row.cells = names_in_comment(record, separator);
  if (separator == blank_separator || is_comment) {
    // Blanks part a name from its unit, which is no column.
    const auto is_unit = [](const std::string& cell) {
      return cell.size() > 2 && (cell[0] == '(' || cell[0] == '[') && !is_digit(cell[1]) &&
             (cell.back() == ')' || cell.back() == ']');
    };
    if (std::ranges::none_of(row.cells, looks_like_number) &&
        !std::ranges::all_of(row.cells, is_unit))
      row.width -= std::min(row.width, std::erase_if(row.cells, is_unit));
    if (is_comment) row.width = row.cells.size();
  }
  for (const std::string& cell : row.cells)
    row.kinds.push_back(kind_of(cell, row.cells.size() == 1));
  // Blanks cut WKT into words and numbers, which are no columns.
  if (separator == blank_separator && starts_as_wkt(row.cells))
    std::ranges::fill(row.kinds, Cell_kind::text);
  return row;
}

/// Before the columns are known, a full row is one of the usual width.
Row_pattern pattern_of_width(std::size_t width, bool is_from_quoting_writer) {
  const auto fit = [width](const Row& row) {
    if (row.filled_width() > width || row.cells.size() < width) return Fit::none;
    Sample_row kinds{};
    for (const std::string_view cell : row.cells) kinds.kinds.push_back(kind_of(cell, width == 1));
    if (kinds.has_data()) return Fit::with_position;
    return width > 2 ? Fit::without_position : Fit::none;
  };
  return {width, fit, is_from_quoting_writer};
}

class Sample_cutter {
 public:
  Sample_cutter(std::string_view text, char separator, bool is_whole_file,
                const Read_options& options, Row_pattern pattern)
      : sample{separator}, options_(options) {
    Line_reader lines(text);
    Record_scanner scanner(lines, separator, options.quoting, std::move(pattern));
    for (Record record; plain_rows_ < max_sample_rows && scanner.next(record);) {
      note_quotes(record);
      // A geometry that the sample's end cuts still shows what the file is.
      const bool is_geometry = separator == no_separator && !record.has_quotes;
      if (record.reaches_end && !is_whole_file && !is_geometry) break;
      if (record.filled_width() > 0) add(record);
    }
    sample.is_from_quoting_writer = widths_with_quotes_.contains(usual_width());
  }

  /// The commonest among the rows whose quotes are sound; of equally common ones, the largest.
  std::size_t usual_width() const {
    std::pair<std::size_t, std::size_t> best{0, first_plain_width_};
    for (const auto& [width, count] : widths_) best = std::max(best, {count, width});
    return best.second;
  }

  Sample sample;
  bool has_odd_quotes = false;

 private:
  void note_quotes(const Record& record) {
    const bool is_sound = record.fault == nullptr && !record.has_stray_quote;
    has_odd_quotes |= !is_sound || (record.has_quotes && record.lines > 1);
    if (record.has_comment_mark) return;
    // Stray quotes may have made one record of several lines.
    if (is_sound && record.cells.size() > 1)
      widths_[record.cells.size()] += record.lines == 1 ? 2 : 1;
    if (!is_sound && first_plain_width_ == 0) {
      const std::string_view last = record.cells.back();
      first_plain_width_ =
          record.cells.size() + static_cast<std::size_t>(std::ranges::count(
                                    last.substr(0, last.find_first_of("\r\n")), sample.separator));
    }
    const bool is_header =
        plain_rows_ == 0 && std::ranges::none_of(record.cells, looks_like_number);
    if (is_sound && record.lines == 1 && (record.needs_quotes || (is_header && record.has_quotes)))
      widths_with_quotes_.insert(record.cells.size());
  }

  void add(const Record& record) {
    const bool is_named_row = record.cells.size() == width_under_labels_ &&
                              is_marked_name(record.cells[0], sample.separator);
    const bool is_marked = record.has_comment_mark && !looks_like_number(record.cells[0]);
    Sample_row row = row_of(record, sample.separator, is_marked && !is_named_row);
    if (is_marked && is_named_row && !row.has_data()) row = row_of(record, sample.separator, true);
    if (row.cells.empty()) return;
    if (!row.is_comment) ++plain_rows_;
    if (!row.is_comment && !has_data_ && !row.has_data()) note_header(row);
    has_data_ |= row.has_data();
    // Of a run of comments, only the last can be a header.
    auto& rows = sample.rows;
    if (row.is_comment && !rows.empty() && rows.back().is_comment &&
        (has_data_ || !Named_columns(rows.back().cells).has_pair()))
      rows.pop_back();
    rows.push_back(std::move(row));
  }

  void note_header(const Sample_row& row) {
    if (width_under_labels_ > 0 || row.cells.size() < 2) return;
    const Named_columns named(row.cells);
    const bool has_labels = names_coordinates(row, options_)
                                ? !named.has_pair() || std::min(named.x[0], named.y[0]) > 0
                                : !named.geometry.empty() && named.geometry[0] > 0;
    if (has_labels) width_under_labels_ = row.width;
  }

  const Read_options& options_;
  std::size_t plain_rows_ = 0;
  bool has_data_ = false;
  std::size_t width_under_labels_ = 0;  // That of a header whose first column is no coordinate.
  std::map<std::size_t, std::size_t> widths_;
  std::set<std::size_t> widths_with_quotes_;  // Of the rows whose quotes are surely meant.
  std::size_t first_plain_width_ = 0;
};

}  // namespace

std::size_t Sample_row::count(Cell_kind kind) const {
  return static_cast<std::size_t>(std::ranges::count(kinds, kind));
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

Sample cut_sample(std::string_view text, char separator, bool is_whole_file,
                  const Read_options& options) {
  Sample_cutter trusting(text, separator, is_whole_file, options, {});
  if (!trusting.has_odd_quotes || separator == blank_separator || separator == no_separator)
    return std::move(trusting.sample);
  Row_pattern pattern =
      pattern_of_width(trusting.usual_width(), trusting.sample.is_from_quoting_writer);
  return Sample_cutter(text, separator, is_whole_file, options, std::move(pattern)).sample;
}

}  // namespace snughull::io
