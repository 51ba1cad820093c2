#include <gmock/gmock.h>
#include <mpfr.h>
#include <snughull/sphere/spherical_orientation.h>

#include <map>

#include "sphere/sines.h"
#include "sphere/spherical_cases.h"
#include "sphere/turn_stages.h"
#include "support/counting.h"
#include "support/heap_meter.h"

namespace snughull::test {
namespace {

/// A number of 1,000 bits.
class Wide {
 public:
  Wide(double value = 0) {
    mpfr_init2(value_, 1000);
    mpfr_set_d(value_, value, MPFR_RNDN);
  }
  Wide(const Wide& other) : Wide() { mpfr_set(value_, other.value_, MPFR_RNDN); }
  Wide& operator=(const Wide&) = delete;
  ~Wide() { mpfr_clear(value_); }

  Wide operator+(const Wide& other) const { return with(mpfr_add, other); }
  Wide operator-(const Wide& other) const { return with(mpfr_sub, other); }
  Wide operator*(const Wide& other) const { return with(mpfr_mul, other); }
  double rounded() const { return mpfr_get_d(value_, MPFR_RNDN); }

  /// Through radians, unlike the code under test.
  static std::pair<Wide, Wide> sine_and_cosine(double degrees) {
    Wide angle;
    mpfr_const_pi(angle.value_, MPFR_RNDN);
    mpfr_mul_d(angle.value_, angle.value_, degrees, MPFR_RNDN);
    mpfr_div_ui(angle.value_, angle.value_, 180, MPFR_RNDN);
    std::pair<Wide, Wide> result;
    mpfr_sin_cos(result.first.value_, result.second.value_, angle.value_, MPFR_RNDN);
    return result;
  }

 private:
  Wide with(decltype(mpfr_add) operation, const Wide& other) const {
    Wide result;
    operation(result.value_, value_, other.value_, MPFR_RNDN);
    return result;
  }

