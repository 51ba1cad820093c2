#include "io/text/layout.h"

#include <algorithm>
#include <span>

#include "io/strings.h"
#include "io/text/cells.h"
#include "io/text/numbers.h"
#include "io/text/table_sample.h"

namespace snughull::io {
namespace {

/// Such as `120` or `120 points`.
std::optional<std::uint64_t> count_in(const Sample_row& row) {
  std::string text = row.cells.size() <= 2 ? row.cells[0] : "";
  if (row.cells.size() == 2) text += " " + row.cells[1];
  const std::size_t blank = std::min(text.find(' '), text.size());
  if (blank < text.size() &&
      !is_in(" points point pts rows vertices ", lowercase(text.substr(blank + 1))))
    return std::nullopt;
  return to_count(text.substr(0, blank));
}

/// A line under a header, or the widths and types that the USGS puts there, as in `5s 16n`.
bool is_rule(const std::string& cell) {
  const bool is_format = cell.size() > 1 &&
                         cell.find_first_not_of("0123456789") == cell.size() - 1 &&
                         std::string_view("snd").find(cell.back()) != std::string_view::npos;
  return is_format || (cell.size() > 2 && cell.find_first_not_of("-=+:") == std::string::npos);
}

class Layout_finder {
 public:
  Layout_finder(const Sample& sample, const std::string& file, Read_context& context)
      : context_(context),
        options_(context.options),
        sample_(sample),
        table_(sample, file, context) {}

  Layout find() {
    layout_.separator = sample_.separator;
    layout_.is_from_quoting_writer = sample_.is_from_quoting_writer;
    const Sample_row* header = table_.header;
    if (header != nullptr)
      std::ranges::transform(header->cells, std::back_inserter(layout_.names), to_utf8);
    const Named_columns named(layout_.names);
    choose_columns(table_, named, layout_);
    // It could as well be a row whose coordinates are all damaged.
    if (header != nullptr && !sample_.named_header && !layout_.geometry_is_position)
      table_.warn(*header, "taken as a header, though it names no coordinates");
    choose_fields();
    pass_over_titles();
    const Sample_row* units = header != nullptr ? pass_over_header() : nullptr;
    choose_mark();
    settle_degrees(table_, named, units, layout_);
    choose_width();
    if (layout_.headings.empty()) suspect_qhull();
    if (layout_.is_in_degrees || (!layout_.geometry && named.is_longitude(layout_.x.column)))
      context_.x_is_longitude = true;
    return layout_;
  }

 private:
  void choose_fields() {
    const auto has_field = [this](const std::string& name) {
      return std::ranges::count(layout_.names, lowercase(name), lowercase) > 0;
    };
    if (!options_.group_by.empty()) {
      for (const std::string& name : context_.groups.key_fields(options_.group_by, has_field))
        layout_.keys.push_back(column_called(name, "--group-by", table_, layout_));
    }
    for (const Condition& condition : options_.where)
      layout_.tested.push_back(column_called(condition.field(), "--where", table_, layout_));
  }

  void pass_over(const Sample_row& row, Reason reason) {
    layout_.headings.push_back({row.line, row.lines, reason});
  }

  /// A row above the data is a title only if it has nothing like a number where coordinates stand.
  /// Any other, but for a count of the rows, is left to be refused as a bad row.
  void pass_over_titles() {
    const auto& data = table_.data;
    for (const Sample_row& row : sample_.rows) {
      if (&row == table_.header || (!data.empty() && row.line >= data[0]->line)) return;
      if (row.is_comment || take_count(row)) continue;
      const bool has_coordinate =
          !layout_.geometry && (row.kind(layout_.x.column) == Cell_kind::number ||
                                row.kind(layout_.y.column) == Cell_kind::number);
      if (table_.header == nullptr &&
          (data.empty() || has_coordinate || is_damaged_row(row) || table_.is_as_wide_as_data(row)))
        return;
      pass_over(row, Reason::title);
      table_.warn(row, "taken as a title");
    }
  }

  bool take_count(const Sample_row& row) {
    const auto count = count_in(row);
    // Below the first line, `7,` is a row with an empty cell.
    const bool is_padded = row.width > row.cells.size() && row.line > 1 &&
                           (table_.header == nullptr || row.line > table_.header->line);
    if (!count || layout_.promise || is_padded) return false;
    const bool may_be_title = table_.header != nullptr && row.line < table_.header->line;
    layout_.promise = {may_be_title ? Promise::Kind::title : Promise::Kind::count, *count,
                       row.line};
    pass_over(row, Reason::count);
    return true;
  }

