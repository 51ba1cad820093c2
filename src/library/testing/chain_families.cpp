// Simple polygons and polylines with pockets that defeat a plain scan.

#include <snughull/kernel/predicates.h>

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

#include "testing/families.h"

namespace snughull::detail {
namespace {

/// Applies a random symmetry, which also chooses a polygon's orientation.
template <Point_at (*make)(const Generator_options&, Random&)>
Point_at any_way_up(const Generator_options& options, Random& setup) {
  const std::uint64_t symmetry = setup.bits();
  return [symmetry, point_at = make(options, setup)](std::uint64_t i, Random& random) {
    return mirrored(point_at(i, random), symmetry);
  };
}

Point_at star(const Generator_options& options, Random& /*random*/) {
  return [count = options.count](std::uint64_t i, Random& random) {
    return (0.5 + 0.5 * unit(random)) * direction(i, count);
  };
}

/// Teeth that lean over each other, on a back of two points.
Point_at comb(const Generator_options& options, Random& /*random*/) {
  return [count = options.count](std::uint64_t i, Random& random) {
    if (i == 0) return Point_2d{real(count), -1};
    if (i == 1) return Point_2d{-3, -1};
    const std::uint64_t corner = i - 2;
    const bool is_tip = corner % 4 == 1 || corner % 4 == 2;
    const double height = is_tip ? whole(random, 1, 1000) : 0;
    return Point_2d{real(corner / 2) + 3 * height, height};
  };
}

std::uint64_t steps_in_a_turn(std::uint64_t count) {
  return 2 * square_root(count) + 3;
}

/// Every turn has the same directions, so turns cannot cross.
Point_2d spiral_point(std::uint64_t step, std::uint64_t steps, double offset = 0) {
  return (real(steps) + offset + real(step) / real(steps)) * direction(step, steps);
}

Point_at outward_spiral(const Generator_options& options, Random& /*random*/) {
  return [steps = steps_in_a_turn(options.count)](std::uint64_t i, Random& /*random*/) {
    return spiral_point(i, steps);
  };
}

Point_at inward_spiral(const Generator_options& options, Random& /*random*/) {
  return [count = options.count](std::uint64_t i, Random& /*random*/) {
    return spiral_point(count - 1 - i, steps_in_a_turn(count));
  };
}

/// Out along one wall of a corridor and back along the other; an odd point caps the outer end.
Point_at spiral_polygon(const Generator_options& options, Random& /*random*/) {
  return [count = options.count, steps = steps_in_a_turn(options.count / 4)](std::uint64_t i,
                                                                             Random& /*random*/) {
    const std::uint64_t back = count - 1 - i;
    return spiral_point(std::min(i, back), steps, i < back ? 0 : i == back ? 0.25 : 0.5);
  };
}

/// A stretch of Hilbert's curve.
Point_at maze(const Generator_options& options, Random& setup) {
  return [start = setup.below(options.count)](std::uint64_t i, Random& /*random*/) {
    std::uint64_t x = 0;
    std::uint64_t y = 0;
    std::uint64_t rest = start + i;
    for (std::uint64_t side = 1; side != std::uint64_t{1} << 32; side *= 2, rest /= 4) {
      const std::uint64_t right = rest >> 1 & 1;
      const std::uint64_t up = (rest ^ right) & 1;
      if (up == 0) {
        if (right == 1) {
          x = side - 1 - x;
          y = side - 1 - y;
        }
        std::swap(x, y);
      }
      x += side * right;
      y += side * up;
    }
    return Point_2d{real(x), real(y)};
  };
}

/// Zigzags up between the arms of a parabola; the last two points swallow both arms.
Point_at funnel(const Generator_options& options, Random& /*random*/) {
  return [count = options.count](std::uint64_t i, Random& /*random*/) {
    const auto side_of = [](std::uint64_t index) { return index % 2 == 0 ? 1.0 : -1.0; };
    const double size = real(count);
    if (i + 2 < count) return Point_2d{side_of(i) * real(i), real(i) * real(i)};
    if (i + 2 == count) return Point_2d{-side_of(i) * 2 * size, -size * size};
    return Point_2d{-side_of(i) * 1024 * size, -size * size};
  };
}

bool segments_cross(Point_2d a, Point_2d b, Point_2d c, Point_2d d) {
  return cross_sign(a, b, a, c) != cross_sign(a, b, a, d) &&
         cross_sign(c, d, c, a) != cross_sign(c, d, c, b);
}

/// Random integer points of which no three are collinear.
std::vector<Point_2d> general_position(std::size_t size, Random& random) {
  std::vector<Point_2d> points;
  const auto is_in_line = [&points](Point_2d p) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (p == points[i]) return true;
      for (std::size_t j = 0; j < i; ++j) {
        if (cross_sign(p, points[i], p, points[j]) == CGAL::ZERO) return true;
      }
    }
    return false;
  };
  while (points.size() < size) {
    const Point_2d p{whole(random, 0, 999), whole(random, 0, 999)};
    if (!is_in_line(p)) points.push_back(p);
  }
  return points;
}

