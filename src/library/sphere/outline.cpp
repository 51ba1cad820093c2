// A convex spherical polygon is, in longitude and latitude, what lies between the graphs of two
// functions. The outline has a broken line strictly north of the one and another strictly south of
// the other. So it covers the hull, and it is a simple polygon however thin the hull is. The code
// knows only the northern border, and gets the southern from the mirror image.

#include <snughull/kernel/floating_point_mode.h>
#include <snughull/sphere/detail/angles.h>
#include <snughull/sphere/spherical_outline.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "sphere/arc.h"
#include "sphere/sines.h"

namespace snughull {
namespace {

using detail::Arc;
using detail::is_pole;
using Ring = std::vector<Point_2d>;

/// Added to every latitude. The ends of a piece are each within one `crossing_error`, and a
/// deviation from their chord within two, which the bound on the sag doubles. That makes five, and
/// the roundings are each below 2^-45.
constexpr double margin = 20 * detail::crossing_error;

/// A piece this narrow is covered by a level line, however steep the arc: it bulges beyond its ends
/// by less than 2^-60 degrees. The middle of a wider piece is a double to within 2^-15 of its
/// width.
constexpr double min_width = 0x1p-30;

/// A segment that leads east, and passes north of the hull.
struct Piece {
  Point_2d west;
  Point_2d east;
  double lift = margin;  ///< By how much an end may be raised to meet a neighbour.
};

Piece level_piece(double west, double east, double latitude) {
  const double y = std::min(latitude + margin, 90.0);
  return {{west, y}, {east, y}};
}

/// A bound on the distance in latitude between an arc and its chord from `a` to `b`, given the
/// arc's point at the middle longitude. It is negative if the arc lies south of the chord.
///
/// The latitude y has y'' = -sin y cos y - 2 y'^2 tan y. So it is concave north of the equator and
/// convex south of it, and strays from a chord by at most twice what it does in the middle.
///
/// Across the equator it strays by at most w^2 max|y''| / 8, for a width of w radians. Since
/// (tan y)'' = -tan y, a piece within 10 degrees that rises by d has w |y'| <= 1.04 d + 0.04 w,
/// which makes that less than max|y| (w^2 + d^2) / 3.
double sag_bound(Point_2d a, Point_2d middle, Point_2d b) {
  const auto [low, high] = std::minmax(a.y, b.y);
  const double width = b.x - a.x;
  if (low > detail::crossing_error || high < -detail::crossing_error)
    return 2.001 * (middle.y - (a.y + (b.y - a.y) * ((middle.x - a.x) / width)));
  const double height = std::max(high, -low);
  if (width > 10 || height > 10) return HUGE_VAL;
  const double w = width * detail::radians_a_degree;
  const double d = (high - low) * detail::radians_a_degree;
  return height * (w * w + d * d) / 3;
}

/// Covers the arc between two of its points, by halving it until each piece is within `allowed`.
void cover(const Arc& arc, Point_2d a, Point_2d b, double allowed, std::vector<Piece>& pieces) {
  const auto [low, high] = std::minmax(a.y, b.y);
  if (b.x - a.x <= min_width) return pieces.push_back(level_piece(a.x, b.x, high));
  const double x = (a.x + b.x) / 2;
  const Point_2d middle{x, detail::crossing_latitude(arc, x)};
  const double sag = sag_bound(a, middle, b);
  if (std::abs(sag) <= allowed) {
    const double lift = std::max(sag, 0.0) + margin;
    if (high + lift <= 90) return pieces.push_back({{a.x, a.y + lift}, {b.x, b.y + lift}, lift});
    if (90 - low <= allowed) return pieces.push_back(level_piece(a.x, b.x, 90));
  }
  cover(arc, a, middle, allowed, pieces);
  cover(arc, middle, b, allowed, pieces);
}

void cover_edge(const Arc& arc, double allowed, std::vector<Piece>& pieces) {
  if (arc.west.x < arc.east.x) return cover(arc, arc.west, arc.east, allowed, pieces);
  const double y = arc.east.x == -180 ? arc.east.y : detail::crossing_latitude(arc, 180);
  cover(arc, arc.west, {180, y}, allowed, pieces);
  if (arc.east.x != -180) cover(arc, {-180, y}, arc.east, allowed, pieces);
}

/// Gives a little width to the meridians on which the hull has none: the other name of the
/// antimeridian, and those of a hull that runs only north and south.
void cover_bare_meridians(const Ring& hull, std::vector<Piece>& pieces) {
  Ring vertices;
  for (const Point_2d p : hull) {
    if (is_pole(p)) continue;
    if (p.x == -180 || hull.size() < 3) vertices.push_back(p);
    if (p.x == -180) vertices.push_back({180, p.y});
  }
  std::ranges::sort(vertices, std::ranges::greater(), &Point_2d::y);
  for (const Point_2d p : vertices) {
    const auto spans = [p](const Piece& piece) {
      return piece.west.x <= p.x && p.x <= piece.east.x;
    };
    if (std::ranges::any_of(pieces, spans)) continue;
    pieces.push_back(
        level_piece(std::max(p.x - margin, -180.0), std::min(p.x + margin, 180.0), p.y));
  }
}

/// From west to east.
std::vector<Piece> northern_pieces(const Ring& hull, double tolerance) {
  std::vector<Piece> pieces;
  Point_2d from = hull.back();
  for (const Point_2d to : hull) {
    // Half of the tolerance goes into a piece, and half into joining it to the next.
    if (!is_pole(from) && !is_pole(to) && detail::eastward_sign(from.x, to.x) == CGAL::NEGATIVE)
      cover_edge({to, from}, tolerance / 2 - 4 * margin, pieces);
    from = to;
  }
  cover_bare_meridians(hull, pieces);
  std::ranges::sort(pieces, {}, [](const Piece& piece) { return piece.west.x; });
  return pieces;
}

/// Joins pieces that touch into broken lines. Ends at very different heights make a step.
std::vector<Ring> joined(const std::vector<Piece>& pieces) {
  std::vector<Ring> lines;
  double lift_before = 0;
  for (const Piece& piece : pieces) {
    if (lines.empty() || lines.back().back().x != piece.west.x) lines.push_back({piece.west});
    Ring& line = lines.back();
    if (std::abs(line.back().y - piece.west.y) <= std::max(lift_before, piece.lift)) {
      line.back().y = std::max(line.back().y, piece.west.y);
    } else {
      line.push_back(piece.west);
    }
    line.push_back(piece.east);
    lift_before = piece.lift;
  }
  return lines;
}

/// The image in the equator, which is counterclockwise again.
Ring mirrored(Ring ring) {
  for (Point_2d& p : ring) p.y = 0 - p.y;
  std::ranges::reverse(ring);
  return ring;
}

/// As a vertex, on an edge or inside.
bool holds_south_pole(const Ring& hull) {
  bool leads_only_west = true;
  Point_2d from = hull.back();
  for (const Point_2d to : hull) {
    const CGAL::Sign direction = detail::eastward_sign(from.x, to.x);
    if (to.y == -90 || (direction == CGAL::ZERO && from.x != to.x && from.y < -to.y)) return true;
    leads_only_west = leads_only_west && direction == CGAL::NEGATIVE && to.y != 90;
    from = to;
  }
  return leads_only_west;
}

/// The pole has a name at every longitude, so a thin strip along it fills the gaps of the border.
Ring outline_round_south_pole(const Ring& hull, double tolerance) {
  std::vector<Piece> pieces;
  double reached = -180;
  for (const Piece& piece : northern_pieces(hull, tolerance)) {
    if (reached < piece.west.x) pieces.push_back(level_piece(reached, piece.west.x, -90));
    pieces.push_back(piece);
    reached = piece.east.x;
  }
  if (reached < 180) pieces.push_back(level_piece(reached, 180, -90));
  const Ring north = joined(pieces).front();
  Ring ring{{-180, -90}, {180, -90}};
  ring.insert(ring.end(), north.rbegin(), north.rend());
  return ring;
}

/// Both borders span the same longitudes, in one stretch or in two.
std::vector<Ring> outline_between_poles(const Ring& hull, double tolerance) {
  const std::vector<Ring> north = joined(northern_pieces(hull, tolerance));
  std::vector<Ring> parts = joined(northern_pieces(mirrored(hull), tolerance));
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (Point_2d& p : parts[i]) p.y = 0 - p.y;
    parts[i].insert(parts[i].end(), north.at(i).rbegin(), north.at(i).rend());
  }
  return parts;
}

/// Whether the hull is the planar point or segment of its vertices, and has no other names.
bool is_planar_already(const Ring& hull) {
  const Point_2d a = hull.front();
  const Point_2d b = hull.back();
  if (hull.size() > 2 || is_pole(a) || is_pole(b) || a.x == -180 || b.x == -180) return false;
  const auto [west, east] = std::minmax(a.x, b.x);
  return a.x == b.x ||
         (a.y == 0 && b.y == 0 && detail::eastward_sign(west, east) == CGAL::POSITIVE);
}

std::vector<Ring> outline_of(std::span<const Point_2d> hull, double tolerance) {
  if (!(tolerance >= 1e-6))
    throw std::invalid_argument("snughull: an outline's tolerance must be at least 1e-6 degrees");
  Ring ring;
  for (const Point_2d p : hull) ring.push_back(detail::wrapped(detail::checked_place(p)));
  if (ring.empty()) return {};
  if (is_planar_already(ring)) return {ring};
  if (holds_south_pole(ring)) return {outline_round_south_pole(ring, tolerance)};
  if (const Ring image = mirrored(ring); holds_south_pole(image))
    return {mirrored(outline_round_south_pole(image, tolerance))};
  return outline_between_poles(ring, tolerance);
}

}  // namespace

std::vector<Ring> spherical_outline(std::span<const Point_2d> hull, double tolerance) {
  return detail::in_default_mode([&] { return outline_of(hull, tolerance); });
}

Ring world_rectangle() {
  return {{-180, -90}, {180, -90}, {180, 90}, {-180, 90}};
}

}  // namespace snughull
