// The formats that GDAL reads, and the CRSs of several inputs.

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>

#include "cli/shell.h"
#include "io/binary/las_file.h"
#include "io/crs.h"
#include "io/gis/gdal_reader.h"
#include "io/read_inputs.h"

namespace snughull::test {
namespace {

using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;
using Counts = Inputs::Counts;

std::string custom_projection(const std::string& datum) {
  return R"(PROJCS["unnamed",GEOGCS["unnamed",DATUM[")" + datum +
         R"(",SPHEROID["GRS 1980",6378137,298.257222101]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],)"
         R"(PROJECTION["Transverse_Mercator"],PARAMETER["central_meridian",147],UNIT["metre",1]])";
}

/// The CRS that inputs in these get, or the error.
std::string common_crs(const std::vector<std::string>& definitions) {
  io::Read_context context;
  try {
    for (const std::string& definition : definitions) context.set_crs({definition, "a file"});
  } catch (const io::Input_error& error) {
    return error.what();
  }
  return context.crs.definition;
}

TEST(Crs, TheVerdictAndTheResultDoNotDependOnTheOrderOfTheFiles) {
  std::vector<std::string> three{"EPSG:26910", "EPSG:26910+5702", "EPSG:26910+5703"};
  do {
    EXPECT_THAT(common_crs(three), testing::AllOf(HasSubstr("5702"), HasSubstr("5703")));
  } while (std::ranges::next_permutation(three).found);
  EXPECT_EQ(common_crs({"EPSG:26910", "EPSG:26910+5703"}), "EPSG:26910+5703");
  EXPECT_EQ(common_crs({"EPSG:26910+5703", "EPSG:26910"}), "EPSG:26910+5703");
  EXPECT_EQ(common_crs({"OGC:CRS84", "EPSG:4326"}), common_crs({"EPSG:4326", "OGC:CRS84"}));
}

TEST(Crs, NamesAndAxisOrderDecideNothingButDatumsUnitsAndHeightsDo) {
  EXPECT_THAT(common_crs({custom_projection("Geocentric_Datum_of_Australia_1994"),
                          custom_projection("Geocentric_Datum_of_Australia_2020")}),
              ContainsRegex("2020.*but.*1994"));
  for (const auto& [a, b] : std::vector<std::pair<std::string, std::string>>{
           {"EPSG:4326", "EPSG:4979"},
           {"EPSG:25832", "EPSG:3044"},
           {"EPSG:7415", "EPSG:28992+5709"},
           {"EPSG:32633", "+proj=utm +zone=33 +datum=WGS84"}}) {
    EXPECT_TRUE(io::is_same_crs(a, b)) << a << " " << b;
  }
  for (const auto& [a, b] :
       std::vector<std::pair<std::string, std::string>>{{"EPSG:4326", "EPSG:4269"},
                                                        {"EPSG:25832", "EPSG:32632"},
                                                        {"EPSG:32633", "EPSG:32733"},
                                                        {"EPSG:3857", "EPSG:3395"},
                                                        {"EPSG:4979", "EPSG:4326+5773"},
                                                        {"EPSG:4326", "EPSG:4978"},
                                                        {"EPSG:26910+5703", "EPSG:26910+6360"},
                                                        {"EPSG:26910+5703", "EPSG:26910+6357"},
                                                        {"EPSG:4326", "EPSG:32633"},
                                                        {"EPSG:4807", "EPSG:4275"}}) {
    EXPECT_FALSE(io::is_same_crs(a, b)) << a << " " << b;
  }
}

TEST(Crs, TheOptionServesAnyFormatAndIsCheckedBeforeReading) {
  EXPECT_EQ(Inputs({.format = io::Format::f64, .crs = "EPSG:32633"})
                .bytes(std::string(16, 'A'))
                .context.crs.definition,
            "EPSG:32633");
  EXPECT_THAT(Inputs({.crs = "EPSG:32633"}).bytes("SRID=4326;POINT (1 2)\n").error,
              ContainsRegex("4326.*--crs gives.*32633"));
  for (const std::string bad : {"EPSG:999999", "EPSG:5703", "foo", "utm"}) {
    const Inputs read = Inputs({.crs = bad}).bytes("1 2\n");
    EXPECT_THAT(read.error, HasSubstr("--crs: '" + bad + "' is not a known CRS"));
    EXPECT_EQ(read.points, Points());
  }
}

