// Attributes, measures, parts and CRSs, in each format.

#include "io/strings.h"
#include "io/writers/writing.h"

namespace snughull::test {
namespace {

using io::Json_text;
using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

using Tables = Writing;
using SlowTables = Tables;

TEST(Numbers, HaveTheFewestDigitsAndNoExponentFromAHundredThousandthTo1e16) {
  for (const char* text :
       {"0", "-0", "500000", "-4000000", "0.00001", "-0.000012345678901234568",
        "9.999999999999999e-06", "0.30000000000000004", "9007199254740994", "10000000000000000",
        "1.0000000000000002e+16", "1.2345678901234568e+20", "5e-324", "-1.7976931348623157e+308"}) {
    EXPECT_EQ(io::number_text(std::strtod(text, nullptr)), text);
  }
}

TEST_F(Tables, MeasuresFollowTheAttributesUnderNamesThatAreFree) {
  context.groups.add_fields({{"AREA"}, {"count"}});
  measures = {{"vertices", true}, {"area"}, {"width"}};
  const std::vector<io::Result> rows{{triangle_at(0), {"big", "x"}, {3, 500000, HUGE_VAL}}};
  EXPECT_EQ(written("h.csv", rows),
            "AREA,count,count_2,vertices,area_2,width,wkt\n"
            "big,x,3,3,500000,,\"POLYGON ((0 0, 1 0, 0 1, 0 0))\"\n");
  EXPECT_THAT(written("h.geojson", rows),
              HasSubstr(R"({"AREA": "big", "count": "x", "count_2": 3, "vertices": 3, )"
                        R"("area_2": 500000.0, "width": null})"));
  for (const char* name : {"h.gpkg", "h.shp", "h.fgb"}) {
    EXPECT_THAT(
        seen(name, rows),
        AllOf(HasSubstr("AREA (String) = big"), HasSubstr("vertices (Integer64) = 3"),
              HasSubstr("area_2 (Real) = 500000"), Not(ContainsRegex("width .Real. = [^(]"))));
  }
  EXPECT_EQ(warnings, "");
}

TEST_F(Tables, MeasuresAloneAreCsvOrJson) {
  context.groups.add_fields({{"points"}});
  measures = {{"vertices", true}, {"area"}};
  const auto text = [&](io::Format format, bool is_table, int rows) {
    io::Output_file out(folder() / "m");
    const auto writer = io::open_measures_writer({format, is_table, measures}, context, out);
    for (int i = 0; i < rows; ++i) writer->write({triangle_at(0), {"a,b"}, {3, i == 0 ? 2 : NAN}});
    writer->finish({});
    return read("m");
  };
  EXPECT_EQ(text(io::Format::csv, true, 2),
            "points,points_2,vertices,area\n\"a,b\",3,3,2\n\"a,b\",3,3,\n");
  EXPECT_EQ(text(io::Format::xy, false, 1), "{\"points\": 3, \"vertices\": 3, \"area\": 2}\n");
  EXPECT_EQ(text(io::Format::xy, true, 0), "[\n]\n");
  EXPECT_EQ(text(io::Format::xy, true, 2), R"([
{"attributes": {"points": "a,b"}, "points": 3, "vertices": 3, "area": 2},
{"attributes": {"points": "a,b"}, "points": 3, "vertices": 3, "area": null}
]
)");
}

TEST_F(Tables, AShapefileKeepsNamesApartAndEveryDigit) {
  context.groups.add_fields(
      {{"population_1990"}, {"population_2000"}, {"perimeter"}, {"populationé"}, {"aaaaaaaaaé"}});
  measures = {{"perimeter"},        {"rectangle_area"},  {"circle_radius"},
              {"rectangle_length"}, {"rectangle_width"}, {"rectangle_angle"}};
  written("h.shp",
          {{triangle_at(0), {}, {0.1 + 0.2, 0x1p-44, 123456789012.34567, -1e-30, 1e22, 90}}});
  EXPECT_EQ(
      output("snughull hull h.shp --per-feature | cut -d, -f1-12"),
      "population,populati_1,perimeter,populati_2,aaaaaaaaa,count,perimete_2,rect_area,circle_rad,"
      "rect_len,rect_width,rect_angle\n"
      ",,,,,3,0.30000000000000004,5.684341886080802e-14,123456789012.34567,-1e-30,1e+22,90\n");
  EXPECT_THAT(warnings,
              AllOf(HasSubstr("'population_2000' is 'populati_1'"), Not(HasSubstr("rect"))));
}

TEST_F(Tables, AShapefileRefusesAHugeRealAndWarnsOfATinyOne) {
  measures = {{"area"}};
  EXPECT_THAT([this] { written("h.shp", {{triangle_at(0), {}, {3.41e200}}}); },
              testing::ThrowsMessage<io::Input_error>(ContainsRegex("'area'.*too large.*gpkg")));
  EXPECT_EQ(output("ls -A"), "tmp\n");
  written("h.shp", {{triangle_at(0), {}, {1e-200}}});
  EXPECT_THAT(warnings, HasSubstr("'area' has values that a shapefile must round"));
}

class JsonTables : public Writing {
 protected:
  JsonTables() {
    context.groups.add_fields({{"big", integer64_type, 0, true},
                               {"real", real_type, 0, true},
                               {"on", integer_type, boolean_subtype, true},
                               {"any", {}, 0, true},
                               {"id_2", {}, 0, true, true}});
  }

