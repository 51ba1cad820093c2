#pragma once

// Hulls as buildings, pixels and drawings have them: full of ties and of sides along the axes.

#include <snughull/inplace/ch_inplace_graham.h>

#include <array>
#include <cmath>
#include <numbers>
#include <random>
#include <string_view>

#include "support/points.h"

namespace snughull::test {

inline constexpr std::array<std::string_view, 8> outline_kinds{
    "upright box", "turned box", "true rectangle", "L shape",
    "triangle",    "pixels",     "ellipse",        "regular"};

inline constexpr Point_2d utm_offset{500'123.37, 5'400'456.81};

/// A canonical hull some tens of units wide. "ellipse" and "regular" have `size` vertices, and
/// "pixels" is the hull of so many points.
inline Points outline(std::string_view kind, std::size_t size, Point_2d offset,
                      std::mt19937_64& random) {
  const auto unit = [&] { return static_cast<double>(random() >> 11) * 0x1p-53; };
  const auto whole = [&](unsigned below) { return static_cast<double>(random() % below); };
  const auto centimetres = [&] { return (300 + whole(3000)) / 100; };
  const double w = centimetres();
  const double h = centimetres();
  const double turn = 2 * std::numbers::pi * unit();
  Point_2d axis{std::cos(turn), std::sin(turn)};
  offset = {offset.x + centimetres(), offset.y - centimetres()};
  Points points{{0, 0}, {w, 0}, {w, h}, {0, h}};
  if (kind == "upright box") axis = {1, 0};
  if (kind == "true rectangle") {
    points = {{0, 0}, {std::round(w), 0}, {std::round(w), std::round(h)}, {0, std::round(h)}};
    axis = {(1 + whole(1024)) / 1024, (1 + whole(1024)) / 1024};
  }
  if (kind == "L shape") {
    points = {{0, 0}, {w + 1, 0}, {w + 1, h}, {w, h + centimetres()}, {0, 0}};
    points.back().y = points[3].y;
    axis = {1, 0};
  }
  if (kind == "triangle") points = {{0, 0}, {w, 0}, {centimetres(), h}};
  if (kind == "pixels") {
    points.resize(size);
    for (Point_2d& p : points) p = {whole(12), whole(12)};
    axis = {1, 0};
  }
  if (kind == "pixels" || kind == "true rectangle")
    offset = {std::round(offset.x), std::round(offset.y)};
  if (kind == "ellipse" || kind == "regular") {
    points.clear();
    for (std::size_t i = 0; i < size; ++i) {
      const double step = static_cast<double>(i) + (kind == "ellipse" ? 0.8 * unit() : 0);
      const double angle = 2 * std::numbers::pi * step / static_cast<double>(size);
      points.push_back({w * std::cos(angle), (kind == "ellipse" ? h : w) * std::sin(angle)});
    }
  }
  for (Point_2d& p : points)
    p = {offset.x + (p.x * axis.x - p.y * axis.y), offset.y + (p.x * axis.y + p.y * axis.x)};
  points.erase(ch_inplace_graham(points.begin(), points.end()), points.end());
  return points;
}

/// `each` of every kind, near the origin and at UTM offsets.
inline std::vector<Points> outlines(std::size_t each) {
  std::mt19937_64 random(1);
  std::vector<Points> hulls;
  for (const std::string_view kind : outline_kinds) {
    for (std::size_t i = 0; i < each; ++i)
      hulls.push_back(outline(kind, 3 + i / 2 % 14, i % 2 == 0 ? Point_2d{} : utm_offset, random));
  }
  return hulls;
}

}  // namespace snughull::test
