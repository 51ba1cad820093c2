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
    rows.push_back({triangle_at(i % 30, i / 30), {"", "name number " + std::to_string(1000 + i)}});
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
  measures = {{"area"}};
  const io::Result result{shape_of({{0, 0}, {2, 0}, {2, 2}, {0, 2}}),
                          {"", "a<b"},
                          {2},
                          shape_of({{0, 0}, {2, 0}, {1, 2}})};
  const std::string svg = written("h.svg", {result, result});
  const std::vector<std::string> polygons = pieces(svg, "<polygon", "/>");
  ASSERT_EQ(polygons.size(), 4);
  EXPECT_THAT(polygons[2],
              testing::ContainsRegex("dasharray.*24.0,744.0 744.0,744.0 744.0,24.0 24.0,24.0"));
  EXPECT_THAT(polygons[3], HasSubstr("24.0,744.0 744.0,744.0 384.0,24.0 \""));
  EXPECT_THAT(svg, HasSubstr("<title>a&#60;b: 3 vertices, 4 points, area 2</title>"));
}

TEST_F(Picture, PartsAreDrawnApartAndTheLabelGoesOnTheWidest) {
  const std::string svg = written(
      "h.svg",
      {{shape_of({{0, 0}, {1, 0}, {0, 1}, {6, 0}, {12, 0}, {6, 6}}, {0, 3}), {"", "Fiji"}}});
  EXPECT_EQ(pieces(svg, "<polygon", "/>").size(), 2);
  EXPECT_THAT(svg, HasSubstr("<text x=\"504.0\""));
}

}  // namespace
}  // namespace snughull::test
