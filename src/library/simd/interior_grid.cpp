// Builds the table of cells that lie strictly inside a convex polygon K.
//
// The frame defines an exact, invertible affine map T:
//
//   column = (x - origin.x) * column_scale
//   height = ((y - origin.y) - slope * (x - origin.x)) * height_scale + height_offset
//
// It takes K to columns [0, last_column] and to heights within [1, 2]. A point is dropped if its
// computed column lies strictly in that range and rounds to c, and its computed height lies
// strictly in the interval of column c.
//
// Errors. Let u = 2^-53, W be K's width, H its extent along the height axis before scaling, and
// R = |slope| W / H. The computed column of a vertex or of a dropped point has two roundings and is
// below 2048, so it is within 2^-40 of the true one. For the height, |slope (x - origin.x)| <=
// RH and |y - origin.y| <= (R + 1) H up to factors of 1 + O(u). Its six roundings then add up to
// less than 8u(R + 1), which is below 2^-29 for R <= 2^20. A compensated frame keeps the tails of
// both differences and fuses the product, so that only roundings of size u and u²R remain: less
// than 8u + 8u²R, below 2^-29 for R <= 2^70. Limits on W, H and the slope keep all of this far from
// overflow, and the scaled effect of an underflow below 2^-170. Call these bounds e.
//
// Proof. Interpolating between the computed images of two vertices gives a point within 2e of
// T(K). At 1/2 + 2^-20 either side of c the table takes one such point on each chain; the
// quadrilateral of these four contains the rectangle from the higher lower point to the lower upper
// one. So T(K) grown by 2e contains that rectangle and, being convex, T(K) contains it shrunk by
// 2e. A dropped point is within 1/2 + e of column c, and the interval is shrunk by 2^-20 > 3e: its
// true image is strictly inside. Nothing here needs the computed polygon to be convex.

#include <snughull/detail/tuned/interior_grid.h>
#include <snughull/kernel/predicates.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "kernel/compensated_cross.h"
#include "simd/fit_core.h"
#include "simd/vector_kernels.h"

namespace snughull::detail {
namespace {

using Frame = Interior_grid::Frame;

constexpr double plain_flatness_limit = 0x1p20;
constexpr double compensated_flatness_limit = 0x1p70;
constexpr double column_reach = 0.5 + 0x1p-20;
constexpr double height_margin = 0x1p-20;
/// A smaller hull would feel the search for edges, which mostly finds none.
constexpr std::size_t least_points_for_edges = 8192;

bool is_moderate(double extent) {
  return extent >= 0x1p-900 && extent <= 0x1p900;
}

/// The height before scaling, as the lookup computes it or better.
double residual(const Frame& frame, Point_2d p) {
  if (!frame.compensated) return (p.y - frame.origin.y) - frame.slope * (p.x - frame.origin.x);
  const Split_double dx = exact_difference(p.x, frame.origin.x);
  const Split_double dy = exact_difference(p.y, frame.origin.y);
  return std::fma(-frame.slope, dx.head, dy.head) + (dy.tail - frame.slope * dx.tail);
}

/// Sets the frame's height axis; returns false if the polygon is flatter than `flatness_limit`.
bool fit_heights(Frame& frame, std::span<const Point_2d> polygon, double rise,
                 double flatness_limit) {
  double lowest = 0;
  double highest = 0;
  for (const Point_2d vertex : polygon) {
    const double height = residual(frame, vertex);
    if (!std::isfinite(height)) return false;
    lowest = std::min(lowest, height);
    highest = std::max(highest, height);
  }
  const double extent = highest - lowest;
  if (!is_moderate(extent) || !(std::abs(rise) / flatness_limit <= extent)) return false;
  frame.height_scale = 1 / extent;
  frame.height_offset = 1 - lowest * frame.height_scale;
  return true;
}

/// Walks one chain from left to right, and gives its height at increasing columns.
class Chain_walker {
 public:
  Chain_walker(const Frame& frame, std::span<const Point_2d> polygon, std::size_t start,
               std::size_t step)
      : frame_(&frame), polygon_(polygon), index_(start), step_(step), to_(image(polygon[start])) {}

  /// The column must be positive and less than that of the rightmost vertex.
  double height_at(double column) {
    while (to_.x < column) {
      from_ = to_;
      index_ += step_;
      if (index_ >= polygon_.size()) index_ -= polygon_.size();
      to_ = image(polygon_[index_]);
      gradient_ = (to_.y - from_.y) / (to_.x - from_.x);
    }
    return from_.y + (column - from_.x) * gradient_;
  }

 private:
  Point_2d image(Point_2d p) const {
    return {(p.x - frame_->origin.x) * frame_->column_scale,
            residual(*frame_, p) * frame_->height_scale + frame_->height_offset};
  }

