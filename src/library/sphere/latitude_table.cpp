// Why a dropped point is no vertex. On each meridian between two columns, the table first notes a
// latitude north of a point of the hull's southern border. The arc between two such points belongs
// to the hull, and rises above its higher end by no more than `bulge`. So each meridian of the
// column has a point of the hull south of `low`, and likewise one north of `high`. What lies
// between them is inside an arc of the hull.

#include <snughull/detail/arrays/random.h>
#include <snughull/kernel/floating_point_mode.h>
#include <snughull/sphere/detail/latitude_table.h>
#include <snughull/sphere/detail/scans.h>

#include <algorithm>
#include <cmath>

#include "sphere/arc.h"
#include "sphere/sines.h"

namespace snughull::detail {
namespace {

/// The first sample, and the factor by which each is larger than the one before.
constexpr std::size_t first_sample_size = 256;
constexpr std::size_t sample_growth = 16;

/// Room for a sample's hull and the next sample's survivors: 24 KiB of the 64 that may be used.
constexpr std::size_t sample_room = 1536;

/// Covers the error of a crossing, and the roundings after it, each of which is below 2^-46.
constexpr double margin = 2 * crossing_error;

/// How far north of `latitude` an arc between two points on that parallel reaches, at most.
///
/// For ends 2h radians apart, the tangent of the latitude grows by the factor 1 / cos h, and so the
/// latitude by at most (1 / cos h - 1) sin(latitude) cos(latitude). For h <= 0.07 the first factor
/// is below 0.51 h^2, and the rest is less than the distance to the equator and to the pole.
double bulge(double latitude, double width) {
  const double h = width / 2 * radians_a_degree;
  return 0.51 * h * h * std::max(0.0, std::min(latitude, 90 - latitude));
}

/// Positive for an edge of the southern border, negative for one of the northern, and zero for one
/// along meridians.
CGAL::Sign direction_of(Point_2d from, Point_2d to) {
  return is_pole(from) || is_pole(to) ? CGAL::ZERO : eastward_sign(from.x, to.x);
}

template <class Visit>
void for_each_edge(Place_reader hull, Visit visit) {
  Point_2d from = wrapped(hull[hull.size - 1]);
  for (std::size_t i = 0; i < hull.size; ++i) {
    const Point_2d to = wrapped(hull[i]);
    visit(from, to, direction_of(from, to));
    from = to;
  }
}

/// The longitudes that the edges of one direction span. Rounding here only makes a table coarser.
struct Border {
  double span = 0;
  double west = -180;  ///< Stays so if the border goes all the way round.
};

Border border_of(Place_reader hull, CGAL::Sign wanted) {
  Border border;
  CGAL::Sign before = direction_of(hull[hull.size - 2], hull[hull.size - 1]);
  for_each_edge(hull, [&](Point_2d from, Point_2d to, CGAL::Sign direction) {
    const bool is_west_end = wanted == CGAL::POSITIVE ? before != wanted && direction == wanted
                                                      : before == wanted && direction != wanted;
    if (is_west_end) border.west = from.x;
    before = direction;
    if (direction != wanted) return;
    const double step = wanted == CGAL::POSITIVE ? to.x - from.x : from.x - to.x;
    border.span += step < 0 ? step + 360 : step;
  });
  return border;
}

}  // namespace

/// The floor of a longitude up to 540 in size, in columns. The comparison is exact, even where the
/// first product underflows.
inline std::int64_t Latitude_table::column_of(double longitude) const {
  const auto column = static_cast<std::int64_t>(longitude * columns_a_degree_);
  return column - (static_cast<double>(column) * width_ > longitude ? 1 : 0);
}

/// Counts from the first column, give or take one turn. It is huge if that does not suffice.
inline std::uint64_t Latitude_table::slot_of(std::int64_t column) const {
  std::int64_t slot = column - first_column_;
  slot += slot < 0 ? columns_a_turn_ : 0;
  slot -= slot >= columns_a_turn_ ? columns_a_turn_ : 0;
  return static_cast<std::uint64_t>(slot);
}

void Latitude_table::lay_out(double west, double span, std::size_t points) {
  // A column costs about as much as a point that survives, and one point in `wanted` survives for
  // the columns' width. From 2^-40 on, every column's longitude is a double.
  const double wanted =
      std::min(1.5 * std::sqrt(static_cast<double>(points)), static_cast<double>(safe_.size() - 4));
  width_ = 8;
  while (width_ > 0x1p-40 && 2 * span < wanted * width_) width_ /= 2;
  columns_a_degree_ = 1 / width_;
  columns_a_turn_ = static_cast<std::int64_t>(360 * columns_a_degree_);
  first_column_ = column_of(west);
  columns_ = static_cast<std::size_t>(
      std::min(columns_a_turn_, static_cast<std::int64_t>(span * columns_a_degree_) + 2));
}

void Latitude_table::cross_meridians(Point_2d from, Point_2d to, CGAL::Sign direction) {
  const Arc arc = direction == CGAL::POSITIVE ? Arc{from, to} : Arc{to, from};
  const std::int64_t last = column_of(arc.east.x) + (arc.east.x < arc.west.x ? columns_a_turn_ : 0);
  for (std::int64_t column = -column_of(-arc.west.x); column <= last; ++column) {
    const std::uint64_t slot = slot_of(column);
    if (slot > columns_) continue;
    const double latitude =
        crossing_latitude(arc, meridian_of(static_cast<double>(column) * width_));
    if (direction == CGAL::POSITIVE) {
      safe_[slot].low = latitude + margin;
    } else {
      safe_[slot].high = latitude - margin;
    }
  }
}

/// Turns the latitudes on the meridians into those that are safe all across each column.
void Latitude_table::narrow_to_columns() {
  if (static_cast<std::int64_t>(columns_) == columns_a_turn_) safe_[columns_] = safe_[0];
  for (std::size_t i = 0; i < columns_; ++i) {
    const double low = std::max(safe_[i].low, safe_[i + 1].low);
    const double high = std::min(safe_[i].high, safe_[i + 1].high);
    safe_[i] = {low + bulge(low, width_), high - bulge(-high, width_)};
  }
}

void Latitude_table::fit_to_hull(Place_reader hull, std::size_t points) {
  columns_ = 0;
  if (hull.size < 3) return;
  const Default_floating_point_mode mode;
  const Border south = border_of(hull, CGAL::POSITIVE);
  const Border north = border_of(hull, CGAL::NEGATIVE);
  const Border& border = south.span > 0 ? south : north;
  lay_out(border.west, border.span, points);
  // A hull with no northern border holds the north pole, and likewise for the south. Where a border
  // is not crossed, nothing is safe.
  bool has_south = false;
  bool has_north = false;
  std::fill_n(safe_.begin(), columns_ + 1, Safe{90, -90});
  for_each_edge(hull, [&](Point_2d from, Point_2d to, CGAL::Sign direction) {
    if (direction == CGAL::ZERO) return;
    (direction == CGAL::POSITIVE ? has_south : has_north) = true;
    cross_meridians(from, to, direction);
  });
  for (Safe& safe : std::span(safe_).first(columns_ + 1)) {
    if (!has_south) safe.low = -90;
    if (!has_north) safe.high = 90;
  }
  narrow_to_columns();
}

std::size_t Latitude_table::select(std::span<const Point_2d> block, std::uint8_t* positions) const {
  const Default_floating_point_mode mode;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < block.size(); ++i) {
    const Point_2d p = block[i];
    if (std::abs(p.x) <= 540) [[likely]] {
      const std::uint64_t slot = slot_of(column_of(p.x));
      if (slot < columns_ && safe_[slot].low < p.y && p.y < safe_[slot].high) [[likely]]
        continue;
    }
    positions[kept++] = static_cast<std::uint8_t>(i);
  }
  return kept;
}

/// Each sample is filtered by the hull of those before it, so that only its survivors need room.
bool Latitude_table::fit_to_sample(Place_reader points) {
  std::array<Point_2d, sample_room> sample;
  Point_2d* const first = sample.data();
  Point_2d* end = first;
  Random random(points.size);
  columns_ = 0;
  for (std::size_t size = first_sample_size;; size *= sample_growth) {
    for (std::size_t drawn = 0; drawn < size && end + block_size <= first + sample_room;
         drawn += block_size) {
      for (Point_2d& p : std::span(end, block_size)) p = points[random.below(points.size)];
      end = keep_candidates(end, end + block_size, *this);
    }
    const std::optional<Point_2d*> hull_end = scan_sphere(first, end);
    if (!hull_end) return false;
    end = *hull_end;
    const auto vertices = static_cast<std::size_t>(end - first);
    // If nearly all points are vertices, there is nothing to drop.
    if (size == first_sample_size && vertices > size - size / 4) return true;
    const bool is_last = size * sample_growth > points.size / 8 || vertices > sample_room / 2;
    fit_to_hull(place_reader(first, vertices), is_last ? points.size : size * sample_growth);
    if (is_last) return true;
  }
}

}  // namespace snughull::detail
