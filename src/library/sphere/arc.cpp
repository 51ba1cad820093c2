#include "sphere/arc.h"

#include <snughull/sphere/detail/angles.h>

#include <algorithm>
#include <cmath>

#include "sphere/precise_sines.h"
#include "sphere/sines.h"

namespace snughull::detail {
namespace {

/// Close, unless the ends are nearly antipodal or the products underflow.
double estimate_crossing(const Arc& arc, double longitude) {
  const auto [a, b] = arc;
  const auto sine_between = [](double from, double to) {
    return sine_of(reduced_difference(to, from));
  };
  const double cosine_a = sine_of(colatitude(a.y));
  const double cosine_b = sine_of(colatitude(b.y));
  const double rise = sine_of(a.y) * cosine_b * sine_between(longitude, b.x) +
                      sine_of(b.y) * cosine_a * sine_between(a.x, longitude);
  const double run = cosine_a * cosine_b * sine_between(a.x, b.x);
  return std::clamp(std::atan2(rise, run) / radians_a_degree, -90.0, 90.0);
}

/// The same with more bits. The ends are no poles, so `run` is not zero.
double estimate_crossing(const Arc& arc, double longitude, mpfr_prec_t bits) {
  const auto [a, b] = arc;
  const Precise cosine_a = Precise::cosine(bits, a.y);
  const Precise cosine_b = Precise::cosine(bits, b.y);
  Precise rise = Precise::sine(bits, b.x, longitude);
  (rise *= Precise::sine(bits, a.y)) *= cosine_b;
  Precise rise_to_b = Precise::sine(bits, longitude, a.x);
  (rise_to_b *= Precise::sine(bits, b.y)) *= cosine_a;
  mpfr_add(rise.get(), rise.get(), rise_to_b.get(), MPFR_RNDN);
  Precise run = Precise::sine(bits, b.x, a.x);
  (run *= cosine_a) *= cosine_b;
  mpfr_atan2u(rise.get(), rise.get(), run.get(), 360, MPFR_RNDN);
  return mpfr_get_d(rise.get(), MPFR_RNDN);
}

}  // namespace

double crossing_latitude(const Arc& arc, double longitude) {
  const auto is_north = [&](double latitude) {
    return spherical_turn(arc.west, {longitude, latitude}, arc.east) == CGAL::RIGHT_TURN;
  };
  // Less than the whole error, which leaves room for rounding.
  constexpr double reach = 0.9 * crossing_error;
  double estimate = estimate_crossing(arc, longitude);
  for (mpfr_prec_t bits = 128;
       is_north(std::max(estimate - reach, -90.0)) || !is_north(std::min(estimate + reach, 90.0));
       bits *= 2) {
    estimate = estimate_crossing(arc, longitude, bits);
  }
  return estimate;
}

}  // namespace snughull::detail
