#include <snughull/measure/detail/mean_distances.h>

#include <boost/multiprecision/cpp_int.hpp>

namespace snughull::detail {
namespace {

/// In units of 2^-1074 a coordinate has 2098 bits, and a sum 47 more. The largest product is of a
/// difference of coordinates and four sums, and two of those are added.
constexpr unsigned wide_bits = 4352;

/// Its digits are inside it, and its operations take time by the digits that are in use.
using Wide_integer =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<
                                      wide_bits, wide_bits, boost::multiprecision::signed_magnitude,
                                      boost::multiprecision::unchecked, void>,
                                  boost::multiprecision::et_off>;

Wide_integer shifted(__int128_t value, int bits) {
  if (value == 0) return 0;
  const auto magnitude = static_cast<__uint128_t>(value < 0 ? -value : value);
  Wide_integer result = static_cast<std::uint64_t>(magnitude >> 64);
  result <<= 64;
  result += static_cast<std::uint64_t>(magnitude);
  result <<= bits;
  return value < 0 ? -result : result;
}

/// In the units of the bin `unit`, which must not be above the lowest.
Wide_integer total(const Binary_sum& sum, int unit) {
  Wide_integer result = 0;
  for (int bin = sum.lowest; bin <= sum.highest; ++bin)
    result += shifted(sum.bins[bin], (bin - unit) * Binary_sum::bin_bits);
  return result;
}

/// Within 2.01u: the sum is cut to 64 bits and rounded, and the quotient is rounded.
double rounded_mean(const Binary_sum& sum, std::uint64_t count) {
  const Wide_integer exact = total(sum, sum.lowest);
  if (exact == 0) return 0;
  const Wide_integer magnitude = abs(exact);
  const int dropped = std::max(0, static_cast<int>(msb(magnitude)) - 63);
  const auto leading = static_cast<double>(static_cast<std::uint64_t>(magnitude >> dropped));
  return std::ldexp(exact.sign() * leading / static_cast<double>(count),
                    dropped + sum.lowest * Binary_sum::bin_bits - Binary_number::bias);
}

/// The share of one axis in n (|p - m|² - |q - m|²), for the mean m = sum / n.
template <class Number, class Count>
Number excess_on_axis(const Number& p, const Number& q, const Number& sum, Count count) {
  return (p - q) * ((p + q) * count - sum - sum);
}

}  // namespace

Point_2d Binary_mean::rounded() const {
  return {rounded_mean(x_, count_), rounded_mean(y_, count_)};
}

CGAL::Comparison_result Binary_mean::compare_exactly(const std::array<Binary_number, 2>& p,
                                                     const std::array<Binary_number, 2>& q) const {
  const int unit = std::min(x_.lowest, y_.lowest);
  const auto wide = [unit](const Binary_number& number) {
    return shifted(number.mantissa, number.exponent - unit * Binary_sum::bin_bits);
  };
  const Wide_integer excess = excess_on_axis(wide(p[0]), wide(q[0]), total(x_, unit), count_) +
                              excess_on_axis(wide(p[1]), wide(q[1]), total(y_, unit), count_);
  return static_cast<CGAL::Comparison_result>(excess.sign());
}

void Rational_mean::add(const Rational_point& p) {
  sum_.x += p.x;
  sum_.y += p.y;
  ++count_;
}

Point_2d Rational_mean::rounded(const Rational_point& p) {
  return {p.x.get_d(), p.y.get_d()};  // GMP cuts towards zero, and gives infinity on an overflow.
}

Point_2d Rational_mean::rounded() const {
  return rounded({sum_.x / count_, sum_.y / count_});
}

CGAL::Comparison_result Rational_mean::compare(const Rational_point& p,
                                               const Rational_point& q) const {
  if (p == q) return CGAL::EQUAL;
  return static_cast<CGAL::Comparison_result>(
      sgn(excess_on_axis(p.x, q.x, sum_.x, count_) + excess_on_axis(p.y, q.y, sum_.y, count_)));
}

}  // namespace snughull::detail
