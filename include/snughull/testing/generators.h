#pragma once

/// \file
/// Seeded families of points, most of them chosen to break hull code. A family, a count and a seed
/// give the same bits on every platform and standard library.

#include <snughull/detail/arrays/random.h>
#include <snughull/kernel/point_2d.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

namespace snughull {

/// What an algorithm needs of its input, or what a family promises.
enum class Input_kind : std::uint8_t {
  points,        ///< Any points in any order.
  sorted,        ///< In lexicographic order.
  polygon,       ///< The vertices of a simple polygon.
  polyline,      ///< The vertices of a simple polyline.
  extreme_ends,  ///< A simple polyline from its smallest point to its largest.
};

/// `points`, `sorted`, `polygon`, `polyline` or `extreme-ends`.
std::string_view to_string(Input_kind kind);

/// Describes a family.
struct Point_family {
  std::string_view name;         ///< As `Point_generator` takes it.
  Input_kind kind;               ///< What every output satisfies.
  std::string_view description;  ///< One line.
};

/// All families in the plane.
std::vector<Point_family> point_families();

/// All families of longitudes and latitudes, whose names begin with `sphere-`. The points of each
/// lie in an open hemisphere, except those of `sphere-globe`.
std::vector<Point_family> spherical_point_families();

/// Which points of a family to make.
struct Generator_options {
  std::uint64_t count = 0;      ///< The number of points.
  std::uint64_t seed = 0;       ///< Any number.
  std::uint64_t vertices = 12;  ///< The hull size of `exact-h`; at most `count` are made.
};

/// Streams a family in constant memory. It is a `Point_source`.
class Point_generator {
 public:
  using Point_2 = Point_2d;  ///< The point type.

  /// Throws `std::invalid_argument` for an unknown family, or options that it cannot meet.
  Point_generator(std::string_view family, const Generator_options& options);

  /// Fills the front of `block` and returns how many points that took; 0 at the end.
  std::size_t read(std::span<Point_2d> block);

  /// Starts again with the same points.
  void rewind();

 private:
  std::size_t family_;
  Generator_options options_;
  detail::Random random_;
  std::function<Point_2d(std::uint64_t, detail::Random&)> point_at_;
  std::uint64_t next_ = 0;
};

/// A whole family in memory.
std::vector<Point_2d> generate_points(std::string_view family, const Generator_options& options);

}  // namespace snughull
