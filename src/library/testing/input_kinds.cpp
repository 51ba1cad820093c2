#include <snughull/testing/stress.h>

#include <algorithm>

namespace snughull {
namespace {

constexpr detail::Plain_geometry geometry;

bool is_on_segment(Point_2d p, Point_2d a, Point_2d b) {
  const auto [low, high] = std::minmax(a, b, detail::less_of(geometry));
  return !geometry.less(p, low) && !geometry.less(high, p) &&
         geometry.orientation(a, b, p) == CGAL::COLLINEAR;
}

bool segments_meet(Point_2d a, Point_2d b, Point_2d c, Point_2d d) {
  if (geometry.orientation(a, b, c) * geometry.orientation(a, b, d) == CGAL::NEGATIVE &&
      geometry.orientation(c, d, a) * geometry.orientation(c, d, b) == CGAL::NEGATIVE) {
    return true;
  }
  return is_on_segment(a, c, d) || is_on_segment(b, c, d) || is_on_segment(c, a, b) ||
         is_on_segment(d, a, b);
}

bool is_simple(std::span<const Point_2d> points, bool closed) {
  std::vector<Point_2d> chain(points.begin(), points.end());
  if (closed && !chain.empty()) chain.push_back(chain.front());
  chain.erase(std::unique(chain.begin(), chain.end()), chain.end());
  if (chain.size() < (closed ? 4 : 3)) return true;
  const auto doubles_back = [](Point_2d a, Point_2d b, Point_2d c) {
    return is_on_segment(a, b, c) || is_on_segment(c, a, b);
  };
  for (std::size_t j = 1; j + 1 < chain.size(); ++j) {
    if (doubles_back(chain[j - 1], chain[j], chain[j + 1])) return false;
    for (std::size_t i = 0; i + 1 < j; ++i) {
      const bool closes = closed && i == 0 && j + 2 == chain.size();
      if (closes ? doubles_back(chain[j], chain[0], chain[1])
                 : segments_meet(chain[i], chain[i + 1], chain[j], chain[j + 1])) {
        return false;
      }
    }
  }
  return true;
}

bool has_kind(std::span<const Point_2d> points, Input_kind kind) {
  if (points.empty() || kind == Input_kind::points) return true;
  if (kind == Input_kind::sorted) return std::ranges::is_sorted(points, detail::less_of(geometry));
  if (kind == Input_kind::extreme_ends) {
    const auto [smallest, largest] = std::ranges::minmax(points, detail::less_of(geometry));
    if (points.front() != smallest || points.back() != largest) return false;
  }
  return is_simple(points, kind == Input_kind::polygon);
}

}  // namespace

bool is_of_kind(std::span<const Point_2d> points, Input_kind kind) {
  return detail::in_default_mode([&] { return has_kind(points, kind); });
}

}  // namespace snughull
