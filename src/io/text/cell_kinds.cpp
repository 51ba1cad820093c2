#include "io/text/cell_kinds.h"

#include <algorithm>

#include "io/strings.h"
#include "io/text/degrees.h"
#include "io/text/geometry_text.h"
#include "io/text/numbers.h"

namespace snughull::io {
namespace {

/// `S1` and `32N` are names more often than angles.
bool is_surely_angle(const Angle& angle) {
  return angle.has_symbols ||
         (angle.is_marked() && (angle.has_fraction() || angle.parts.size() > 1));
}

bool is_surely_position(const Angle_pair& pair, bool is_alone) {
  if (is_alone && pair.has_prefix) return false;
  if (is_surely_angle(pair.first) || is_surely_angle(pair.second)) return true;
  if (pair.bracket == '(' && !pair.has_prefix) return true;
  if (pair.bracket != ' ') return pair.first.has_fraction() || pair.second.has_fraction();
  return !is_alone && pair.first.has_fraction() && pair.second.has_fraction();
}

bool is_foreign_position(std::string_view cell) {
  const auto has = [cell](std::string_view part) {
    return cell.find(part) != std::string_view::npos;
  };
  return (cell.starts_with('{') && (has("coordinates") || has("\"lat") || has("'lat"))) ||
         (cell.starts_with('<') && (has("coordinates>") || has("<gml:"))) ||
         (cell.starts_with("geo:") && has(",")) ||
         (cell.starts_with("c(") && angle_pair_of(cell.substr(1)));
}

}  // namespace

Cell_kind kind_of(std::string_view cell, bool is_alone) {
  cell = trimmed(cell);
  if (cell.empty()) return Cell_kind::empty;
  if (looks_like_wkt(cell) || looks_like_hex_wkb(cell)) return Cell_kind::geometry;
  if (looks_like_number(cell)) return Cell_kind::number;
  if (std::ranges::none_of(cell, is_digit)) return Cell_kind::text;
  // `1.5s` is a time.
  if (const auto angle = angle_of(cell);
      angle && is_surely_angle(*angle) && (angle->has_symbols || lowercase(cell) != cell))
    return Cell_kind::angle;
  if (const auto pair = angle_pair_of(cell); pair && is_surely_position(*pair, is_alone))
    return Cell_kind::position;
  return is_foreign_position(cell) ? Cell_kind::foreign : Cell_kind::text;
}

}  // namespace snughull::io
