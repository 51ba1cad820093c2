// Hulls on the sphere against the kit, and their outlines against GEOS.

#include <geos_c.h>
#include <gmock/gmock.h>
#include <snughull/testing/check_spherical_hull.h>
#include <snughull/testing/stress.h>

#include <map>
#include <sstream>

#include "sphere/outline_checks.h"

namespace snughull::test {
namespace {

TEST(SpherePeers, TheKitFindsNothingInOurOwnHull) {
  const auto ours = [](const Points& points) { return hull_on_sphere(points); };
  EXPECT_EQ(stress_spherical_hull_function(ours, {.isolate = false}).failed_cases, 0);
}

std::string wkt_of_outline(const std::vector<Points>& outline) {
  std::ostringstream text;
  text.precision(17);
  const Points& first = outline.front();
  if (first.size() < 3) {
    text << (first.size() == 1 ? "POINT(" : "LINESTRING(") << first[0].x << ' ' << first[0].y;
    if (first.size() == 2) text << ',' << first[1].x << ' ' << first[1].y;
    return text.str() + ")";
  }
  for (const Points& ring : outline) {
    text << (&ring == &first ? "MULTIPOLYGON(((" : ",((");
    for (const Point_2d p : ring) text << p.x << ' ' << p.y << ',';
    text << ring[0].x << ' ' << ring[0].y << "))";
  }
  return text.str() + ")";
}

void expect_valid_covering_outline(const Points& points) {
  const std::vector<Points> outline = spherical_outline(hull_on_sphere(points));
  GEOSContextHandle_t geos = GEOS_init_r();
  GEOSWKTReader* reader = GEOSWKTReader_create_r(geos);
  GEOSGeometry* shape = GEOSWKTReader_read_r(geos, reader, wkt_of_outline(outline).c_str());
  ASSERT_NE(shape, nullptr);
  EXPECT_EQ(GEOSisValid_r(geos, shape), 1) << wkt_of_outline(outline);
  for (const Point_2d p : points) {
    expect_outline_covers(outline, p);
    GEOSGeometry* point = GEOSGeom_createPointFromXY_r(geos, std::remainder(p.x, 360), p.y);
    EXPECT_EQ(GEOSIntersects_r(geos, shape, point), 1) << p;
    GEOSGeom_destroy_r(geos, point);
  }
  GEOSGeom_destroy_r(geos, shape);
  GEOSWKTReader_destroy_r(geos, reader);
  GEOS_finish_r(geos);
}

TEST(SpherePeers, GeosFindsTheOutlinesOfHardHullsValidAndCovering) {
  for (const Points& points : inputs_that_are_hard_to_outline()) {
    SCOPED_TRACE(testing::PrintToString(points));
    expect_valid_covering_outline(points);
  }
}

TEST(SpherePeers, GeosFindsTheOutlinesOfEveryFamilyValidAndCovering) {
  for (const Point_family& each : spherical_point_families()) {
    for (std::uint64_t seed = 100; seed < 250; ++seed) {
      SCOPED_TRACE(std::string(each.name) + " " + std::to_string(seed));
      const Points points = family(each.name, 1 + seed % 9, seed);
      if (hull_on_sphere(points) != world_rectangle()) expect_valid_covering_outline(points);
    }
  }
}

/// The file has one feature a line, with its coordinates last.
std::map<std::string, Points> natural_earth_countries() {
  std::map<std::string, Points> countries;
  std::ifstream file(data_sets_folder / "natural-earth/ne_110m_admin_0_countries.geojson");
  for (std::string line; std::getline(file, line);) {
    const std::string name_key = R"("ADMIN": ")";
    const std::string points_key = R"("coordinates":)";
    if (line.find(name_key) == std::string::npos) continue;
    const std::string name = line.substr(line.find(name_key) + name_key.size());
    std::string numbers = line.substr(line.find(points_key) + points_key.size());
    std::ranges::replace_if(
        numbers, [](char c) { return c == '[' || c == ']' || c == ',' || c == '}'; }, ' ');
    countries[name.substr(0, name.find('"'))] = parse_points(std::istringstream(numbers));
  }
  return countries;
}

TEST(SpherePeers, EveryCountryHasACertifiedHullAndAValidCoveringOutline) {
  SKIP_WITHOUT_DATA_SETS();
  const auto countries = natural_earth_countries();
  EXPECT_EQ(countries.size(), 177);
  for (const auto& [name, points] : countries) {
    SCOPED_TRACE(name);
    EXPECT_TRUE(check_spherical_hull(points, hull_on_sphere(points)));
    expect_valid_covering_outline(points);
  }
  for (const auto& [name, file] :
       {std::pair("Antarctica", "antarctica"), {"Fiji", "fiji"}, {"Russia", "russia"}}) {
    EXPECT_EQ(
        hull_on_sphere(countries.at(name)),
        read_points(data_sets_folder / "../sphere" / ("country-" + std::string(file) + ".hull")));
  }
}

}  // namespace
}  // namespace snughull::test
