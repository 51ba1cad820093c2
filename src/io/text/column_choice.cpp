// Which columns hold the coordinates.

#include <algorithm>
#include <cmath>

#include "io/strings.h"
#include "io/text/numbers.h"
#include "io/text/table_sample.h"

namespace snughull::io {
namespace {

bool contains(const Columns& columns, std::size_t column) {
  return std::ranges::find(columns, column) != columns.end();
}

/// Removes the columns for which `is_unfit`, unless those are all.
template <class Test>
void thin_out(Columns& columns, Test is_unfit) {
  Columns rest = columns;
  std::erase_if(rest, is_unfit);
  if (!rest.empty()) columns = std::move(rest);
}

class Column_chooser {
 public:
  Column_chooser(const Table_sample& table, const Named_columns& named, Layout& layout)
      : table_(table), options_(table.options()), named_(named), layout_(layout) {}

  void choose() {
    if (!options_.z_column.empty()) {
      layout_.z = called(options_.z_column, "--z-column");
    } else if (named_.z.size() == 1 &&
               contains(table_.columns_of(Cell_kind::number), named_.z[0])) {
      layout_.z = named_.z[0];
    }
    if (!options_.x_column.empty()) {
      take_axes(called(options_.x_column, "--x-column"), called(options_.y_column, "--y-column"));
      if (layout_.x.column == layout_.y.column)
        table_.fail("--x-column and --y-column name the same column");
    } else if (!options_.geometry_column.empty()) {
      take_geometry(called(options_.geometry_column, "--geometry-column"));
    } else {
      choose_by_content();
    }
    const bool is_taken = layout_.z && contains(layout_.position_columns(), *layout_.z);
    if (is_taken && !options_.z_column.empty())
      table_.fail("--z-column names " + layout_.describe(*layout_.z) +
                  ", which holds the positions");
    // A geometry has its own heights.
    const bool is_geometry = layout_.geometry && !layout_.geometry_is_position;
    if (is_taken || (is_geometry && options_.z_column.empty())) layout_.z.reset();
  }

 private:
  std::size_t called(const std::string& name, const std::string& flag) const {
    return column_called(name, flag, table_, layout_);
  }

  std::string list(const Columns& columns) const {
    std::vector<std::string> described;
    for (std::size_t i = 0; i < std::min<std::size_t>(columns.size(), 8); ++i)
      described.push_back(layout_.describe(columns[i]));
    return joined(described);
  }

  std::string_view name_of(std::size_t column) const {
    return column < layout_.names.size() ? layout_.names[column] : std::string_view();
  }

  void take_axes(std::size_t x, std::size_t y) {
    layout_.x = axis_at(x, table_, named_);
    layout_.y = axis_at(y, table_, named_);
  }

  void take_geometry(std::size_t column) {
    layout_.geometry = column;
    layout_.geometry_is_position =
        !contains(table_.columns_of(Cell_kind::geometry), column) &&
        table_.any(column, [](std::string_view cell) { return angle_pair_of(cell).has_value(); });
    layout_.position_has_x_first = names_x_first(name_of(column));
  }

  void choose_by_content() {
    const Columns geometries = table_.data.empty() && !named_.has_pair()
                                   ? named_.geometry
                                   : table_.columns_of(Cell_kind::geometry);
    const Columns xs = likely(named_.x);
    const Columns ys = likely(named_.y);
    const bool has_pair = named_.has_pair() && (geometries.empty() || !is_size(xs[0]));
    if (geometries.size() + (has_pair ? 1 : 0) > 1) {
      table_.fail("there is a geometry in " + list(geometries) +
                  (has_pair ? ", and there are coordinate columns too" : "") +
                  "; choose with --geometry-column, or --x-column and --y-column");
    }
    if (!geometries.empty()) return take_geometry(geometries[0]);
    if (!has_pair) return choose_unnamed();
    if (xs.size() > 1 || ys.size() > 1) {
      table_.fail("x may be " + list(xs) + ", and y may be " + list(ys) +
                  "; choose with --x-column and --y-column");
    }
    take_axes(xs[0], ys[0]);
  }

  /// Positions on the globe have decimals, and are not large.
  bool is_size(std::size_t column) const {
    return named_.may_be_a_size(column) && !table_.mostly(column, [](std::string_view cell) {
      const auto angle = angle_of(cell);
      return angle && (angle->is_marked() || angle->has_fraction()) &&
             std::abs(angle->value()) <= 360;
    });
  }

  /// Leaves out the names that only look like coordinates: parts of an angle, words such as those
  /// under `lat_dir`, and beside a plain name, errors, velocities and sizes.
  Columns likely(Columns columns) const {
    constexpr std::size_t most_worth_testing = 32;
    if (columns.size() < 2 || columns.size() > most_worth_testing) return columns;
    Columns parts;
    Columns wholes;
    for (const std::size_t column : columns) {
      const Axis axis = axis_at(column, table_, named_);
      parts.insert(parts.end(), axis.fractions.begin(), axis.fractions.end());
      if (axis.letter) parts.push_back(*axis.letter);
      if (!axis.fractions.empty()) wholes.push_back(column);
    }
    thin_out(columns, [&](std::size_t column) { return contains(parts, column); });
    thin_out(columns, [this](std::size_t column) {
      return table_.mostly(column, [](std::string_view cell) {
        return std::ranges::none_of(cell, is_digit) && !looks_like_number(cell);
      });
    });
    thin_out(columns, [this](std::size_t column) { return is_size(column); });
    if (std::ranges::none_of(columns, [this](std::size_t i) { return named_.is_bare(i); }))
      return columns;
    thin_out(columns, [&](std::size_t column) {
      return named_.is_other_quantity(column) && !contains(wholes, column);
    });
    return columns;
  }

