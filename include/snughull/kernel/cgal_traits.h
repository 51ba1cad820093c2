#pragma once

// Recognises CGAL's traits classes without the seconds that their headers take to compile.

namespace CGAL {
class Epeck;
class Epick;
template <class Kernel>
class Projection_traits_xy_3;
template <class Kernel>
class Projection_traits_xz_3;
template <class Kernel>
class Projection_traits_yz_3;
template <class Base_traits, class Point_map>
class Convex_hull_traits_adapter_2;
}  // namespace CGAL

namespace snughull::detail {

/// CGAL's adapter, or a class derived from it. `Traits::Gt` is the traits class that it wraps.
template <class Traits>
concept Adapter_traits = requires(const Traits& traits) {
  typename Traits::Gt;
  traits.point_property_map();
};

template <template <class> class Projection, class Kernel>
void accept_projection(const Projection<Kernel>&);

/// That one of CGAL's three projection traits, or a class derived from it.
template <class Traits, template <class> class Projection>
concept Projects_as =
    requires(const Traits& traits) { detail::accept_projection<Projection>(traits); };

/// Any of the three, or a class derived from one.
template <class Traits>
concept Projection_traits = Projects_as<Traits, CGAL::Projection_traits_xy_3> ||
                            Projects_as<Traits, CGAL::Projection_traits_xz_3> ||
                            Projects_as<Traits, CGAL::Projection_traits_yz_3>;

/// What the projection leaves of `p`, as a `Point_2` of its kernel.
template <Projection_traits Traits>
auto projected_point(const Traits& /*traits*/, const typename Traits::Point_2& p) {
  using Flat = typename Traits::Rp::Point_2;
  if constexpr (Projects_as<Traits, CGAL::Projection_traits_xy_3>) {
    return Flat(p.hx(), p.hy(), p.hw());
  } else if constexpr (Projects_as<Traits, CGAL::Projection_traits_xz_3>) {
    return Flat(p.hx(), p.hz(), p.hw());
  } else {
    return Flat(p.hy(), p.hz(), p.hw());
  }
}

}  // namespace snughull::detail
