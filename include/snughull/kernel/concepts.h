#pragma once

#include <CGAL/enum.h>
#include <CGAL/tags.h>
#include <snughull/kernel/slope_comparison.h>

#include <concepts>
#include <iterator>

namespace snughull {

/// What every hull algorithm needs: `Point_2`, `Less_xy_2` and `Orientation_2`, as in a CGAL
/// kernel.
template <class Traits>
concept Hull_traits_2 = requires(const Traits& traits, const typename Traits::Point_2& p) {
  { traits.less_xy_2_object()(p, p) } -> std::convertible_to<bool>;
  { traits.orientation_2_object()(p, p, p) } -> std::convertible_to<CGAL::Orientation>;
};

/// Adds `Compare_slope_2` on four points. CGAL's adapter and its xy projection traits lack a usable
/// one, and qualify through the kernel that they wrap.
template <class Traits>
concept Slope_hull_traits_2 = Hull_traits_2<Traits> && detail::Compares_slopes<Traits>;

/// Adds `Less_yx_2`, which decides with `Less_xy_2` whether one point dominates another.
template <class Traits>
concept Maxima_traits_2 = requires(const Traits& traits, const typename Traits::Point_2& p) {
  { traits.less_xy_2_object()(p, p) } -> std::convertible_to<bool>;
  { traits.less_yx_2_object()(p, p) } -> std::convertible_to<bool>;
};

/// `CGAL::Sequential_tag` or `CGAL::Parallel_tag`.
template <class Tag>
concept Concurrency_tag =
    std::same_as<Tag, CGAL::Sequential_tag> || std::same_as<Tag, CGAL::Parallel_tag>;

/// A random-access iterator to points of `Traits` that may be permuted.
template <class Iterator, class Traits>
concept Inplace_iterator_for =
    std::random_access_iterator<Iterator> && std::permutable<Iterator> &&
    std::convertible_to<std::iter_reference_t<Iterator>, const typename Traits::Point_2&>;

/// An iterator that can be read once for points of `Traits`. It asks less than
/// `std::input_iterator`, which some of CGAL's and Boost's iterators do not satisfy.
template <class Iterator, class Traits>
concept Input_iterator_for = requires(Iterator it) {
  { *it } -> std::convertible_to<typename Traits::Point_2>;
  { it != it } -> std::convertible_to<bool>;
  ++it;
};

/// An iterator that points of `Traits` can be written to.
template <class Iterator, class Traits>
concept Output_iterator_for = requires(Iterator it, const typename Traits::Point_2& p) {
  *it = p;
  ++it;
};

}  // namespace snughull
