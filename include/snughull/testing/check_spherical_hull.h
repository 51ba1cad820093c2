#pragma once

/// \file
/// An exact certifier for hulls on the sphere. It computes no hull, and shares only
/// `spherical_orientation` with the algorithms.

#include <snughull/kernel/point_2d.h>
#include <snughull/testing/check_convex_hull_2.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace snughull {

/// Why a ring is not the spherical hull of some points.
enum class Spherical_hull_fault : std::uint8_t {
  none,
  repeated_vertex,
  antipodal_vertices,
  collinear_vertex,
  reflex_vertex,
  winds_twice,
  point_outside,
  foreign_vertex,
  not_whole_sphere,
};

/// A phrase such as "a point lies outside the hull".
std::string_view to_string(Spherical_hull_fault fault);

/// The first fault found. Those of the ring alone come before those that involve the points.
struct Spherical_hull_verdict {
  Spherical_hull_fault fault = Spherical_hull_fault::none;  ///< What is wrong.
  /// The point outside, or the vertex at fault. For `not_whole_sphere`, a vertex of the true hull,
  /// if there are any points.
  std::optional<Point_2d> witness = {};
  /// The witness's: among the points for `point_outside` and `not_whole_sphere`, else in the ring.
  std::uint64_t position = 0;

  /// Whether the hull is right.
  explicit operator bool() const { return fault == Spherical_hull_fault::none; }
};

/// Checks a ring against points that arrive one by one, in O(log h) each and O(h) memory. The ring
/// may start anywhere, run either way, repeat its first point at the end, and use any name of a
/// point. A point or vertex that is not on the sphere throws `std::invalid_argument`.
///
/// The ring of `world_rectangle()` claims the whole sphere. To check that, the points are held
/// until they are seen to lie in no open hemisphere, so all of them if the claim is wrong.
class Spherical_hull_checker {
 public:
  /// Checks the ring itself, in O(h log h).
  explicit Spherical_hull_checker(std::span<const Point_2d> ring,
                                  Collinear_vertices collinear = Collinear_vertices::forbidden);

  /// Takes the next input point.
  void add(Point_2d p);

  /// Whether the ring is the hull of the points so far.
  Spherical_hull_verdict verdict() const;

 private:
  void check_ring(Collinear_vertices collinear);
  void check_corners(const std::vector<std::size_t>& corners);
  void blame_vertex(Spherical_hull_fault fault, std::size_t i);
  void check_point(Point_2d p, std::uint64_t position);
  void hold_point(Point_2d p);
  bool covers(Point_2d p) const;

  std::vector<Point_2d> given_;
  std::vector<Point_2d> ring_;  // Each point under one name.
  std::vector<std::size_t> sorted_;
  std::vector<Point_2d> fan_;  // The true corners, counterclockwise.
  std::vector<bool> is_input_;
  bool claims_whole_sphere_ = false;
  bool is_whole_sphere_ = false;
  std::vector<Point_2d> held_;
  std::uint64_t points_ = 0;
  Spherical_hull_verdict verdict_;
};

/// Whether `ring` is exactly the spherical hull of `points`, and if not, why.
Spherical_hull_verdict check_spherical_hull(
    std::span<const Point_2d> points, std::span<const Point_2d> ring,
    Collinear_vertices collinear = Collinear_vertices::forbidden);

}  // namespace snughull