/// Reverses the stretch between two crossing edges until none cross. Each move shortens the
/// chain, and none moves its ends.
void untangle(std::vector<Point_2d>& chain) {
  for (bool changed = true; changed;) {
    changed = false;
    for (auto a = chain.begin(); chain.end() - a > 3; ++a) {
      for (auto c = a + 2; c + 1 != chain.end(); ++c) {
        if (a[0] == c[1] || !segments_cross(a[0], a[1], c[0], c[1])) continue;
        std::reverse(a + 1, c + 1);
        changed = true;
      }
    }
  }
}

/// Untangles up to 64 random points. Any further points lie exactly on the edges.
template <Input_kind kind>
Point_at two_opt(const Generator_options& options, Random& setup) {
  std::vector<Point_2d> chain = general_position(std::min<std::uint64_t>(options.count, 64), setup);
  if (kind == Input_kind::extreme_ends) {
    const auto key = [](Point_2d p) { return std::pair(p.x, p.y); };
    std::iter_swap(chain.begin(), std::ranges::min_element(chain, {}, key));
    std::iter_swap(chain.end() - 1, std::ranges::max_element(chain, {}, key));
  }
  if (kind == Input_kind::polygon) chain.push_back(chain.front());
  untangle(chain);
  const std::uint64_t steps = kind == Input_kind::polygon ? options.count : options.count - 1;
  return [chain, steps](std::uint64_t i, Random& /*random*/) {
    if (i == steps) return chain.back();
    const std::uint64_t edges = chain.size() - 1;
    const std::uint64_t edge = i * edges / steps;
    const std::uint64_t edge_start = (edge * steps + edges - 1) / edges;
    const double along = real(i - edge_start) / real(std::bit_ceil(steps / edges + 1));
    return (1 - along) * chain[edge] + along * chain[edge + 1];
  };
}

using enum Input_kind;

constexpr std::array<Family_definition, 10> families{{
    {{"star", polygon, "a star-shaped polygon"}, any_way_up<star>},
    {{"comb", polygon, "leaning teeth of random height"}, any_way_up<comb>},
    {{"spiral-polygon", polygon, "a corridor that winds round its start"},
     any_way_up<spiral_polygon>},
    {{"two-opt-polygon", polygon, "random points, untangled; beyond 64, more on the edges"},
     two_opt<polygon>},
    {{"two-opt-polyline", polyline, "the same, open"}, two_opt<polyline>},
    {{"two-opt-extreme-ends", extreme_ends, "the same, from the smallest point to the largest"},
     two_opt<extreme_ends>},
    {{"outward-spiral", polyline, "each point is a new vertex"}, any_way_up<outward_spiral>},
    {{"inward-spiral", polyline, "all but the first turn is inside"}, any_way_up<inward_spiral>},
    {{"maze", polyline, "a stretch of Hilbert's curve"}, any_way_up<maze>},
    {{"funnel", polyline, "the hull grows at both ends, and then collapses"}, any_way_up<funnel>},
}};

}  // namespace

std::span<const Family_definition> chain_families() {
  return families;
}

}  // namespace snughull::detail