  const Frame* frame_;
  std::span<const Point_2d> polygon_;
  std::size_t index_;
  std::size_t step_;
  Point_2d to_;
  Point_2d from_{};
  double gradient_ = 0;
};

/// One word holds the high halves of two positive doubles. Read as a double, it is at least `low`;
/// shifted left by 32 bits and read as a double, it is at most `high`.
std::uint64_t encode_interval(double low, double high) {
  return ((std::bit_cast<std::uint64_t>(low) >> 32) + 1) << 32 |
         std::bit_cast<std::uint64_t>(high) >> 32;
}

/// Whether most pairs of probes, given as offsets, lie within 1/16 of the polygon's extents.
bool are_pairs_close(const Interior_grid::Probes& offsets, Point_2d scale) {
  std::size_t close = 0;
  for (std::size_t i = 0; i < offsets.size(); i += 2) {
    const double apart = std::abs(offsets[i].x - offsets[i + 1].x) * scale.x +
                         std::abs(offsets[i].y - offsets[i + 1].y) * scale.y;
    close += apart < 1.0 / 16 ? 2 : 0;
  }
  return 4 * close >= 3 * offsets.size();
}

/// The least and the greatest double strictly between two others, or their value if they are equal.
/// For neighbours, the least is the greater.
std::pair<double, double> between(double a, double b) {
  const auto [low, high] = std::minmax(a, b);
  return {std::nextafter(low, high), std::nextafter(high, low)};
}

Interior_grid::Edge edge_between(Point_2d from, Point_2d to) {
  const auto [left, right] = between(from.x, to.x);
  const auto [bottom, top] = between(from.y, to.y);
  return {from, to, {left, bottom}, {right, top}};
}

}  // namespace

/// A second test pays only where probes lie on edges. It then takes in the level and upright edges
/// too, which cost little.
void Interior_grid::choose_edges(std::span<const Point_2d> polygon, const Probes& probes) {
  std::array<std::uint16_t, std::tuple_size_v<Probes>> positions;
  const std::span outer(positions.data(), find_survivors(probes, positions.data()));
  if (outer.size() < 3) return;
  std::size_t count = 0;
  std::ptrdiff_t hits = 0;
  Point_2d from = polygon.back();
  for (const Point_2d to : polygon) {
    const auto hits_here = std::ranges::count_if(outer, [&](std::uint16_t position) {
      const Point_2d p = probes[position];
      return filtered_cross_sign(from, to, from, p) == CGAL::ZERO && p != from && p != to &&
             std::isfinite(p.x + p.y) && exact_cross_sign(from, to, from, p) == CGAL::ZERO;
    });
    hits += hits_here;
    if (count < max_edges && (hits_here > 0 || from.x == to.x || from.y == to.y))
      edges_[count++] = edge_between(from, to);
    from = to;
  }
  if (hits >= 2) edge_count_ = count;
}

bool Interior_grid::build(std::span<const Point_2d> polygon, const Probes& probes,
                          std::size_t point_count) {
  // Filling a column costs about what a dozen lookups do, and finer columns spare survivors.
  const std::size_t columns = std::clamp<std::size_t>(point_count / 16, 64, max_columns);
  const auto [leftmost, rightmost] = std::ranges::minmax_element(polygon, {}, &Point_2d::x);
  const double width = rightmost->x - leftmost->x;
  const double rise = rightmost->y - leftmost->y;
  if (!is_moderate(width)) return false;
  frame_.origin = *leftmost;
  frame_.slope = rise / width;
  frame_.last_column = static_cast<double>(columns - 1);
  frame_.column_scale = frame_.last_column / width;
  frame_.compensated = false;
  if (!fit_heights(frame_, polygon, rise, plain_flatness_limit)) {
    frame_.compensated = true;
    if (!simd::has_fused_multiply_add() ||
        !fit_heights(frame_, polygon, rise, compensated_flatness_limit)) {
      return false;
    }
  }

  const auto offsets_of = [this](Point_2d p) {
    return Point_2d{p.x - frame_.origin.x, residual(frame_, p)};
  };
  // Every other vertex of a large polygon gives as good a core, and the stack is limited.
  std::array<Point_2d, max_vertices / 2> vertex_offsets;
  const std::size_t stride = polygon.size() > vertex_offsets.size() ? 2 : 1;
  std::size_t count = 0;
  for (std::size_t i = 0; i < polygon.size(); i += stride)
    vertex_offsets[count++] = offsets_of(polygon[i]);
  Probes probe_offsets;
  std::ranges::transform(probes, probe_offsets.begin(), offsets_of);
  frame_.has_paths = are_pairs_close(probe_offsets, {1 / width, frame_.height_scale});
  frame_.core =
      fit_core({vertex_offsets.data(), count}, probe_offsets, {1 / width, frame_.height_scale});

  const auto start = static_cast<std::size_t>(leftmost - polygon.begin());
  Chain_walker lower(frame_, polygon, start, 1);
  Chain_walker upper(frame_, polygon, start, polygon.size() - 1);
  struct Section {
    double low;
    double high;
  };
  const auto section_at = [&](double column) {
    return Section{lower.height_at(column), upper.height_at(column)};
  };
  Section left = section_at(1 - column_reach);
  for (std::size_t column = 1; column + 1 < columns; ++column) {
    // Neighbouring columns overlap, and the walkers only move right.
    const Section next_left = section_at(static_cast<double>(column + 1) - column_reach);
    const Section right = section_at(static_cast<double>(column) + column_reach);
    intervals_[column] = encode_interval(std::max(left.low, right.low) + height_margin,
                                         std::min(left.high, right.high) - height_margin);
    left = next_left;
  }
  intervals_[0] = intervals_[columns - 1] = encode_interval(2, 1);
  edge_count_ = 0;
  if (point_count >= least_points_for_edges) choose_edges(polygon, probes);
  return true;
}

std::size_t Interior_grid::find_survivors(std::span<const Point_2d> batch,
                                          std::uint16_t* positions) const {
  return simd::find_survivors(frame_, intervals_.data(), batch, {edges_.data(), edge_count_},
                              positions);
}

}  // namespace snughull::detail
