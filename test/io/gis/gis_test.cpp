#include <map>

#include "cli/shell.h"
#include "io/binary/las_file.h"
#include "io/read_text.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

const std::vector<std::string> gis_extensions{"geojson", "geojsonl", "gpkg", "shp", "fgb"};

class Gis : public Shell {
 protected:
  Gis() {
    write("towns.csv", "x,y,kind\n0,0,b\n5,5,=1+1\n2,0,b\n7,7,<i>&\n0,2,b\n8,8,<i>&\n");
    write("parcels.geojson", R"({"type": "FeatureCollection", "features": [
      {"type": "Feature", "properties": {"fid": 9, "size": 0.30000000000000004, "name": "Zürich", "on": true, "day": "2024-05-17"},
       "geometry": {"type": "MultiPoint", "coordinates": [[0, 0, 5], [1, 0, 6], [0, 1, 7], [0, 0, 8]]}},
      {"type": "Feature", "properties": {"fid": 9, "size": null, "name": "none", "on": false, "day": null}, "geometry": null}]})");
  }
};

using SlowGis = Gis;

TEST_F(Gis, HardCoordinatesSurviveEveryFormatBitForBit) {
  write("hard.xy",
        "-0.0 0.30000000000000004\n1e-300 -5e-324\n123456789012345680000 1.0000000000000002\n0.1 "
        "1.7976931348623157e308\n");
  const Points expected = points("snughull hull hard.xy");
  ASSERT_EQ(expected.size(), 4);
  for (const std::string extension :
       {"geojson", "geojsonl", "gpkg", "shp", "fgb", "wkt", "csv", "f64"}) {
    EXPECT_TRUE(same_bits(
        points("snughull hull hard.xy -o h." + extension + " && snughull hull h." + extension),
        expected))
        << extension;
  }
}

TEST_F(SlowGis, OgrinfoOpensAPolygonALineAPointAndNothing) {
  for (const std::string& extension : gis_extensions) {
    const auto seen = [&](const std::string& text) {
      return output("printf '" + text + "' | snughull hull -o h." + extension +
                    " && ogrinfo -al h." + extension);
    };
    // A shapefile stores its outer rings clockwise.
    EXPECT_THAT(seen("0 0\\n0 1\\n1 0"),
                HasSubstr(extension == "shp" ? "POLYGON ((0 0,0 1,1 0,0 0))"
                                             : "POLYGON ((0 0,1 0,0 1,0 0))"));
    EXPECT_THAT(seen("0 0 4\\n2 2 5\\n1 1 6\\n0 0 7"), HasSubstr("LINESTRING Z (0 0 4,2 2 5)"));
    EXPECT_THAT(seen("3 4"), HasSubstr("POINT (3 4)"));
    EXPECT_THAT(seen(""), Not(HasSubstr("POINT (")));
    EXPECT_EQ(output("snughull hull h." + extension), "") << extension;
  }
}

TEST_F(SlowGis, TheCrsIsKeptAndDifferentOnesAreRefused) {
  write("a.las", Las_file{.epsg = 32633}.bytes());
  write("b.las", Las_file{.epsg = 32634}.bytes());
  for (const std::string extension : {"geojson", "gpkg", "shp", "fgb"}) {
    EXPECT_THAT(output("snughull hull a.las -o h." + extension + " && snughull hull h." +
                       extension + " a.las >&2 && ogrinfo -al h." + extension),
                HasSubstr("UTM zone 33N"));
  }
  expect_failure("snughull hull a.las b.las", 2, "b.las.*32634.*a.las.*32633");
  expect_failure("snughull hull a.las --to geojsonseq", 2, "always in WGS 84");
  EXPECT_EQ(output("echo 'SRID=4326;POINT (9 9)' | snughull hull - parcels.geojson --to wkt"),
            "SRID=4326;POLYGON ((0 0, 1 0, 9 9, 0 1, 0 0))\n");
  output("snughull hull towns.csv -o h.shp && test ! -e h.prj");
  SKIP_WITHOUT_DATA_SETS();
  EXPECT_THAT(output("snughull hull \"$DATA/las/autzen_trim.las\" -o l.gpkg && "
                     "snughull measure l.gpkg \"$DATA/las/autzen_trim.las\" && ogrinfo -al l.gpkg"),
              HasSubstr("Lambert"));
  EXPECT_THAT(output("snughull hull \"$DATA/las/1_4_w_evlr.las\" -o l.gpkg && ogrinfo -al l.gpkg"),
              HasSubstr("New Mexico"));
}