  bool holds_units(const Sample_row& row) const {
    // A Markdown table starts with its separator.
    const bool has_margin =
        layout_.separator == '|' && row.cells.size() > 1 && row.cells[0].empty();
    const auto cells = std::span(row.cells).subspan(has_margin ? 1 : 0);
    if (std::ranges::all_of(cells, is_rule) && (cells.size() > 2 || !is_digit(cells[0][0])))
      return true;
    if (layout_.geometry) return false;
    // The tags of the Humanitarian Exchange Language.
    if (row.cell(layout_.y.column).starts_with("#geo")) return true;
    // Between blanks, the columns that have no unit have no cell.
    if (layout_.separator == blank_separator && std::ranges::all_of(row.cells, names_unit))
      return true;
    const std::string_view x = row.cell(layout_.x.column);
    const std::string_view y = row.cell(layout_.y.column);
    // A dash is a missing value as well, unless its row has units and no digits.
    const auto has_digits = [](const std::string& cell) {
      return std::ranges::any_of(cell, is_digit);
    };
    const bool allows_dash =
        std::ranges::any_of(row.cells, names_unit) && std::ranges::none_of(row.cells, has_digits);
    return (names_unit(x) || (allows_dash && x == "-")) &&
           (names_unit(y) || (allows_dash && y == "-"));
  }

  /// Returns the row of units, if there is one.
  const Sample_row* pass_over_header() {
    pass_over(*table_.header, Reason::header);
    const Sample_row* units = nullptr;
    for (const Sample_row& row : std::span(table_.header + 1, &sample_.rows.back() + 1)) {
      if (holds_units(row)) {
        pass_over(row, Reason::units);
        if (units == nullptr) units = &row;
      } else if (!row.is_comment && (table_.data.empty() || !take_count(row))) {
        break;
      }
    }
    const auto is_heading = [this](const Sample_row* row) {
      return row->line < layout_.first_data_line();
    };
    std::erase_if(table_.data, is_heading);
    std::erase_if(table_.body, is_heading);
    return units;
  }

  void choose_mark() {
    layout_.mark = options_.decimal;
    for (const Sample_row* row : table_.data) {
      for (const std::size_t column : {layout_.x.column, layout_.y.column}) {
        if (layout_.mark == Decimal_mark::unknown && row->kind(column) == Cell_kind::number)
          layout_.mark = mark_shown_by(row->cells[column]);
      }
    }
  }

  void choose_width() {
    const Sample_row* header = table_.header;
    const auto& data = table_.data;
    const std::size_t last = layout_.position_columns().back();
    std::size_t needed = last + 1;
    for (const Columns& columns : {layout_.keys, layout_.tested}) {
      for (const std::size_t column : columns) needed = std::max(needed, column + 1);
    }
    if (!options_.z_column.empty()) needed = std::max(needed, *layout_.z + 1);
    const bool is_headed = header != nullptr && (!header->is_comment || data.empty());
    layout_.width = std::max(needed, is_headed ? header->cells.size() : table_.usual_width);
    layout_.least_width = layout_.width;
    // Cells that are missing or extra after leading coordinates cannot have shifted them.
    const bool leads = !layout_.geometry && last == 1;
    if (layout_.separator == blank_separator) {
      find_label(last, needed, leads);
    } else if (leads && layout_.keys.empty()) {
      const bool has_labels = table_.usual_width > 2 && has_words(2);
      if (header != nullptr ? !layout_.z : has_labels) layout_.least_width = 0;
    }
    layout_.full_width = header != nullptr && !header->is_comment ? header->width
                         : data.empty()                           ? layout_.width
                                                                  : data[0]->width;
    layout_.keys_are_padded = are_keys_padded();
    layout_.first_cell_is_filled =
        data.size() > 1 && std::none_of(data.begin(), data.end() - 1, [](const Sample_row* row) {
          return row->kind(0) == Cell_kind::empty;
        });
  }

  /// Padding is common in its column, and the same for each value.
  bool is_padded(std::size_t column) const {
    std::map<std::string_view, std::string_view> spellings;
    std::size_t spaced_rows = 0;
    for (const Sample_row* row : table_.data) {
      const auto spaced = row->spaced_cells.find(column);
      const bool is_spaced = spaced != row->spaced_cells.end();
      const std::string_view spelling = is_spaced ? spaced->second : row->cell(column);
      if (spellings.emplace(row->cell(column), spelling).first->second != spelling) return false;
      spaced_rows += is_spaced ? 1 : 0;
    }
    return spaced_rows > 0 && 4 * spaced_rows >= table_.data.size();
  }

