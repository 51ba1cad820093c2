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

/// The slope of pq against that of rs; a vertical line has the largest. Needs p != q and r != s.
template <Compares_slopes Traits, class Point = typename Traits::Point_2>
CGAL::Comparison_result compare_slope(const Traits& traits, const Point& p, const Point& q,
                                      const Point& r, const Point& s) {
  if constexpr (Uses_own_slope_comparison<Traits>) {
    return traits.compare_slope_2_object()(p, q, r, s);
  } else if constexpr (Adapter_traits<Traits>) {
    const auto& map = traits.point_property_map();
    return detail::compare_slope<typename Traits::Gt, typename Traits::Gt::Point_2>(
        traits, get(map, p), get(map, q), get(map, r), get(map, s));
  } else {
    using Kernel = decltype(detail::kernel_of_projection(traits));
    const auto flat = [](const Point& a) {
      return typename Kernel::Point_2(a.hx(), a.hy(), a.hw());
    };
    return Kernel().compare_slope_2_object()(flat(p), flat(q), flat(r), flat(s));
  }
}

}  // namespace snughull::detail
