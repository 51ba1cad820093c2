#include <snughull/kernel/floating_point_mode.h>
#include <snughull/sphere/spherical_orientation.h>
#include <snughull/testing/check_spherical_hull.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>
#include <tuple>

#include "testing/hemisphere.h"

namespace snughull {
namespace {

using detail::standard_name;
using enum Spherical_hull_fault;

bool precedes(Point_2d p, Point_2d q) {
  return std::tie(p.x, p.y) < std::tie(q.x, q.y);
}

bool is_world_rectangle(std::span<const Point_2d> ring) {
  if (ring.size() == 5 && ring.front() == ring.back()) ring = ring.first(4);
  constexpr std::array<Point_2d, 4> corners{{{-180, -90}, {180, -90}, {180, 90}, {-180, 90}}};
  return std::ranges::is_permutation(ring, corners);
}

}  // namespace

std::string_view to_string(Spherical_hull_fault fault) {
  constexpr std::array<std::string_view, 9> phrases{
      "the hull is right",
      "a vertex is repeated",
      "a vertex is the antipode of the one before it",
      "a vertex is on one great circle with its neighbours",
      "a vertex is reflex",
      "the ring winds twice or more",
      "a point lies outside the hull",
      "a vertex is not an input point",
      "the hull is not the whole sphere"};
  return phrases.at(static_cast<std::size_t>(fault));
}

Spherical_hull_checker::Spherical_hull_checker(std::span<const Point_2d> ring,
                                               Collinear_vertices collinear)
    : given_(ring.begin(), ring.end()), claims_whole_sphere_(is_world_rectangle(ring)) {
  if (!claims_whole_sphere_) detail::in_default_mode([&] { check_ring(collinear); });
}

void Spherical_hull_checker::blame_vertex(Spherical_hull_fault fault, std::size_t i) {
  if (verdict_ || fault < verdict_.fault) verdict_ = {fault, given_[i], i};
}

void Spherical_hull_checker::check_ring(Collinear_vertices collinear) {
  for (const Point_2d p : given_) ring_.push_back(standard_name(p));
  if (ring_.size() > 1 && ring_.front() == ring_.back()) ring_.pop_back();
  const std::size_t size = ring_.size();
  is_input_.resize(size);
  sorted_.resize(size);
  std::iota(sorted_.begin(), sorted_.end(), 0);
  std::ranges::sort(sorted_, {},
                    [this](std::size_t i) { return std::tuple(ring_[i].x, ring_[i].y, i); });

  std::vector<std::size_t> corners;
  for (std::size_t i = 0; i < size; ++i) {
    const Point_2d before = ring_[(i + size - 1) % size];
    if (size > 1 && !detail::point_beside(before, ring_[i]))
      blame_vertex(before == ring_[i] ? repeated_vertex : antipodal_vertices, i);
    if (!detail::is_on_arc(before, ring_[(i + 1) % size], ring_[i])) {
      corners.push_back(i);
    } else if (collinear == Collinear_vertices::forbidden) {
      blame_vertex(collinear_vertex, i);
    }
  }
  if (size > 1 && corners.size() < 2) blame_vertex(collinear_vertex, 0);
  for (const std::size_t i : corners) fan_.push_back(ring_[i]);
  if (verdict_ && corners.size() > 2) check_corners(corners);

  // A ring that winds twice comes back to its vertices, which is the lesser part of its fault.
  const auto twin =
      std::ranges::adjacent_find(sorted_, {}, [this](std::size_t i) { return ring_[i]; });
  if (verdict_ && twin != sorted_.end()) blame_vertex(repeated_vertex, twin[1]);
}

/// A ring is convex, and in an open hemisphere, if all its turns agree and its first corner sees
/// the others in order within less than half a turn.
void Spherical_hull_checker::check_corners(const std::vector<std::size_t>& corners) {
  const std::size_t size = fan_.size();
  std::vector<CGAL::Orientation> turns;
  for (std::size_t i = 0; i < size; ++i)
    turns.push_back(
        spherical_orientation(fan_[(i + size - 1) % size], fan_[i], fan_[(i + 1) % size]));
  const CGAL::Orientation sense =
      std::ranges::count(turns, CGAL::LEFT_TURN) >= std::ranges::count(turns, CGAL::RIGHT_TURN)
          ? CGAL::LEFT_TURN
          : CGAL::RIGHT_TURN;
  for (std::size_t i = 0; i < size; ++i) {
    if (turns[i] != sense)
      blame_vertex(turns[i] == CGAL::COLLINEAR ? collinear_vertex : reflex_vertex, corners[i]);
    if (i > 1 && (spherical_orientation(fan_[0], fan_[1], fan_[i]) != sense ||
                  spherical_orientation(fan_[0], fan_[i - 1], fan_[i]) != sense))
      blame_vertex(winds_twice, corners[i]);
  }
  if (sense == CGAL::RIGHT_TURN) std::ranges::reverse(fan_);
}

/// Finds the triangle of the fan round the first corner that `p` would have to be in.
bool Spherical_hull_checker::covers(Point_2d p) const {
  if (fan_.size() < 2) return !fan_.empty() && p == fan_[0];
  if (fan_.size() == 2) return detail::is_on_arc(fan_[0], fan_[1], p);
  const auto side = [p](Point_2d from, Point_2d to) { return spherical_orientation(from, to, p); };
  if (side(fan_[0], fan_[1]) == CGAL::RIGHT_TURN || side(fan_[0], fan_.back()) == CGAL::LEFT_TURN)
    return false;
  const auto far = std::partition_point(fan_.begin() + 2, fan_.end() - 1, [&](Point_2d corner) {
    return side(fan_[0], corner) == CGAL::LEFT_TURN;
  });
  return side(far[-1], far[0]) != CGAL::RIGHT_TURN;
}

void Spherical_hull_checker::check_point(Point_2d p, std::uint64_t position) {
  const Point_2d name = standard_name(p);
  if (claims_whole_sphere_) return hold_point(p);
  if (!verdict_) return;
  if (!covers(name)) verdict_ = {point_outside, p, position};
  const auto match = std::ranges::partition_point(
      sorted_, [&](std::size_t i) { return precedes(ring_[i], name); });
  if (match != sorted_.end() && ring_[*match] == name) is_input_[*match] = true;
}

void Spherical_hull_checker::hold_point(Point_2d p) {
  if (is_whole_sphere_) return;
  held_.push_back(p);
  if (!std::has_single_bit(held_.size()) || detail::find_hull_vertex(held_)) return;
  is_whole_sphere_ = true;
  held_ = std::vector<Point_2d>();
}

void Spherical_hull_checker::add(Point_2d p) {
  detail::in_default_mode([&] { check_point(p, points_); });
  ++points_;
}

Spherical_hull_verdict Spherical_hull_checker::verdict() const {
  if (claims_whole_sphere_ && !is_whole_sphere_) {
    if (held_.empty()) return {not_whole_sphere};
    const auto vertex = detail::in_default_mode([this] { return detail::find_hull_vertex(held_); });
    if (vertex) return {not_whole_sphere, held_[*vertex], *vertex};
  }
  const auto foreign = static_cast<std::size_t>(
      std::find(is_input_.begin(), is_input_.end(), false) - is_input_.begin());
  if (!verdict_ || foreign == ring_.size()) return verdict_;
  return {foreign_vertex, given_[foreign], foreign};
}

Spherical_hull_verdict check_spherical_hull(std::span<const Point_2d> points,
                                            std::span<const Point_2d> ring,
                                            Collinear_vertices collinear) {
  Spherical_hull_checker checker(ring, collinear);
  for (const Point_2d p : points) checker.add(p);
  return checker.verdict();
}

}  // namespace snughull