TEST(Crs, OnlyOneInDegreesHasAnEllipsoidForTheSphere) {
  EXPECT_EQ(io::ellipsoid_of("EPSG:4326+5773"), std::pair(6378137.0, 1 / 298.257223563));
  EXPECT_THROW(io::ellipsoid_of("EPSG:32633"), io::Input_error);
  EXPECT_THROW(io::ellipsoid_of("EPSG:4807"), io::Input_error);
}

class GdalInput : public Shell {
 protected:
  /// Five features, of which the third has no geometry.
  void make(const std::string& name, const std::string& flags = "") {
    write(
        "five.csv",
        "WKT,kind,n\nPOINT (0 0),a,1\nPOINT (1 0),b,2\n,a,2\nPOINT (0 1),a,2\nPOINT (50 50),a,1\n");
    output("ogr2ogr " + name + " five.csv -oo KEEP_GEOM_COLUMNS=NO -oo AUTODETECT_TYPE=YES " +
           flags);
  }

  /// A `.dbf` with one column of numbers. A row starts with its mark of deletion.
  static std::string dbf(const std::vector<std::string>& rows, std::size_t counted) {
    std::string file(65, '\0');
    file[0] = 3;
    put<std::uint32_t>(file, 4, counted);
    put(file, 8, std::array<std::uint16_t, 2>{65, 21});
    file[32] = 'n';
    file[43] = 'N';
    file[48] = 20;
    file[64] = '\r';
    for (const std::string& row : rows)
      file += row[0] + std::string(21 - row.size(), ' ') + row.substr(1);
    return file;
  }
};

TEST_F(GdalInput, ConditionsAndSeveralKeysWorkAndEveryFeatureIsCounted) {
  for (const std::string name : {"a.gpkg", "a.shp"}) {
    make(name);
    const Inputs read = Inputs(keeping("KIND=a", {.group_by = {"kind,n"}})).file(folder() / name);
    EXPECT_EQ(read.error + read.warnings(), "");
    EXPECT_EQ(read.counts(), (Counts{{"used", 3}, {"where", 1}, {"empty_geometry", 1}}));
    EXPECT_THAT(read.indices, ElementsAre(0, 2, 3));
    EXPECT_THAT(read.rows(), ElementsAre("a|1", "a|2"));
    EXPECT_THAT(read.groups, ElementsAre(0, 1, 0));
    EXPECT_THAT(Inputs(keeping("knd=a")).file(folder() / name).error,
                HasSubstr("did you mean 'kind'"));
  }
}

TEST_F(GdalInput, AShortDbfLosesNoShapeAndDeletedRowsAreCounted) {
  make("a.shp");
  for (const std::size_t counted : {2, 5}) {
    write("a.dbf", dbf({"*7", " 8"}, counted));
    const Inputs read = Inputs({.per_feature = true}).file(folder() / "a.shp");
    EXPECT_EQ(read.points, (Points{{1, 0}, {0, 1}, {50, 50}})) << read.error;
    EXPECT_THAT(read.rows(), ElementsAre("8", "~", "~", "~"));
    EXPECT_EQ(read.counts(), (Counts{{"used", 3}, {"deleted", 1}, {"empty_geometry", 1}}));
    EXPECT_THAT(read.warnings(), HasSubstr("5 shapes, but its .dbf has 2 rows"));
  }
  write("a.dbf", dbf({}, 0));
  EXPECT_EQ(Inputs().file(folder() / "a.shp").points.size(), 4);
}

TEST_F(GdalInput, IntegersOf19DigitsAndMoreStayExact) {
  make("a.shp");
  for (const std::string last : {"-9223372036854775808", "99999999999999999998"}) {
    write("a.dbf",
          dbf({" 1234567890123456789", " 1234567890123456788", " ", " ****", " " + last}, 5));
    EXPECT_THAT(Inputs({.per_feature = true}).file(folder() / "a.shp").rows(),
                ElementsAre("1234567890123456789", "1234567890123456788", "~", "~", last));
    EXPECT_THAT(Inputs(keeping("n=1234567890123456788")).file(folder() / "a.shp").indices,
                ElementsAre(1));
  }
}

