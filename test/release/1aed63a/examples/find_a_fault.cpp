// Finds and shrinks the faults of a textbook monotone chain in plain doubles.

#include <snughull/testing/stress.h>

#include <algorithm>
#include <iostream>

using Points = std::vector<snughull::Point_2d>;

Points my_hull(Points points) {
  std::ranges::sort(points, {}, [](auto p) { return std::pair(p.x, p.y); });
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < 3) return points;
  Points hull;
  for (int side = 0; side < 2; ++side, std::ranges::reverse(points)) {
    const std::size_t start = hull.size();
    for (const auto p : points) {
      for (; hull.size() >= start + 2; hull.pop_back()) {
        const auto a = hull[hull.size() - 2];
        const auto b = hull.back();
        if ((b.x - a.x) * (p.y - a.y) > (b.y - a.y) * (p.x - a.x)) break;
      }
      hull.push_back(p);
    }
    hull.pop_back();
  }
  return hull;
}

int main() {
  std::cout << snughull::stress_hull_function(my_hull);
}
