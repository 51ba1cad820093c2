#pragma once

// The coordinates of any point type without loss: as doubles, or else as rationals.

#include <gmpxx.h>
#include <snughull/kernel/cgal_traits.h>
#include <snughull/kernel/coordinates.h>

#include <concepts>
#include <type_traits>
#include <utility>

namespace snughull::detail {

struct Rational_point {
  mpq_class x;
  mpq_class y;

  friend bool operator==(const Rational_point& p, const Rational_point& q) {
    return p.x == q.x && p.y == q.y;
  }
};

/// The value of a built-in number, or of any integer or rational type that CGAL's kernels use.
template <class Number>
mpq_class to_rational(const Number& value) {
  if constexpr (std::integral<Number>) {
    return mpq_class(
        static_cast<std::conditional_t<std::is_signed_v<Number>, long, unsigned long>>(value));
  } else if constexpr (std::same_as<Number, mpq_class> || std::same_as<Number, mpz_class> ||
                       std::floating_point<Number>) {
    return mpq_class(value);
  } else if constexpr (requires { value.exact(); }) {
    return detail::to_rational(value.exact());
  } else if constexpr (requires { value.mpq(); }) {
    return mpq_class(value.mpq());
  } else if constexpr (requires { value.mpz(); }) {
    return mpq_class(mpz_class(value.mpz()));
  } else if constexpr (requires { value.numerator(); }) {
    return detail::to_rational(value.numerator()) / detail::to_rational(value.denominator());
  } else if constexpr (requires { mpq_class(value.backend().data()); }) {
    return mpq_class(value.backend().data());
  } else if constexpr (requires { value.man(); }) {
    const mpq_class mantissa{mpz_class(value.man())};
    return value.exp() < 0 ? mpq_class(mantissa >> -value.exp())
                           : mpq_class(mantissa << value.exp());
  } else if constexpr (requires { value.template to_rational<mpq_class>(); }) {
    return value.template to_rational<mpq_class>();
  } else {
    // Boost's other integers and rationals. Their text is exact; anything else is refused by GMP.
    return mpq_class(value.str());
  }
}

template <class Number>
auto lossless_pair(const Number& x, const Number& y) {
  if constexpr (Builtin_number<Number>) {
    return detail::make_coordinates(x, y);
  } else {
    return Rational_point{detail::to_rational(x), detail::to_rational(y)};
  }
}

/// The point that `p` stands for under these traits, which may project it: a `Point_2d`, an
/// `Integer_point` or a `Rational_point`. Only the last allocates.
template <class Traits, class Point>
auto lossless_coordinates(const Traits& traits, const Point& p) {
  if constexpr (Adapter_traits<Traits>) {
    return detail::lossless_coordinates(static_cast<const typename Traits::Gt&>(traits),
                                        get(traits.point_property_map(), p));
  } else if constexpr (Projects_as<Traits, CGAL::Projection_traits_xz_3>) {
    return detail::lossless_pair(p.x(), p.z());
  } else if constexpr (Projects_as<Traits, CGAL::Projection_traits_yz_3>) {
    return detail::lossless_pair(p.y(), p.z());
  } else {
    static_assert(
        !requires { traits.normal(); },
        "a projection along a normal has no coordinates to measure with");
    if constexpr (Builtin_point_2<Point>) {
      return detail::coordinates_of(p);
    } else {
      return detail::lossless_pair(p.x(), p.y());
    }
  }
}

/// The same as a `Point_2d` or a `Rational_point`, for which the measures are compiled.
template <class Traits>
auto exact_coordinates(const Traits& traits, const typename Traits::Point_2& p) {
  auto point = detail::lossless_coordinates(traits, p);
  if constexpr (std::integral<decltype(point.x)>) {
    return Rational_point{detail::to_rational(point.x), detail::to_rational(point.y)};
  } else {
    return point;
  }
}

template <class Traits>
using Exact_coordinates_for = decltype(detail::exact_coordinates(
    std::declval<const Traits&>(), std::declval<const typename Traits::Point_2&>()));

}  // namespace snughull::detail
