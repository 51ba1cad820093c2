#pragma once

// Runs contenders on the same points under Google Benchmark, checks each against the first, and
// prints ratios.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <snughull/kernel/point_2d.h>

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "support/peers.h"

namespace snughull::bench {

using Points = std::vector<Point_2d>;

/// A contender calls this once, with the part of its work that is to be measured.
using test::Measure;

enum class Expect { exact_hull, any_hull, no_hull };

struct Contender {
  std::string name;
  /// Takes the input, and the size of the pieces that each get a hull. Returns the hulls in a row.
  std::function<Points(const Points&, std::size_t piece, const Measure&)> run;
  Expect expect = Expect::exact_hull;
  int rounds = 5;  ///< The fastest counts.
};

/// The first contender is the reference for results and for speed.
struct Comparison {
  std::string label;
  std::string family;
  std::size_t count;
  std::vector<Contender> contenders;
  std::size_t piece = count;
};

/// Returns the exit status: 1 if a hull that must be exact is not.
int run_comparisons(int argc, char** argv, const std::vector<Comparison>& comparisons);

template <class Point>
std::vector<Point> converted(const Points& points) {
  std::vector<Point> result;
  result.reserve(points.size());
  for (const Point_2d p : points) result.emplace_back(p.x, p.y);
  return result;
}

/// For `hull(first, last)`, which leaves the vertices at the front and returns their end.
template <class Point = CGAL::Epick::Point_2, class Hull>
Contender in_place(std::string name, Hull hull, int rounds = 5) {
  const auto run = [hull](const Points& input, std::size_t piece, const Measure& measure) {
    std::vector<Point> points = converted<Point>(input);
    std::vector<Point*> ends(points.size() / piece);
    measure([&] {
      for (std::size_t i = 0; i < ends.size(); ++i) {
        ends[i] = hull(points.data() + i * piece, points.data() + (i + 1) * piece);
      }
    });
    Points hulls;
    for (std::size_t i = 0; i < ends.size(); ++i) {
      for (const Point& p : std::span(points.data() + i * piece, ends[i])) {
        hulls.push_back({CGAL::to_double(p.x()), CGAL::to_double(p.y())});
      }
    }
    return hulls;
  };
  return {std::move(name), run, Expect::exact_hull, rounds};
}

/// For `hull(first, last, out)`. The output has its room beforehand, and is not counted.
template <class Point = CGAL::Epick::Point_2, class Hull>
Contender copying(std::string name, Hull hull, int rounds = 5) {
  const auto run = [hull](const Points& input, std::size_t piece, const Measure& measure) {
    const std::vector<Point> points = converted<Point>(input);
    std::vector<Point> output(points.size());
    Point* end = output.data();
    measure([&] {
      for (std::size_t i = 0; i + piece <= points.size(); i += piece) {
        end = hull(points.data() + i, points.data() + i + piece, end);
      }
    });
    Points hulls;
    for (const Point& p : std::span(output.data(), end)) {
      hulls.push_back({CGAL::to_double(p.x()), CGAL::to_double(p.y())});
    }
    return hulls;
  };
  return {std::move(name), run, Expect::exact_hull, rounds};
}

/// `CGAL::convex_hull_2` on Epick.
Contender cgal();

/// The floor for any hull: the sum of the values, with the widest vectors there are.
double read_once(const double* values, std::size_t size);

}  // namespace snughull::bench
