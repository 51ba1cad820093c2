#include <snughull/sphere/inplace_spherical_hull.h>
#include <snughull/sphere/spherical_outline.h>

#include <iostream>
#include <vector>

int main() {
  std::vector<snughull::Point_2d> points{
      {177, -17}, {-179, -16}, {180, -17}, {179, -19}, {-180, -17}};
  const auto [end, whole_sphere] = snughull::inplace_spherical_hull(points.begin(), points.end());
  if (whole_sphere) return 1;
  points.erase(end, points.end());
  for (const snughull::Point_2d vertex : points) std::cout << vertex.x << ' ' << vertex.y << '\n';
  std::cout << snughull::spherical_outline(points).size() << " polygons\n";
}
