#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/Gmpz.h>
#include <CGAL/Homogeneous.h>
#include <CGAL/Simple_cartesian.h>

#include "battery/make_model.h"

namespace snughull::test {
namespace {

struct Exact_defaults : Model_defaults {
  static constexpr bool keeps_zero_signs = false;
  static constexpr bool is_slow = true;
  static Point_2d value(const auto& p) { return {CGAL::to_double(p.x()), CGAL::to_double(p.y())}; }
};

struct Epeck_points : Exact_defaults {
  using Point = CGAL::Epeck::Point_2;
  static constexpr const char* name = "Epeck";
  static Point make(Point_2d p) { return {p.x, p.y}; }
};

struct Rational_points : Exact_defaults {
  using Point = CGAL::Simple_cartesian<CGAL::Exact_rational>::Point_2;
  static constexpr const char* name = "Exact_rational";
  static Point make(Point_2d p) { return {p.x, p.y}; }
};

struct Homogeneous_points : Exact_defaults {
  using Point = CGAL::Homogeneous<CGAL::Gmpz>::Point_2;
  static constexpr const char* name = "Homogeneous";
  int weight = 0;

  /// Equal points get different weights.
  Point make(Point_2d p) {
    const mpq_class x(p.x);
    const mpq_class y(p.y);
    const mpz_class w = lcm(x.get_den(), y.get_den()) * (++weight % 3 + 1);
    const auto scaled = [&w](const mpq_class& value) {
      return CGAL::Gmpz(mpz_class(value.get_num() * w / value.get_den()).get_mpz_t());
    };
    return {scaled(x), scaled(y), scaled(1)};
  }

  static Point_2d value(const Point& p) {
    const auto quotient = [&p](const CGAL::Gmpz& h) {
      return mpq_class(mpz_class(h.mpz()), mpz_class(p.hw().mpz())).get_d();
    };
    return {quotient(p.hx()), quotient(p.hy())};
  }
};

}  // namespace

std::vector<Model> exact_kernel_models() {
  return {make_model<Epeck_points>(), make_model<Rational_points>(),
          make_model<Homogeneous_points>()};
}

}  // namespace snughull::test
