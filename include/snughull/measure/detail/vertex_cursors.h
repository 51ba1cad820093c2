#pragma once

// How the compiled measures read a hull of any point type: through a few cursors that each go
// round it, and give exact coordinates.

#include <gmpxx.h>
#include <snughull/kernel/cgal_traits.h>
#include <snughull/kernel/coordinates.h>

#include <concepts>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace snughull::detail {

struct Rational_point {
  mpq_class x;
  mpq_class y;
};

/// Rotating calipers touch a hull in four places.
inline constexpr std::size_t cursor_count = 4;

/// `Coordinates` is `Point_2d` or `Rational_point`.
template <class Coordinates>
class Vertex_cursors {
 public:
  virtual std::size_t size() const = 0;
  /// Each cursor gives vertex 0, 1, ... and after the last one vertex 0 again.
  virtual Coordinates next(std::size_t cursor) = 0;

 protected:
  ~Vertex_cursors() = default;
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
auto exact_pair(const Number& x, const Number& y) {
  if constexpr (Builtin_number<Number> && (std::floating_point<Number> || sizeof(Number) <= 4)) {
    return detail::make_coordinates(x, y);
  } else {
    return Rational_point{detail::to_rational(x), detail::to_rational(y)};
  }
}

/// The coordinates of the point that `p` stands for under these traits, which may project it.
template <class Traits, class Point>
auto exact_coordinates(const Traits& traits, const Point& p) {
  if constexpr (Adapter_traits<Traits>) {
    return detail::exact_coordinates(static_cast<const typename Traits::Gt&>(traits),
                                     get(traits.point_property_map(), p));
  } else if constexpr (Projects_as<Traits, CGAL::Projection_traits_xz_3>) {
    return detail::exact_pair(p.x(), p.z());
  } else if constexpr (Projects_as<Traits, CGAL::Projection_traits_yz_3>) {
    return detail::exact_pair(p.y(), p.z());
  } else if constexpr (Has_coordinate_members<Point>) {
    return detail::exact_pair(p.x, p.y);
  } else {
    static_assert(
        !requires { traits.normal(); },
        "a projection along a normal has no coordinates to measure with");
    return detail::exact_pair(p.x(), p.y());
  }
}

template <class Traits>
using Cursors_for = Vertex_cursors<decltype(detail::exact_coordinates(
    std::declval<const Traits&>(), std::declval<const typename Traits::Point_2&>()))>;

}  // namespace snughull::detail
