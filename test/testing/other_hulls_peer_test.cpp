// The kit against other people's code. A test of a peer's fault holds only for versions that have
// it.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/ch_bykat.h>
#include <CGAL/ch_graham_andrew.h>
#include <CGAL/version.h>
#include <gmock/gmock.h>
#include <snughull/testing/gtest_matchers.h>

#include <boost/version.hpp>

#include "support/peers.h"
#include "support/points.h"

namespace snughull::test {
namespace {

Hull_function through_cgal(auto hull) {
  return [hull](const Points& points) {
    std::vector<CGAL::Epick::Point_2> input;
    std::vector<CGAL::Epick::Point_2> output;
    for (const Point_2d p : points) input.emplace_back(p.x, p.y);
    hull(input.begin(), input.end(), std::back_inserter(output));
    Points ring;
    for (const auto& p : output) ring.push_back({p.x(), p.y()});
    return ring;
  };
}

/// Finds a fault that shows on a hull with some area, and checks that it was shrunk.
void expect_shrunk_fault(const Hull_function& hull) {
  const Stress_report report = stress_hull_function(hull);
  std::cout << report;
  ASSERT_TRUE(std::ranges::any_of(
      report.faults, [](const Stress_fault& fault) { return fault.expected.size() >= 3; }));
  for (const Stress_fault& fault : report.faults) {
    if (fault.kind == "crash" || fault.kind == "exception" || fault.kind == "timeout") continue;
    const auto fault_on = [&hull](const Points& points) {
      const Points ring = hull(points);
      return check_convex_hull_2(points.begin(), points.end(), ring.begin(), ring.end()).fault;
    };
    ASSERT_NE(fault_on(fault.points), Hull_fault::none);
    for (std::ptrdiff_t i = 0; i < std::ssize(fault.points); ++i) {
      Points fewer = fault.points;
      fewer.erase(fewer.begin() + i);
      EXPECT_NE(fault_on(fewer), fault_on(fault.points));
    }
  }
}

Points plain_monotone_chain(const Points& input) {
  Points points = sorted(input);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < 3) return points;
  Points hull;
  for (const Points& side : {points, reversed(points)}) {
    const std::size_t start = hull.size();
    for (const Point_2d p : side) {
      for (; hull.size() >= start + 2; hull.pop_back()) {
        const auto [a, b] = std::pair(hull[hull.size() - 2], hull.back());
        if ((b.x - a.x) * (p.y - a.y) > (b.y - a.y) * (p.x - a.x)) break;
      }
      hull.push_back(p);
    }
    hull.pop_back();
  }
  return hull;
}

TEST(Peers, APlainMonotoneChainFails) {
  expect_shrunk_fault(plain_monotone_chain);
}

TEST(Peers, BoostGeometry174Fails) {
  if (BOOST_VERSION / 100 != 1074) GTEST_SKIP() << "this is Boost " << BOOST_LIB_VERSION;
  expect_shrunk_fault([](const Points& points) { return boost_geometry_hull(points, unmeasured); });
}

TEST(Peers, Bykat55Fails) {
  if (CGAL_VERSION_NR / 100'000 != 10505) GTEST_SKIP() << "this is CGAL " << CGAL_VERSION_STR;
  expect_shrunk_fault(through_cgal([](auto... all) { CGAL::ch_bykat(all...); }));
}

TEST(Peers, GrahamAndrewSurvives) {
  EXPECT_THAT(through_cgal([](auto... all) { CGAL::ch_graham_andrew(all...); }), SurvivesStress());
}

/// They are not held to anything hard; the report is printed for the manual.
TEST(Peers, GeosAndQhullAreRightInGeneralPosition) {
  for (const auto peer : {geos_hull, qhull_hull}) {
    const Hull_function hull = [peer](const Points& points) {
      Points ring = points.size() < 3 ? points : peer(points, unmeasured);
      // Told apart from a wrong answer, so that the one does not hide the other.
      if (ring.empty() && !points.empty()) throw std::runtime_error("it refuses the input");
      return ring;
    };
    std::cout << (peer == geos_hull ? "GEOS\n" : "Qhull\n") << stress_hull_function(hull);
    EXPECT_THAT(hull, SurvivesStress({.cases = 40, .families = {"disk", "gaussian"}}));
  }
}

}  // namespace
}  // namespace snughull::test