  const std::vector<io::Result> rows{
      {triangle_at(0),
       {Json_text{"-9223372036854775807"}, Json_text{"1.50E1"}, Json_text{"true"},
        Json_text{R"({"a": [1, 2]})"}, Json_text{"7"}}},
      {triangle_at(2), {Json_text{"null"}, {}, Json_text{"false"}, "[1]", "7"}},
      {triangle_at(4)}};
};

TEST_F(JsonTables, PropertiesAndIdsPassUnchangedAndAbsentStaysAbsent) {
  EXPECT_THAT(
      written("h.geojsonl", rows),
      AllOf(HasSubstr(R"({"type": "Feature", "id": 7, "properties": {"big": -9223372036854775807, )"
                      R"("real": 1.50E1, "on": true, "any": {"a": [1, 2]}, "count": 3}, )"),
            HasSubstr(
                R"("id": "7", "properties": {"big": null, "on": false, "any": "[1]", "count": 3})"),
            HasSubstr(R"({"type": "Feature", "properties": {"count": 3}, )")));
}

TEST_F(JsonTables, OtherFormatsGetTheirOwnTypes) {
  EXPECT_THAT(written("h.csv", rows),
              HasSubstr("\n-9223372036854775807,1.50E1,true,\"{\"\"a\"\": [1, 2]}\",7,3,"));
  for (const char* name : {"h.gpkg", "h.fgb"}) {
    EXPECT_THAT(
        seen(name, rows),
        AllOf(HasSubstr("big (Integer64) = -9223372036854775807"), HasSubstr("real (Real) = 15\n"),
              ContainsRegex("Boolean.. = 1.*Boolean.. = 0"), HasSubstr(R"(= {"a": [1, 2]})")));
  }
  written("h.shp", rows);
  EXPECT_THAT(read("h.dbf"), HasSubstr("-9223372036854775807"));
  EXPECT_EQ(warnings, "");
}

TEST_F(Tables, FieldsThatDifferOnlyInCaseStayApart) {
  context.groups.add_fields({{"Name"}, {"other"}});
  context.groups.field(1).name = "name";
  const std::vector<io::Result> rows{{triangle_at(0), {"a", "b"}}};
  EXPECT_THAT(written("h.geojson", rows), HasSubstr(R"("Name": "a", "name": "b")"));
  for (const char* name : {"h.gpkg", "h.shp", "h.fgb"})
    EXPECT_THAT(seen(name, rows), ContainsRegex("Name .String. = a.*name_2 .String. = b"));
}

TEST_F(SlowTables, PartsMakeAMultiGeometryAndTheirLayerAMultiLayer) {
  io::Shape two = shape_of({{0, 0}, {1, 0}, {0, 1}, {5, 0}, {6, 0}, {5, 1}}, {0, 3});
  const std::vector<io::Result> rows{{triangle_at(8)}, {two}};
  for (const char* name : {"h.gpkg", "h.fgb"}) {
    EXPECT_THAT(
        seen(name, rows),
        AllOf(HasSubstr("Geometry: Multi Polygon"), HasSubstr("MULTIPOLYGON (((8 0,9 0,8 1,8 0)))"),
              HasSubstr("MULTIPOLYGON (((0 0,1 0,0 1,0 0)),((5 0,6 0,5 1,5 0)))")));
  }
  EXPECT_THAT(seen("h.geojson", rows),
              HasSubstr("MULTIPOLYGON (((0 0,1 0,0 1,0 0)),((5 0,6 0,5 1,5 0)))"));
  EXPECT_THAT(seen("h.shp", rows),
              HasSubstr("MULTIPOLYGON (((0 0,0 1,1 0,0 0)),((5 0,5 1,6 0,5 0)))"));
  two.is_reversed = true;
  io::Shape lines = shape_of({{0, 0}, {1, 0}, {5, 0}, {6, 1}}, {0, 2});
  lines.is_flat = true;
  EXPECT_EQ(written("h.wkt", {{lines}, {two}}),
            "MULTILINESTRING ((0 0, 1 0), (5 0, 6 1))\n"
            "MULTIPOLYGON (((0 0, 0 1, 1 0, 0 0)), ((5 0, 5 1, 6 0, 5 0)))\n");
  for (const char* name : {"l.gpkg", "l.fgb", "l.shp", "l.geojson"})
    EXPECT_THAT(seen(name, {{lines}}), HasSubstr("MULTILINESTRING ((0 0,1 0),(5 0,6 1))"));
}

TEST_F(Tables, ACrsThatAFormatCannotHoldIsReported) {
  const auto warnings_for = [this](const std::string& crs, const std::string& name) {
    context.crs.definition = crs;
    warnings.clear();
    written(name, {{triangle_at(0)}});
    return warnings;
  };
  const std::string rotated_pole =
      "+proj=ob_tran +o_proj=longlat +o_lon_p=0 +o_lat_p=30 +lon_0=10 +datum=WGS84";
  EXPECT_THAT(warnings_for(rotated_pole, "h.shp"), HasSubstr("shapefile cannot hold the CRS"));
  EXPECT_THAT(warnings_for("EPSG:4326+5773", "h.geojsonl"), HasSubstr("the vertical part"));
  EXPECT_EQ(warnings_for("EPSG:4326+5773", "h.geojson"), "");
  EXPECT_THAT(output("ogrinfo -al -so h.geojson"), HasSubstr("EGM96"));
}

TEST_F(SlowTables, OrdinaryCrssAreWrittenWithoutAWord) {
  for (const char* crs : {"EPSG:4326", "EPSG:2263", "EPSG:3035", "EPSG:26910+5703"}) {
    context.crs.definition = crs;
    for (const char* name : {"h.gpkg", "h.shp", "h.fgb", "h.geojson", "h.csv"})
      written(name, {{triangle_at(0)}});
  }
  EXPECT_EQ(warnings, "");
}

}  // namespace
}  // namespace snughull::test
