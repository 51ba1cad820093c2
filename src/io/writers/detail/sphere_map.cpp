#include "io/writers/detail/sphere_map.h"

#include <snughull/sphere/spherical_outline.h>

#include <algorithm>
#include <bitset>
#include <cmath>
#include <numbers>

#include "io/strings.h"

namespace snughull::io {
namespace {

using Direction = std::array<double, 3>;

constexpr double degree = std::numbers::pi / 180;

/// In degrees. It is under a pixel of a map that is wider than a hemisphere's radius.
constexpr double outline_tolerance = 0.05;

/// From -180 to 180.
double wrapped(double longitude) {
  return std::remainder(longitude, 360);
}

Direction direction_of(Point_2d place) {
  const double longitude = wrapped(place.x) * degree;
  const double latitude = place.y * degree;
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
          std::sin(latitude)};
}

double dot(const Direction& a, const Direction& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

Direction combined(double s, const Direction& a, double t, const Direction& b) {
  return {s * a[0] + t * b[0], s * a[1] + t * b[1], s * a[2] + t * b[2]};
}

/// Counterclockwise; of a hull with no area, the ends. The whole sphere has none.
std::vector<Point_2d> corners_of(const Shape& hull) {
  std::vector<Point_2d> corners;
  if (hull.is_whole_sphere) return corners;
  hull.for_each([&](const Vertex& p, std::size_t /*position*/) { corners.push_back({p.x, p.y}); });
  if (hull.is_reversed) std::ranges::reverse(corners);
  if (hull.is_flat && corners.size() > 2) corners = {corners.front(), corners.back()};
  return corners;
}

/// Which whole degrees of longitude, from -180, are taken.
class Longitudes {
 public:
  /// Those between two places, the shorter way round.
  void add(Point_2d from, Point_2d to) {
    const double way = wrapped(wrapped(to.x) - wrapped(from.x));
    const double west = wrapped(from.x) + std::min(way, 0.0) + 540;
    const auto last = static_cast<std::size_t>(west + std::abs(way));
    for (auto i = static_cast<std::size_t>(west); i <= last; ++i) taken_.set(i % 360);
  }

  void add_all() { taken_.set(); }

  /// The whole degree opposite the widest gap, or 0 if there is no gap to cut in.
  double middle() const {
    std::size_t widest = 1;
    std::size_t cut = 0;
    for (std::size_t i = 0, run = 0; i < 2 * taken_.size(); ++i) {
      run = taken_[i % 360] ? 0 : run + 1;
      if (run <= widest) continue;
      widest = run;
      cut = i + 1 - run / 2;
    }
    return wrapped(static_cast<double>(cut));
  }

 private:
  std::bitset<360> taken_;
};

/// A round number of degrees that divides `span` into at most eight.
double step_for(double span) {
  if (span > 80) return 30;
  const double power = std::pow(10, std::floor(std::log10(span / 8)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= span / 8) return factor * power;
  }
  return 10 * power;
}

/// The multiples of `step` in a range.
std::vector<double> multiples(double step, double low, double high) {
  std::vector<double> all;
  for (auto i = std::llround(std::ceil(low / step)); static_cast<double>(i) * step <= high; ++i)
    all.push_back(static_cast<double>(i) * step);
  return all;
}

std::string degrees_text(double angle, const char* negative, const char* positive) {
  const double size = std::round(std::abs(angle) * 1e9) / 1e9;
  const char* side = angle < 0 ? negative : positive;
  return number_text(size) + "°" + (size == 0 || size == 180 ? "" : side);
}

}  // namespace

Sphere_map::Sphere_map(const Result_spool& results, std::span<const Point_2d> sample) {
  const auto for_each_edge = [&](auto visit) {
    for (const Point_2d p : sample) visit(p, p);
    results.for_each([&](const Result& result) {
      const std::vector<Point_2d> corners = corners_of(result.shape);
      for (std::size_t i = 0; i < corners.size(); ++i)
        visit(corners[i], corners[(i + 1) % corners.size()]);
    });
  };
  bool has_whole_sphere = false;
  results.for_each([&](const Result& result) { has_whole_sphere |= result.shape.is_whole_sphere; });
  if (has_whole_sphere) return;

  Direction sum{};
  Longitudes longitudes;
  for_each_edge([&](Point_2d from, Point_2d to) {
    sum = combined(1, sum, 1, direction_of(from));
    longitudes.add(from, to);
    if (std::abs(from.y) == 90) longitudes.add_all();
  });
  centre_ = {std::atan2(sum[1], sum[0]) / degree,
             std::atan2(sum[2], std::hypot(sum[0], sum[1])) / degree};
  up_ = direction_of(centre_);
  east_ = direction_of({centre_.x + 90, 0});
  north_ = direction_of({centre_.x, centre_.y + 90});
  radius_ = 0;
  for_each_edge([this](Point_2d from, Point_2d /*to*/) {
    const Point_2d p = around_centre(direction_of(from));
    radius_ = std::max(radius_, std::hypot(p.x, p.y));
  });
  is_azimuthal_ = radius_ < 90;
  if (!is_azimuthal_) centre_ = {longitudes.middle(), 0};
}

Point_2d Sphere_map::around_centre(const Direction& direction) const {
  const Point_2d side{dot(direction, east_), dot(direction, north_)};
  const double sine = std::hypot(side.x, side.y);
  const double distance = std::atan2(sine, dot(direction, up_)) / degree;
  if (sine == 0) return {distance, 0};
  return {distance * side.x / sine, distance * side.y / sine};
}

Point_2d Sphere_map::operator()(Point_2d place) const {
  if (is_azimuthal_) return around_centre(direction_of(place));
  return {wrapped(wrapped(place.x) - centre_.x), place.y};
}

Shape Sphere_map::vertices_of(const Shape& hull) const {
  std::vector<Point_2d> vertices = corners_of(hull);
  for (Point_2d& vertex : vertices) vertex = (*this)(vertex);
  return Shape(std::move(vertices));
}

std::vector<Point_2d> Sphere_map::arcs_around_centre(std::span<const Point_2d> vertices) const {
  std::vector<Point_2d> ring;
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const Direction from = direction_of(vertices[i]);
    const Direction to = direction_of(vertices[(i + 1) % vertices.size()]);
    const Direction onwards = combined(1, to, -dot(from, to), from);
    const double sine = std::sqrt(dot(onwards, onwards));
    const double length = std::atan2(sine, dot(from, to));
    ring.push_back(around_centre(from));
    const auto steps = static_cast<int>(length / degree) + 1;
    for (int step = 1; step < steps; ++step) {
      const double angle = length * step / steps;
      ring.push_back(
          around_centre(combined(std::cos(angle), from, std::sin(angle) / sine, onwards)));
    }
  }
  return ring;
}

