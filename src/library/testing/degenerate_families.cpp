// Families with ties, near ties and extreme magnitudes.

#include <algorithm>
#include <array>
#include <cfloat>

#include "testing/families.h"

namespace snughull::detail {
namespace {

/// Moves a value by up to `most` doubles either way.
double nudged(double value, Random& random, int most) {
  const int steps = random.below(2 * most + 1) - most;
  for (int i = 0; i < std::abs(steps); ++i) value = std::nextafter(value, steps * HUGE_VAL);
  return value;
}

Point_2d nudged(Point_2d p, Random& random, int most) {
  return {nudged(p.x, random, most), nudged(p.y, random, most)};
}

template <std::size_t size>
std::array<Point_2d, size> draw_all(Point_2d (*draw)(Random&), Random& random) {
  std::array<Point_2d, size> points{};
  for (Point_2d& p : points) p = draw(random);
  return points;
}

Point_at all_equal(const Generator_options& /*options*/, Random& setup) {
  return [p = in_disk(setup)](std::uint64_t /*index*/, Random& /*random*/) { return p; };
}

Point_at duplicates(const Generator_options& /*options*/, Random& setup) {
  return [pool = draw_all<9>(in_disk, setup)](std::uint64_t /*index*/, Random& random) {
    return pool[random.below(pool.size())];
  };
}

Point_at near_duplicates(const Generator_options& /*options*/, Random& setup) {
  return [pool = draw_all<5>(on_circle, setup)](std::uint64_t /*index*/, Random& random) {
    const Point_2d corner = pool[random.below(pool.size())];
    return nudged(corner, random, 2);
  };
}

Point_at grid(const Generator_options& options, Random& /*random*/) {
  const auto side =
      static_cast<std::int64_t>(std::max<std::uint64_t>(4, square_root(options.count / 10)));
  return [side](std::uint64_t /*index*/, Random& random) {
    return Point_2d{whole(random, 0, side - 1), whole(random, 0, side - 1)};
  };
}

Point_at collinear(const Generator_options& options, Random& setup) {
  const Point_2d step{whole(setup, 1, 7), whole(setup, -7, 7)};
  const Point_2d start{whole(setup, -99, 99), whole(setup, -99, 99)};
  return [=, count = options.count](std::uint64_t /*index*/, Random& random) {
    return start + real(random.below(count)) * step;
  };
}

Point_at two_columns(const Generator_options& options, Random& /*random*/) {
  return [count = options.count](std::uint64_t /*index*/, Random& random) {
    return Point_2d{whole(random, 0, 1), real(random.below(count))};
  };
}

Point_at edge_runs(const Generator_options& options, Random& setup) {
  const std::uint64_t steps = options.count / 8 + 2;
  return [steps, symmetry = setup.bits()](std::uint64_t /*index*/, Random& random) {
    constexpr std::array<Point_2d, 7> corners{
        {{0, 1}, {2, 0}, {4, 0}, {5, 1}, {5, 3}, {3, 5}, {0, 4}}};
    const std::size_t from = random.below(corners.size());
    // One point in four lies on a diagonal instead.
    const std::size_t to = (from + (random.below(4) == 0 ? 3 : 1)) % corners.size();
    const double along = real(random.below(steps + 1));
    return mirrored((real(steps) - along) * corners[from] + along * corners[to], symmetry);
  };
}

/// Products of Gaussian primes or their conjugates all have the same length.
Point_2d cocircular(Random& random) {
  constexpr std::array<Point_2d, 10> primes{
      {{2, 1}, {3, 2}, {4, 1}, {5, 2}, {6, 1}, {5, 4}, {7, 2}, {6, 5}, {8, 3}, {8, 5}}};
  Point_2d p{1, 0};
  for (const Point_2d prime : primes) p = turned(p, mirrored(prime, random.bits() & 2));
  return mirrored(p, random.bits());
}

Point_2d rounded_line(Random& random) {
  const double x = unit(random);
  return {x, 0.3 * x + 0.1};
}

Point_at near_line(const Generator_options& /*options*/, Random& setup) {
  return [ends = draw_all<2>(in_disk, setup)](std::uint64_t /*index*/, Random& random) {
    const double along = unit(random);
    return nudged((1 - along) * ends[0] + along * ends[1], random, 3);
  };
}

/// The border of a large hull is where a filter has to be right.
Point_at near_edges(const Generator_options& /*options*/, Random& setup) {
  const Point_2d turn = on_circle(setup);
  return
      [turn, corners = 3 + setup.below<std::uint64_t>(6)](std::uint64_t /*index*/, Random& random) {
        const std::uint64_t edge = random.below(corners);
        const double along = random.below(8) == 0 ? 0 : unit(random);
        const double outward = random.below(4) == 0 ? 1 : unit(random);
        const Point_2d on_edge =
            (1 - along) * direction(edge, corners) + along * direction(edge + 1, corners);
        return nudged(turned(outward * on_edge, turn), random, 2);
      };
}

Point_at sliver(const Generator_options& /*options*/, Random& setup) {
  const Point_2d turn = on_circle(setup);
  const double thickness = std::ldexp(1.0, -20 - setup.below(36));
  return [=](std::uint64_t /*index*/, Random& random) {
    const Point_2d p = in_disk(random);
    return turned({p.x, thickness * p.y}, turn);
  };
}

Point_at signed_zeros(const Generator_options& /*options*/, Random& setup) {
  return [symmetry = setup.bits()](std::uint64_t /*index*/, Random& random) {
    const auto either_zero = [&](double value) {
      return value == 0 && random.below(2) == 0 ? -0.0 : value;
    };
    const Point_2d p = mirrored({whole(random, 0, 2), whole(random, 0, 3)}, symmetry);
    return Point_2d{either_zero(p.x), either_zero(p.y)};
  };
}

Point_2d subnormal(Random& random) {
  return DBL_TRUE_MIN * Point_2d{whole(random, -999, 999), whole(random, -999, 999)};
}

Point_2d huge(Random& random) {
  const auto draw = [&] {
    return random.below(16) == 0 ? whole(random, -1, 1) : symmetric(random);
  };
  return DBL_MAX * Point_2d{draw(), draw()};
}

Point_2d mixed_magnitudes(Random& random) {
  const auto draw = [&] {
    const double fraction = symmetric(random);
    return std::ldexp(fraction, random.below(2098) - 1074);
  };
  return {draw(), draw()};
}

/// Integers of `bits` bits within one unit of a line, and now and then anywhere.
template <int bits>
Point_at overflowing_integers(const Generator_options& /*options*/, Random& setup) {
  constexpr std::int64_t most = (std::int64_t{1} << bits) - 2;
  return [slope = symmetric(setup), stray = setup.below(2) == 0](std::uint64_t /*index*/,
                                                                 Random& random) {
    const double x = whole(random, -most, most);
    if (stray && random.below(8) == 0) return Point_2d{x, whole(random, -most, most)};
    return Point_2d{x, std::round(slope * x) + whole(random, -1, 1)};
  };
}

using enum Input_kind;

constexpr std::array<Family_definition, 18> families{{
    {{"all-equal", points, "one point, repeated"}, all_equal},
    {{"duplicates", points, "nine points, repeated"}, duplicates},
    {{"near-duplicates", points, "five vertices, each in copies a few ulps apart"},
     near_duplicates},
    {{"grid", points, "a square integer grid, with about ten copies of each point"}, grid},
    {{"collinear", points, "integers exactly on one line"}, collinear},
    {{"two-columns", points, "two vertical lines"}, two_columns},
    {{"edge-runs", points, "collinear runs on every edge, the extreme sides too"}, edge_runs},
    {{"cocircular", points, "4096 integer points exactly on one circle"}, independent<cocircular>},
    {{"rounded-line", points, "y = 0.3x + 0.1, rounded"}, independent<rounded_line>},
    {{"near-line", points, "up to three ulps off a line"}, near_line},
    {{"near-edges", points, "a filled polygon whose edges and corners are blurred by two ulps"},
     near_edges},
    {{"sliver", points, "a tilted ellipse, 2^20 to 2^55 times as long as wide"}, sliver},
    {{"signed-zeros", points, "a small grid with both 0.0 and -0.0 on its sides"}, signed_zeros},
    {{"subnormal", points, "small multiples of the least double"}, independent<subnormal>},
    {{"huge", points, "up to the largest double, so that differences overflow"}, independent<huge>},
    {{"mixed-magnitudes", points, "every exponent that a double has"},
     independent<mixed_magnitudes>},
    {{"int32-overflow", points, "24-bit integers near a line; products overflow 32 bits"},
     overflowing_integers<24>},
    {{"int64-overflow", points, "53-bit integers near a line; products overflow 64 bits"},
     overflowing_integers<53>},
}};

}  // namespace

std::span<const Family_definition> degenerate_families() {
  return families;
}

}  // namespace snughull::detail
