#pragma once

#include <CGAL/enum.h>
#include <CGAL/tags.h>
#include <snughull/kernel/slope_comparison.h>

#include <concepts>
#include <iterator>
#include <ranges>
#include <type_traits>

namespace snughull {
namespace detail {

// The default traits of a type that is no point.
struct Lacks_x_and_y {};
struct Has_unusable_x_and_y {};

/// Compilers quote a constraint that fails, and with it the reason.
constexpr bool unless(bool fault, const char* /*reason*/) {
  return !fault;
}

// clang-format off
template <class Traits>
concept Is_for_a_point =
    detail::unless(std::is_same_v<Traits, Lacks_x_and_y>,
        "this type is no point: it lacks x and y, or x() and y(); add them, or pass traits") &&
    detail::unless(std::is_same_v<Traits, Has_unusable_x_and_y>,
        "x and y must have one type: double, float or a built-in integer; or else pass traits");
// clang-format on

/// `std::permutable` refuses a type whose assignment returns a copy, as `Point_set_3::Index`'s
/// does.
template <class Iterator, class Value = std::iter_value_t<Iterator>>
concept Permutable =
    std::permutable<Iterator> ||
    (std::same_as<std::iter_reference_t<Iterator>, Value&> && std::move_constructible<Value> &&
     std::is_move_assignable_v<Value> && std::is_swappable_v<Value>);

template <class Range>
using Iterator_of = decltype(std::begin(std::declval<Range&>()));

}  // namespace detail

/// What every hull algorithm needs: `Point_2`, `Less_xy_2` and `Orientation_2`, as in a CGAL
/// kernel.
template <class Traits>
concept Hull_traits_2 = std::is_class_v<Traits> && detail::Is_for_a_point<Traits> &&
                        requires(const Traits& traits, const typename Traits::Point_2& p) {
                          { traits.less_xy_2_object()(p, p) } -> std::convertible_to<bool>;
                          {
                            traits.orientation_2_object()(p, p, p)
                          } -> std::convertible_to<CGAL::Orientation>;
                        };

/// Adds `Compare_slope_2` on four points. CGAL's adapter and its projection traits lack a usable
/// one, and qualify through the kernel that they wrap.
template <class Traits>
concept Slope_hull_traits_2 = Hull_traits_2<Traits> && detail::Compares_slopes<Traits>;

/// Adds `Less_yx_2`, which decides with `Less_xy_2` whether one point dominates another.
template <class Traits>
concept Maxima_traits_2 = detail::Is_for_a_point<Traits> &&
                          requires(const Traits& traits, const typename Traits::Point_2& p) {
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
    std::random_access_iterator<Iterator> && detail::Permutable<Iterator> &&
    std::convertible_to<std::iter_reference_t<Iterator>, const typename Traits::Point_2&>;

/// An iterator that can be read once for points of `Traits`. It asks less than
/// `std::input_iterator`, which some of CGAL's and Boost's iterators do not satisfy.
template <class Iterator, class Traits>
concept Input_iterator_for = requires(Iterator it) {
  { *it } -> std::convertible_to<typename Traits::Point_2>;
  { it != it } -> std::convertible_to<bool>;
  ++it;
};

/// A random-access range of points of `Traits` that may be permuted.
template <class Range, class Traits>
concept Inplace_range_for = std::ranges::random_access_range<Range> &&
                            Inplace_iterator_for<std::ranges::iterator_t<Range>, Traits>;

/// A container, an array or a view that can be read once for points of `Traits`. It asks less than
/// `std::ranges::input_range`, as `Input_iterator_for` does.
template <class Range, class Traits>
concept Input_range_for = requires(Range& range, detail::Iterator_of<Range> it) {
  { *it } -> std::convertible_to<typename Traits::Point_2>;
  { it != std::end(range) } -> std::convertible_to<bool>;
  ++it;
};

/// An iterator that points of `Traits` can be written to.
template <class Iterator, class Traits>
concept Output_iterator_for = requires(Iterator it, const typename Traits::Point_2& p) {
  *it = p;
  ++it;
};

}  // namespace snughull
