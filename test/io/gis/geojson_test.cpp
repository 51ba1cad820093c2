#include <algorithm>
#include <iomanip>
#include <random>
#include <sstream>

#include "io/read_inputs.h"
#include "io/read_text.h"
#include "io/strings.h"

namespace snughull::test {
namespace {

using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using Counts = Inputs::Counts;

const std::string point_1_2 = R"({"type": "Point", "coordinates": [1, 2]})";

std::string feature(const std::string& properties, const std::string& geometry = point_1_2,
                    const std::string& more = "") {
  return R"({"type": "Feature", "properties": {)" + properties + R"(}, "geometry": )" + geometry +
         more + "}";
}

std::string features(const std::vector<std::string>& all) {
  return R"({"type": "FeatureCollection", "features": [)" + io::joined(all) + "]}";
}

std::string collection(const std::string& geometry) {
  return features({feature(R"("coordinates": [5])", geometry)});
}

TEST(GeoJson, EveryGeometryTypeCounts) {
  expect_points(collection("null"), {});
  expect_points(collection(R"({"type": "MultiPolygon", "coordinates": []})"), {});
  expect_points(
      collection(
          R"({"type": "GeometryCollection", "geometries": [{"type": "Point", "coordinates": [1, 2]},
      {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [0, 0]], [[7, 7], [8, 8], [7, 7]]]}]})"),
      {{1, 2}, {0, 0}, {1, 0}, {0, 0}, {7, 7}, {8, 8}, {7, 7}});
  const std::string point = feature("");
  expect_points(point + "\n" + point + "\n", {{1, 2}, {1, 2}});
  expect_points("\xEF\xBB\xBF" + point.substr(0, point.size() - 1) + std::string(170'000, ' ') +
                    "}\n" + point + "\n",
                {{1, 2}, {1, 2}});
  expect_points("\x1e" + point + "\n\x1e" + point_1_2, {{1, 2}, {1, 2}});
  expect_points("", {}, {.format = io::Format::geojsonseq});
}

TEST(GeoJson, AMalformedGeometryIsAnErrorThatCanBeSkipped) {
  for (const auto& [geometry, message] : std::vector<std::pair<std::string, std::string>>{
           {R"({"type": "Point", "coordinates": [1]})", "a position has only one number"},
           {R"({"type": "LineString", "coordinates": [[1, 2], [null, 3]]})",
            "'null' is not a finite"},
           {R"({"type": "Point", "coordinates": ["1", "2"]})", "not a finite number"},
           {R"({"type": "Point", "coordinates": [NaN, 2]})", "not a finite number"},
           {R"({"type": "Point", "coordinates": [1, 1e999]})", "not a finite number"},
           {R"({"type": "Point", "coordinates": [1, 2, null]})", "not a finite number"},
           {R"({"type": "Point", "coordinates": [1, 2, 3, [4, 5]]})", "wrong shape"},
           {R"({"type": "Point", "coordinates": "1 2"})", "not an array"},
           {R"({"type": "Point", "coords": [1, 2]})", "wrong shape"},
           {R"({"type": "Pointy", "coordinates": [1, 2]})", "unknown type.*'Pointy'"},
           {R"({"coordinates": [1, 2]})", "no type"},
           {R"({"x": 1, "y": 2})", "Esri"},
           {R"("POINT 1 2")", "neither an object nor null"},
           {R"({"type": "Polygon", "coordinates": [[1, 2], [3, 4]]})", "wrong shape"},
           {R"({"type": "MultiPoint", "coordinates": [[1, 2], [[3, 4]]]})", "wrong shape"},
           {R"({"type": "LineString", "coordinates": [[1, 2], []]})", "wrong shape"},
           {R"({"type": "LineString", "coordinates": [[1, 2], 3, 4]})", "wrong shape"},
           {R"({"type": "Point", "geometries": [)" + point_1_2 + "]}", "wrong shape"},
           {point_1_2 + R"(, "geometry": )" + point_1_2, "out of place"},
           {feature(""), "out of place"}}) {
    const std::string file = features({feature(""), "\n" + feature("", geometry), feature("")});
    expect_error(file, "in:2: .*" + message + ".*feature 2");
    const Inputs read = Inputs({.skip_invalid = true}).bytes(file);
    EXPECT_EQ(read.counts(), (Counts{{"used", 2}, {"skipped", 1}})) << geometry;
    EXPECT_EQ(read.points, (Points{{1, 2}, {1, 2}})) << geometry;
  }
}

