// The time of each measure on many hulls, as a multiple of that of CGAL's inexact rectangle.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/min_quadrilateral_2.h>
#include <snughull/measure/measures.h>

#include <algorithm>
#include <chrono>
#include <cstdio>

#include "measure/outlines.h"

namespace {

using namespace snughull;
using Hull = std::vector<CGAL::Epick::Point_2>;

struct Contender {
  const char* name;
  double (*run)(const Hull&);
};

double cgal_rectangle_area(const Hull& hull) {
  std::array<CGAL::Epick::Point_2, 4> corners;
  CGAL::min_rectangle_2(hull.begin(), hull.end(), corners.begin());
  return 2 * std::abs(CGAL::area(corners[0], corners[1], corners[2]));
}

constexpr std::array<Contender, 11> contenders{{
    {"CGAL, us", cgal_rectangle_area},
    {"rectangle", [](const Hull& hull) { return hull_min_rectangle_2(hull).area; }},
    {"narrowest", [](const Hull& hull) { return hull_narrowest_rectangle_2(hull).area; }},
    {"sides", [](const Hull& hull) { return hull_rectangle_sides_2(hull).angle; }},
    {"area", [](const Hull& hull) { return hull_area_2(hull); }},
    {"perimeter", [](const Hull& hull) { return hull_perimeter_2(hull); }},
    {"diameter", [](const Hull& hull) { return hull_diameter_2(hull).length; }},
    {"width", [](const Hull& hull) { return hull_width_2(hull).width; }},
    {"circle", [](const Hull& hull) { return hull_min_circle_2(hull).radius; }},
    {"envelope", [](const Hull& hull) { return hull_envelope_2(hull)->min.x; }},
    {"all", [](const Hull& hull) { return hull_measures_2(hull).area; }},
}};

/// Prints one row. It ends with the number of hulls on which CGAL's area is not close to the exact
/// one.
void compare(std::string_view kind, std::size_t size, bool is_utm) {
  constexpr std::size_t vertices = 16'384;  // Too many for the processor to learn their branches.
  constexpr int rounds = 7;
  std::mt19937_64 random(1);
  std::vector<Hull> hulls(vertices / size);
  int disagreements = 0;
  for (Hull& hull : hulls) {
    for (const Point_2d p :
         test::outline(kind, size, is_utm ? test::utm_offset : Point_2d{}, random))
      hull.emplace_back(p.x, p.y);
    const double area = hull_min_rectangle_2(hull).area;
    disagreements += static_cast<int>(!(std::abs(cgal_rectangle_area(hull) - area) < 1e-3 * area));
  }

  std::array<double, contenders.size()> best{};
  best.fill(HUGE_VAL);
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      const auto start = std::chrono::steady_clock::now();
      for (const Hull& hull : hulls) [[maybe_unused]]
        const volatile double kept = contenders[i].run(hull);
      const std::chrono::duration<double, std::micro> time =
          std::chrono::steady_clock::now() - start;
      best[i] = std::min(best[i], time.count() / static_cast<double>(hulls.size()));
    }
  }
  std::printf("%-14s %5zu %-5s %9.2f", std::string(kind).c_str(), size, is_utm ? "UTM" : "local",
              best[0]);
  for (std::size_t i = 1; i < best.size(); ++i) std::printf(" %9.2f", best[i] / best[0]);
  std::printf(" %9d\n", disagreements);
}

}  // namespace

int main() {
  std::printf("%-26s", "Hulls");
  for (const Contender& contender : contenders) std::printf(" %9s", contender.name);
  std::printf(" %9s\n", "CGAL errs");
  for (const auto& [kind, size] : {std::pair("ellipse", 8U),
                                   {"ellipse", 64U},
                                   {"ellipse", 1024U},
                                   {"upright box", 4U},
                                   {"turned box", 4U},
                                   {"true rectangle", 4U},
                                   {"L shape", 5U},
                                   {"triangle", 3U},
                                   {"pixels", 24U},
                                   {"regular", 8U},
                                   {"regular", 256U}}) {
    for (const bool is_utm : {false, true}) compare(kind, size, is_utm);
  }
}
