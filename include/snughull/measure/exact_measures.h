#pragma once

/// \file
/// The measures that are rational, without any rounding. They take what those of `measures.h` take.

#include <snughull/measure/measures.h>

#include <concepts>
#include <iterator>
#include <ranges>
#include <stdexcept>
#include <type_traits>

namespace snughull {
namespace detail {

template <class Traits>
struct Exact_number {
  using type = mpq_class;
};

template <class Traits>
  requires std::is_class_v<typename Traits::FT>
struct Exact_number<Traits> {
  using type = typename Traits::FT;
};

/// Built from digits of type `int`, which every number type of CGAL can be made from.
template <class Number>
Number from_natural(const mpz_class& value) {
  constexpr int digit_bits = 24;
  Number result(0);
  for (std::size_t i = mpz_sizeinbase(value.get_mpz_t(), 2) / digit_bits + 1; i-- > 0;) {
    const mpz_class digit = (value >> (i * digit_bits)) % (1 << digit_bits);
    result = result * Number(1 << digit_bits) + Number(static_cast<int>(digit.get_si()));
  }
  return result;
}

/// `value` must not be negative.
template <class Number>
Number from_rational(const mpq_class& value) {
  if constexpr (std::same_as<Number, mpq_class>) {
    return value;
  } else {
    Number result = from_natural<Number>(value.get_num()) / from_natural<Number>(value.get_den());
    if (detail::to_rational(result) != value)
      throw std::domain_error("snughull: the kernel's number type cannot hold " + value.get_str());
    return result;
  }
}

}  // namespace detail

/// The kernel's own number type `Traits::FT`; `mpq_class` if there is none, or it is a built-in
/// one. A result that it cannot hold, such as half an integer, throws `std::domain_error`.
template <class Traits>
using Exact_number_for = typename detail::Exact_number<Traits>::type;

/// The exact area.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
Exact_number_for<Traits> hull_exact_area_2(Iterator first, Iterator last,
                                           const Traits& traits = Traits()) {
  return detail::from_rational<Exact_number_for<Traits>>(
      detail::measured(detail::Measures_for<Traits>::exact_area, first, last, traits));
}

/// The same for a range.
template <std::ranges::forward_range Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
Exact_number_for<Traits> hull_exact_area_2(Range&& hull, const Traits& traits = Traits()) {
  return detail::from_rational<Exact_number_for<Traits>>(
      detail::measured(detail::Measures_for<Traits>::exact_area, hull, traits));
}

/// The exact square of the diameter.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
Exact_number_for<Traits> hull_exact_squared_diameter_2(Iterator first, Iterator last,
                                                       const Traits& traits = Traits()) {
  return detail::from_rational<Exact_number_for<Traits>>(
      detail::measured(detail::Measures_for<Traits>::exact_squared_diameter, first, last, traits));
}

/// The same for a range.
template <std::ranges::forward_range Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
Exact_number_for<Traits> hull_exact_squared_diameter_2(Range&& hull,
                                                       const Traits& traits = Traits()) {
  return detail::from_rational<Exact_number_for<Traits>>(
      detail::measured(detail::Measures_for<Traits>::exact_squared_diameter, hull, traits));
}

}  // namespace snughull
