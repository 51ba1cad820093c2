#include "io/writers/writing.h"

namespace snughull::test {
namespace {

using testing::HasSubstr;

class Picture : public Writing {
 protected:
  Picture() { context.groups.add_fields({{"code"}, {"NAME"}}); }
};

/// What stands between each `opening` and the next `closing`.
std::vector<std::string> pieces(const std::string& svg, const std::string& opening,
                                const std::string& closing) {
  std::vector<std::string> found;
  for (std::size_t at = svg.find(opening); at != std::string::npos; at = svg.find(opening, at)) {
    at += opening.size();
    found.push_back(svg.substr(at, svg.find(closing, at) - at));
  }
  return found;
}

TEST_F(Picture, LabelsCoverNeitherEachOtherNorTheEdgeAndAllShapesHaveATooltip) {
  std::vector<io::Result> rows;
  for (int i = 0; i < 900; ++i)
    rows.push_back({triangle_at(i % 30, std::floor(i / 30.0)),
                    {"", "name number " + std::to_string(1000 + i)}});
  rows.push_back({triangle_at(10, 10, 5), {"", "name number 9999"}});
  const std::string svg = written("h.svg", rows);
  EXPECT_EQ(pieces(svg, "<title>name number", "<").size(), rows.size());
  EXPECT_EQ(pieces(svg, "<title>", ":").front(), "name number 9999") << "the largest lies lowest";
  const std::vector<std::string> labels = pieces(svg, "<text x=\"", "<");
  ASSERT_GT(labels.size(), 200);
  EXPECT_LT(labels.size(), rows.size());
  EXPECT_THAT(labels.front(), HasSubstr("9999"));

  // In DejaVu Sans, these names are 9.8 times as wide as the font is high.
  const double height = std::stod(pieces(svg, "font-size=\"", "\"").at(0));
  const double width = 9.8 * height;
  const double picture_width = std::stod(pieces(svg, " width=\"", "\"").at(0));
  Points placed;
  for (const std::string& label : labels) {
    const Point_2d p{std::stod(label), std::stod(pieces(label, "y=\"", "\"").at(0))};
    ASSERT_TRUE(p.x > width / 2 && p.x < picture_width - width / 2) << label;
    for (const Point_2d q : placed)
      ASSERT_TRUE(std::abs(p.x - q.x) > width || std::abs(p.y - q.y) > height) << label;
    placed.push_back(p);
  }
}

TEST_F(Picture, TheChosenShapeIsDrawnAroundItsHull) {
  const io::Result result{shape_of({{0, 0}, {2, 0}, {2, 2}, {0, 2}}),
                          {"", "a<b"},
                          {},
                          shape_of({{0, 0}, {2, 0}, {1, 2}})};
  const std::string svg = written("h.svg", {result, result});
  const std::vector<std::string> polygons = pieces(svg, "<polygon", "/>");
  ASSERT_EQ(polygons.size(), 4);
  EXPECT_THAT(polygons[2], testing::ContainsRegex(
                               "none.*dasharray.*24.0,744.0 744.0,744.0 744.0,24.0 24.0,24.0"));
  EXPECT_THAT(polygons[3], HasSubstr("24.0,744.0 744.0,744.0 384.0,24.0 \""));
  EXPECT_THAT(svg, HasSubstr("<title>a&#60;b: 3 vertices, 4 points</title>"));
}

TEST_F(Picture, PartsAreDrawnApartAndTheLabelGoesOnTheWidest) {
  const std::string svg = written(
      "h.svg",
      {{shape_of({{0, 0}, {1, 0}, {0, 1}, {6, 0}, {12, 0}, {6, 6}}, {0, 3}), {"", "Fiji"}}});
  EXPECT_EQ(pieces(svg, "<polygon", "/>").size(), 2);
  EXPECT_THAT(svg, HasSubstr("<text x=\"504.0\""));
}

TEST_F(Picture, AFileIsLabelledByTheEndOfItsPathInItsHullsColour) {
  context.groups.field(0).name = "file";
  context.options.group_by = {"NAME"};
  const std::string path = "/data/survey/" + std::string(40, 'x') + "_17.las";
  const std::string svg = written("h.svg", {{triangle_at(0), {path, "roof"}}});
  EXPECT_THAT(svg, HasSubstr("<title>" + path + ", roof: "));
  EXPECT_THAT(svg, HasSubstr("fill=\"#004c77\">" + std::string(19, 'x') + "…" +
                             std::string(13, 'x') + "_17.las, roof<"));
}

class SpherePicture : public Picture {
 protected:
  SpherePicture() { is_on_sphere = true; }
};

/// In pixels, with y upwards.
Points dots_of(const std::string& svg) {
  Points dots;
  for (const std::string& dot : pieces(svg, "<circle cx=\"", "/>"))
    dots.push_back({std::stod(dot), -std::stod(pieces(dot, "cy=\"", "\"").at(0))});
  return dots;
}

double distance_between(Point_2d p, Point_2d q) {
  return std::hypot(p.x - q.x, p.y - q.y);
}

TEST_F(SpherePicture, AHullAcrossTheAntimeridianIsOnePieceWithEastToTheRight) {
  const std::string svg = written("h.svg", {{shape_of({{-179, -18}, {-179, -16}, {177, -17}})}});
  EXPECT_EQ(pieces(svg, "<polygon", "/>").size(), 1);
  const Points dots = dots_of(svg);
  ASSERT_EQ(dots.size(), 3);
  EXPECT_NEAR(dots[0].x - dots[2].x, 720, 10);
  EXPECT_NEAR(dots[1].y - dots[0].y, 720 * 2 / (4 * std::cos(0.297)), 5);
  EXPECT_THAT(svg, testing::AllOf(HasSubstr(">180°<"), HasSubstr(">178°E<"), HasSubstr(">18°S<")));
}

TEST_F(SpherePicture, ASquareAroundAPoleLooksSquare) {
  const Points dots =
      dots_of(written("h.svg", {{shape_of({{-90, 70}, {0, 70}, {90, 70}, {180, 70}})}}));
  ASSERT_EQ(dots.size(), 4);
  for (std::size_t i = 0; i < 4; ++i)
    EXPECT_NEAR(distance_between(dots[i], dots[(i + 1) % 4]) * std::sqrt(2),
                distance_between(dots[0], dots[2]), 1);
}

TEST_F(SpherePicture, WideDataIsCutInItsGapAndEdgesFollowGreatCircles) {
  // From 60°E eastwards to 60°W. The arc at 45°N rises to 54.7°N, which is the picture's top.
  const std::string svg =
      written("h.svg",
              {{shape_of({{-135, 45}, {135, 45}})}, {triangle_at(60, -1)}, {triangle_at(-61, -1)}});
  EXPECT_EQ(pieces(svg, "<polygon", "/>").size(), 3);
  const Points dots = dots_of(svg);
  ASSERT_EQ(dots.size(), 8);
  EXPECT_NEAR(dots[0].x - dots[1].x, 3 * 90, 1);
  EXPECT_NEAR(dots[0].y, -24 - 3 * 9.7, 1);
}

TEST_F(SpherePicture, TheWholeSphereIsTheWholeMap) {
  io::Shape all = shape_of({{-180, -90}, {180, -90}, {180, 90}, {-180, 90}});
  all.is_whole_sphere = true;
  const std::string svg = written("h.svg", {{shape_of({{0, 0}})}, {all}, {shape_of({})}});
  EXPECT_THAT(svg, testing::AllOf(HasSubstr("the whole sphere"),
                                  HasSubstr("24.0,384.0 744.0,384.0 744.0,24.0")));
  EXPECT_THAT(dots_of(svg), testing::ElementsAre(Point_2d{384, -204}));
}

}  // namespace
}  // namespace snughull::test