TEST_F(Gis, GroupsComeInOrderOfAppearanceAndTheirNamesStayText) {
  EXPECT_EQ(output("snughull hull towns.csv --group-by kind"),
            "kind,count,wkt\nb,3,\"POLYGON ((0 0, 2 0, 0 2, 0 0))\"\n'=1+1,1,\"POINT (5 "
            "5)\"\n<i>&,2,\"LINESTRING (7 7, 8 8)\"\n");
  EXPECT_THAT(output("snughull hull towns.csv --group-by kind --to svg"),
              testing::AllOf(HasSubstr("&#60;i&#62;&#38;"), Not(HasSubstr("<i>"))));
  EXPECT_THAT(output("printf 'x,y,k\\n1,2,007\\n' | snughull measure --group-by k"),
              HasSubstr(R"({"attributes": {"k": "007"}, "points": 1)"));
  EXPECT_THAT(output("printf 'x,y,k\\n1,2,\\xFC\\n3,4,ü\\n' | snughull hull --group-by k"),
              HasSubstr("ü,2,"));
  EXPECT_THAT(output("snughull hull towns.csv --group-by kind -o h.fgb && ogrinfo -al h.fgb"),
              ContainsRegex("POLYGON.*POINT.*LINESTRING"));
  expect_failure("snughull hull towns.csv --group-by kind -o h.shp", 2, "one geometry type");
  EXPECT_EQ(output("ls h.*"), "h.fgb\n");
  expect_failure("snughull hull towns.csv --group-by knd", 2, "did you mean 'kind'");
  write("a.las", Las_file().bytes());
  EXPECT_THAT(output("snughull hull a.las --group-by classification"),
              ContainsRegex("2,1,\"POINT Z .1000.01 1000.02 1000.03.*3,1,"));
}

TEST_F(Gis, PerFeatureKeepsAttributesEmptyFeaturesAndTheFirstHeight) {
  const std::string expected = output("snughull hull parcels.geojson --per-feature --to geojson");
  EXPECT_THAT(
      expected,
      HasSubstr(
          R"("fid": 9, "size": 0.30000000000000004, "name": "Zürich", "on": true, "day": "2024-05-17", "count": 4)"));
  EXPECT_THAT(expected, HasSubstr("[[[0.0, 0.0, 5.0], [1.0, 0.0, 6.0]"));
  EXPECT_THAT(
      output("snughull hull parcels.geojson --per-feature -o h.gpkg && snughull hull h.gpkg "
             "--per-feature --to geojson"),
      ContainsRegex(
          R"("size": 0.30000000000000004, "name": "Zürich", "on": true, "day": "2024-05-17".*"name": "none".*"geometry": null)"));
  EXPECT_THAT(output("snughull hull parcels.geojson --per-feature -o h.shp && ogrinfo -al h.shp"),
              HasSubstr("Feature Count: 2"));
  expect_failure("snughull hull parcels.geojson --per-feature -o h.fgb", 2,
                 "would keep only 1 of 2");
}

TEST_F(Gis, IdentifiersNestedValuesAndSmallRealsSurvive) {
  write(
      "a.geojson",
      R"({"type": "Feature", "id": 17, "properties": {"tags": ["p", "q"], "tiny": 1.2345678901234567e-12},
                         "geometry": {"type": "Point", "coordinates": [1, 2]}})");
  EXPECT_THAT(
      output("snughull hull a.geojson --per-feature --to geojson"),
      HasSubstr(R"("id": 17, "properties": {"tags": ["p", "q"], "tiny": 1.2345678901234567e-12,)"));
  EXPECT_THAT(
      output("snughull hull a.geojson --per-feature -o h.shp && snughull hull h.shp --per-feature"),
      HasSubstr(",1.2345678901234567e-12,17,"));
  EXPECT_THAT(output("ogr2ogr a.gpkg a.geojson -select tiny -lco FID=parcel -preserve_fid && "
                     "snughull hull a.gpkg --group-by parcel"),
              HasSubstr("\n17,1,"));
  expect_failure("printf 'POINT Z (1 2 3)\\nPOINT (3 4)' | snughull hull --per-feature -o z.fgb", 2,
                 "all features or to none");
  expect_failure("snughull hull a.geojson -o h.kml", 2, "cannot be written");
}

