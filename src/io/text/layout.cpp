#include "io/text/layout.h"

#include <algorithm>
#include <charconv>
#include <span>

#include "io/strings.h"
#include "io/text/column_names.h"
#include "io/text/record_scanner.h"
#include "io/text/sample.h"

namespace snughull::io {
namespace {

using Columns = std::vector<std::size_t>;

std::optional<std::uint64_t> to_count(std::string_view text) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                  : std::nullopt;
}

/// Qhull's input begins with the dimension and a remark, and then the count on a line of its own.
std::optional<Layout> qhull_layout(Byte_source& bytes) {
  const std::string_view start = bytes.peek(4096);
  const Bytes copy = open_text("", std::string(start));
  Record_scanner scanner(*copy, blank_separator, start.size());
  Layout layout;
  std::vector<std::uint64_t> numbers;
  for (Record record; numbers.size() < 2 && scanner.next(record);) {
    if (record.filled_width() == 0 || record.has_comment_mark) continue;
    const auto number = to_count(record.cells[0]);
    const bool has_remark = record.filled_width() > 1;
    if (!number || (has_remark && (!numbers.empty() || looks_like_number(record.cells[1]))))
      return std::nullopt;
    numbers.push_back(*number);
    layout.first_data_line = record.line + 1;
  }
  if (numbers.size() < 2 || numbers[0] < 2 || numbers[0] > 3) return std::nullopt;
  layout.width = numbers[0];
  if (layout.width == 3) layout.z = 2;
  layout.promised_rows = numbers[1];
  layout.mark = Decimal_mark::point;
  return layout;
}

class Layout_finder {
 public:
  Layout_finder(Byte_source& bytes, Read_context& context)
      : file_(bytes.name()),
        context_(context),
        options_(context.options),
        sample_(take_sample(bytes, options_)) {}

  Layout find() {
    layout_.separator = sample_.separator;
    if (std::ranges::all_of(sample_.rows, &Sample_row::is_comment)) {
      if (!sample_.rows.empty() && sample_.rows.back().count(Cell_kind::number) >= 2)
        warn(sample_.rows.back(), "every row starts with a comment mark, so none is read");
      return layout_;
    }
    find_header();
    choose_columns();
    if (!options_.group_by.empty()) layout_.key = column_called(options_.group_by[0], "--group-by");
    pass_over_titles();
    choose_width();
    choose_mark();
    return layout_;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    const std::uint64_t line =
        header_ != nullptr ? header_->line : (data_.empty() ? &sample_.rows[0] : data_[0])->line;
    throw Input_error(file_ + ":" + std::to_string(line) + ": " + cause);
  }

  void warn(const Sample_row& row, const std::string& remark) const {
    context_.warn(file_ + ":" + std::to_string(row.line) + ": " + remark + ": " +
                  shown(joined(row.cells)));
  }

  /// A header that names no coordinates is the first row of words that is as wide as the data. Any
  /// other rows of words between it and the data are bad rows.
  void find_header() {
    if (sample_.named_header) header_ = &sample_.rows[*sample_.named_header];
    for (const Sample_row& row : sample_.rows) {
      if (row.has_data() && (header_ == nullptr || row.line > header_->line)) data_.push_back(&row);
    }
    for (const Sample_row& row : sample_.rows) {
      if (header_ != nullptr || data_.empty() || &row == data_[0]) break;
      if (is_as_wide_as_data(row) && could_be_header(row)) header_ = &row;
    }
    if (header_ == nullptr) return;
    for (const std::string& cell : header_->cells) layout_.names.push_back(to_utf8(cell));
    layout_.first_data_line = header_->line + 1;
    // It could as well be a row whose coordinates are all damaged.
    if (!sample_.named_header) warn(*header_, "taken as a header, though it names no coordinates");
  }

  /// A title that a spreadsheet has padded with empty cells is not.
  bool is_as_wide_as_data(const Sample_row& row) const {
    return row.cells.size() == usual_width() ||
           (row.cells.size() > 1 && row.width == data_[0]->width);
  }

  /// Each column of numbers needs a name, but for a first one that numbers the rows.
  bool could_be_header(const Sample_row& row) const {
    const Columns numeric = columns_of(Cell_kind::number);
    const auto is_named = [&](std::size_t column) {
      if (row.kind(column) == Cell_kind::empty) return column == 0 && numeric.size() > 2;
      return !starts_as_number(row.cells[column]);
    };
    return !row.is_comment && row.count(Cell_kind::number) == 0 && !is_damaged_row(row) &&
           std::ranges::all_of(numeric, is_named);
  }

  static bool starts_as_number(const std::string& cell) {
    const std::size_t at = cell.find_first_not_of("+-.(");
    return at != std::string::npos && is_digit(cell[at]);
  }