  bool are_keys_padded() const {
    const auto has_spaced_position = [own = layout_.position_columns()](const Sample_row* row) {
      return std::ranges::any_of(own,
                                 [row](std::size_t i) { return row->spaced_cells.contains(i); });
    };
    return layout_.separator == blank_separator ||
           std::ranges::any_of(table_.data, has_spaced_position) ||
           std::ranges::any_of(layout_.keys, [this](std::size_t i) { return is_padded(i); });
  }

  bool has_words(std::size_t column) const {
    return std::ranges::any_of(table_.data, [column](const Sample_row* row) {
      return row->kind(column) != Cell_kind::number && row->kind(column) != Cell_kind::empty;
    });
  }

  /// A column where more rows have a number with words after it is one of numbers, and its words
  /// come from rows that lack a cell.
  bool may_start_label(std::size_t column) const {
    int votes = 0;
    for (const Sample_row* row : table_.data) {
      const Cell_kind kind = row->kind(column);
      if (kind == Cell_kind::number) votes -= row->cells.size() > column + 1 ? 1 : 0;
      if (kind != Cell_kind::number && kind != Cell_kind::empty) ++votes;
    }
    return column != layout_.z && has_words(column) && votes >= 0;
  }

  /// The first column with words after the coordinates may be a description with blanks in it.
  void find_label(std::size_t last, std::size_t needed, bool leads) {
    const bool is_headed = table_.header != nullptr && !table_.header->is_comment;
    const auto& data = table_.data;
    std::size_t widest = 0;
    for (const Sample_row* row : data) widest = std::max(widest, row->cells.size());
    const std::size_t end = table_.header != nullptr ? layout_.width
                            : last < 2               ? table_.usual_width
                                                     : widest;
    std::size_t label = last + 1;
    while (label < end && !(label == 2 ? has_words(label) : may_start_label(label))) ++label;
    // Of several named columns of words, any might have the blanks.
    const bool is_last = !is_headed || label + 1 == layout_.width;
    const bool is_harmless = leads && label == 2 && layout_.keys.empty() && layout_.tested.empty();
    if (label >= end || !(is_last || is_harmless)) return;
    layout_.label = label;
    layout_.least_width = label == 2 ? 0 : label;
    std::size_t narrowest = widest;
    for (const Sample_row* row : data) {
      if (row->cells.size() > label) narrowest = std::min(narrowest, row->cells.size());
      layout_.labels_vary |= row->cells.size() != widest;
    }
    if (!is_headed) layout_.width = std::max(needed, narrowest);
    layout_.number_precedes_label = label > last + 1;
    const Columns own = layout_.position_columns();
    for (std::size_t column = 0; column < last; ++column)
      layout_.name_precedes_coordinates |=
          has_words(column) && std::ranges::count(own, column) == 0;
  }

  /// Qhull takes the dimension and the count from one line too, where they look like a point.
  void suspect_qhull() {
    if (table_.data.empty() || layout_.separator != blank_separator || layout_.width != 2) return;
    const Sample_row& first = *table_.data[0];
    const auto a = to_count(first.cell(0));
    const auto b = to_count(first.cell(1));
    // Qhull needs three points in the plane.
    if (a && b && std::min(*a, *b) == 2 && *a != *b && first.cells.size() == 2)
      layout_.promise = {Promise::Kind::qhull_header, std::max(*a, *b) + 1, first.line};
  }

  Read_context& context_;
  const Read_options& options_;
  const Sample& sample_;
  Table_sample table_;
  Layout layout_;
};

}  // namespace

std::vector<std::size_t> Axis::columns() const {
  std::vector<std::size_t> all{column};
  all.insert(all.end(), fractions.begin(), fractions.end());
  if (letter) all.push_back(*letter);
  return all;
}

std::vector<std::size_t> Layout::position_columns() const {
  if (geometry) return {*geometry};
  std::vector<std::size_t> all = x.columns();
  std::ranges::copy(y.columns(), std::back_inserter(all));
  std::ranges::sort(all);
  return all;
}

std::string Layout::describe(std::size_t column) const {
  const bool has_name = column < names.size() && !names[column].empty();
  return "column " + std::to_string(column + 1) +
         (has_name ? " (" + shown(names[column]) + ")" : "");
}

Layout find_layout(Byte_source& bytes, Read_context& context) {
  const Sample sample = take_sample(bytes, context.options);
  if (!std::ranges::all_of(sample.rows, &Sample_row::is_comment))
    return Layout_finder(sample, bytes.name(), context).find();
  if (!sample.rows.empty() && sample.rows.back().count(Cell_kind::number) >= 2) {
    context.warn(bytes.name() + ":" + std::to_string(sample.rows.back().line) +
                 ": every row starts with a comment mark, so none is read: " +
                 shown(joined(sample.rows.back().cells)));
  }
  Layout layout;
  layout.separator = sample.separator;
  return layout;
}

}  // namespace snughull::io