TEST_F(GdalInput, AShapefilesCrsIsItsCodesAndOneThatIsBrokenIsReported) {
  make("a.shp", "-a_srs EPSG:3035");
  EXPECT_EQ(Inputs({.crs = "EPSG:3035"}).file(folder() / "a.shp").error, "");
  write("A.PRJ", "junk");
  output("for e in shp shx dbf; do mv a.$e A.${e^^}; done");
  EXPECT_THAT(Inputs().file(folder() / "A.SHP").warnings(), HasSubstr("its CRS cannot be read"));
}

TEST_F(GdalInput, AGeoPackagesBrokenCrsAndGdalsWarningsAreReportedForAnyOutput) {
  make("a.gpkg", "-a_srs '" + custom_projection("mine") + "'");
  output(
      "ogrinfo -q a.gpkg -sql \"update gpkg_spatial_ref_sys set definition = 'PROJCS[cut' where "
      "srs_id > 9999\"");
  const Outcome outcome = run("snughull hull a.gpkg --to f64");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err,
              testing::AllOf(HasSubstr("its CRS cannot be read"), HasSubstr("PROJCS[cut")));
}

TEST_F(GdalInput, AZippedShapefileKeepsItsFieldsAndItsCrs) {
  make("a.shp.zip", "-a_srs EPSG:32633 -nln sites");
  Inputs read({.group_by = {"kind"}});
  read.context.files.push_back({"z"});
  read.read([&] {
    return io::open_zipped_shapefile("z", folder() / "a.shp.zip", "sites.shp", read.context);
  });
  EXPECT_THAT(read.rows(), ElementsAre("a", "b")) << read.error;
  EXPECT_EQ(io::crs_code(read.context.crs.definition), "EPSG:32633");
}

std::string gpx(const std::string& content) {
  return R"(<?xml version="1.0"?><!-- a > b --><gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">)" +
         content + "</gpx>";
}

const std::string walk = gpx(R"(<wpt lat="1" lon="2"><name>hut</name></wpt>
  <rte><name>plan</name><rtept lat="3" lon="4"/></rte>
  <trk><name>walk</name><trkseg><trkpt lat="5" lon="6"><ele>500</ele></trkpt><trkpt lat="7" lon="8"/></trkseg>
  <trkseg><trkpt lat="0.30000000000000004" lon="-9"><ele>600</ele></trkpt></trkseg></trk>)");

TEST(Gpx, EachPointComesOnceAndNoHeightIsInvented) {
  const Inputs read = Inputs({.group_by = {"name"}, .keep_z = true}).bytes(walk);
  EXPECT_EQ(read.error + read.warnings(), "");
  EXPECT_EQ(read.points, (Points{{2, 1}, {4, 3}, {6, 5}, {8, 7}, {-9, 0.30000000000000004}}));
  EXPECT_THAT(read.z, ElementsAre(IsNan(), IsNan(), 500, IsNan(), 600));
  EXPECT_THAT(read.rows(), ElementsAre("hut", "plan", "walk"));
  EXPECT_EQ(read.context.crs.definition, "EPSG:4326");
  EXPECT_EQ(Inputs({.layer = "routes"}).bytes(walk).points, (Points{{4, 3}}));
  const Inputs high = Inputs(keeping("ele>550")).bytes(walk);
  EXPECT_THAT(high.indices, ElementsAre(4));
  EXPECT_EQ(high.counts(), (Counts{{"used", 1}, {"where", 4}}));
}

TEST(Gpx, WhatGdalWouldReadAsZeroOrDropIsAnError) {
  EXPECT_THAT(Inputs().bytes(gpx("\n<wpt lat='47,5' lon='1'/>")).error,
              HasSubstr("in1:2: the coordinate '47,5'"));
  EXPECT_THAT(Inputs().bytes(gpx("<wpt lat='47'/>")).error, HasSubstr("a wpt has no lon"));
  EXPECT_THAT(Inputs().bytes(gpx("<trk><trkpt lat='1' lon='2'/></trk>")).error,
              HasSubstr("1 positions, but GDAL reads 0"));
  EXPECT_THAT(Inputs().bytes(walk.substr(0, walk.size() - 20)).error, HasSubstr("truncated"));
}

std::string kml(const std::string& content) {
  return R"(<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2"><Document>)" +
         content + "</Document></kml>";
}

std::string placemark(const std::string& type, const std::string& coordinates) {
  return "<Placemark><name>" + type + "</name><" + type + "><coordinates>" + coordinates +
         "</coordinates></" + type + "></Placemark>";
}

