#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <snughull/snughull.h>

#include <iostream>

int main() {
  std::vector<CGAL::Epick::Point_2> points{{0, 0}, {1, 1}, {2, 0}, {1, 0}, {2, 2}, {0, 2}};
  const auto mid = snughull::inplace_convex_hull_2(points.begin(), points.end());
  for (auto p = points.begin(); p != mid; ++p) std::cout << *p << '\n';  // 0 0, 2 0, 2 2, 0 2
}
