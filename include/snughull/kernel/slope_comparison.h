#pragma once

// Finds the slope comparison of a traits class, also where CGAL's wrappers do not pass it on.

#include <CGAL/enum.h>
#include <snughull/kernel/cgal_traits.h>

#include <concepts>

namespace snughull::detail {

template <class Traits>
concept Has_own_slope_comparison = requires(const Traits& traits, const Traits::Point_2& p) {
  { traits.compare_slope_2_object()(p, p, p, p) } -> std::convertible_to<CGAL::Comparison_result>;
};

/// An adapter inherits its kernel's functor. Epick's claims to take any arguments, keys too.
template <class Traits>
concept Inherits_slope_comparison =
    Adapter_traits<Traits> && requires(const Traits& traits, const Traits::Gt& base) {
      { traits.compare_slope_2_object() } -> std::same_as<decltype(base.compare_slope_2_object())>;
    };

template <class Traits>
concept Uses_own_slope_comparison =
    !Inherits_slope_comparison<Traits> && Has_own_slope_comparison<Traits>;

template <class Traits>
constexpr bool compares_slopes() {
  if constexpr (Uses_own_slope_comparison<Traits> || Projection_traits<Traits>) {
    return true;
  } else if constexpr (Adapter_traits<Traits>) {
    return compares_slopes<typename Traits::Gt>();
  } else {
    return false;
  }
}

template <class Traits>
concept Compares_slopes = compares_slopes<Traits>();

/// Calls `use(inner_traits, points...)` with the traits that do compare slopes, and their points.
template <Compares_slopes Traits, class Use, std::same_as<typename Traits::Point_2>... Points>
decltype(auto) with_slope_traits(const Traits& traits, Use use, const Points&... points) {
  if constexpr (Uses_own_slope_comparison<Traits>) {
    return use(traits, points...);
  } else if constexpr (Adapter_traits<Traits>) {
    using Inner = typename Traits::Gt;
    return detail::with_slope_traits(
        static_cast<const Inner&>(traits), use,
        static_cast<const typename Inner::Point_2&>(get(traits.point_property_map(), points))...);
  } else {
    return use(typename Traits::Rp(), detail::projected_point(traits, points)...);
  }
}

}  // namespace snughull::detail
