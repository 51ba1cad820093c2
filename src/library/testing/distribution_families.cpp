// Families in general position: the usual distributions, and awkward orders of them.

#include <algorithm>
#include <array>
#include <numbers>
#include <numeric>
#include <stdexcept>

#include "testing/families.h"

namespace snughull::detail {
namespace {

/// `std::log` differs between libraries. This series is good to about 13 digits.
double logarithm(double value) {
  int exponent = 0;
  const double fraction = std::frexp(value, &exponent);
  const double z = (fraction - 1) / (fraction + 1);
  double sum = 0;
  for (int odd = 25; odd > 0; odd -= 2) sum = sum * z * z + 1.0 / odd;
  return 2 * z * sum + exponent * std::numbers::ln2;
}

Point_2d in_square(Random& random) {
  return {symmetric(random), symmetric(random)};
}

/// Marsaglia's polar method.
Point_2d gaussian(Random& random) {
  const Point_2d p = in_disk(random);
  const double square = p.x * p.x + p.y * p.y;
  return std::sqrt(std::abs(2 * logarithm(square)) / square) * p;
}

Point_2d kuzmin(Random& random) {
  const double outside = 1 - unit(random);
  return std::sqrt(1 / (outside * outside) - 1) * on_circle(random);
}

Point_2d utm_strip(Random& random) {
  const Point_2d local{5000 * symmetric(random), 50 * symmetric(random)};
  const Point_2d p = turned(local, {0.8, 0.6}) + Point_2d{500'000, 4'650'000};
  return {std::round(p.x * 100) / 100, std::round(p.y * 100) / 100};
}

Point_at clusters(const Generator_options& options, Random& /*random*/) {
  return
      [run = options.count / 64 + 1, centre = Point_2d{}](std::uint64_t i, Random& random) mutable {
        if (i % run == 0) centre = in_disk(random);
        return centre + 0.02 * gaussian(random);
      };
}

/// Each step to the right adds the same area.
Point_at sorted_disk(const Generator_options& options, Random& /*random*/) {
  const double area = std::numbers::pi / real(options.count);
  const double least_chord = 2 * std::sqrt(std::sqrt(area) * std::sqrt(std::sqrt(std::sqrt(area))));
  return [area, least_chord, x = -1.0](std::uint64_t /*index*/, Random& random) mutable {
    const auto half_chord = [&x] { return std::sqrt(std::max(0.0, 1 - x * x)); };
    x += area / std::max(2 * half_chord(), least_chord);
    return Point_2d{x, half_chord() * symmetric(random)};
  };
}

Point_at reversed_disk(const Generator_options& options, Random& setup) {
  return [sorted = sorted_disk(options, setup)](std::uint64_t i, Random& random) {
    return -1 * sorted(i, random);
  };
}

Point_at organ_pipe(const Generator_options& options, Random& /*random*/) {
  return [count = options.count](std::uint64_t i, Random& random) {
    const double x = 4 * real(std::min(i, count - 1 - i)) / real(count) - 1;
    return Point_2d{x, std::sqrt(std::max(0.0, 1 - x * x)) * symmetric(random)};
  };
}

Point_at scan_lines(const Generator_options& options, Random& /*random*/) {
  return [side = square_root(options.count) + 1](std::uint64_t i, Random& random) {
    const double y = 2 * (real(i / side) + unit(random)) / real(side) - 1;
    const double along = 2 * (real(i % side) + unit(random)) / real(side) - 1;
    return Point_2d{along * std::sqrt(std::max(0.0, 1 - y * y)), y};
  };
}

Point_at spiral_disk(const Generator_options& options, Random& /*random*/) {
  return [count = options.count, steps = 2 * square_root(options.count) + 5](std::uint64_t i,
                                                                             Random& random) {
    const double radius = std::sqrt((real(i) + unit(random)) / real(count));
    return radius * direction(i * 1024 + random.below<std::uint64_t>(1024), steps * 1024);
  };
}

/// Vertex `index` of a lens between two parabolas. Its coordinates are exact integers.
Point_2d lens_vertex(std::uint64_t index, std::uint64_t vertices) {
  const std::uint64_t width = (vertices + 1) / 2;
  const double x = real(index <= width ? index : 2 * width - index);
  return {x, index <= width ? x * (x - real(width)) + 0.0 : x * (real(width) - x)};
}

Point_2d inside_lens(std::uint64_t vertices, Random& random) {
  if (vertices <= 2) return {real(vertices - 1) * unit(random), 0};
  const Point_2d centre =
      (1.0 / 3) * (lens_vertex(0, vertices) + lens_vertex(vertices / 3, vertices) +
                   lens_vertex(2 * vertices / 3, vertices));
  const std::uint64_t edge = random.below(vertices);
  const double along = unit(random);
  const double outward = 0.99 * std::sqrt(unit(random));
  const Point_2d on_edge = (1 - along) * lens_vertex(edge, vertices) +
                           along * lens_vertex((edge + 1) % vertices, vertices);
  return (1 - outward) * centre + outward * on_edge;
}

Point_at exact_h(const Generator_options& options, Random& setup) {
  const std::uint64_t count = options.count;
  const std::uint64_t vertices = std::min(options.vertices, count);
  if (vertices == 0 || vertices > 350'000'000) {
    throw std::invalid_argument("a hull of exact size needs 1 to 350000000 vertices");
  }
  // A stride coprime to the count visits every rank once, in a scattered order.
  auto stride = static_cast<std::uint64_t>(real(count) * (std::numbers::phi - 1));
  while (std::gcd(stride, count) != 1) ++stride;
  return [=, rank = setup.below(count)](std::uint64_t /*index*/, Random& random) mutable {
    rank = (rank + stride) % count;
    return rank < vertices ? lens_vertex(rank, vertices) : inside_lens(vertices, random);
  };
}

Point_at convex(const Generator_options& options, Random& setup) {
  return exact_h({.count = options.count, .vertices = options.count}, setup);
}

using enum Input_kind;

constexpr std::array<Family_definition, 14> families{{
    {{"square", points, "uniform in a square"}, independent<in_square>},
    {{"disk", points, "uniform in the unit disk"}, independent<in_disk>},
    {{"circle", points, "on the unit circle, rounded; nearly all are vertices"},
     independent<on_circle>},
    {{"gaussian", points, "normally distributed"}, independent<gaussian>},
    {{"kuzmin", points, "a dense core with very distant outliers"}, independent<kuzmin>},
    {{"utm-strip", points, "a tilted strip at UTM offsets, rounded to 0.01"},
     independent<utm_strip>},
    {{"clusters", points, "64 tight clusters, one after another"}, clusters},
    {{"sorted-disk", sorted, "the disk by increasing x"}, sorted_disk},
    {{"reversed-disk", points, "the disk by decreasing x"}, reversed_disk},
    {{"organ-pipe", points, "a disk by increasing and then decreasing x"}, organ_pipe},
    {{"scan-lines", points, "a disk row by row, as a scanner delivers it"}, scan_lines},
    {{"spiral-disk", points, "the disk as an outward spiral: each point is a new vertex"},
     spiral_disk},
    {{"exact-h", points, "exactly the chosen number of vertices; the rest are inside"}, exact_h},
    {{"convex", points, "every point is a vertex, up to 3.5e8 of them; scattered order"}, convex},
}};

}  // namespace

std::span<const Family_definition> distribution_families() {
  return families;
}

}  // namespace snughull::detail
