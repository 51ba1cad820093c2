#include "io/text/table_tally.h"

#include <cmath>

namespace snughull::io {
namespace {

/// With fewer, chance is too likely: the last corner of a unit square is the sum of the others.
constexpr std::uint64_t enough_off_axes = 4;

}  // namespace

bool is_sum(double value, double sum) {
  return std::abs(value - sum) <= 1e-4 * std::abs(sum);
}

void Running_sum::add(std::span<const Point_2d> more) {
  if (more.empty()) return;
  Point_2d total = sum();
  for (const Point_2d p : more.first(more.size() - 1)) total = {total.x + p.x, total.y + p.y};
  before_last = total;
  last = more.back();
  points += more.size();
  for (std::size_t i = 0; i < more.size() && points_off_axes < enough_off_axes; ++i)
    points_off_axes += more[i].x != 0 && more[i].y != 0 ? 1 : 0;
}

void Running_sum::append(const Running_sum& later) {
  if (later.points == 0) return;
  before_last = {sum().x + later.before_last.x, sum().y + later.before_last.y};
  last = later.last;
  points += later.points;
  points_off_axes += later.points_off_axes;
}

bool Running_sum::ends_with_sum() const {
  return points_off_axes >= enough_off_axes && is_sum(last.x, before_last.x) &&
         is_sum(last.y, before_last.y);
}

void Table_tally::append(const Table_tally& later) {
  sum.append(later.sum);
  quotes.has_quotes |= later.quotes.has_quotes;
  quotes.needs_quotes |= later.quotes.needs_quotes;
  quotes.has_stray_quotes |= later.quotes.has_stray_quotes;
  lines += later.lines;
}

}  // namespace snughull::io
