// Whether a table's coordinates are degrees, and which columns hold their parts.

#include <algorithm>
#include <cmath>

#include "io/crs.h"
#include "io/strings.h"
#include "io/text/numbers.h"
#include "io/text/table_sample.h"

namespace snughull::io {
namespace {

using Side_test = bool (*)(Hemisphere);

bool is_negative(std::string_view cell) {
  const auto angle = angle_of(cell);
  return angle && angle->has_minus;
}

bool has_fraction(std::string_view cell) {
  const auto angle = angle_of(cell);
  return angle && (angle->parts.size() > 1 || angle->value() != std::trunc(angle->value()));
}

/// Minutes or seconds, perhaps with their symbol.
bool is_sixtieth(std::string_view cell) {
  const auto angle = angle_of("0 " + std::string(cell));
  const auto last = angle ? angle : angle_of("0 0 " + std::string(cell));
  return last && last->fault() == nullptr;
}

bool holds_letters(std::size_t column, Side_test is_of_axis, const Table_sample& table) {
  return table.mostly(column,
                      [=](std::string_view cell) { return is_of_axis(hemisphere_of(cell)); });
}

/// Without a name, it takes more to tell hemispheres from codes such as Y and N, or S, M and L.
bool surely_holds_letters(std::size_t column, Side_test is_of_axis, const Table_sample& table) {
  int votes = 0;
  for (const Sample_row* row : table.body) {
    if (!row->cell(column).empty()) votes += is_of_axis(hemisphere_of(row->cell(column))) ? 1 : -9;
  }
  return votes > 0;
}

bool is_filled(std::size_t column, const Table_sample& table) {
  return table.any(column, [](std::string_view /*cell*/) { return true; });
}

bool holds_lettered_angles(std::size_t column, Side_test is_of_axis, const Table_sample& table) {
  return table.mostly(column, [=](std::string_view cell) {
    const auto angle = angle_of(cell);
    return angle && is_of_axis(angle->side);
  });
}

void take_letter(std::size_t column, const Table_sample& table, Axis& axis) {
  axis.letter = column;
  axis.needs_letter = is_filled(column, table) && !table.any(axis.column, is_negative);
}

/// The part after `column`, if there is just one such column and `column` has whole numbers.
std::optional<std::size_t> next_part(std::size_t column, Columns candidates,
                                     const Table_sample& table) {
  std::erase(candidates, column);
  if (candidates.size() != 1) return std::nullopt;
  const bool fits = !table.mostly(column, has_fraction) && table.mostly(candidates[0], is_sixtieth);
  return fits ? std::optional(candidates[0]) : std::nullopt;
}

template <class Test>
Columns columns_where(const Table_sample& table, Test test) {
  Columns columns;
  for (std::size_t column = 0; column < table.usual_width; ++column) {
    if (test(column)) columns.push_back(column);
  }
  return columns;
}

/// The `count` columns from `first` on, if they can be degrees, minutes and seconds.
std::optional<Axis> axis_over(std::size_t first, std::size_t count, std::size_t letter,
                              const Table_sample& table) {
  const auto is_degrees = [](std::string_view cell) {
    const auto angle = angle_of(cell);
    return angle && angle->side == Hemisphere::none && std::abs(angle->value()) <= 360;
  };
  if (!table.mostly(first, is_degrees)) return std::nullopt;
  Axis axis{first};
  for (std::size_t column = first + 1; column < first + count; ++column) {
    if (!next_part(column - 1, {column}, table)) return std::nullopt;
    axis.fractions.push_back(column);
  }
  take_letter(letter, table, axis);
  return axis;
}

/// Two letter columns follow both angles, or have one between them and the other to one side. If
/// there are numbers on both sides, it is on the one where they look like those between.
std::optional<std::pair<Axis, Axis>> axes_beside(std::size_t left, std::size_t right,
                                                 const Table_sample& table) {
  const std::size_t count = right - left - 1;
  if (count == 0 && left >= 2) {
    const auto first = axis_over(left - 2, 1, left, table);
    const auto second = axis_over(left - 1, 1, right, table);
    return first && second ? std::optional(std::pair(*first, *second)) : std::nullopt;
  }
  if (count == 0 || count > 3 || !axis_over(left + 1, count, left, table)) return std::nullopt;
  auto before = left >= count ? axis_over(left - count, count, left, table) : std::nullopt;
  auto after = axis_over(right + 1, count, right, table);
  if (before && after) {
    const bool has_decimals = table.any(left + 1, has_fraction);
    if (table.any(before->column, has_fraction) != has_decimals) before.reset();
    if (table.any(after->column, has_fraction) != has_decimals) after.reset();
  }
  if (before.has_value() == after.has_value()) return std::nullopt;
  const Axis between = *axis_over(left + 1, count, before ? right : left, table);
  return before ? std::pair(*before, between) : std::pair(between, *after);
}

std::optional<double> value_in(std::string_view cell, const Layout& layout, bool mark_is_chosen) {
  if (const auto angle = angle_of(cell); angle && (angle->is_marked() || angle->parts.size() > 1)) {
    if (angle->is_marked() || !looks_like_number(cell)) return angle->value();
  }
  try {
    return Number_reader(layout.mark, mark_is_chosen).read(cell);
  } catch (const Input_error&) {
    return std::nullopt;
  }
}

/// Whether half or more of the rows are small enough for degrees, if perhaps swapped.
bool has_the_size_of_degrees(const Table_sample& table, const Layout& layout) {
  const bool mark_is_chosen = table.options().decimal != Decimal_mark::unknown;
  int votes = 0;
  for (const Sample_row* row : table.body) {
    const auto x = value_in(row->cell(layout.x.column), layout, mark_is_chosen);
    const auto y = value_in(row->cell(layout.y.column), layout, mark_is_chosen);
    if (!x || !y) continue;
    // These say that there is no position.
    const bool is_nines = number_text(*x).find_first_not_of("-9.") == std::string::npos;
    if ((*x == *y && (*x == 0 || is_nines)) || (*x == 181 && *y == 91)) continue;
    const bool fits = std::abs(*y) <= 90 && std::abs(*x) <= 360;
    votes += fits || (std::abs(*x) <= 90 && std::abs(*y) <= 180) ? 1 : -1;
  }
  return votes >= 0;
}

/// Letter columns without telling names count if both axes have one, next to their numbers.
void find_unnamed_letters(const Table_sample& table, Layout& layout) {
  Axis& x = layout.x;
  Axis& y = layout.y;
  const auto take = [&](std::size_t of_x, std::size_t of_y) {
    if (!surely_holds_letters(of_x, is_of_longitude, table) ||
        !surely_holds_letters(of_y, is_of_latitude, table))
      return false;
    take_letter(of_x, table, x);
    take_letter(of_y, table, y);
    return true;
  };
  const std::size_t after_x = x.column + x.fractions.size() + 1;
  const std::size_t after_y = y.column + y.fractions.size() + 1;
  const std::size_t after = std::max(after_x, after_y);
  if (take(after_x, after_y) || (x.column > 0 && y.column > 0 && take(x.column - 1, y.column - 1)))
    return;
  if (x.column < y.column) {
    take(after, after + 1);
  } else {
    take(after + 1, after);
  }
}

bool is_far_side(std::string_view word, bool is_x) {
  return hemisphere_of(word) == (is_x ? Hemisphere::west : Hemisphere::south);
}

/// Whether a column may put an axis in the west or the south: alone, or as in `SW`.
bool may_give_far_side(std::size_t column, bool is_x, const Table_sample& table,
                       const Layout& layout) {
  const auto is_far_quadrant = [is_x](std::string_view cell) {
    std::string letters;
    for (const std::string& word : words_in(cell)) letters += word;
    return is_in(is_x ? " nw sw wn ws " : " se sw es ws ", letters);
  };
  if (column < layout.names.size() && lowercase(layout.names[column]).starts_with("hem") &&
      table.any(column, is_far_quadrant))
    return true;
  const auto is_other_bearing = [is_x](std::string_view cell) {
    return is_in(is_x ? " n s ne nw se sw " : " e w ne nw se sw ", lowercase(cell));
  };
  return table.any(column, [is_x](std::string_view cell) { return is_far_side(cell, is_x); }) &&
         holds_letters(column, is_x ? is_of_longitude : is_of_latitude, table) &&
         !table.any(column, is_other_bearing);
}

/// Letters or names may say south or west in a way that is not sure enough to act on.
void warn_of_unused_side(const Axis& axis, const Table_sample& table, const Sample_row* units,
                         const Layout& layout) {
  const bool is_x = &axis == &layout.x;
  if (axis.letter || table.any(axis.column, is_negative) ||
      holds_lettered_angles(axis.column, is_x ? is_of_longitude : is_of_latitude, table))
    return;
  std::string name = axis.column < layout.names.size() ? layout.names[axis.column] : "";
  // The `16s` of a USGS file is a format.
  if (units != nullptr && names_unit(units->cell(axis.column)))
    name += " " + std::string(units->cell(axis.column));
  const Columns letters = columns_where(
      table, [&](std::size_t column) { return may_give_far_side(column, is_x, table, layout); });
  const auto says_far_side = [is_x](std::string_view word) { return is_far_side(word, is_x); };
  if (letters.empty() && std::ranges::none_of(words_in(name), says_far_side)) return;
  table.warn(
      layout.describe(axis.column) + " is read as " + (is_x ? "east" : "north") + ", although " +
      (letters.empty() ? "its name or unit says otherwise"
                       : layout.describe(letters[0]) + " may be its hemisphere; if so, head that " +
                             (is_x ? "'E/W'" : "'N/S'")));
}

Hemisphere meaning_of_o(const Table_sample& table, const Layout& layout) {
  const std::size_t column = layout.x.letter.value_or(layout.x.column);
  const auto occurs = [&](Hemisphere side) {
    return table.any(column, [side](std::string_view cell) {
      const auto angle = angle_of(cell);
      return (angle ? angle->side : hemisphere_of(cell)) == side;
    });
  };
  const Words own = column < layout.names.size() ? words_in(layout.names[column]) : Words();
  Words all;
  for (const std::string& name : layout.names)
    std::ranges::move(words_in(name), std::back_inserter(all));
  const bool has_west = occurs(Hemisphere::west) || own == Words{"o", "w"} || own == Words{"ow"} ||
                        any_is_in(" lange laenge langengrad laengengrad ", all);
  const bool has_east = occurs(Hemisphere::east) || own == Words{"e", "o"} || own == Words{"eo"} ||
                        own == Words{"l", "o"} ||
                        any_is_in(" longitud nom lieu ville commune nombre nome cidade ", all);
  if (has_west == has_east) return Hemisphere::east_or_west;
  return has_west ? Hemisphere::east : Hemisphere::west;
}

}  // namespace

Axis axis_at(std::size_t column, const Table_sample& table, const Named_columns& named) {
  Axis axis{column};
  if (!named.is_longitude(column) && !named.is_latitude(column)) return axis;
  for (const Angle_part part : {Angle_part::minutes, Angle_part::seconds}) {
    const std::size_t before = axis.fractions.empty() ? column : axis.fractions.back();
    Columns candidates = named.parts_of(column, part);
    // Minutes that are named as plainly as `lat_m` must not take their own degrees for a part.
    std::erase_if(candidates, [column](std::size_t other) { return other < column; });
    const bool is_unused =
        part == Angle_part::seconds && candidates.size() == 1 && !is_filled(candidates[0], table);
    const auto next = is_unused ? candidates[0] : next_part(before, candidates, table);
    if (!next) break;
    axis.fractions.push_back(*next);
  }
  const Side_test is_of_axis = named.is_latitude(column) ? is_of_latitude : is_of_longitude;
  Columns letters = named.parts_of(column, Angle_part::hemisphere);
  std::erase_if(letters,
                [&](std::size_t other) { return !holds_letters(other, is_of_axis, table); });
  const auto distance = [&](std::size_t other) {
    const std::size_t after = column + axis.fractions.size() + 1;
    return other >= after ? 2 * (other - after) : 2 * (column - other) - 1;
  };
  if (!letters.empty()) take_letter(*std::ranges::min_element(letters, {}, distance), table, axis);
  return axis;
}

std::optional<std::pair<Axis, Axis>> axes_by_letters(const Table_sample& table) {
  const Columns angles = table.columns_of(Cell_kind::angle);
  const auto lettered = [&](Side_test is_of_axis) {
    Columns columns = angles;
    std::erase_if(columns,
                  [&](std::size_t i) { return !holds_lettered_angles(i, is_of_axis, table); });
    return columns;
  };
  if (const Columns xs = lettered(is_of_longitude), ys = lettered(is_of_latitude);
      xs.size() == 1 && ys.size() == 1 && xs != ys)
    return std::pair(Axis{xs[0]}, Axis{ys[0]});
  const auto letters = [&table](Side_test is_of_axis) {
    return columns_where(table,
                         [&](std::size_t i) { return surely_holds_letters(i, is_of_axis, table); });
  };
  const Columns xs = letters(is_of_longitude);
  const Columns ys = letters(is_of_latitude);
  if (xs.size() != 1 || ys.size() != 1 || xs == ys) return std::nullopt;
  auto axes = axes_beside(std::min(xs[0], ys[0]), std::max(xs[0], ys[0]), table);
  if (axes && ys[0] < xs[0]) std::swap(axes->first, axes->second);
  return axes;
}

void settle_degrees(const Table_sample& table, const Named_columns& named, const Sample_row* units,
                    Layout& layout) {
  if (layout.geometry) {
    // A column that is headed `xy` may hold any coordinates.
    const std::string name = lowercase(layout.describe(*layout.geometry));
    const bool is_xy = layout.position_has_x_first && name.find("lat") == std::string::npos;
    layout.is_in_degrees = layout.geometry_is_position && (!is_xy || table.options().is_on_sphere);
    return;
  }
  const auto is_marked = [](std::string_view cell) {
    const auto angle = angle_of(cell);
    return angle && angle->is_marked();
  };
  const Read_options& options = table.options();
  const bool is_small = has_the_size_of_degrees(table, layout);
  if (is_small && !(layout.x.letter && layout.y.letter)) find_unnamed_letters(table, layout);
  const std::string_view unit = units != nullptr ? units->cell(layout.y.column) : "";
  const bool is_named = named.is_latitude(layout.y.column) || lowercase(unit).starts_with("deg");
  const bool is_lettered = (layout.x.letter && layout.y.letter) || !layout.y.fractions.empty() ||
                           table.mostly(layout.y.column, is_marked);
  layout.is_in_degrees = options.is_on_sphere || is_lettered ||
                         (options.crs.empty() ? is_named && is_small : is_geographic(options.crs));
  // A northing has a hemisphere too, but takes no sign from it.
  if (!layout.is_in_degrees) {
    layout.x = {layout.x.column};
    layout.y = {layout.y.column};
    return;
  }
  layout.meaning_of_o = meaning_of_o(table, layout);
  for (const Axis* axis : {&layout.x, &layout.y}) warn_of_unused_side(*axis, table, units, layout);
}

}  // namespace snughull::io
