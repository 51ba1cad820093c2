#include "cli/shell.h"

namespace snughull::test {
namespace {

using testing::HasSubstr;

class Shapes : public Shell {
 protected:
  Shapes() { write("t.xy", "0 0\n4 0\n0 3\n1 1\n"); }
};

using SlowShapes = Shapes;

TEST_F(SlowShapes, EachCoversEveryPointAsDoublesAndAsDecimals) {
  output("snughull generate utm-strip -n 200 >s.xy; snughull generate near-line -n 50 >n.xy");
  for (const std::string shape : {"circle", "rectangle", "narrowest-rectangle", "envelope"}) {
    output(
        "for exact in '' --exact; do for f in s.xy n.xy t.xy; do snughull hull $f $exact --shape " +
        shape + " >r.xy; cat $f r.xy | snughull check $exact - r.xy; done; done");
  }
}

TEST_F(Shapes, TheNarrowestRectangleHasTheHullsWidth) {
  EXPECT_EQ(points("snughull hull t.xy --shape rectangle"),
            (Points{{0, 0}, {4, 0}, {4, 3}, {0, 3}}));
  EXPECT_THAT(output("snughull hull t.xy --shape narrowest-rectangle | snughull measure"),
              HasSubstr("\"width\": 2.4"));
}

TEST_F(Shapes, TheEnvelopeRepeatsTheInputsNumbers) {
  EXPECT_EQ(output("snughull hull t.xy --shape envelope --clockwise"), "0 0\n0 3\n4 3\n4 0\n");
  EXPECT_EQ(output("printf '1/3 0.10\\n2 5\\n' | snughull hull --exact --shape envelope"),
            "1/3 0.10\n2 0.10\n2 5\n1/3 5\n");
}

TEST_F(Shapes, APointIsItsOwnShapeAndASegmentHasACircle) {
  for (const std::string shape : {"circle", "narrowest-rectangle", "envelope"}) {
    EXPECT_EQ(output("echo 1 2 | snughull hull --to wkt --shape " + shape), "POINT (1 2)\n");
    EXPECT_EQ(output("snughull hull --to wkt --shape " + shape), "POLYGON EMPTY\n");
  }
  write("s.xy", "0 0\n2 0\n");
  EXPECT_EQ(output("snughull hull s.xy --to wkt --shape envelope"), "LINESTRING (0 0, 2 0)\n");
  const Points circle = points("snughull hull s.xy --shape circle");
  EXPECT_GE(circle.size(), 64);
  for (const Point_2d p : circle) EXPECT_NEAR(std::hypot(p.x - 1, p.y), 1.001, 0.001);
  expect_failure("snughull hull s.xy --shape circle --to indices", 2,
                 "--shape circle.*not input points");
  expect_failure("printf '1e308 1.7e308\\n-1e308 1.7e308' | snughull hull --shape circle", 2,
                 "largest double");
}

TEST_F(Shapes, MeasuresAreThoseOfTheHullBesideAnyShapeAndInACsvFile) {
  const std::string names =
      "vertices,area,perimeter,diameter,width,rectangle_area,circle_x,circle_y,circle_radius,"
      "rectangle_length,rectangle_width,rectangle_angle";
  const std::string values = "3,6,12,5,2.4,12,2,1.5,2.5,4,3,90";
  EXPECT_EQ(output("snughull hull t.xy --measures --shape diameter"),
            "count," + names + ",wkt\n4," + values + ",\"LINESTRING (4 0, 0 3)\"\n");
  EXPECT_EQ(output("snughull measure t.xy -o m.csv; cat m.csv"),
            "points," + names + "\n4," + values + "\n");
  EXPECT_EQ(output("snughull measure t.xy --exact"), output("snughull measure t.xy"));
  EXPECT_THAT(output("snughull measure"),
              HasSubstr(R"("circle_x": null, "circle_y": null, "circle_radius": 0)"));
  expect_failure("snughull hull t.xy --measures --to wkt", 2, "--measures.*no attributes");
}

TEST_F(SlowShapes, AHullThatIsReadThroughWindowsHasTheMeasuresOfItsExactValues) {
  output("snughull generate convex -n 17000 -o big.f64");
  EXPECT_EQ(output("snughull measure big.f64"), output("snughull measure big.f64 --exact"));
}

}  // namespace
}  // namespace snughull::test
