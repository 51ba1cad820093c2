#include "io/text/totals.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "io/strings.h"
#include "io/text/numbers.h"
#include "io/text/row_shape.h"
#include "io/text/words.h"

namespace snughull::io {
namespace {

constexpr std::string_view total_words =
    " total totals subtotal sum sums summe summen gesamt gesamtsumme gesamtergebnis insgesamt "
    "ergebnis totaux somme suma totales soma totais ";
constexpr std::string_view qualifiers = " grand general geral all overall ";
/// These may follow the totals.
constexpr std::string_view summary_words =
    " average avg mean median min minimum max maximum count mittelwert moyenne promedio media "
    "sd std stdev stddev dev standard deviation ";

}  // namespace

Record Totals::Held_row::record() const {
  Record record;
  record.cells.assign(cells.begin(), cells.end());
  record.line = line;
  return record;
}

std::string Totals::Held_row::label() const {
  const auto found = std::ranges::find_if(
      cells, [](const std::string& cell) { return !cell.empty() && !looks_like_number(cell); });
  return found != cells.end() ? *found : joined(cells);
}

bool Totals::starts_as_label(std::string_view cell) {
  constexpr std::array<std::string_view, 8> starts{"tot", "sum", "sub", "som",
                                                   "gra", "ges", "ins", "erg"};
  const std::array start{static_cast<char>(cell[0] | 0x20), static_cast<char>(cell[1] | 0x20),
                         static_cast<char>(cell[2] | 0x20)};
  return std::ranges::count(starts, std::string_view(start.data(), start.size())) > 0;
}

Totals::Sign Totals::sign_of(const Record& record) const {
  // No sum is a geometry, and a stray quote's row is one only by its width.
  if (record.fault != nullptr || record.has_stray_quote ||
      (layout_.geometry && fit_of(record, layout_) == Fit::with_position))
    return Sign::none;
  Words words;
  bool has_digits = false;
  for (const std::string_view cell : record.cells) {
    if (cell.empty() || looks_like_number(cell)) continue;
    std::ranges::move(words_in(cell), std::back_inserter(words));
    has_digits |= std::ranges::any_of(cell, is_digit);
  }
  if (words.empty()) {
    const bool lacks_label = layout_.first_cell_is_filled && record.cells[0].empty() &&
                             layout_.position_columns()[0] > 0 && !layout_.geometry;
    return lacks_label && !has_digits ? Sign::no_label : Sign::none;
  }
  if (!held.empty() && held[0].sign == Sign::label && all_are_in(summary_words, words))
    return Sign::summary;
  const auto first = std::ranges::find_if_not(record.cells, &std::string_view::empty);
  const bool leads = !looks_like_number(*first);
  if (leads && !has_digits && all_are_in(summary_words, words)) return Sign::doubtful;
  // This is what pandas calls its totals.
  if (words == Words{"all"}) return Sign::in_label;
  if (!any_is_in(total_words, words)) return Sign::none;
  std::erase_if(words, [](const std::string& word) { return is_in(qualifiers, word); });
  if (!leads) return Sign::in_label;
  if (all_are_in(total_words, words) && !has_digits) return Sign::label;
  const Words label = words_in(*first);
  return label.size() > 1 && is_in(total_words, label.back()) ? Sign::doubtful : Sign::in_label;
}

bool Totals::examine(const Record& record) {
  const Sign sign = sign_of(record);
  if (sign != Sign::none)
    held.push_back({{record.cells.begin(), record.cells.end()}, record.line, sign});
  labels_ += sign == Sign::label ? 1 : 0;
  return sign != Sign::none;
}

bool Totals::are_totals(const Held_row& row, std::optional<Point_2d> point) const {
  if (!point) return row.sign != Sign::no_label;
  const Point_2d total = sum.sum();
  // Subtotals above it make the sum of all rows twice the total.
  const auto adds_up = [&](double times) {
    return is_sum(times * point->x, total.x) && is_sum(times * point->y, total.y) &&
           (total.x != 0 || total.y != 0);
  };
  if (sum.points >= 2 && (adds_up(1) || (labels_ > 1 && adds_up(2)))) return true;
  // What is no sum is a place of that name if there are more such, or if it lies on the globe.
  const bool is_place = labels_ > 1 || (layout_.is_in_degrees && !adds_up(1) && held.size() == 1 &&
                                        point->y != std::trunc(point->y));
  return row.sign >= Sign::label && sum.points > 0 && !is_place;
}

}  // namespace snughull::io
