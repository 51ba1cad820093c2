// Each floating-point filter against the rational stage: on ordinary hulls, and at its border.

#include <gtest/gtest.h>

#include "measure/calipers.h"
#include "measure/outlines.h"
#include "measure/rational_points.h"
#include "measure/rounding.h"
#include "support/heap_meter.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

using detail::Ball;
using detail::Rough;
using Box = detail::Box<Point_2d>;
using Chord = detail::Chord<Point_2d>;
using Strip = detail::Strip<Point_2d>;
namespace exact = detail::exact;
namespace filtered = detail::filtered;

class Filters : public testing::Test {
 protected:
  double between(double low, double high) {
    return low + (high - low) * (static_cast<double>(random_() >> 11) * 0x1p-53);
  }

  /// Of either sign, and with a tail that is often as large as it can be.
  Ball any_ball() {
    const double head = between(1, 1.3) * (random_() % 2 == 0 ? 1 : -1.5);
    const double tail = std::ldexp(between(-1, 1), random_() % 4 == 0 ? -90 : -53);
    return Ball::sum(head, random_() % 8 == 0 ? 0 : tail, random_() % 4 == 0 ? 0x1p-95 : 0);
  }

  /// One of the two ends of the ball.
  mpq_class end_of(const Ball& ball) {
    return mpq_class(ball.head) + ball.tail + (random_() % 2 == 0 ? ball.error : -ball.error);
  }

  /// Counts, so that a test can demand that it reached both sides of the border.
  template <class Value>
  void expect_right_or_unsure(const std::optional<Value>& answer, const Value& truth) {
    ++(answer ? sure_ : unsure_);
    if (answer) {
      EXPECT_EQ(*answer, truth);
    }
  }

  void expect_both_sides_reached() {
    EXPECT_GT(std::exchange(sure_, 0), 0);
    EXPECT_GT(std::exchange(unsure_, 0), 0);
  }

  /// `make(k)` gives two supports whose sizes differ by about 2^-k of themselves.
  template <class Make>
  void check_comparisons(Make make) {
    for (const bool is_rough : {true, false}) {
      for (int i = 0; i < 1500; ++i) {
        const auto [a, b] = make((is_rough ? 40 : 90) + i % 24);
        const auto truth = static_cast<CGAL::Sign>(sgn(exact::size(a) - exact::size(b)));
        ASSERT_EQ(exact::compare_sizes(a, b), truth);
        expect_right_or_unsure(
            is_rough ? excess(detail::size_of<Rough>(a), detail::size_of<Rough>(b)).sign()
                     : filtered::compare_sizes(a, b),
            truth);
      }
      expect_both_sides_reached();
    }
  }

  /// A coordinate of about 2^-50 and the same moved by about 2^-k, or one of about 1 for a small k.
  std::pair<double, double> nudged(int k) {
    const double value = std::ldexp(between(1, 2), k < 70 ? -12 : -62);
    return {value, value + std::ldexp(between(-1, 1), -k)};
  }

  std::mt19937_64 random_{3};
  int sure_ = 0;
  int unsure_ = 0;
};

TEST_F(Filters, EveryOperationOnBallsHoldsItsTrueResult) {
  const auto holds = [](const Ball& ball, const mpq_class& truth) {
    return abs(truth - ball.head - ball.tail) <= mpq_class(ball.error) * (1 + 0x1p-40) &&
           ball.head + ball.tail == ball.head && ball.error < 0x1p-92;
  };
  for (int i = 0; i < 5000; ++i) {
    const Ball a = any_ball();
    const Ball b = i % 5 == 0 ? Ball::sum(a.head, a.tail * between(0, 1)) : any_ball();
    const mpq_class x = end_of(a);
    const mpq_class y = end_of(b);
    ASSERT_TRUE(holds(a + b, x + y));
    ASSERT_TRUE(holds(a - b, x - y));
    ASSERT_TRUE(holds(a * b, x * y));
    ASSERT_TRUE(holds(a / b, x / y));
    const Ball root = sqrt(abs(a));
    const mpq_class low = mpq_class(root.head) + root.tail - root.error;
    const mpq_class high = mpq_class(root.head) + root.tail + root.error;
    ASSERT_TRUE(low * low <= abs(x) && abs(x) <= high * high && root.error < 0x1p-92);
  }
}