  /// The columns of numbers, but for row numbers and the heights that the options name.
  Columns numeric_columns() const {
    Columns numeric = table_.columns_of(Cell_kind::number);
    if (!options_.z_column.empty()) std::erase(numeric, *layout_.z);
    if (table_.header != nullptr && numeric.size() > 2 && numeric[0] < layout_.names.size() &&
        names_identifier(layout_.names[numeric[0]])) {
      numeric.erase(numeric.begin());
    }
    return numeric;
  }

  void choose_unnamed() {
    const Columns numeric = numeric_columns();
    const Columns positions = table_.columns_of(Cell_kind::position);
    const Columns foreign = table_.columns_of(Cell_kind::foreign);
    if (const auto axes = axes_by_letters(table_); axes && positions.empty()) {
      std::tie(layout_.x, layout_.y) = *axes;
      return;
    }
    if (!positions.empty()) return choose_position(positions, numeric);
    if (!foreign.empty()) {
      table_.fail(list(foreign) +
                  " holds positions in a form that is not read; convert them to WKT, or choose "
                  "other columns with --x-column and --y-column");
    }
    const Columns angles = table_.columns_of(Cell_kind::angle);
    if (angles.size() > 2 || (angles.size() == 2 && numeric.size() >= 2 && numeric != angles)) {
      table_.fail(list(angles) +
                  " hold degrees, and no header names the coordinates; choose with "
                  "--x-column and --y-column");
    }
    guess_among(angles.size() == 2 ? angles : numeric);
  }

  void choose_position(const Columns& positions, const Columns& numeric) {
    const bool is_named = names_x_first(name_of(positions[0])).has_value();
    if (positions.size() > 1 || (numeric.size() >= 2 && !is_named)) {
      table_.fail("there are positions in " + list(positions) +
                  (numeric.size() >= 2 ? ", and unnamed numbers in " + list(numeric) : "") +
                  "; choose with --geometry-column, or --x-column and --y-column");
    }
    take_geometry(positions[0]);
    const bool has_letters = table_.mostly(positions[0], [](std::string_view cell) {
      const auto pair = angle_pair_of(cell);
      return pair && pair->has_letters();
    });
    if (has_letters || is_named ||
        any_is_in(" location locations geolocation geo geopoint gps coordinates coordinate coords "
                  "position standort koordinaten coordonnees localisation coordenadas ubicacion "
                  "localizacao ",
                  words_in(name_of(positions[0]))))
      return;
    table_.fail(list(positions) +
                " holds pairs of numbers; if they are (latitude, longitude), give "
                "--geometry-column " +
                std::to_string(positions[0] + 1) +
                ", and if they are (x, y), head the column 'xy'");
  }

  void guess_among(const Columns& numeric) {
    const bool has_header = table_.header != nullptr;
    const bool is_xyz = !has_header && numeric == Columns{0, 1, 2} && table_.usual_width == 3;
    if (numeric.size() > 2 && !is_xyz) {
      table_.fail(
          list(numeric) + " are all numbers, and " +
          (has_header ? "the header names no coordinates" : "there is no header") +
          ", so the reading is ambiguous; choose with --x-column and --y-column" +
          (layout_.separator == ',' ? " (decimal commas need quotes, or another separator)" : ""));
    }
    std::size_t x = numeric.empty() ? 0 : numeric[0];
    std::size_t y = numeric.size() == 2 && (has_header || layout_.z) ? numeric[1] : x + 1;
    if (!name_of(x).empty() && names_identifier(name_of(x))) {
      table_.fail(layout_.describe(x) +
                  " seems to be no coordinate; choose with --x-column and --y-column");
    }
    if (named_.x == Columns{y} || named_.y == Columns{x}) std::swap(x, y);
    take_axes(x, y);
    if (!is_xyz) return;
    if (!layout_.z) layout_.z = 2;
    if (counts_rows(0)) {
      table_.warn(
          "three columns without a header are read as x y z; if the first one numbers the rows, "
          "give --x-column 2 --y-column 3");
    }
  }

  bool counts_rows(std::size_t column) const {
    const auto& data = table_.data;
    const auto start = to_count(data[0]->cell(column));
    for (std::size_t i = 0; start && i < data.size(); ++i) {
      if (to_count(data[i]->cell(column)) != *start + i) return false;
    }
    return start && data.size() >= 3;
  }

  const Table_sample& table_;
  const Read_options& options_;
  const Named_columns& named_;
  Layout& layout_;
};

}  // namespace

std::size_t column_called(const std::string& name, const std::string& flag,
                          const Table_sample& table, const Layout& layout) {
  const auto& names = layout.names;
  auto found = std::ranges::find(names, name);
  if (found == names.end()) found = std::ranges::find(names, lowercase(name), lowercase);
  if (found != names.end() && std::ranges::count(names, *found) > 1)
    table.fail(flag + ": more than one column is called " + shown(name) + "; give its number");
  if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
  if (const auto number = to_count(name); number && *number >= 1 && *number <= 65536)
    return *number - 1;
  table.fail(flag + ": there is no column " + shown(name) + suggestion(name, names) + "; " +
             (names.empty() ? "the file has no header, so give a number from 1"
                            : "the header has " + joined(names)));
}

void choose_columns(const Table_sample& table, const Named_columns& named, Layout& layout) {
  Column_chooser(table, named, layout).choose();
}

}  // namespace snughull::io