  /// Whether all its cells start as numbers do, as in `1.5m 2.5m`, or with a geometry's name.
  static bool is_damaged_row(const Sample_row& row) {
    const auto has_coordinates = [](const std::string& cell) {
      const std::size_t at = cell.find('(');
      return at != std::string::npos &&
             cell.find_first_not_of("0123456789+-.eE(), ", at) == std::string::npos &&
             cell.find(' ', at) != std::string::npos;
    };
    return std::ranges::all_of(row.cells, starts_as_number) ||
           std::ranges::any_of(row.cells, has_coordinates);
  }

  std::size_t column_called(const std::string& name, const std::string& flag) const {
    const auto& names = layout_.names;
    auto found = std::ranges::find(names, name);
    if (found == names.end()) found = std::ranges::find(names, lowercase(name), lowercase);
    if (found != names.end() && std::ranges::count(names, *found) > 1) {
      fail(flag + ": more than one column is called " + shown(name) + "; give its number");
    }
    if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
    if (const auto number = to_count(name); number && *number >= 1 && *number <= 65536)
      return *number - 1;
    fail(flag + ": there is no column " + shown(name) + suggestion(name, names) + "; " +
         (names.empty() ? "the file has no header, so give a number from 1"
                        : "the header has " + joined(names)));
  }

  /// The columns that are of that kind in at least half of the rows that fill them.
  Columns columns_of(Cell_kind kind) const {
    std::vector<int> votes;
    for (const Sample_row* row : data_) {
      votes.resize(std::max(votes.size(), row->kinds.size()), -1);
      for (std::size_t i = 0; i < row->kinds.size(); ++i) {
        if (row->kinds[i] != Cell_kind::empty) votes[i] += row->kinds[i] == kind ? 3 : -2;
      }
    }
    Columns columns;
    for (std::size_t i = 0; i < votes.size(); ++i) {
      if (votes[i] >= 0 && (header_ != nullptr || i < usual_width())) columns.push_back(i);
    }
    return columns;
  }

  /// The commonest number of cells in a row of data; of equally common ones, the first.
  std::size_t usual_width() const {
    if (usual_width_ > 0 || data_.empty()) return std::max<std::size_t>(usual_width_, 1);
    const auto size_of = [](const Sample_row* row) { return row->cells.size(); };
    return usual_width_ = size_of(*std::ranges::max_element(data_, {}, [&](const Sample_row* row) {
             return std::ranges::count(data_, size_of(row), size_of);
           }));
  }

  std::string list(const Columns& columns) const {
    std::vector<std::string> described;
    for (std::size_t i = 0; i < std::min<std::size_t>(columns.size(), 8); ++i)
      described.push_back(layout_.describe(columns[i]));
    return joined(described);
  }

  void choose_columns() {
    const Named_columns named(layout_.names);
    const Columns geometries =
        data_.empty() && !named.has_pair() ? named.geometry : columns_of(Cell_kind::geometry);
    if (named.z.size() == 1 && std::ranges::count(columns_of(Cell_kind::number), named.z[0]) > 0)
      layout_.z = named.z[0];
    if (!options_.x_column.empty()) {
      layout_.x = column_called(options_.x_column, "--x-column");
      layout_.y = column_called(options_.y_column, "--y-column");
      if (layout_.x == layout_.y) fail("--x-column and --y-column name the same column");
    } else if (!options_.geometry_column.empty()) {
      layout_.geometry = column_called(options_.geometry_column, "--geometry-column");
    } else if (geometries.size() + (named.has_pair() ? 1 : 0) > 1) {
      fail("there is a geometry in " + list(geometries) +
           (named.has_pair() ? ", and there are coordinate columns too" : "") +
           "; choose with --geometry-column, or --x-column and --y-column");
    } else if (!geometries.empty()) {
      layout_.geometry = geometries[0];
    } else if (named.has_pair()) {
      if (named.x.size() > 1 || named.y.size() > 1) {
        fail("x may be " + list(named.x) + ", and y may be " + list(named.y) +
             "; choose with --x-column and --y-column");
      }
      layout_.x = named.x[0];
      layout_.y = named.y[0];
    } else {
      choose_unnamed_columns(named);
    }
    if (layout_.z == layout_.x || layout_.z == layout_.y) layout_.z.reset();
    if (!layout_.geometry && layout_.x < layout_.names.size() &&
        names_longitude(layout_.names[layout_.x])) {
      context_.x_is_longitude = true;
    }
  }

