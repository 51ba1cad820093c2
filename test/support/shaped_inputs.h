#pragma once

// Inputs whose shape or order the default algorithm makes use of, for tests and the benchmark.

#include <snughull/detail/arrays/random.h>
#include <snughull/kernel/point_2d.h>

#include <cmath>
#include <cstddef>
#include <functional>
#include <map>
#include <numbers>
#include <string>
#include <vector>

namespace snughull::test {

using Shaped_input = std::function<std::vector<Point_2d>(std::size_t count)>;

/// `point_at(angle, unit, previous)` gets an angle that goes once round, and a source of numbers
/// in [0, 1).
template <class Point_at>
Shaped_input shaped_input(Point_at point_at) {
  return [point_at](std::size_t count) {
    detail::Random random(1);
    const auto unit = [&random] { return static_cast<double>(random.bits() >> 11) * 0x1p-53; };
    std::vector<Point_2d> points;
    for (std::size_t i = 0; i < count; ++i) {
      const double angle =
          2 * std::numbers::pi * static_cast<double>(i) / static_cast<double>(count);
      points.push_back(point_at(angle, unit, i == 0 ? Point_2d{0, 0} : points.back()));
    }
    return points;
  };
}

inline Point_2d on_unit_square(double side, double along) {
  const double end = std::fmod(std::floor(4 * side), 2);
  return side < 0.5 ? Point_2d{along, end} : Point_2d{end, along};
}

inline const std::map<std::string, Shaped_input> shaped_inputs{
    {"rectangle-edges", shaped_input([](double, auto unit, Point_2d) {
       const double side = unit();
       const Point_2d p = on_unit_square(side, unit());
       return Point_2d{500'000 + 1500 * p.x, 4'000'000 + 1000 * p.y};
     })},
    {"slanted-edges", shaped_input([](double, auto unit, Point_2d) {
       const double side = unit();
       const Point_2d p = on_unit_square(side, std::floor(0x1p30 * unit()) * 0x1p-30);
       return Point_2d{4 * p.x - 3 * p.y, 3 * p.x + 4 * p.y};
     })},
    {"ordered-circle", shaped_input([](double angle, auto, Point_2d) {
       return Point_2d{std::cos(angle), std::sin(angle)};
     })},
    {"wavy-outline", shaped_input([](double angle, auto unit, Point_2d) {
       const double radius = 1 + 0.2 * std::sin(7 * angle) + 0.01 * unit();
       return Point_2d{radius * std::cos(angle), radius * std::sin(angle)};
     })},
    {"triangle", shaped_input([](double, auto unit, Point_2d) {
       const Point_2d p{unit(), unit()};
       return p.x + p.y < 1 ? p : Point_2d{1 - p.x, 1 - p.y};
     })},
    {"random-walk", shaped_input([](double, auto unit, Point_2d previous) {
       return Point_2d{previous.x + unit() - 0.5, previous.y + unit() - 0.5};
     })},
};

}  // namespace snughull::test
