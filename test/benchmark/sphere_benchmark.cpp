// The hull on the sphere beside S2's, on one thread. All contenders start from degrees, except that
// S2 is also timed on vectors that it has been given beforehand.

#include <s2/s2debug.h>
#include <snughull/sphere/spherical_hull.h>
#include <snughull/testing/check_spherical_hull.h>
#include <snughull/testing/generators.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <functional>
#include <vector>

#include "sphere/s2_hull.h"

namespace {

using Points = std::vector<snughull::Point_2d>;

constexpr std::size_t count = 1'000'000;

struct Outcome {
  double nanoseconds_a_point = HUGE_VAL;
  std::size_t vertices = 0;
};

/// The fastest of some rounds. `hull` gets a fresh copy, and returns the number of vertices.
Outcome time_hull(const Points& input, int rounds,
                  const std::function<std::size_t(Points&)>& hull) {
  Outcome outcome;
  for (int round = 0; round < rounds; ++round) {
    Points points = input;
    const auto start = std::chrono::steady_clock::now();
    outcome.vertices = hull(points);
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    outcome.nanoseconds_a_point = std::min(outcome.nanoseconds_a_point, time.count() / count);
  }
  return outcome;
}

Outcome time_s2_on_vectors(const Points& input) {
  std::vector<S2Point> vectors(input.size());
  std::ranges::transform(input, vectors.begin(), snughull::test::s2_point);
  return time_hull(input, 2, [&vectors](Points& /*points*/) {
    S2ConvexHullQuery query;
    for (const S2Point& vector : vectors) query.AddPoint(vector);
    return query.GetConvexHull()->num_vertices();
  });
}

/// Returns whether the certifier accepts the hull.
bool compare(const char* family) {
  const Points input = snughull::generate_points(family, {.count = count, .seed = 1});
  const Outcome s2 = time_hull(input, 2, [](Points& points) {
    return snughull::test::s2_loop_round(points)->num_vertices();
  });
  const auto print = [&](const char* name, Outcome outcome) {
    std::printf("%-17s %-24s %9.1f %9.2f %9zu\n", family, name, outcome.nanoseconds_a_point,
                s2.nanoseconds_a_point / outcome.nanoseconds_a_point, outcome.vertices);
  };
  print("S2ConvexHullQuery", s2);
  print("  on ready vectors", time_s2_on_vectors(input));
  print("inplace_spherical_hull", time_hull(input, 3, [](Points& points) {
          return snughull::inplace_spherical_hull(points.begin(), points.end()).end -
                 points.begin();
        }));
  Points hull(count);
  const Outcome copying = time_hull(input, 3, [&hull](Points& points) {
    return snughull::spherical_hull(points.begin(), points.end(), hull.begin()).end - hull.begin();
  });
  print("spherical_hull", copying);
  hull.resize(copying.vertices);

  Points points = input;
  points.erase(snughull::inplace_spherical_hull(points.begin(), points.end()).end, points.end());
  return points == hull && snughull::check_spherical_hull(input, hull);
}

}  // namespace

int main() {
  FLAGS_s2debug = false;  // Debian builds S2 so that it would validate each loop that it makes.
  std::printf("%-17s %-24s %9s %9s %9s\n", "input", "contender", "ns/point", "speed-up",
              "vertices");
  for (const char* family : {"sphere-cap", "sphere-graticule", "sphere-rim"}) {
    if (compare(family)) continue;
    std::printf("the hull of %s is wrong\n", family);
    return 1;
  }
}
