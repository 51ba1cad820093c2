// Any struct with x and y is a point, and the whole record moves with it.

#include <snughull/copying/convex_hull_2.h>
#include <snughull/measure/measures.h>
#include <snughull/online/online_hull_2.h>

#include <iostream>
#include <string>

struct Well {
  std::string name;
  int x;
  int y;
};

int main() {
  const std::vector<Well> wells{{"a", 0, 0}, {"b", 1, 1}, {"c", 4, 0}, {"d", 0, 3}};
  std::vector<Well> fence;
  snughull::convex_hull_2(wells.begin(), wells.end(), std::back_inserter(fence));
  for (const Well& well : fence) std::cout << well.name << ' ';
  std::cout << "enclose " << snughull::hull_area_2(fence.begin(), fence.end()) << '\n';

  snughull::Online_hull_2<snughull::Coordinate_traits_2<Well>> growing;
  for (const Well& well : wells) growing.insert(well);
  std::cout << "northernmost: " << growing.extreme_vertex(0, 1).name << '\n';
}