  mpfr_t value_;
};

/// The sign of the determinant of the unit vectors at 1,000 bits, where below 2^-900 is zero.
CGAL::Sign wide_turn(Point_2d a, Point_2d b, Point_2d c) {
  static std::map<double, std::pair<Wide, Wide>> known;
  const auto circle = [](double degrees) -> const std::pair<Wide, Wide>& {
    if (!known.contains(degrees)) known.emplace(degrees, Wide::sine_and_cosine(degrees));
    return known.at(degrees);
  };
  const auto unit = [&circle](Point_2d p) {
    const auto& [sine, cosine] = circle(p.y);
    return std::array{cosine * circle(p.x).second, cosine * circle(p.x).first, sine};
  };
  const auto [u, v, w] = std::array{unit(a), unit(b), unit(c)};
  const double determinant =
      (u[0] * (v[1] * w[2] - v[2] * w[1]) + u[1] * (v[2] * w[0] - v[0] * w[2]) +
       u[2] * (v[0] * w[1] - v[1] * w[0]))
          .rounded();
  if (std::abs(determinant) < 0x1p-900) return CGAL::ZERO;
  return determinant > 0 ? CGAL::POSITIVE : CGAL::NEGATIVE;
}

using Triple = std::array<Point_2d, 3>;

/// Points of a graticule, turned by a fraction of a degree. One triple in four has an ulp added.
Triple triple_of_graticule(detail::Random& random) {
  constexpr std::array steps{45.0, 30.0, 22.5, 18.0, 15.0, 6.0};
  const double step = steps[random.below(steps.size())];
  const double offset = random.below(4) / 16.0;
  Triple triple;
  for (Point_2d& p : triple) {
    p = {step * random.below(static_cast<int>(360 / step)) - 180 + offset,
         step * random.below(static_cast<int>(180 / step) + 1) - 90};
  }
  if (random.below(4) == 0 && triple[1].y != 0) triple[1].y = std::nextafter(triple[1].y, 0);
  return triple;
}

TEST(SphericalTurn, ZeroTestAgreesWithMpfrAtAThousandBits) {
  detail::Random random(1);
  int zeros = 0;
  int hard_zeros = 0;
  for (int i = 0; i < 20'000; ++i) {
    const auto [a, b, c] = triple_of_graticule(random);
    const CGAL::Sign expected = wide_turn(a, b, c);
    ASSERT_EQ(detail::has_zero_determinant(a, b, c), expected == CGAL::ZERO) << a << b << c;
    ASSERT_EQ(spherical_orientation(a, b, c), expected) << a << b << c;
    zeros += expected == CGAL::ZERO ? 1 : 0;
    hard_zeros += expected == CGAL::ZERO && !detail::is_plainly_collinear(a, b, c) ? 1 : 0;
  }
  EXPECT_GT(zeros, 2000);
  EXPECT_GT(hard_zeros, 200);
}

TEST(SphericalTurn, IsZeroForPointsMirroredInACrossingOfTheEquatorAndNotAnUlpAway) {
  for (const double y : {20.3, 1e-9, 5e-324, 89.99999999999}) {
    for (const double x : {20.0, 0x1p-40, 100.125}) {
      const Point_2d a{30.25 - x, -y};
      const Point_2d b{30.25, 0};
      EXPECT_EQ(spherical_orientation(a, b, {30.25 + x, y}), CGAL::COLLINEAR);
      EXPECT_EQ(spherical_orientation(a, b, {30.25 + x, std::nextafter(y, 90)}), CGAL::LEFT_TURN);
      EXPECT_EQ(spherical_orientation(a, b, {30.25 + x, std::nextafter(y, 0)}), CGAL::RIGHT_TURN);
    }
  }
}

TEST(SphericalTurn, FilterIsNeverWrongCloseToAGreatCircle) {
  detail::Random random(2);
  int decided = 0;
  int left_open = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    const Points ends = family(seed % 2 == 0 ? "sphere-globe" : "sphere-small-cap", 2, seed);
    const Point_2d a = detail::wrapped(ends[0]);
    const Point_2d b = detail::wrapped(ends[1]);
    Point_2d c = detail::wrapped(near_arc(a, b, 0.3));
    if (seed % 4 > 1) c.y += std::ldexp(1.0, -36 - random.below(12));
    const CGAL::Sign expected = wide_turn(a, b, c);
    EXPECT_EQ(detail::nonzero_turn(a, b, c), expected) << a << b << c;
    for (const auto& [p, q, r] : {Triple{a, b, c}, Triple{b, c, a}, Triple{c, a, b}}) {
      const CGAL::Sign turn = detail::filtered_turn(p, q, r);
      ASSERT_THAT(turn, testing::AnyOf(CGAL::ZERO, expected)) << p << q << r;
      ++(turn == CGAL::ZERO ? left_open : decided);
    }
  }
  EXPECT_GT(decided, 1000);
  EXPECT_GT(left_open, 300);
}

TEST(SphericalTurn, SinesOfDifferencesKeepTheirErrorBound) {
  const Points points = family("sphere-globe", 1000);
  for (std::size_t i = 1; i < points.size(); ++i) {
    // Every other difference is nearly half a turn, where a rounded one would lose all digits.
    const double a = points[i].x;
    const double b = i % 2 == 0 ? points[i - 1].x : a * (1 + 1e-13) - std::copysign(180, a);
    const auto [sine_a, cosine_a] = Wide::sine_and_cosine(a);
    const auto [sine_b, cosine_b] = Wide::sine_and_cosine(b);
    const Wide exact = sine_a * cosine_b - cosine_a * sine_b;
    const Wide error = exact - detail::sine_of(detail::reduced_difference(a, b));
    EXPECT_LE(std::abs(error.rounded()), 13 * 0x1p-53 * std::abs(exact.rounded()) + 0x1p-900);
  }
}

TEST(SphericalTurn, TellsSubnormalAnglesApart) {
  constexpr double tiny = 5e-324;
  const auto turn = spherical_orientation<Point_2d>;
  EXPECT_EQ(turn({0, 0}, {tiny, 0}, {0, tiny}), CGAL::LEFT_TURN);
  // In the plane these are in line. A great circle through the origin bends towards the equator.
  EXPECT_EQ(turn({0, 0}, {tiny, tiny}, {2 * tiny, 2 * tiny}), CGAL::LEFT_TURN);
  EXPECT_EQ(turn({-tiny, -tiny}, {0, 0}, {tiny, tiny}), CGAL::COLLINEAR);
}

TEST(SphericalTurn, TakesEveryNameOfAPoint) {
  const auto turn = spherical_orientation<Point_2d>;
  EXPECT_EQ(turn({180, 10}, {-180, 10}, {3, 4}), CGAL::COLLINEAR);
  EXPECT_EQ(turn({12, 90}, {-77, 90}, {3, 4}), CGAL::COLLINEAR);
  EXPECT_EQ(turn({0, 1}, {360 * 0x1p900, 2}, {-720, 3}), CGAL::COLLINEAR);
  EXPECT_EQ(turn({350, 0}, {10, 0}, {-360, 1}), CGAL::LEFT_TURN);

  struct Whole {
    std::int64_t x, y;
  };
  EXPECT_EQ(spherical_orientation<Whole>({1, 0}, {(std::int64_t{360} << 52) + 1, 5}, {1, 9}),
            CGAL::COLLINEAR);
}

TEST(SphericalTurn, AllocatesNothingForAZero) {
  SKIP_UNDER_SANITIZERS();
  const Heap_meter heap;
  const auto turn = spherical_orientation<Point_2d>({10.25, -20.3}, {30.25, 0}, {50.25, 20.3});
  EXPECT_EQ(heap.allocations(), 0);
  EXPECT_EQ(turn, CGAL::COLLINEAR);
}

TEST(SphericalTurn, NamesAPointThatIsNotOnTheSphere) {
  const auto refuses = [](Point_2d p, const char* message) {
    EXPECT_FALSE(is_on_sphere(p));
    EXPECT_THAT([p] { spherical_orientation<Point_2d>({0, 0}, {1, 1}, p); },
                testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(message)));
  };
  refuses({5, 90.00000000000001}, "(5, 90.00000000000001) has a latitude beyond 90");
  refuses({5, -91}, "(5, -91) has a latitude beyond 90");
  refuses({HUGE_VAL, 0}, "NaN or infinite");
  refuses({0, std::nan("")}, "NaN or infinite");
}

}  // namespace
}  // namespace snughull::test
