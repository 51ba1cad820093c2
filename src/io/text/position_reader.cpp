#include "io/text/position_reader.h"

#include <algorithm>
#include <cmath>

#include "io/strings.h"
#include "io/text/geometry_text.h"

namespace snughull::io {
namespace {

/// Whether a point from `first` on has a y beyond 90 either way.
bool passes_a_pole(const Point_block& block, std::size_t first) {
  for (std::size_t i = first; i < block.xy.size(); ++i) {
    if (block.exact.empty() ? std::abs(block.xy[i].y) > 90 : abs(block.exact[i].y.value) > 90)
      return true;
  }
  return false;
}

[[noreturn]] void throw_past_pole(std::string_view text, double x, double y) {
  const bool may_be_swapped = std::abs(x) <= 90 && std::abs(y) <= 180;
  throw Invalid_value("the latitude in " + shown(text) + " is beyond 90 degrees" +
                      (may_be_swapped ? "; are longitude and latitude swapped?" : ""));
}

/// Without symbols or letters, only these are surely parts of one angle: `33 15 30`, `33:15` and
/// `33 15.5`.
bool is_written_in_parts(const Angle& angle, std::string_view cell) {
  return angle.parts.size() == 3 ||
         (angle.parts.size() == 2 && (cell.find(':') != std::string::npos || angle.has_fraction()));
}

}  // namespace

Position_reader::Position_reader(const Layout& layout, const Read_options& options)
    : layout_(layout),
      options_(options),
      numbers_(layout.mark, options.decimal != Decimal_mark::unknown) {}

Angle Position_reader::checked(Angle angle, std::string_view text, bool is_latitude) const {
  if (is_latitude ? is_of_longitude(angle.side) : is_of_latitude(angle.side))
    throw Invalid_value(shown(text) + " is no " + (is_latitude ? "latitude" : "longitude"));
  if (angle.side == Hemisphere::east_or_west) angle.side = layout_.meaning_of_o;
  if (angle.side == Hemisphere::east_or_west) {
    throw Input_error("the O of " + shown(text) +
                      " may be Ost, or ouest or oeste; write E or W in its place");
  }
  if (const char* fault = angle.fault()) throw Invalid_value(shown(text) + " " + fault);
  if (!is_latitude && *to_double(angle.parts[0]) > 360 && !options_.is_on_sphere)
    throw Invalid_value("the longitude in " + shown(text) + " is beyond 360 degrees");
  return angle;
}

/// Nothing if the coordinate is to be read as a plain number.
std::optional<Angle> Position_reader::angle_in(const Row& row, const Axis& axis) {
  const std::string_view cell = trimmed(row.cell(axis.column));
  const bool is_latitude = &axis == &layout_.y;
  if (!layout_.is_in_degrees || cell.empty()) return std::nullopt;
  if (axis.is_one_cell()) {
    if (cell.find_first_not_of("0123456789.,", cell[0] == '-' ? 1 : 0) == std::string::npos)
      return std::nullopt;
    const auto angle = angle_of(cell);
    if (!angle || !(angle->is_marked() || is_written_in_parts(*angle, cell))) return std::nullopt;
    return checked(*angle, cell, is_latitude);
  }
  std::string text(cell);
  for (const std::size_t column : axis.fractions)
    text.append(" ").append(trimmed(row.cell(column)));
  std::optional<Angle> angle = angle_of(text);
  const bool lacks_seconds = axis.fractions.size() == 2 && row.cell(axis.fractions[1]).empty();
  const std::size_t parts = 1 + axis.fractions.size() - (lacks_seconds ? 1 : 0);
  if (!angle || (parts > 1 && angle->parts.size() != parts))
    throw Invalid_value(shown(text) + " is not an angle");
  if (!axis.letter) return checked(*angle, text, is_latitude);
  const std::string_view letter = trimmed(row.cell(*axis.letter));
  const Hemisphere side = hemisphere_of(letter);
  const bool has_own_sign = angle->has_minus || angle->side != Hemisphere::none;
  if (letter.empty() && (!axis.needs_letter || has_own_sign || angle->value() == 0))
    return checked(*angle, text, is_latitude);
  if (side == Hemisphere::none || (angle->side != Hemisphere::none && angle->side != side)) {
    column_ = *axis.letter;
    throw Invalid_value(letter.empty()
                            ? "the hemisphere is empty"
                            : shown(letter) + " is not the hemisphere of " + shown(text));
  }
  angle->side = side;
  return checked(*angle, text.append(" ").append(letter), is_latitude);
}

inline double Position_reader::read_number(const Row& row, const Axis& axis) {
  column_ = axis.column;
  double value = 0;
  if (axis.is_one_cell() && numbers_.read_plain(row.cell(axis.column), value)) return value;
  const std::optional<Angle> angle = angle_in(row, axis);
  return angle ? angle->value() : numbers_.read(row.cell(axis.column));
}

Exact_number Position_reader::read_exact(const Row& row, const Axis& axis) {
  column_ = axis.column;
  const std::optional<Angle> angle = angle_in(row, axis);
  return angle ? angle->exact_value() : numbers_.read_exact(row.cell(axis.column));
}

inline void Position_reader::read_point(const Row& row, Point_block& block) {
  if (options_.exact) {
    block.add(options_, Exact_xy{read_exact(row, layout_.x), read_exact(row, layout_.y)}, NAN);
  } else {
    block.add(options_, Point_2d{read_number(row, layout_.x), read_number(row, layout_.y)}, NAN);
  }
  if (layout_.is_in_degrees && passes_a_pole(block, block.xy.size() - 1))
    throw_past_pole(row.cell(layout_.y.column), block.xy.back().x, block.xy.back().y);
}

void Position_reader::read_position(std::string_view cell, Point_block& block) const {
  const std::optional<Angle_pair> pair = angle_pair_of(cell);
  if (!pair) throw Invalid_value(shown(cell) + " is not a position such as (41.8, -87.7)");
  if (pair->bracket == '[' && !pair->has_letters() && !layout_.position_has_x_first) {
    throw Input_error("programs differ in the order of " + shown(cell) +
                      "; head the column 'lon_lat' or 'lat_lon'");
  }
  const bool has_x_first = pair->has_letters() ? is_of_longitude(pair->first.side)
                                               : layout_.position_has_x_first.value_or(false);
  Angle x = has_x_first ? pair->first : pair->second;
  Angle y = has_x_first ? pair->second : pair->first;
  if (layout_.is_in_degrees || x.is_marked() || y.is_marked()) {
    x = checked(std::move(x), cell, false);
    y = checked(std::move(y), cell, true);
  }
  if (options_.exact) {
    block.add(options_, Exact_xy{x.exact_value(), y.exact_value()}, NAN);
  } else {
    block.add(options_, Point_2d{x.value(), y.value()}, NAN);
  }
  if (layout_.is_in_degrees && passes_a_pole(block, block.xy.size() - 1))
    throw_past_pole(cell, block.xy.back().x, block.xy.back().y);
}

std::optional<long> Position_reader::read_geometry(std::string_view cell,
                                                   Point_block& block) const {
  const std::size_t first = block.xy.size();
  const bool is_hex = is_digit(cell[0]) || cell[0] == '\\';
  const std::optional<long> srid =
      is_hex ? read_hex_wkb(cell, options_, block) : read_wkt(cell, options_, block);
  if (options_.is_on_sphere && passes_a_pole(block, first))
    throw Invalid_value("a latitude in " + shown(cell) + " is beyond 90 degrees");
  return srid;
}

std::optional<long> Position_reader::read(const Row& row, Point_block& block) {
  if (!layout_.geometry) {
    read_point(row, block);
    return std::nullopt;
  }
  column_ = *layout_.geometry;
  const std::string_view cell = trimmed(row.cell(column_));
  if (cell.empty() || cell == "\\N" || cell == "NULL") return std::nullopt;
  if (!layout_.geometry_is_position || looks_like_wkt(cell)) return read_geometry(cell, block);
  read_position(cell, block);
  return std::nullopt;
}

}  // namespace snughull::io