Shape Sphere_map::outline_of(const Shape& hull) const {
  std::vector<Point_2d> corners = corners_of(hull);
  std::vector<Point_2d> points;
  std::vector<std::size_t> starts;
  if (hull.is_whole_sphere) {
    points = world_rectangle();
  } else if (is_azimuthal_) {
    points = arcs_around_centre(corners);
  } else {
    for (Point_2d& corner : corners) corner = (*this)(corner);
    for (const std::vector<Point_2d>& part : spherical_outline(corners, outline_tolerance)) {
      starts.push_back(points.size());
      points.insert(points.end(), part.begin(), part.end());
    }
  }
  Shape outline(std::move(points));
  outline.part_starts = std::move(starts);
  outline.input_points = hull.input_points;
  outline.is_whole_sphere = hull.is_whole_sphere;
  return outline;
}

std::vector<Graticule_line> Sphere_map::graticule() const {
  // One point has no scale, and a few doubles apart the lines could not be told from each other.
  if (radius_ < 1e-8) return {};
  // The corners of the picture lie beyond the radius.
  const double reach = is_azimuthal_ ? 1.6 * radius_ : 180;
  const double south = std::max(centre_.y - reach, -90.0);
  const double north = std::min(centre_.y + reach, 90.0);
  const double half_width =
      south == -90 || north == 90
          ? 180
          : std::asin(std::sin(reach * degree) / std::cos(centre_.y * degree)) / degree;
  const double west = centre_.x - half_width;
  const double east = centre_.x + half_width;

  std::vector<Graticule_line> lines;
  const auto add = [&](const std::string& name, Point_2d from, Point_2d to) {
    constexpr int steps = 120;
    lines.push_back({name, {}});
    for (int step = 0; step <= steps; ++step) {
      const Point_2d place{from.x + (to.x - from.x) * step / steps,
                           from.y + (to.y - from.y) * step / steps};
      const Point_2d p = is_azimuthal_ ? (*this)(place) : Point_2d{place.x - centre_.x, place.y};
      // Near the centre's antipode, a line would leap across the map.
      if (!is_azimuthal_ || std::hypot(p.x, p.y) < 150)
        lines.back().points.push_back(p);
      else if (!lines.back().points.empty())
        lines.push_back({name, {}});
    }
  };
  for (const double latitude : multiples(step_for(north - south), south, north)) {
    if (std::abs(latitude) < 90)
      add(degrees_text(latitude, "S", "N"), {west, latitude}, {east, latitude});
  }
  // A line's name goes where it starts, so meridians start where they are far apart.
  const auto [start, end] = centre_.y < 0 ? std::pair(north, south) : std::pair(south, north);
  for (const double longitude : multiples(step_for(east - west), west, east))
    add(degrees_text(wrapped(longitude), "W", "E"), {longitude, start}, {longitude, end});
  return lines;
}

}  // namespace snughull::io
