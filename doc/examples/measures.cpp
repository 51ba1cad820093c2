#include <snughull/copying/convex_hull_2.h>
#include <snughull/measure/inplace_central_points_2.h>
#include <snughull/measure/measures.h>

#include <iostream>
#include <iterator>
#include <vector>

int main() {
  // Clockwise and closed, as a shapefile has it.
  const std::vector<snughull::Point_2d> plot{{0, 0}, {-4, 3}, {2, 11}, {6, 8}, {0, 0}};
  const auto [length, width, angle] = snughull::hull_rectangle_sides_2(plot);
  std::cout << length << " by " << width << " at " << angle << " degrees\n";

  const snughull::Hull_circle circle = snughull::hull_min_circle_2(plot);
  std::cout << "within " << circle.radius << " of " << circle.center.x << ' ' << circle.center.y
            << '\n';

  // The home range of an animal that strayed once.
  std::vector<snughull::Point_2d> fixes{{0, 0}, {4, 0}, {40, 40}, {4, 3}, {0, 3}, {2, 1}};
  std::vector<snughull::Point_2d> range;
  snughull::convex_hull_2(fixes.begin(), snughull::inplace_central_points_2(fixes, 95),
                          std::back_inserter(range));
  std::cout << "home range " << snughull::hull_area_2(range) << '\n';
}