TEST(Kml, EachPlacemarkOfEachFolderComesOnce) {
  const std::string file =
      kml(placemark("Point", "1, 2") +
          "<GroundOverlay><LatLonBox><north>9</north><south>8</south><east>9</east><west>8</west></"
          "LatLonBox></GroundOverlay>"
          "<Folder><name>F</name>" +
          placemark("LineString", "3,4,5\n 6,7") +
          "<Folder><Placemark><gx:Track><when>2024-05-17</when><gx:coord>8 9 "
          "10</gx:coord></gx:Track></Placemark>"
          "<Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>0,0 1,0 0,1 "
          "0,0</coordinates></LinearRing>"
          "</outerBoundaryIs></Polygon></Placemark><Placemark/></Folder></Folder>");
  const Inputs read = Inputs().bytes(file);
  EXPECT_EQ(read.error + read.warnings(), "");
  EXPECT_EQ(read.points, (Points{{1, 2}, {3, 4}, {6, 7}, {8, 9}, {0, 0}, {1, 0}, {0, 1}, {0, 0}}));
  EXPECT_EQ(read.counts(), (Counts{{"used", 4}, {"empty_geometry", 1}, {"overlay", 1}}));
  EXPECT_THAT(Inputs({.layer = "F", .keep_z = true}).bytes(file).z, ElementsAre(5, IsNan()));
  EXPECT_EQ(Inputs(keeping("name=Point")).bytes(file).points, (Points{{1, 2}}));
}

TEST(Kml, WhatGdalWouldMisreadIsAnError) {
  for (const auto& [content, message] : std::vector<std::pair<std::string, std::string>>{
           {placemark("LineString", "1,2 abc 3,4"), "'abc' is not a finite number"},
           {placemark("Point", "1 2"), "only one number"},
           {placemark("Point", "1,2 3,4"), "more than one position"},
           {placemark("Circle", "1,2"), "GDAL reads 0"},
           {"<Placemark><gx:Track><gx:coord>1 2 3</gx:coord></gx:Track></Placemark>",
            "fewer times"}}) {
    EXPECT_THAT(Inputs().bytes(kml(content)).error, HasSubstr(message));
  }
}

TEST_F(GdalInput, AKmzGivesThePlacemarksOfAllItsDocuments) {
  make("a.kmz", "-f LIBKML -a_srs EPSG:4326");
  for (const Inputs& found : {Inputs().file(folder() / "a.kmz"),
                              Inputs({.format = io::Format::kml}).bytes(read("a.kmz"))}) {
    EXPECT_EQ(found.error + found.warnings(), "");
    EXPECT_EQ(found.points, (Points{{0, 0}, {1, 0}, {0, 1}, {50, 50}}));
  }
}

TEST_F(GdalInput, NoLinkInAFileIsFollowed) {
  const int server = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
  sockaddr_in address{};
  address.sin_family = AF_INET;
  address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  socklen_t size = sizeof address;
  auto* any_address = reinterpret_cast<sockaddr*>(&address);
  ASSERT_TRUE(bind(server, any_address, size) == 0 && listen(server, 8) == 0 &&
              getsockname(server, any_address, &size) == 0);
  const std::string url = "http://127.0.0.1:" + std::to_string(ntohs(address.sin_port)) + "/a.kml";
  write("a.kml", kml("<NetworkLink><Link><href>" + url +
                     "</href></Link></NetworkLink><Placemark><styleUrl>" + url +
                     "#s</styleUrl><Point><coordinates>1,2</coordinates></Point></Placemark>"));
  write(
      "a.geojson",
      R"({"type": "Point", "coordinates": [1, 2], "crs": {"type": "link", "properties": {"href": ")" +
          url + "\"}}}");
  const Outcome outcome =
      run("no_proxy=127.0.0.1 LIBKML_RESOLVE_STYLE=YES LIBKML_EXTERNAL_STYLE=YES timeout 20 "
          "snughull hull a.geojson a.kml");
  EXPECT_EQ(outcome.out, "1 2\n");
  EXPECT_THAT(outcome.err, ContainsRegex("geojson.*not followed.*kml.*not followed"));
  EXPECT_EQ(accept(server, nullptr, nullptr), -1);
  close(server);
}

}  // namespace
}  // namespace snughull::test
