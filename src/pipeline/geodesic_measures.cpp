// A hull that is convex on the sphere need not be convex on an ellipsoid, so rotating calipers
// could miss its diameter. The search is by branch and bound on pairs of runs of vertices instead.
//
// Its bounds rest on one fact: an ellipsoid's triangles are thinner than those with the same sides
// on the sphere of its greatest curvature, as long as their perimeter is less than that sphere's
// equator. They are of second order in the runs' lengths, which matters if the hull is a circle.

#include "pipeline/geodesic_measures.h"

#include <GeographicLib/Geodesic.hpp>
#include <GeographicLib/PolygonArea.hpp>
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <vector>

namespace snughull::pipeline {
namespace {

using GeographicLib::Geodesic;

/// As shares of the radius. GeographicLib's distances are within 15 nm on the earth, and this
/// allows 45. The search passes over pairs that cannot be longer by 1.5 micrometres.
constexpr double distance_error = 0x1p-47;
constexpr double negligible_gain = 0x1p-42;

/// One leg of a right spherical triangle, from the hypotenuse and the other, all below pi / 2.
double other_leg(double hypotenuse, double leg) {
  return std::atan2(
      std::sqrt(std::sin(hypotenuse + leg) * std::sin(std::max(hypotenuse - leg, 0.0))),
      std::cos(hypotenuse));
}

class Diameter_search {
 public:
  Diameter_search(std::span<const Point_2d> points, const Ellipsoid& ellipsoid)
      : points_(points),
        geodesic_(ellipsoid.a, ellipsoid.f),
        radius_(ellipsoid.a * std::min(1 - ellipsoid.f, 1 / (1 - ellipsoid.f))) {
    if (points.size() < 2) return;
    runs_.reserve(2 * points.size());
    search_within(add_run(0, points.size() - 1));
  }

  Geodesic_diameter result() const { return result_; }

 private:
  /// The vertices from `first` to `last`. Its halves share their middle vertex.
  struct Run {
    std::size_t first;
    std::size_t last;
    double chord;                           ///< The geodesic between its ends.
    double length;                          ///< Along its edges, rounded up.
    std::array<const Run*, 2> halves = {};  ///< None for one edge.
  };

  struct Pair {
    const Run* a;
    const Run* b;
    std::array<std::array<double, 2>, 2> ends;  ///< From each end of `a` to each end of `b`.
    double bound = 0;                           ///< On all distances from `a` to `b`.
  };

  double distance(std::size_t i, std::size_t j) {
    double length = 0;
    geodesic_.Inverse(points_[i].y, points_[i].x, points_[j].y, points_[j].x, length);
    result_ = {std::max(result_.length, length), result_.geodesics + 1};
    return length;
  }

  const Run* add_run(std::size_t first, std::size_t last) {
    const double chord = distance(first, last);
    Run run{first, last, chord, chord + 2 * distance_error * radius_};
    if (last - first > 1) {
      const std::size_t middle = first + (last - first) / 2;
      run.halves = {add_run(first, middle), add_run(middle, last)};
      run.length = run.halves[0]->length + run.halves[1]->length;
    }
    return &runs_.emplace_back(run);
  }

  /// How far a point is from a geodesic's farthest point, if it is within `reach` of both ends. Up
  /// to a quarter of a turn, that is an end.
  double reach_to_chord(double reach, double chord) const {
    const double to_antipode = std::numbers::pi - reach / radius_;
    const double half = chord / 2 / radius_;
    if (to_antipode <= half) return reach + chord / 2;
    if (to_antipode >= std::numbers::pi / 2) return reach;
    return (std::numbers::pi - other_leg(to_antipode, half)) * radius_;
  }

  /// The same for a run's vertices. They lie in the ellipse that has the run's ends as its foci, so
  /// within its minor radius of the chord; and within half the run's length of an end.
  double reach_to_run(double reach, const Run& run) const {
    if (run.halves[0] == nullptr) return reach;
    const double by_ends = reach + run.length / 2;
    if (run.length > radius_) return by_ends;
    const double width = other_leg(run.length / 2 / radius_, run.chord / 2 / radius_) * radius_;
    return std::min(by_ends, reach_to_chord(reach, run.chord) + width);
  }

  Pair bounded(Pair pair) const {
    const double reach = std::max(std::ranges::max(pair.ends[0]), std::ranges::max(pair.ends[1]));
    pair.bound = reach_to_run(reach_to_run(reach, *pair.a), *pair.b);
    return pair;
  }

  std::array<double, 2> distances_to_ends(std::size_t from, const Run& run) {
    return {distance(from, run.first), distance(from, run.last)};
  }

  bool may_gain(double bound) const { return bound > result_.length + negligible_gain * radius_; }

  void search_between(Pair pair) {
    if (!may_gain(pair.bound)) return;
    // Halve the longer run. One can be halved, or the bound would be a distance already seen.
    if (pair.a->halves[0] == nullptr ||
        (pair.b->halves[0] != nullptr && pair.b->length > pair.a->length)) {
      std::swap(pair.a, pair.b);
      std::swap(pair.ends[0][1], pair.ends[1][0]);
    }
    const auto [front, back] = pair.a->halves;
    const std::array<double, 2> middle = distances_to_ends(front->last, *pair.b);
    Pair likely = bounded({front, pair.b, {pair.ends[0], middle}});
    Pair other = bounded({back, pair.b, {middle, pair.ends[1]}});
    if (likely.bound < other.bound) std::swap(likely, other);
    search_between(likely);
    search_between(other);
  }

  void search_within(const Run* run) {
    const auto [front, back] = run->halves;
    if (front == nullptr || !may_gain(run->length)) return;
    search_between(bounded({front, back, {{{front->chord, run->chord}, {0, back->chord}}}}));
    search_within(front);
    search_within(back);
  }

  std::span<const Point_2d> points_;
  Geodesic geodesic_;
  double radius_;          // Of the sphere of greatest curvature.
  std::vector<Run> runs_;  // Never moves, since runs point to each other.
  Geodesic_diameter result_;
};

}  // namespace

Geodesic_diameter geodesic_diameter(std::span<const Point_2d> hull, const Ellipsoid& ellipsoid) {
  return Diameter_search(hull, ellipsoid).result();
}

Geodesic_measures geodesic_measures(std::span<const Point_2d> hull, const Ellipsoid& ellipsoid) {
  const Geodesic geodesic(ellipsoid.a, ellipsoid.f);
  GeographicLib::PolygonArea polygon(geodesic);
  for (const Point_2d p : hull) polygon.AddPoint(p.y, p.x);
  Geodesic_measures measures;
  polygon.Compute(false, true, measures.perimeter, measures.area);
  // Geodesics are not great circles. So a hull of nearly a hemisphere may cover more than half,
  // which comes back as the rest and negative; and a sliver may run clockwise.
  const double surface = geodesic.EllipsoidArea();
  if (measures.area < -surface / 4) measures.area += surface;
  measures.area = hull.size() < 3 ? 0 : std::abs(measures.area);
  measures.diameter = geodesic_diameter(hull, ellipsoid).length;
  return measures;
}

Geodesic_measures whole_ellipsoid_measures(const Ellipsoid& ellipsoid) {
  const Geodesic geodesic(ellipsoid.a, ellipsoid.f);
  Geodesic_measures measures{.area = geodesic.EllipsoidArea()};
  geodesic.Inverse(-90, 0, 90, 0, measures.diameter);
  return measures;
}

}  // namespace snughull::pipeline
