#pragma once

/// \file
/// GoogleTest matchers. This header alone needs GoogleMock, so `snughull.h` leaves it out.

#include <gmock/gmock.h>
#include <snughull/testing/check_convex_hull_2.h>
#include <snughull/testing/stress.h>

#include <ostream>
#include <ranges>
#include <utility>
#include <vector>

namespace snughull {
namespace detail {

/// `explain(value, stream)` returns whether the value matches, and says why not.
template <class Explain>
struct Explained_matcher {
  using is_gtest_matcher = void;
  const char* description;
  Explain explain;

  bool MatchAndExplain(const auto& value, std::ostream* reason) const {
    std::ostream discarded(nullptr);
    return explain(value, reason != nullptr ? *reason : discarded);
  }
  void DescribeTo(std::ostream* out) const { *out << "is " << description; }
  void DescribeNegationTo(std::ostream* out) const { *out << "is not " << description; }
};

template <class Explain>
Explained_matcher<Explain> make_matcher(const char* description, Explain explain) {
  return {description, std::move(explain)};
}

}  // namespace detail

/// `EXPECT_THAT(ring, IsConvexHullOf(points))`, as `check_convex_hull_2` judges it.
template <std::ranges::common_range Points>
auto IsConvexHullOf(const Points& points,
                    Collinear_vertices collinear = Collinear_vertices::forbidden) {
  return detail::make_matcher(
      "the convex hull of the points", [copy = std::vector(points.begin(), points.end()),
                                        collinear](const auto& ring, std::ostream& reason) {
        const auto verdict = snughull::check_convex_hull_2(copy.begin(), copy.end(), ring.begin(),
                                                           ring.end(), collinear);
        if (!verdict) reason << to_string(verdict.fault) << ", at position " << verdict.position;
        return static_cast<bool>(verdict);
      });
}

/// `EXPECT_THAT(Hull_function(my_hull), SurvivesStress())`. A failure prints the shrunk inputs.
inline auto SurvivesStress(const Stress_options& options = {}) {
  return detail::make_matcher("right on every generated case",
                              [options](const Hull_function& hull, std::ostream& reason) {
                                const Stress_report report = stress_hull_function(hull, options);
                                reason << report;
                                return report.faults.empty();
                              });
}

}  // namespace snughull
