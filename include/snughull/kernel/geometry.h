#pragma once

// What the algorithms see of a traits class. A geometry is a small value with
//
//   less(p, q)                 lexicographic order
//   orientation(p, q, r)       the turn test
//   compare_slope(p, q, r, s)  for Slope_hull_traits_2: pq against rs, with vertical the largest
//   less_yx(p, q)              for Maxima_traits_2
//   mode                       the floating-point mode that it was made in, and is right in
//
// `compare_slope` needs p != q and r != s.
//
// Lexicographic order is order by x after an infinitesimal shear, which changes no turn and no
// order of slopes. An algorithm that uses only these calls therefore never meets equal x.

#include <snughull/kernel/cgal_traits.h>
#include <snughull/kernel/concepts.h>
#include <snughull/kernel/default_traits.h>

#include <cmath>
#include <concepts>
#include <stdexcept>
#include <type_traits>

namespace snughull::detail {

/// A CGAL kernel that computes in plain floating point, such as `Simple_cartesian<long double>`.
template <class Traits>
concept Floating_point_kernel =
    std::same_as<Traits, typename Traits::Point_2::R> && std::floating_point<typename Traits::RT>;

/// Such a kernel, or one of CGAL's wrappers round it. A derived class may compute otherwise.
template <class Traits>
inline constexpr bool computes_in_floating_point = Floating_point_kernel<Traits>;

template <Floating_point_kernel Kernel>
inline constexpr bool computes_in_floating_point<CGAL::Projection_traits_xy_3<Kernel>> = true;
template <Floating_point_kernel Kernel>
inline constexpr bool computes_in_floating_point<CGAL::Projection_traits_xz_3<Kernel>> = true;
template <Floating_point_kernel Kernel>
inline constexpr bool computes_in_floating_point<CGAL::Projection_traits_yz_3<Kernel>> = true;

template <class Base, class Map>
inline constexpr bool computes_in_floating_point<CGAL::Convex_hull_traits_adapter_2<Base, Map>> =
    computes_in_floating_point<Base>;

/// Sends every decision to the traits, which must outlive it.
template <class Traits, class Mode>
struct Traits_geometry {
  using Point = typename Traits::Point_2;
  const Traits* traits;
  [[no_unique_address]] Mode mode;

  bool less(const Point& p, const Point& q) const {
    return ask([&]() -> bool { return traits->less_xy_2_object()(p, q); });
  }

  bool less_yx(const Point& p, const Point& q) const {
    return ask([&]() -> bool { return traits->less_yx_2_object()(p, q); });
  }

  CGAL::Orientation orientation(const Point& p, const Point& q, const Point& r) const {
    return ask([&]() -> CGAL::Orientation { return traits->orientation_2_object()(p, q, r); });
  }

  CGAL::Comparison_result compare_slope(const Point& p, const Point& q, const Point& r,
                                        const Point& s) const {
    const auto compare = [](const auto& inner, const auto&... points) -> CGAL::Comparison_result {
      return inner.compare_slope_2_object()(points...);
    };
    return ask([&] { return detail::with_slope_traits(*traits, compare, p, q, r, s); });
  }

  /// Traits keep the caller's rounding direction, on which `CGAL::Interval_nt_advanced` relies.
  /// They get subnormals, without which CGAL's filters are wrong. An inexact kernel also rounds to
  /// nearest, so that its errors are the same in every mode.
  [[gnu::always_inline]] auto ask(auto question) const {
    if constexpr (computes_in_floating_point<Traits>) {
      return detail::in_default_mode(mode, question);
    } else {
      return detail::keeping_subnormals(mode, question);
    }
  }
};

/// The plane turned by half a circle: order is reversed, turns and slopes stay. The lower chain of
/// the reversed geometry is the upper chain of the original, in counterclockwise order.
template <class Geometry>
struct Reversed : Geometry {
  bool less(const auto& p, const auto& q) const { return Geometry::less(q, p); }
  bool less_yx(const auto& p, const auto& q) const { return Geometry::less_yx(q, p); }
};

template <class Geometry>
Reversed<Geometry> reversed(const Geometry& geometry) {
  return {geometry};
}

template <class Geometry>
Geometry reversed(const Reversed<Geometry>& geometry) {
  return geometry;
}

/// `reader(traits)` exists for the classes that are known to decide exactly on built-in
/// coordinates. Our predicates give the same answers without allocating, so they stand in. A class
/// derived from one of these may behave differently, and is not matched.
template <class Traits>
struct Known_exact {};

template <class Traits>
concept Known_exact_traits =
    requires(const Traits& traits) { Known_exact<Traits>::reader(traits); };

/// Converts first, as a call of the traits' functor would.
template <class Point>
struct Coordinates_as {
  [[gnu::always_inline]] auto operator()(const Point& p, bool may_flush) const {
    return detail::coordinates_of(p, may_flush);
  }
};

/// One of the first two coordinates of Epick's point in space, and its z.
template <class Point, int axis>
struct Side_view {
  Point_2d operator()(const Point& p, bool /*may_flush*/) const {
    return {axis == 0 ? p.x() : p.y(), p.z()};
  }
};

template <class Traits>
struct Reads_own_coordinates {
  static auto reader(const Traits& /*traits*/) {
    return Coordinates_as<typename Traits::Point_2>{};
  }
};

template <class Point>
struct Known_exact<Coordinate_traits_2<Point>> : Reads_own_coordinates<Coordinate_traits_2<Point>> {
};

template <std::same_as<CGAL::Epick> Kernel>
struct Known_exact<Kernel> : Reads_own_coordinates<Kernel> {};

template <std::same_as<CGAL::Epick> Kernel>
struct Known_exact<CGAL::Projection_traits_xy_3<Kernel>>
    : Reads_own_coordinates<CGAL::Projection_traits_xy_3<Kernel>> {};

template <std::same_as<CGAL::Epick> Kernel>
struct Known_exact<CGAL::Projection_traits_xz_3<Kernel>> {
  static auto reader(const CGAL::Projection_traits_xz_3<Kernel>& /*traits*/) {
    return Side_view<typename Kernel::Point_3, 0>{};
  }
};

template <std::same_as<CGAL::Epick> Kernel>
struct Known_exact<CGAL::Projection_traits_yz_3<Kernel>> {
  static auto reader(const CGAL::Projection_traits_yz_3<Kernel>& /*traits*/) {
    return Side_view<typename Kernel::Point_3, 1>{};
  }
};

template <class Map, class Read>
struct Mapped_coordinates {
  const Map* map;
  [[no_unique_address]] Read read;

