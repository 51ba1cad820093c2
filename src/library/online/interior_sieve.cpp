#include <snughull/detail/scan/hull_locator.h>
#include <snughull/detail/tuned/stable_hull.h>
#include <snughull/online/interior_sieve.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "simd/vector_kernels.h"

namespace snughull {
namespace {

using detail::Interior_grid;
using Points = std::vector<Point_2d>;

/// A new table costs about as much as this many survivors cost their user.
constexpr std::size_t survivors_between_tables = 512;
constexpr std::ptrdiff_t sample_size = 256;

/// A polygon whose inside stays inside the hull when a point and all vertices move by their
/// rounding errors; empty if the hull is too small for its distance from the origin.
///
/// Let B be the box of those errors, c a point with c + 2^16 B inside the hull K, and t = 2^-14. By
/// convexity, K holds (c + (1 - t)(K - c)) + 4B. Computing a vertex of that smaller polygon moves
/// it by less than 2B, and the errors of K's vertices and of the tested point take one B each.
Points shrunk_by_rounding(const Points& hull) {
  Point_2d centre{0, 0};
  Point_2d largest{0, 0};
  const auto count = static_cast<double>(hull.size());
  for (const Point_2d p : hull) {
    centre = {centre.x + p.x / count, centre.y + p.y / count};
    largest = {std::max(largest.x, std::abs(p.x)), std::max(largest.y, std::abs(p.y))};
  }
  if (!(std::max(largest.x, largest.y) < 0x1p1000)) return {};
  // Twice 2^16 B, for the rounding of the corners.
  const Point_2d reach{0x1p-34 * largest.x + 0x1p-983, 0x1p-34 * largest.y + 0x1p-983};
  const detail::Hull_locator locate(hull.begin(), hull.end(), detail::Plain_geometry());
  for (const double dx : {-reach.x, reach.x}) {
    for (const double dy : {-reach.y, reach.y}) {
      if (locate(Point_2d{centre.x + dx, centre.y + dy}) != detail::Place::inside) return {};
    }
  }
  Points shrunk;
  constexpr double factor = 1 - 0x1p-14;
  for (const Point_2d p : hull)
    shrunk.push_back({centre.x + factor * (p.x - centre.x), centre.y + factor * (p.y - centre.y)});
  shrunk.resize(detail::packed_hull(shrunk));
  return shrunk;
}

/// Whether flushing subnormals to zero changes a lookup by far less than the table's margins.
bool is_far_from_underflow(const Interior_grid::Frame& frame) {
  const auto is_moderate = [](double scale) { return scale > 0x1p-400 && scale < 0x1p400; };
  return is_moderate(frame.column_scale) && is_moderate(frame.height_scale);
}

}  // namespace

bool Interior_sieve::sift(std::span<const Point_2d> block, std::vector<std::uint32_t>& survivors) {
  survivors.clear();
  points_seen_ += block.size();
  if (block.empty()) return false;
  if (blocks_to_pass_ > 0) {
    --blocks_to_pass_;
    return false;
  }
  const bool is_thinned =
      detail::in_default_mode([&] { return sift_in_default_mode(block, survivors); });
  // Input that is all boundary should hardly pay for the attempts.
  const bool has_failed = !is_thinned && std::ssize(block) > sample_size;
  failures_ = has_failed ? std::min(failures_ + 1, 5U) : 0;
  blocks_to_pass_ = (1U << failures_) / 4;
  if (!is_thinned) survivors.clear();
  return is_thinned;
}

bool Interior_sieve::sift_in_default_mode(std::span<const Point_2d> block,
                                          std::vector<std::uint32_t>& survivors) {
  const bool is_new_ground = std::ssize(block) > sample_size && !covers_most_of(block);
  if (is_new_ground && !learn_sample(block)) return false;
  look_up(block, survivors);
  if (std::ssize(block) > sample_size && 2 * survivors.size() > block.size()) return false;
  for (const std::uint32_t position : survivors) keep(block[position]);
  if (is_new_ground || points_.size() >= vertex_count_ + survivors_between_tables) {
    reduce();
    build(block, is_new_ground ? block.size() : points_seen_);
    std::erase_if(survivors, [&](std::uint32_t position) { return covers(block[position]); });
  }
  return true;
}

void Interior_sieve::learn(std::span<const Point_2d> points, std::size_t point_count) {
  if (points.empty()) return;
  detail::in_default_mode([&] {
    for (const Point_2d p : points) keep(p);
    reduce();
    build(points, point_count);
    points_.shrink_to_fit();
  });
}

bool Interior_sieve::covers_most_of(std::span<const Point_2d> block) const {
  std::array<Point_2d, 64> probes;
  for (std::size_t i = 0; i < probes.size(); ++i)
    probes[i] = block[(2 * i + 1) * block.size() / (2 * probes.size())];
  std::array<std::uint16_t, probes.size()> positions;
  return !intervals_.empty() && simd::find_survivors(frame_, intervals_.data(), probes, {},
                                                     positions.data()) <= probes.size() / 8;
}

/// Returns false if there is no table, or if nearly all of the sample are vertices.
bool Interior_sieve::learn_sample(std::span<const Point_2d> block) {
  Points sample;
  detail::for_each_run(block.begin(), block.end(), sample_size, 1, [&](auto point, auto /*last*/) {
    if (std::isfinite(point->x) && std::isfinite(point->y)) sample.push_back(*point);
  });
  sample.resize(detail::packed_hull(sample));
  if (4 * std::ssize(sample) > 3 * sample_size) return false;
  points_.insert(points_.end(), sample.begin(), sample.end());
  reduce();
  build(block, block.size() / 4);
  return !intervals_.empty();
}

void Interior_sieve::look_up(std::span<const Point_2d> block,
                             std::vector<std::uint32_t>& survivors) const {
  if (intervals_.empty()) {
    for (std::uint32_t i = 0; i < block.size(); ++i) survivors.push_back(i);
    return;
  }
  std::array<std::uint16_t, Interior_grid::max_batch> positions;
  for (std::size_t base = 0; base < block.size(); base += positions.size()) {
    const auto batch = block.subspan(base, std::min(positions.size(), block.size() - base));
    const std::size_t count =
        simd::find_survivors(frame_, intervals_.data(), batch, {}, positions.data());
    for (const std::uint16_t position : std::span(positions).first(count))
      survivors.push_back(static_cast<std::uint32_t>(base + position));
  }
}

void Interior_sieve::keep(Point_2d p) {
  if (std::isfinite(p.x) && std::isfinite(p.y)) points_.push_back(p);
}

void Interior_sieve::reduce() {
  const std::span<const Point_2d> hull(points_.data(), detail::packed_hull(points_));
  vertex_count_ = 0;
  detail::for_each_spaced_vertex(hull, Interior_grid::max_vertices,
                                 [this](Point_2d vertex) { points_[vertex_count_++] = vertex; });
  points_.resize(vertex_count_);
}

void Interior_sieve::build(std::span<const Point_2d> typical, std::size_t point_count) {
  single_point_columns_ = 0;
  intervals_.clear();
  if (points_.size() < 3) return;
  const Points polygon = doubles_ == Doubles::rounded ? shrunk_by_rounding(points_) : points_;
  Interior_grid::Probes probes;
  for (std::size_t i = 0; i < probes.size(); ++i)
    probes[i] = typical[Interior_grid::probe_position(i, typical.size())];
  Interior_grid grid;
  if (polygon.size() < 3 || !grid.build(polygon, probes, point_count)) return;
  frame_ = grid.frame();
  intervals_.assign(grid.intervals().begin(), grid.intervals().end());
  if (!frame_.compensated && is_far_from_underflow(frame_))
    single_point_columns_ = frame_.last_column;
}

}  // namespace snughull
