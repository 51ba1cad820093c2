#pragma once

#include <CGAL/Kernel_traits.h>
#include <snughull/kernel/concepts.h>
#include <snughull/kernel/coordinates.h>

#include <iterator>
#include <type_traits>
#include <utility>

namespace snughull {

/// Exact traits for any point with built-in coordinates, whatever its own kernel would compute.
/// The predicates allocate nothing, and hold in any floating-point mode. Their arguments must be
/// finite; the hull functions check that.
template <Builtin_point_2 Point>
class Coordinate_traits_2 {
  using Exact = detail::Any_mode_geometry;

 public:
  using Point_2 = Point;  ///< The point type.

  /// Orders by x, then by y.
  struct Less_xy_2 {
    /// Whether `p` precedes `q`.
    bool operator()(const Point& p, const Point& q) const { return Exact().less(p, q); }
  };

  /// Orders by y, then by x.
  struct Less_yx_2 {
    /// Whether `p` precedes `q`.
    bool operator()(const Point& p, const Point& q) const { return Exact().less_yx(p, q); }
  };

  /// The turn test.
  struct Orientation_2 {
    /// The side of the line from `p` to `q` on which `r` lies.
    CGAL::Orientation operator()(const Point& p, const Point& q, const Point& r) const {
      return Exact().orientation(p, q, r);
    }
  };

  /// Compares slopes; a vertical line has the largest.
  struct Compare_slope_2 {
    /// The slope of `pq` against that of `rs`. Each pair must be two different points.
    CGAL::Comparison_result operator()(const Point& p, const Point& q, const Point& r,
                                       const Point& s) const {
      return Exact().compare_slope(p, q, r, s);
    }
  };

  Less_xy_2 less_xy_2_object() const { return {}; }              ///< The functor.
  Less_yx_2 less_yx_2_object() const { return {}; }              ///< The functor.
  Orientation_2 orientation_2_object() const { return {}; }      ///< The functor.
  Compare_slope_2 compare_slope_2_object() const { return {}; }  ///< The functor.
};

namespace detail {

template <class Point>
concept Has_x_and_y = Couple<Point> || requires(const Point& p) {
  p.x();
  p.y();
} || requires(const Point& p) {
  p.x;
  p.y;
};

template <class Point>
concept Kernel_point =
    !Builtin_point_2<Point> && requires { typename CGAL::Kernel_traits<Point>::Kernel::Point_2; };

template <class Point>
struct Default_traits {
  using type = std::conditional_t<Has_x_and_y<Point>, Has_unusable_x_and_y, Lacks_x_and_y>;
};

template <Kernel_point Point>
struct Default_traits<Point> {
  using type = typename CGAL::Kernel_traits<Point>::Kernel;
};

template <Builtin_point_2 Point>
struct Default_traits<Point> {
  using type = Coordinate_traits_2<Point>;
};

/// The elements of a `std::map`, which are read as pairs that can be assigned.
template <Builtin_number Number>
struct Default_traits<std::pair<const Number, Number>> {
  using type = Coordinate_traits_2<std::pair<Number, Number>>;
};

}  // namespace detail

/// The traits used when none are passed: `Coordinate_traits_2` for built-in coordinates, and
/// otherwise the point's own CGAL kernel.
template <class Point>
using Default_hull_traits_2 = typename detail::Default_traits<std::remove_cv_t<Point>>::type;

namespace detail {

template <class Iterator>
using Default_traits_for = Default_hull_traits_2<std::iter_value_t<Iterator>>;

template <class Range>
using Default_traits_for_range = Default_traits_for<Iterator_of<Range>>;

}  // namespace detail
}  // namespace snughull