TEST(GeoJson, WhatIsNotGeoJsonStopsTheRun) {
  const io::Read_options skipping{.format = io::Format::geojson, .skip_invalid = true};
  const std::string sound = features({feature(R"("a": [true, "\u00e9"])")});
  for (std::size_t size = 1; size < sound.size(); ++size)
    expect_error(sound.substr(0, size), "in:1: the file is truncated", skipping);
  expect_error("", "empty", skipping);
  expect_error(sound + "x", "not GeoJSON.*'x'", skipping);
  expect_error(sound + sound, "must be alone", skipping);
  expect_error(features({feature(""), ""}), "not valid JSON", skipping);
  expect_error(features({feature(R"("a": "\q")")}), "escape", skipping);
  expect_error(features({feature(R"("a": [1 2])")}), "',' or ']'", skipping);
  expect_error(R"({"type": "FeatureCollection"})", "no array of features", skipping);
  expect_error(R"({"features": []})", "no type", skipping);
  expect_error(collection(R"({"type": "Point", "coordinates": [123456789012345678901234, 2]})"),
               "cannot read the integer", skipping);
  for (const std::string start : {"", R"({"coordinates": )", R"({"other": )"})
    expect_error(collection(start + std::string(500'000, '[')), "deeper than the limit", skipping);
  expect_error(feature(R"("a": ")" + std::string(300'000, 'x') + '"'), "longer than the limit",
               {.max_line_bytes = 200'000});
  expect_error(R"({"type": "Topology", "arcs": []})", "TopoJSON");
  expect_error(R"({"lat": 1, "lon": 2})", "not GeoJSON");
  expect_error(features({point_1_2}), "out of place");
}

TEST(GeoJson, WhatCarelessWritersLeaveIsRead) {
  const std::string file =
      features({feature("\"a\": NaN, \"b\": \"x\ty\\n\", \"c\": \"\\ud800!\\ud83d\\ude00\", \"d\": "
                        "\"Z\xFCrich\", \"e\": [1e999, 007],",
                        R"({"Type": "point", "Coordinates": [1, 2, NaN, "m"]})")});
  expect_points(file, {{1, 2}});
  EXPECT_THAT(Inputs({.per_feature = true}).bytes(file).rows(),
              ElementsAre("~|x\ty\n|\uFFFD!\U0001F600|Zürich|[1e999, \"007\"]"));
}

TEST(GeoJson, PropertiesAndIdsPassThroughUnchanged) {
  const Inputs read =
      Inputs({.per_feature = true})
          .bytes(features(
              {feature(
                   R"("t": "2024-05-17T12:00:00.123456Z", "big": 18446744073709551615, "o": {"a":0.10})",
                   point_1_2, R"(, "id": "way/2")"),
               feature("\"id\": 5, \"T\": \"2024/05/17\", \"o\": [1,\n  true]")}));
  EXPECT_THAT(
      read.rows(),
      ElementsAre(R"(2024-05-17T12:00:00.123456Z|18446744073709551615|{"a":0.10}|way/2|~|~)",
                  "~|~|[1, true]|~|5|2024/05/17"));
  std::vector<std::string> names;
  for (const io::Field& field : read.context.groups.fields())
    names.push_back(field.name + (field.is_feature_id ? "!" : ""));
  EXPECT_THAT(names, ElementsAre("t", "big", "o", "id_2!", "id", "T"));
}

TEST(GeoJson, AFieldsTypeHoldsAllItsValuesExactly) {
  constexpr int real = 2;
  constexpr int text = 4;
  constexpr int integer = 12;
  const auto type_of = [](const std::string& first, const std::string& second) {
    const std::string file = features({feature("\"v\": " + first), feature("\"v\": " + second)});
    return Inputs({.per_feature = true}).bytes(file).context.groups.fields().at(0).gdal_type;
  };
  EXPECT_EQ(type_of("null", "9007199254740993"), integer);
  EXPECT_EQ(type_of("1", "0.5"), real);
  EXPECT_EQ(type_of("9007199254740993", "0.5"), text);
  EXPECT_EQ(type_of("0.5", "9007199254740993"), text);
  EXPECT_EQ(type_of("1", "18446744073709551614"), text);
  EXPECT_EQ(type_of("true", "2"), text);
  EXPECT_EQ(type_of("\"1\"", "2"), text);
}

TEST(GeoJson, KeysAreNeitherInventedNorMerged) {
  const auto keys = [](const std::string& field, const std::vector<std::string>& all) {
    const Inputs read = Inputs({.group_by = {field}}).bytes(features(all));
    return read.error.empty() ? read.rows() : std::vector{read.error};
  };
  EXPECT_THAT(keys("id", {feature("", point_1_2, R"(, "id": 1)"), feature(""), feature("")}),
              ElementsAre("1", "~"));
  EXPECT_THAT(keys("id", {feature(R"("id": 5)", point_1_2, R"(, "id": 1)")}), ElementsAre("5"));
  EXPECT_THAT(
      keys("k", {feature(R"("k": 18446744073709551615)"), feature(R"("k": 18446744073709551614)"),
                 feature(R"("k": 100)"), feature(R"("k": 100.0)"), feature(R"("K": 7)")}),
      ElementsAre("18446744073709551615", "18446744073709551614", "100", "~"));
  EXPECT_THAT(keys("a,B", {feature(R"("a": 1)"), feature(R"("b": "x", "a": 1)")}),
              ElementsAre("1|~", "1|x"));
  EXPECT_THAT(keys("a,b", {feature(R"("a,b": 1)")}), ElementsAre("1"));
  EXPECT_THAT(keys("knd", {feature(""), feature(R"("kind": 1)")}),
              ElementsAre(HasSubstr("did you mean 'kind'")));
}

TEST(GeoJson, NoHeightIsInventedAndExactNumbersAreThoseOfTheText) {
  const Inputs read = Inputs({.keep_z = true})
                          .bytes(R"({"type": "LineString", "coordinates": [[0, 0, 5], [1, 0]]})");
  EXPECT_THAT(read.z, ElementsAre(5, testing::IsNan()));
  EXPECT_THAT(read_bytes(R"({"type": "Point", "coordinates": [0.1, 123456789012345678901234]})",
                         {.exact = true})
                  .exact,
              ElementsAre("1/10 123456789012345678901234"));
}

TEST(GeoJson, EveryFeatureIsUsedOrCountedAndIndicesCountThoseLeftOut) {
  const std::string line = R"({"type": "LineString", "coordinates": [[0, 0], [1, 1]]})";
  const std::string file =
      features({feature(R"("n": 1)", line), feature(R"("n": 9)"), feature(R"("n": 7)", "null"),
                feature(R"("n": "x")"), feature("", R"({"x": 1})"), feature(R"("n": 5.5)", line)});
  const Inputs read = Inputs(keeping("n>5", {.skip_invalid = true})).bytes(file);
  EXPECT_EQ(read.counts(),
            (Counts{{"used", 2}, {"where", 2}, {"empty_geometry", 1}, {"skipped", 1}}));
  EXPECT_THAT(read.indices, ElementsAre(2, 3, 4));
  EXPECT_THAT(Inputs(keeping("m=5")).bytes(file).error,
              HasSubstr("--where: there is no field 'm'"));
}

TEST(GeoJson, TheCrsIsThatOfItsMemberOrOfTheOptionOrWgs84) {
  const auto in = [](const std::string& crs) {
    return feature("", point_1_2, R"(, "crs": )" + crs);
  };
  const auto crs_of = [](const std::string& file, const std::string& option = "") {
    const Inputs read = Inputs({.crs = option}).bytes(file);
    return read.error + read.warnings() + read.context.crs.definition +
           (read.context.x_is_longitude ? " in degrees" : "");
  };
  const std::string web = in(R"({"properties": {"name": "EPSG:3857"}, "type": "name"})");
  EXPECT_EQ(crs_of(feature("")), "EPSG:4326 in degrees");
  EXPECT_EQ(crs_of(feature(""), "32633"), "EPSG:32633");
  EXPECT_EQ(crs_of(web), "EPSG:3857");
  EXPECT_EQ(crs_of(in(R"({"type": "EPSG", "properties": {"code": 3857}})")), "EPSG:3857");
  EXPECT_EQ(crs_of(in("null")), "");
  EXPECT_THAT(crs_of(web, "epsg:32633"), ContainsRegex("in1 is in.*3857.*--crs gives.*32633"));
  EXPECT_THAT(crs_of(in(R"({"type": "link", "properties": {"href": "data.crs"}})")),
              HasSubstr("not followed"));
}

/// The members of an object in a random order, with random blanks.
std::string shuffled_object(std::vector<std::string> members, std::mt19937& random) {
  std::ranges::shuffle(members, random);
  for (std::string& member : members)
    member = std::array{"", " ", "\r\n\t"}[random() % 3] + member + std::string(random() % 2, ' ');
  return "{" + io::joined(members) + "}";
}

TEST(GeoJson, MembersComeInAnyOrderAndTokensLieAcrossWindows) {
  std::mt19937 random(1);
  Points expected;
  std::vector<std::string> keys;
  std::vector<std::string> all;
  for (const Point_2d p : family("mixed-magnitudes", 400)) {
    const auto number = [](double v) {
      return (std::ostringstream() << std::scientific << std::setprecision(17) << v).str();
    };
    expected.push_back(p);
    keys.push_back("\"é\\" + std::to_string(keys.size()));
    const std::string geometry =
        shuffled_object({R"("type": "MultiPoint")", R"("bbox": [7, 7, 8, 8])",
                         "\"coordinates\": [ [" + number(p.x) + " ,\n" + number(p.y) + "]]"},
                        random);
    all.push_back(shuffled_object(
        {R"("type": "Feature")", "\"geometry\": " + geometry, R"("n": -12.5e3, "z": false)",
         R"("other": {"geometry": )" + point_1_2 + "}",
         R"("properties": {"k": )" + io::json_string(keys.back()) + "}"},
        random));
  }
  const std::string file =
      shuffled_object({R"("type": "FeatureCollection")", "\"features\": [" + io::joined(all) + "]",
                       R"("properties": {"k": 0})"},
                      random);
  // The first window then ends at each of 300 bytes in turn, which cover a whole feature.
  for (std::size_t shift = 0; shift < 300; ++shift) {
    const std::string padded =
        std::string((1 << 17) - 500 - shift, ' ') + features({all.begin(), all.begin() + 5});
    const Inputs read = Inputs({.format = io::Format::geojson, .per_feature = true}).bytes(padded);
    ASSERT_EQ(read.points, Points(expected.begin(), expected.begin() + 5)) << read.error;
    ASSERT_EQ(read.rows(), std::vector(keys.begin(), keys.begin() + 5));
  }
  const Inputs read = Inputs({.group_by = {"k"}}).bytes(file);
  EXPECT_TRUE(same_bits(read.points, expected)) << read.error;
  EXPECT_EQ(read.rows(), keys);
}

TEST(GeoJson, AGeometryOfAnySizeComesInBlocksOnceItsPropertiesAreKnown) {
  std::string line = R"({"coordinates": [[0, 0])";
  for (int i = 1; i < 100'000; ++i) line += ",[1,2]";
  line += R"(], "type": "LineString"})";
  const io::Read_options within{.group_by = {"k"}, .has_budget = true, .max_line_bytes = 1 << 18};
  const Inputs read =
      Inputs(within).bytes(features({feature(R"("k": 1)"), feature(R"("k": 2)", line)}));
  EXPECT_EQ(std::ranges::count(read.groups, 1), 100'000) << read.error;
  EXPECT_LE(read.largest_block, io::Point_block::usual_size);
  EXPECT_EQ(read.counts(), (Counts{{"used", 2}}));

  const std::string late = R"({"geometry": )" + line + R"(, "properties": {"k": 2}})";
  EXPECT_THAT(Inputs(keeping("k=1")).bytes(late + feature(R"("k": 1)")).indices,
              ElementsAre(100'000));
  EXPECT_THAT([&] { Inputs(within).bytes(late); },
              testing::ThrowsMessage<std::runtime_error>(HasSubstr("within --memory")));
  EXPECT_LE(
      Inputs({.per_feature = true}).bytes(features(std::vector(10'000, feature("")))).largest_block,
      5000);
}

}  // namespace
}  // namespace snughull::test