TEST_F(Filters, ABallRoundsOnlyIfAllOfItRoundsAlike) {
  for (const double head : {1.0, -1.0, 1.5, -1 - 0x1p-52}) {
    for (const double border : {0.0, 0x1p-53, -0x1p-53, 0x1p-54, -0x1p-54}) {
      for (int i = 0; i < 100; ++i) {
        const Ball ball = Ball::sum(head, border + between(-4, 4) * 0x1p-100, 0x1p-100);
        const mpq_class truth = end_of(ball);
        expect_right_or_unsure(ball.nearest(), detail::nearest_double(truth));
        expect_right_or_unsure(ball.ceiling(), detail::directed_double(truth, MPFR_RNDU));
        expect_right_or_unsure(
            ball.has_sure_tail() ? std::optional(ball.center_towards(-1)) : std::nullopt,
            detail::directed_double(truth, MPFR_RNDD));
      }
    }
  }
  expect_both_sides_reached();
}

// Each pair is a shape and its image in the diagonal, nudged. The differences of its coordinates
// need more than a double, and the two are summed in different orders.

TEST_F(Filters, ChordsAreComparedRightlyNearATie) {
  check_comparisons([&](int k) {
    const auto [first, second] = nudged(k);
    const Point_2d to{between(1, 2), between(1, 2)};
    const double shift = between(0.01, 0.02);
    return std::pair(Chord{{first, shift}, to}, Chord{{shift, second}, {to.y, to.x}});
  });
}

TEST_F(Filters, StripsAndBoxesAreComparedRightlyNearATie) {
  const auto boxes = [&](int k) {
    const auto [first, second] = nudged(k);
    const auto mirror = [](Point_2d p) { return Point_2d{p.y, p.x}; };
    const Box box{{first, between(0.01, 0.02)},
                  {between(1, 2), between(0.1, 0.3)},
                  {between(0, 1), between(2, 3)},
                  {between(-2, -1), between(1, 2)},
                  {between(3, 4), between(1, 2)}};
    return std::pair(box, Box{mirror(box.to),
                              {box.from.y, second},
                              mirror(box.top),
                              mirror(box.right),
                              mirror(box.left)});
  };
  check_comparisons(boxes);
  check_comparisons([&](int k) {
    const auto [a, b] = boxes(k);
    return std::pair(Strip{a.from, a.to, a.top}, Strip{b.from, b.to, b.top});
  });
}

TEST_F(Filters, APointIsPlacedRightlyNearACircle) {
  for (const bool is_rough : {true, false}) {
    for (int i = 0; i < 1500; ++i) {
      // The corners of a trapezium that is symmetric in the diagonal lie on one circle.
      const auto [first, second] = nudged((is_rough ? 40 : 90) + i % 24);
      const Point_2d a{first, between(1, 2)};
      const Point_2d c{between(4, 5), between(2, 3)};
      const detail::Disk<Point_2d> disk{{a, c, {c.y, c.x}}, 3};
      const Point_2d p{a.y, second};
      const auto power = [&]<class Number>(Number /*of_stage*/) -> Number {
        return detail::equation_of<Number>(disk).power(detail::between<Number>(a, p));
      };
      const auto truth = static_cast<CGAL::Sign>(sgn(power(mpq_class())));
      ASSERT_EQ(exact::side_of(disk, p), truth);
      expect_right_or_unsure(is_rough ? power(Rough(0)).sign() : power(Ball()).sign(), truth);
    }
    expect_both_sides_reached();
  }
}

/// Compares all that the library gives for doubles with what it gives for the same rationals.
void expect_as_by_rationals(const Points& hull) {
  SCOPED_TRACE(testing::PrintToString(hull));
  const auto rational = fractions(hull);
  const Fraction_traits traits;
  EXPECT_EQ(numbers_of(hull_measures_2(hull)), numbers_of(hull_measures_2(rational, traits)));
  EXPECT_EQ(hull_diameter_2(hull), hull_diameter_2(rational, traits));
  EXPECT_EQ(hull_width_2(hull), hull_width_2(rational, traits));
  EXPECT_EQ(hull_min_rectangle_2(hull), hull_min_rectangle_2(rational, traits));
  EXPECT_EQ(hull_narrowest_rectangle_2(hull), hull_narrowest_rectangle_2(rational, traits));
}

/// A right triangle with sides 3, 4 and 5 times a number of 51 bits has a hypotenuse, a perimeter
/// or a radius halfway between two doubles. Its first vertex is moved by 2^-k of its size, or not
/// at all.
TEST_F(Filters, NumbersAreRoundedRightlyNearHalfway) {
  for (int i = 0; i < 400; ++i) {
    const double unit = 2 * std::floor(between(0.9, 1) * 0x1p50) + 1;
    const double nudge = i % 8 == 0 ? 0 : std::ldexp(between(1, 2), -42 - i % 20);
    const Points hull{{i % 2 == 0 ? nudge : -nudge, 0}, {3 * unit, 0}, {3 * unit, 4 * unit}};
    const Chord slope{hull[0], hull[2]};
    expect_right_or_unsure(filtered::length(slope),
                           detail::nearest_square_root(exact::size(slope)));
    expect_as_by_rationals(hull);
  }
  expect_both_sides_reached();
}

