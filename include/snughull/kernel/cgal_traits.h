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

template <class Kernel>
Kernel kernel_of_projection(const CGAL::Projection_traits_xy_3<Kernel>&);

template <template <class> class Projection, class Kernel>
void accept_projection(const Projection<Kernel>&);

/// That one of CGAL's three projection traits, or a class derived from it.
template <class Traits, template <class> class Projection>
concept Projects_as =
    requires(const Traits& traits) { detail::accept_projection<Projection>(traits); };

/// CGAL's xy projection traits, or a class derived from them.
template <class Traits>
concept Projection_traits =
    requires(const Traits& traits) { detail::kernel_of_projection(traits); };

}  // namespace snughull::detail