  auto operator()(const auto& key, bool may_flush) const { return read(get(*map, key), may_flush); }
};

template <Known_exact_traits Base, class Map>
struct Known_exact<CGAL::Convex_hull_traits_adapter_2<Base, Map>> {
  static auto reader(const CGAL::Convex_hull_traits_adapter_2<Base, Map>& traits) {
    const auto read = Known_exact<Base>::reader(traits);
    return Mapped_coordinates<Map, std::remove_const_t<decltype(read)>>{
        &traits.point_property_map(), read};
  }
};

/// Epeck decides, but its intervals tell which points are pairs of doubles, for the vector filter.
template <class Kernel, class Mode>
struct Lazy_geometry : Traits_geometry<Kernel, Mode> {
  Point_2d doubles_or_nan(const typename Kernel::Point_2& p) const {
    return this->ask([&p]() -> Point_2d {
      const auto& bounds = p.approx();
      if (!bounds.x().is_point() || !bounds.y().is_point()) return {NAN, NAN};
      return {bounds.x().sup(), bounds.y().sup()};
    });
  }
};

/// The geometry of `traits`. It may refer to them, and it notes the thread's floating-point mode,
/// so a container makes one anew in each call.
template <class Traits, class Mode = Callers_mode>
auto geometry_of(const Traits& traits, Mode mode = Mode()) {
  if constexpr (Known_exact_traits<Traits>) {
    using Read = decltype(Known_exact<Traits>::reader(traits));
    return Coordinate_geometry<Read, Mode>{Known_exact<Traits>::reader(traits), mode};
  } else if constexpr (std::same_as<Traits, CGAL::Epeck>) {
    return Lazy_geometry<Traits, Mode>{{&traits, mode}};
  } else {
    return Traits_geometry<Traits, Mode>{&traits, mode};
  }
}

/// A geometry whose decisions are the exact ones on the doubles `geometry.coordinates(point)`.
template <class Geometry, class Point>
concept Double_geometry = requires(const Geometry& geometry, const Point& p) {
  { geometry.coordinates(p) } -> std::same_as<Point_2d>;
};

template <class Geometry, class Point>
concept Gives_doubles =
    Double_geometry<Geometry, Point> ||
    requires(const Geometry& geometry, const Point& p) { geometry.doubles_or_nan(p); };

/// The point's exact coordinates, or NaNs if they are not known to be doubles.
template <class Point, Gives_doubles<Point> Geometry>
Point_2d doubles_or_nan(const Geometry& geometry, const Point& p) {
  if constexpr (Double_geometry<Geometry, Point>) {
    return geometry.coordinates(p);
  } else {
    return geometry.doubles_or_nan(p);
  }
}

bool equal(const auto& geometry, const auto& p, const auto& q) {
  return !geometry.less(p, q) && !geometry.less(q, p);
}

/// `less` as a function object, for sorting and searching.
template <class Geometry>
auto less_of(const Geometry& geometry) {
  return [geometry](const auto& p, const auto& q) { return geometry.less(p, q); };
}

[[noreturn]] void throw_not_finite(Point_2d point);

/// Throws `std::invalid_argument` for a NaN or infinite coordinate, if the geometry can see one.
template <class Geometry, class Point>
void require_finite([[maybe_unused]] const Geometry& geometry,
                    [[maybe_unused]] const Point& point) {
  if constexpr (Double_geometry<Geometry, Point>) {
    const Point_2d p = geometry.read(point, false);
    if (!std::isfinite(p.x) || !std::isfinite(p.y)) [[unlikely]] {
      detail::throw_not_finite(p);
    }
  }
}

template <class Geometry, std::forward_iterator Iterator>
void require_finite(const Geometry& geometry, Iterator first, Iterator last) {
  for (; first != last; ++first) detail::require_finite(geometry, *first);
}

/// How an in-place function begins: the geometry, after the range has been found finite.
template <std::forward_iterator Iterator, class Traits>
auto checked_geometry(Iterator first, Iterator last, const Traits& traits) {
  const auto geometry = detail::geometry_of(traits);
  detail::require_finite(geometry, first, last);
  return geometry;
}

}  // namespace snughull::detail
