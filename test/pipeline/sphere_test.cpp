#include "cli/shell.h"

namespace snughull::test {
namespace {

using testing::HasSubstr;

class Sphere : public Shell {
 protected:
  Sphere() {
    write("fiji.xy", "178 -16\n-179 -17\n180 -17\n177 -19\n-178 -19\n-180 -17\n");
    write("all.xy", "10 20\n-170 -20\n");
  }

  double measure(const std::string& arguments, const std::string& name) const {
    const std::string json = output("snughull measure --sphere " + arguments);
    return std::stod(json.substr(json.find('"' + name + '"') + name.size() + 3));
  }
};

using SlowSphere = Sphere;

TEST_F(Sphere, VertexFormatsHoldTheTrueVertices) {
  const std::string vertices = "-179 -17\n178 -16\n177 -19\n-178 -19\n";
  EXPECT_EQ(output("snughull hull --sphere fiji.xy --threads 2"), vertices);
  EXPECT_EQ(output("snughull hull --sphere fiji.xy --to csv | sed '1d; s/,/ /'"), vertices);
  EXPECT_EQ(output("snughull hull --sphere fiji.xy --to indices --clockwise"), "1\n4\n3\n0\n");
  EXPECT_EQ(output("snughull hull --sphere fiji.xy --to wkt --edges spherical"),
            "POLYGON ((-179 -17, 178 -16, 177 -19, -178 -19, -179 -17))\n");
  EXPECT_EQ(run("snughull hull --sphere fiji.xy").err, "");
  EXPECT_THAT(run("snughull hull fiji.xy").err, HasSubstr("use --sphere"));
}

TEST_F(Sphere, GeometriesAreCutAtTheAntimeridianAndCoverThePoints) {
  write("pole.xy", "0 80\n120 70\n-120 75\n");
  EXPECT_THAT(output("snughull hull --sphere fiji.xy --to wkt"),
              testing::StartsWith("MULTIPOLYGON"));
  for (const std::string name : {"fiji", "pole"}) {
    const std::string points = "'MULTIPOINT('\"$(paste -sd, " + name + ".xy)\"')'";
    EXPECT_THAT(output("snughull hull --sphere " + name +
                       ".xy -o h.gpkg; ogrinfo -q h.gpkg -sql \"select ST_IsValid(geom) and "
                       "ST_Covers(geom, ST_GeomFromText('\"" +
                       points + "\"')) and ST_Area(geom) < 6000 as ok from hull\""),
                HasSubstr("= 1"))
        << name;
  }
  EXPECT_EQ(output("echo 5 6 7 | snughull hull --sphere --to wkt"), "POINT Z (5 6 7)\n");
}

TEST_F(Sphere, TheWholeSphereIsTheWorldsRectangleOrStopsAVertexFormat) {
  const Outcome whole = run("snughull hull --sphere all.xy --to wkt | tee w.wkt");
  EXPECT_EQ(whole.out, "POLYGON ((-180 -90, 180 -90, 180 90, -180 90, -180 -90))\n");
  EXPECT_THAT(whole.err, HasSubstr("whole sphere"));
  output("snughull check --sphere all.xy w.wkt");
  for (const std::string to : {"xy", "f64", "indices", "csv"})
    expect_failure("snughull hull --sphere all.xy --to " + to, 2, "no open hemisphere");
  EXPECT_NEAR(measure("all.xy", "area"), 510'065'621.724e6, 1e3);
}

TEST_F(SlowSphere, GroupsFeaturesAndFilesHaveTheirOwnHulls) {
  // Enough rows for a group to be thinned, after it has become the whole sphere too.
  output(
      "(echo k x y; for i in $(seq 300); do sed 's/^/f /' fiji.xy; sed 's/^/a /' all.xy; done; "
      "echo a 1 1) >k.txt");
  const std::string each = output("snughull hull --sphere fiji.xy all.xy --per-file --to wkt");
  EXPECT_EQ(each, output("for f in fiji all; do snughull hull --sphere $f.xy --to wkt; done"));
  EXPECT_EQ(output("snughull hull --sphere k.txt --group-by k --to wkt"), each);
  EXPECT_EQ(output("for f in fiji all; do echo \"MULTIPOINT ($(paste -sd, $f.xy))\"; done | "
                   "snughull hull --sphere --per-feature --to wkt"),
            each);
}

TEST_F(Sphere, PercentGoesByArcsFromTheMeanDirection) {
  write("p.xy", "179 0\n-179 0\n180 1\n180 -1\n180 9\n180 -9\n");
  EXPECT_EQ(output("snughull hull --sphere p.xy --percent 70"), "-179 0\n180 1\n179 0\n180 -1\n");
  expect_failure("snughull hull --sphere all.xy --percent 50", 2, "no mean direction");
}

TEST_F(Sphere, MeasuresAreMetresOnTheEllipsoidOfTheCrs) {
  write("octant.xy", "0 0\n90 0\n0 90\n");
  EXPECT_NEAR(measure("octant.xy", "area"), 510'065'621.724e6 / 8, 1e3);
  EXPECT_NEAR(measure("octant.xy", "diameter"), 6378137 * M_PI / 2, 1e-6);
  EXPECT_NEAR(measure("octant.xy --crs EPSG:4267", "diameter"), 6378206.4 * M_PI / 2, 1e-6);
  EXPECT_EQ(output("snughull hull --sphere octant.xy --measures | sed -n 1p"),
            "count,vertices,area,perimeter,diameter,wkt\n");
}

TEST_F(Sphere, AnAreaAlongANearlyAntipodalEdgeGetsAWarningAndAnOutlineIsNoHullToCheck) {
  EXPECT_THAT(run("printf '0 0\\n179.9 0\\n90 1' | snughull measure --sphere").err,
              HasSubstr("over 175 degrees"));
  EXPECT_EQ(run("printf '0 0\\n174 0\\n90 1' | snughull measure --sphere").err, "");
  EXPECT_THAT(
      run("snughull hull --sphere fiji.xy --to wkt | snughull check --sphere fiji.xy -").out,
      HasSubstr("--edges spherical"));
}

TEST_F(Sphere, WhatIsNotInDegreesOrOnlyPlanarIsRefusedByName) {
  expect_failure("snughull hull --sphere fiji.xy --crs EPSG:32633", 2, "ogr2ogr -t_srs");
  expect_failure("printf '1 2\\n3 91\\n' | snughull hull --sphere", 2, "standard input:2");
  expect_failure("echo 3 91 | snughull hull --to f64 | snughull hull --sphere --from f64", 2,
                 "3 91 has a latitude");
  for (const std::string option :
       {"--exact", "--memory", "--algorithm chan", "--shape circle", "--keep-collinear"})
    expect_failure("snughull hull --sphere " + option + (option == "--memory" ? " 1g" : ""), 2,
                   "--sphere cannot be combined with " + option);
  expect_failure("snughull hull --sphere --edges planar", 2, "--edges planar.*true vertices");
  expect_failure("snughull hull --sphere --edges spherical -o h.shp", 2,
                 "--edges spherical.*complement");
  expect_failure("snughull hull --edges planar", 2, "only with --sphere");
}

TEST_F(SlowSphere, TheKitGeneratesChecksAndStresses) {
  output(
      "for f in $(snughull generate --list | grep -o '^sphere-[a-z-]*' | sed -n 1,2p); do snughull "
      "generate $f -n 30 >p.xy; "
      "snughull hull --sphere p.xy --to wkt --edges spherical | snughull check --sphere p.xy -; "
      "done; test -s p.xy");
  const Outcome planar = run("snughull hull fiji.xy | snughull check --sphere fiji.xy -");
  EXPECT_EQ(planar.status, 1);
  EXPECT_THAT(planar.out, HasSubstr("wrong: "));
  EXPECT_THAT(output("snughull stress --sphere --cases 12 -- snughull hull --sphere"),
              HasSubstr("0 of 12"));
  EXPECT_EQ(run("snughull stress --sphere --cases 3 -- head -n 1").status, 1);
}

}  // namespace
}  // namespace snughull::test
