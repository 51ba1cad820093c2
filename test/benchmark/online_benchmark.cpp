// The time of each single insertion, beside the triangulation that CGAL's users keep instead.

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <snughull/online/online_hull_2.h>
#include <snughull/testing/generators.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <numeric>

namespace {

using Kernel = CGAL::Epick;

/// Prints and returns the mean. Each time includes one reading of the clock.
template <class Container>
double time_insertions(const char* family, const char* name,
                       const std::vector<snughull::Point_2d>& points) {
  using Clock = std::chrono::steady_clock;
  Container container;
  std::vector<double> times(points.size());
  auto before = Clock::now();
  for (std::size_t i = 0; i < points.size(); ++i) {
    container.insert(Kernel::Point_2(points[i].x, points[i].y));
    const auto after = Clock::now();
    times[i] =
        std::chrono::duration<double, std::micro>(after - std::exchange(before, after)).count();
  }
  std::ranges::sort(times);
  const double mean = std::reduce(times.begin(), times.end()) / static_cast<double>(times.size());
  std::printf("%-8s %-26s %9.3f %9.1f %9.1f\n", family, name, mean,
              times[times.size() - times.size() / 10'000], times.back());
  return mean;
}

}  // namespace

int main() {
  // The triangulation would take minutes for 10^6 points in a disk.
  for (const auto& [family, count] :
       {std::pair("circle", 1'000'000U), {"circle", 100'000U}, {"disk", 100'000U}}) {
    std::printf("%u points, microseconds an insertion: mean, 99.99th percentile, maximum\n", count);
    const auto points = snughull::generate_points(family, {.count = count, .seed = 1});
    const double theirs = time_insertions<CGAL::Delaunay_triangulation_2<Kernel>>(
        family, "Delaunay_triangulation_2", points);
    const double ours =
        time_insertions<snughull::Online_hull_2<Kernel>>(family, "Online_hull_2", points);
    std::printf("%-8s %-26s %9.1f\n", family, "ratio of the means", theirs / ours);
  }
}
