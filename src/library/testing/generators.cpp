#include <snughull/kernel/floating_point_mode.h>
#include <snughull/testing/generators.h>

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

#include "testing/families.h"

namespace snughull {
namespace {

/// The planar families, then the spherical ones.
const std::vector<detail::Family_definition>& definitions() {
  static const auto all = [] {
    std::vector<detail::Family_definition> joined;
    for (const auto group : {detail::distribution_families(), detail::degenerate_families(),
                             detail::chain_families(), detail::spherical_families()}) {
      joined.insert(joined.end(), group.begin(), group.end());
    }
    return joined;
  }();
  return all;
}

std::size_t index_of(std::string_view name) {
  for (std::size_t i = 0; i < definitions().size(); ++i) {
    if (definitions()[i].family.name == name) return i;
  }
  throw std::invalid_argument("there is no family of points named '" + std::string(name) + "'");
}

}  // namespace

std::string_view to_string(Input_kind kind) {
  constexpr std::array<std::string_view, 5> names{"points", "sorted", "polygon", "polyline",
                                                  "extreme-ends"};
  return names.at(static_cast<std::size_t>(kind));
}

std::vector<Point_family> point_families() {
  std::vector<Point_family> families;
  for (const auto& definition : definitions()) families.push_back(definition.family);
  families.resize(families.size() - detail::spherical_families().size());
  return families;
}

std::vector<Point_family> spherical_point_families() {
  std::vector<Point_family> families;
  for (const auto& definition : detail::spherical_families()) families.push_back(definition.family);
  return families;
}

Point_generator::Point_generator(std::string_view family, const Generator_options& options)
    : family_(index_of(family)), options_(options), random_(options.seed) {
  rewind();
}

std::size_t Point_generator::read(std::span<Point_2d> block) {
  const auto size =
      static_cast<std::size_t>(std::min<std::uint64_t>(block.size(), options_.count - next_));
  detail::in_default_mode([&] {
    for (Point_2d& point : block.first(size)) point = point_at_(next_++, random_);
  });
  return size;
}

void Point_generator::rewind() {
  random_ = detail::Random(options_.seed);
  next_ = 0;
  if (options_.count == 0) return;
  point_at_ =
      detail::in_default_mode([this] { return definitions()[family_].make(options_, random_); });
}

std::vector<Point_2d> generate_points(std::string_view family, const Generator_options& options) {
  Point_generator generator(family, options);
  std::vector<Point_2d> points(options.count);
  generator.read(points);
  return points;
}

}  // namespace snughull