TEST_F(Gis, ACrsThatGdalWouldIgnoreIsKeptOrReported) {
  const auto feature_in = [](const std::string& crs) {
    return R"({"type": "Feature", "crs": {"type": "name", "properties": {"name": ")" + crs +
           R"("}}, "geometry": {"type": "Point", "coordinates": [1, 2]}})"
           "\n";
  };
  write("unknown.geojson", feature_in("EPSG:999999"));
  write("web.geojsonl", feature_in("EPSG:3857") + feature_in("EPSG:3857"));
  expect_failure("snughull hull unknown.geojson", 2, "999999");
  EXPECT_THAT(output("snughull hull web.geojsonl --to geojson"), HasSubstr("EPSG::3857"));
  EXPECT_THAT(
      run("snughull hull web.geojsonl -o h.shp; echo junk >h.prj; snughull hull h.shp --to geojson")
          .err,
      HasSubstr("not carried along"));
}

TEST_F(SlowGis, LayersCurvesAndDamagedFiles) {
  output(
      "ogr2ogr two.gpkg parcels.geojson -nln first -select name && ogr2ogr -update two.gpkg "
      "parcels.geojson -nln second -select name -where 'name = '\\''none'\\'");
  expect_failure("snughull hull two.gpkg", 2, "first, second.*--layer");
  EXPECT_EQ(output("snughull hull --layer first <two.gpkg"), "0 0\n1 0\n0 1\n");
  EXPECT_EQ(output("snughull hull two.gpkg --layer second"), "");
  write("arc.csv", "id,WKT\n1,\"CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))\"\n");
  expect_failure("ogr2ogr arc.gpkg arc.csv && snughull hull arc.gpkg", 2, "feature 1.*curved");
  for (const std::string extension : {"shp", "fgb", "gpkg", "geojson", "geojsonl"}) {
    expect_failure("snughull generate disk -n 300 | snughull hull --per-feature -o cut." +
                       extension + "; truncate -s -5001 cut." + extension + "; snughull hull cut." +
                       extension,
                   2, "cut\\." + extension);
  }
}

TEST_F(Gis, WarnsOnlyWhereLongitudesCrossTheAntimeridian) {
  EXPECT_THAT(run("printf 'lon,lat\\n150,-17\\n-178,-16\\n' | snughull hull").err,
              ContainsRegex("antimeridian.*use --sphere"));
  EXPECT_THAT(run("printf '178 -17\\n-178 -16\\n' | snughull hull").err, HasSubstr("antimeridian"));
  EXPECT_EQ(run("printf 'lon,lat\\n-80,-17\\n70,-16\\n' | snughull hull").err, "");
}

TEST_F(Gis, SvgDrawsABoundedSample) {
  EXPECT_EQ(output("snughull generate exact-h -n 1e5 | snughull hull --to svg | grep -c '<circle'"),
            "2012\n");
  EXPECT_THAT(output("snughull generate huge | snughull hull --to svg"),
              Not(ContainsRegex("nan|inf")));
}

TEST_F(SlowGis, CountriesPerFeatureAndPlacesByCountryEqualCgalsHulls) {
  SKIP_WITHOUT_DATA_SETS();
  // GDAL's own tool lists each feature's key and vertices.
  for (const auto& [file, key, flag] :
       {std::tuple<std::string, std::string, std::string>("ne_110m_admin_0_countries", "NAME",
                                                          "--per-feature"),
        {"ne_50m_populated_places_simple", "adm0_a3", "--group-by adm0_a3"}}) {
    const std::string path = "\"$DATA/natural-earth/" + file + ".geojson\"";
    std::istringstream features(
        output("ogr2ogr -f CSV /vsistdout/ " + path +
               " -dialect sqlite -lco SEPARATOR=TAB -lco STRING_QUOTING=IF_NEEDED -sql 'select " +
               key + ", hex(ST_AsBinary(geometry)) from \"" + file + "\"' | tail -n +2"));
    std::vector<std::string> order;
    std::map<std::string, Points> groups;
    for (std::string name, hex;
         std::getline(features, name, '\t') && std::getline(features, hex);) {
      if (!groups.contains(name)) order.push_back(name);
      for (const Point_2d p : read_bytes(hex).points) groups[name].push_back(p);
    }
    std::istringstream hulls(
        output("snughull hull " + path + " --to wkt " + flag + " | tr -d 'A-Z(),'"));
    ASSERT_GT(order.size(), 170);
    for (const std::string& name : order) {
      std::string line;
      std::getline(hulls, line);
      Points expected = cgal_hull(groups[name]);
      if (expected.size() > 2) expected.push_back(expected[0]);
      EXPECT_EQ(parse_points(std::istringstream(line)), expected) << name;
    }
  }
}

}  // namespace
}  // namespace snughull::test