TEST_F(Filters, TheAreaOfATurnedRectangleIsRoundedRightlyNearHalfway) {
  for (int i = 0; i < 300; ++i) {
    // Its area, 25 w h, is odd and has 54 bits.
    const double w = 2 * std::floor(between(1, 1.1) * 0x1.4p23) + 1;
    const double h = 2 * std::floor(between(1, 1.1) * 0x1.4p23) + 1;
    const Point_2d from{i % 8 == 0 ? 0 : -std::ldexp(between(1, 2), -45 - i % 19), 0};
    const Points hull{from, {4 * w, 3 * w}, {4 * w - 3 * h, 3 * w + 4 * h}, {-3 * h, 4 * h}};
    const Box box{hull[0], hull[1], hull[3], hull[3], hull[2]};
    expect_right_or_unsure(filtered::area(box), detail::nearest_double(exact::size(box)));
    expect_as_by_rationals(hull);
  }
  expect_both_sides_reached();
}

TEST_F(Filters, AnglesAreRoundedRightlyNearHalfway) {
  for (int i = 0; i < 1000; ++i) {
    // The tangent of an angle that is between 2^-58 and 2^-74 of itself from halfway.
    MPFR_DECL_INIT(value, 200);
    const double angle = i % 2 == 0 ? between(0.3, 1.5) : between(1, 179);
    mpfr_set_d(value, angle, MPFR_RNDN);
    mpfr_add_d(value, value, (std::nextafter(angle, 180) - angle) / 2, MPFR_RNDN);
    mpfr_add_d(value, value, std::ldexp(between(-angle, angle), -58 - i % 17), MPFR_RNDN);
    mpfr_tanu(value, value, 360, MPFR_RNDN);
    const double head = mpfr_get_d(value, MPFR_RNDN);
    mpfr_sub_d(value, value, head, MPFR_RNDN);
    const Ball x = Ball::sum(head, mpfr_get_d(value, MPFR_RNDN));
    expect_right_or_unsure(filtered::angle({x, Ball(1)}), detail::nearest_bearing(end_of(x), 1));
  }
  expect_both_sides_reached();
}

TEST_F(Filters, CornersAreThoseOfTheRationalStageWhereRoundingDecidesMost) {
  for (int i = 0; i < 1200; ++i) {
    // A few ulps wide; or with corners that are doubles, or all but doubles.
    const double offset = i % 3 == 0 ? 0x1p52 - 8 : 0;
    Points points(5);
    for (Point_2d& p : points)
      p = {offset + std::floor(between(0, 12)), std::floor(between(0, 12))};
    if (i % 3 == 1) points[0].x = std::ldexp(between(1, 2), -45 - i % 19);
    const Points hull = cgal_hull(points);
    const Coordinate_traits_2<Point_2d> traits;
    detail::Range_cursors cursors(hull.begin(), hull.end(), traits);
    detail::survey(cursors);
    const Box box = detail::smallest_box(cursors).support;
    expect_right_or_unsure(filtered::corners(box), *exact::corners(exact::rational(box)));
  }
  expect_both_sides_reached();
}

TEST_F(Filters, GiveTheRationalResultsOnOutlinesAtTheEndsOfTheirRange) {
  for (const Points& hull : outlines(6)) {
    for (const int exponent : {0, -62, -70, 41, 59, 200, -200}) {
      Points scaled = hull;
      for (Point_2d& p : scaled) p = {std::ldexp(p.x, exponent), std::ldexp(p.y, exponent)};
      expect_as_by_rationals(scaled);
    }
  }
}

TEST(SlowFilters, GiveTheRationalResultsOnManyOutlinesAndEveryFamily) {
  for (const Points& hull : outlines(600)) expect_as_by_rationals(hull);
  for (const Point_family& each : point_families()) {
    for (std::uint64_t seed = 0; seed < 30; ++seed)
      expect_as_by_rationals(cgal_hull(family(each.name, 3 + seed, seed)));
  }
}

TEST_F(Filters, LeaveFewOutlinesToRationals) {
  const std::vector<Points> hulls = outlines(200);
  hull_rectangle_sides_2(Points{{0, 0}, {1, 2}});  // It fills the table of arctangents.
  std::size_t doubtful = 0;
  for (const Points& hull : hulls) {
    const Heap_meter heap;
    hull_measures_2(hull);
    hull_min_rectangle_2(hull);
    doubtful += static_cast<std::size_t>(heap.allocations() != 0);
  }
  EXPECT_LE(doubtful, hulls.size() / 200);
}

}  // namespace
}  // namespace snughull::test