  void choose_unnamed_columns(const Named_columns& named) {
    Columns numeric = columns_of(Cell_kind::number);
    if (header_ != nullptr && numeric.size() > 2 && numeric[0] < layout_.names.size() &&
        names_identifier(layout_.names[numeric[0]])) {
      numeric.erase(numeric.begin());
    }
    const bool is_xyz = header_ == nullptr && numeric == Columns{0, 1, 2} && usual_width() == 3;
    if (numeric.size() > 2 && !is_xyz) {
      fail(list(numeric) + " are all numbers, and " +
           (header_ != nullptr ? "the header names no coordinates" : "there is no header") +
           ", so the reading is ambiguous; choose with --x-column and --y-column" +
           (layout_.separator == ',' ? " (decimal commas need quotes, or another separator)" : ""));
    }
    if (!numeric.empty()) layout_.x = numeric[0];
    layout_.y = header_ != nullptr && numeric.size() == 2 ? numeric[1] : layout_.x + 1;
    if (header_ != nullptr && layout_.x < layout_.names.size() &&
        !layout_.names[layout_.x].empty() && names_identifier(layout_.names[layout_.x])) {
      fail(layout_.describe(layout_.x) +
           " seems to be no coordinate; choose with --x-column and --y-column");
    }
    if (named.x == Columns{layout_.y} || named.y == Columns{layout_.x})
      std::swap(layout_.x, layout_.y);
    if (!is_xyz) return;
    layout_.z = 2;
    if (counts_rows(0)) {
      context_.warn(
          file_ +
          ": three columns without a header are read as x y z; if the first one numbers the rows, "
          "give --x-column 2 --y-column 3");
    }
  }

  bool counts_rows(std::size_t column) const {
    const auto start = to_count(data_[0]->cells[column]);
    for (std::size_t i = 0; start && i < data_.size(); ++i) {
      if (to_count(data_[i]->cells[column]) != *start + i) return false;
    }
    return start && data_.size() >= 3;
  }

  /// A row above the data is a title only if it has nothing like a number where coordinates stand.
  /// Any other is left to be refused as a bad row.
  void pass_over_titles() {
    for (const Sample_row& row : sample_.rows) {
      if (&row == header_ || (!data_.empty() && row.line >= data_[0]->line)) return;
      if (row.is_comment) continue;
      const bool has_coordinate = !layout_.geometry && (row.kind(layout_.x) == Cell_kind::number ||
                                                        row.kind(layout_.y) == Cell_kind::number);
      if (header_ == nullptr) {
        if (data_.empty() || has_coordinate || is_damaged_row(row) || is_as_wide_as_data(row))
          return;
        layout_.first_data_line = row.line + 1;
      }
      warn(row, "taken as a title");
    }
  }

  void choose_width() {
    const std::size_t needed =
        1 + std::max(layout_.geometry.value_or(std::max(layout_.x, layout_.y)),
                     layout_.key.value_or(0));
    layout_.width = std::max(
        needed, header_ != nullptr && !header_->is_comment ? header_->cells.size() : usual_width());
    // Cells that are missing or extra after leading coordinates cannot have shifted them.
    const bool leads = !layout_.geometry && std::max(layout_.x, layout_.y) == 1 && !layout_.key;
    const auto has_label = [](const Sample_row* row) { return row->kind(2) == Cell_kind::text; };
    const bool has_labels =
        leads && std::ranges::any_of(data_, has_label) && (header_ != nullptr || usual_width() > 2);
    layout_.may_be_shorter =
        leads &&
        (header_ != nullptr && layout_.separator != blank_separator ? !layout_.z : has_labels);
    layout_.may_be_longer = has_labels && layout_.separator == blank_separator;
  }

  void choose_mark() {
    layout_.mark = options_.decimal;
    for (const Sample_row* row : data_) {
      for (const std::size_t column : {layout_.x, layout_.y}) {
        if (layout_.mark == Decimal_mark::unknown && row->kind(column) == Cell_kind::number)
          layout_.mark = mark_shown_by(row->cells[column]);
      }
    }
  }

  std::string file_;
  Read_context& context_;
  const Read_options& options_;
  Sample sample_;
  const Sample_row* header_ = nullptr;
  std::vector<const Sample_row*> data_;
  mutable std::size_t usual_width_ = 0;
  Layout layout_;
};

}  // namespace

std::string Layout::describe(std::size_t column) const {
  const bool has_name = column < names.size() && !names[column].empty();
  return "column " + std::to_string(column + 1) +
         (has_name ? " (" + shown(names[column]) + ")" : "");
}

Layout find_layout(Byte_source& bytes, Format format, Read_context& context) {
  if (const std::optional<Layout> layout = qhull_layout(bytes)) {
    if (!context.options.group_by.empty() || !context.options.x_column.empty()) {
      throw Input_error(bytes.name() + ": Qhull's format has no columns to choose or to group by");
    }
    return *layout;
  }
  if (format == Format::qhull) {
    throw Input_error(
        bytes.name() +
        ":1: Qhull's format starts with the dimension, 2 or 3, and then the number of points, "
        "each on its own line");
  }
  return Layout_finder(bytes, context).find();
}

}  // namespace snughull::io
