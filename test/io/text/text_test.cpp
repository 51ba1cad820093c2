#include <zlib.h>

#include <cmath>

#include "io/read_text.h"

namespace snughull::test {
namespace {

using io::Decimal_mark;

const Points two{{1.5, -2}, {1000, 0.5}};

TEST(Text, FilesAsPeopleSaveThemGiveTheSamePoints) {
  for (const char* text : {
           "1.5 -2\n1000 0.5\n",
           "1.5,-2\n1000,0.5",
           "\uFEFF1.5, -2\r\n1000, 0.5\r\n",
           "1.5\t-2\r1000\t0.5\r",
           "   1.5     -2  \n  1000    0.5\n\n\n",
           "1,5;-2\n1000;0,5\n",
           "1,5 -2\n1000 0,5\n",
           "\"1,5\",\"-2\"\n\"1000\",\"0,5\"\n",
           "+1.5 \u22122\n1E3 .5\n",
           "1.5|-2\n1000|0.5\n",
           "x,y\n1.5,-2\n,\n\n1000,0.5\n,\n",
           "x,y,,\n1.5,-2,,\n1000,0.5,,\n",
           "first,second\n1.5,-2\n1000,0.5\n",
           ",first,second\n0,1.5,-2\n1,1000,0.5\n",
           "ID;Northing (m);EASTING (m)\n7;-2;1,5\n8;0,5;1000\n",
           "Lat,Lon,Depth\n-2,1.5,3\n0.5,1000,4\n",
           "pickup_latitude,pickup_longitude,n\n-2,1.5,3\n0.5,1000,4\n",
           "name,Y,X\n\"a,\"\"b\"\"\nc\",-2,1.5\nZ\xFCrich,0.5,1000\n",
           "A,1.5,-2\nB,1000,0.5\n",
           "id,x,y\n#1,1.5,-2\n# a remark\n#2,1000,0.5\n",
           "# made by \"hand\n# lat lon\n-2 1.5 # first\n0.5 1000\n",
           "Survey 12 05 2024\n\nx;y\n1,5;-2\n1000;0,5\n",
           "A plot of x and y values\n1.5 -2\n1000 0.5\n",
           "sep=;\nx;y\n1.5;-2\n1000;0.5\n",
           "x,y,2020\n1.5,-2,7\n1000,0.5,8\n",
           "1.5 -2 7\n1000 0.5 9\n",
           "1.5 -2 New York\n1000 0.5 Oslo\n",
           "2 rbox 2 D2\n2\n1.5 -2\n1000 0.5\n",
           "3\n2\n1.5 -2 0\n1000 0.5 0\n",
           "Lon/Lat data\n1.5 -2\n1000 0.5\n",
           "# columns: x y\n1.5 -2 7\n1000 0.5 9\n",
           "# x and y\n1.5 -2 7\n1000 0.5 9\n",
           "# lat lon (degrees)\n-2,1.5\n0.5,1000\n",
           "# lat,lon\n-2 1.5\n0.5 1000\n",
           "Lat (deg)  Lon (deg)\n-2 1.5\n0.5 1000\n",
           "E,N,sd_x,sd_y\n1.5,-2,7,7\n1000,0.5,7,7\n",
           "X,start_lng,start_lat\n1,1.5,-2\n2,1000,0.5\n",
           "gps_long,gps_lat,lon_err\n1.5,-2,7\n1000,0.5,7\n",
           "zone\tx\ty\n\t1.5\t-2\n7\t1000\t0.5\n",
           "name,x,y\na,1.5,-2\n# b,9,9\nc,1000,0.5\n",
           "x,,y\n1.5,,-2\n1000,,0.5\n",
           "POINT (1.5 -2)\nPOINT(1000 0.5)\n",
           "shape,name\nPOINT (1.5 -2),a\nPOINT (1000 0.5),b\n",
           "id,shape\n1,\"MULTIPOINT ((1.5 -2), EMPTY, (1000 0.5))\"\n2,\n3,POLYGON EMPTY\n",
           "SRID=4326;GEOMETRYCOLLECTION(POINTM(1.5 -2 9),LINESTRING Z (1000 0.5 1))\n",
           ("0101000000000000000000F83F00000000000000C0\n"
            "\\x0020000001000010E6408F4000000000003FE0000000000000\n"),
       }) {
    expect_points(text, two);
  }
}

TEST(Text, WideEncodingsAndGzipAreUndone) {
  const std::string text = "x\ty\r\n1.5\t-2\r\n1000\t0.5\r\n";
  std::string little;
  std::string big;
  for (const char c : text) {
    little += {c, '\0'};
    big += {'\0', c};
  }
  for (const std::string& bytes : {little, big, "\xFF\xFE" + little, "\xFE\xFF" + big})
    expect_points(bytes, two);
  expect_error("\xFF\xFE" + little + "x", "byte 48 is not valid UTF-16LE");

  const auto gzip = [](std::string plain) {
    std::string packed(200, '\0');
    z_stream stream{};
    deflateInit2(&stream, 6, Z_DEFLATED, 31, 8, Z_DEFAULT_STRATEGY);
    stream.next_in = reinterpret_cast<Bytef*>(plain.data());
    stream.avail_in = plain.size();
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = packed.size();
    deflate(&stream, Z_FINISH);
    deflateEnd(&stream);
    return packed.substr(0, stream.total_out);
  };
  expect_points(gzip("1.5 -2\n") + gzip("1000 0.5\n"), two);
  expect_points(gzip("1.5 -2\n") + '\0' + gzip("1000 0.5\n") + std::string(70'000, '\0'), two);
  expect_error(gzip(text) + '\0' + "junk", "gzip data is damaged");
  expect_error(gzip(text).substr(0, gzip(text).size() - 3), "gzip data is truncated");
}

TEST(Text, NothingButAHeaderOrCommentsIsNoPoints) {
  for (const char* text :
       {"", "\n\n", "# nothing\n", "x,y\n", "id,lon,lat", "name,wkt\n", "2\n0\n"})
    expect_points(text, {});
}

TEST(Text, ABadCoordinateNamesFileLineAndColumnAlsoInTheFirstRow) {
  expect_error("1 2\n3 abc\n", "in:2: column 2: 'abc' is not a number");
  expect_error("abc,2\n3,4\n", "in:1: column 1: 'abc' is not a number");
  expect_error("NaN NaN\n3 4\n", "in:1: column 1: 'NaN' is not a finite");
  expect_error("NA,NA\n3,4\n", "in:1: column 1");
  expect_error("#N/A,2\n3,4\n", "in:1: column 1");
  expect_error("1.5m 2.5m\n3 4\n", "in:1: column 1");
  expect_error(",2\n3,4\n5,6\n", "in:1: column 1: the coordinate is empty");
  expect_error("x,y\n1,\n3,4\n", "in:2: column 2 .'y'.: the coordinate is empty");
  expect_error("x,y\nab,cd\n3,4\n", "in:2: column 1");
  expect_error("n,x,y\n\"a\r\nb\",1,2\r\nc,1e999,2\r\n", "in:4: column 2.*not a finite");
  expect_error("x\ty\tpop\n0\t0\t5\n4\t\t700\n", "in:3: column 2");
  for (const std::string row : {",,red", "A,,,red", "A,52.5Q,13.4Q", "A,n.a.,n.a."}) {
    expect_error(row + (row[0] == ','          ? "\n1,2,red\n"
                        : row.ends_with("red") ? "\nB,1,2,red\n"
                                               : "\nB,1,2\n"),
                 "in:1: column");
  }
  expect_error("color,x,y\n#ff0000,,100\n#00ff00,0,0\n", "in:2: column 2");
  expect_error("a,b\nab,cd\n3,4\n", "in:2: column 1");
  expect_error("name,shape\na,lost\nb,POINT (1 2)\n", "in:2: column 2");
  expect_error("1 2\n3\n", "in:2: .*1 cell");
  expect_error("1 2\n3 4 5\n6 7\n", "in:2: .*3 cells");
  expect_error("id,x,y,z\n1,2,3,4\n2,3,4\n", "in:3: .*3 cells");
  expect_error("0x10 2\n3 4\n", "in:1: column 1");
  expect_error("hello world\n", "in:1: column 1");
  expect_error("1/3 2\n", "needs --exact");
  expect_error("x,y,n\n1,2,\"open\n3,4,b\n", "in:2: a quote is never closed",
               {.quoting = io::Quoting::double_quotes, .skip_invalid = true});
  expect_error("2 rbox\n3\n1 2\n3 4\n", "promises 3 points, but there are 2");
  expect_error(std::string("\0\0\0\0\0\0\xF8\x3F", 8), "--from f64");
}

TEST(Text, AnAmbiguousFileNamesTheFlagThatSettlesIt) {
  expect_error("1,5,2,5\n", "--x-column");
  expect_error("x,y\n1,5,2,5\n", "decimal comma");
  expect_error("a,b,c\n1,2,3\n", "--x-column");
  expect_error("x,y,lon,lat\n1,2,3,4\n", "--x-column");
  expect_error("wkt,x,y\nPOINT (1 2),3,4\n", "--geometry-column");
  for (const char* text : {"1,234 5,678\n", "x;y\n1,234;5\n", "\"1,234.5\",2\n", "1.234,5;2\n",
                           "1 234,5;2\n", "1.5;2\n3,5;4\n"}) {
    expect_error(text, "--decimal", {.skip_invalid = true});
  }
  expect_points("1,234 5,678\n", {{1234, 5678}}, {.decimal = Decimal_mark::point});
  expect_points("1,234 5,678\n", {{1.234, 5.678}}, {.decimal = Decimal_mark::comma});
  expect_points("1.234,5;2\n", {{1234.5, 2}}, {.decimal = Decimal_mark::comma});
  expect_points("1,5 200,5\n2,5 300,5\n", {{1.5, 200.5}, {2.5, 300.5}});
  expect_points("1,234;2\n3;0,5\n", {{1.234, 2}, {3, 0.5}});
  expect_points("a,b,c\n1,2,3\n", {{3, 1}}, {.x_column = "C", .y_column = "1"});
  expect_error("east,nord\n1,2\n", "did you mean 'nord'", {.x_column = "east", .y_column = "nort"});
}

TEST(Text, TitlesAndLikelyRowNumbersAreReported) {
  EXPECT_THAT(read_bytes("My points\n1,2\n").warnings,
              testing::ElementsAre(testing::HasSubstr("in:1: taken as a title")));
  EXPECT_THAT(read_bytes("0,5,6\n1,7,8\n2,9,1\n").warnings,
              testing::ElementsAre(testing::HasSubstr("--x-column 2")));
  EXPECT_THAT(read_bytes("n,x,y\na,1,2\nTotal,1,2\n").warnings,
              testing::ElementsAre(testing::HasSubstr("in:3: the row 'Total'")));
  EXPECT_THAT(read_bytes("#1,2,3\n").warnings,
              testing::ElementsAre(testing::HasSubstr("none is read")));
  EXPECT_THAT(read_bytes("a,b\n1,2\n").warnings,
              testing::ElementsAre(testing::HasSubstr("in:1: taken as a header")));
  EXPECT_THAT(read_bytes("# note\nx,y\n1,2\n").warnings, testing::IsEmpty());
}

TEST(Text, SkipInvalidCountsRowsAndKeepsNoPartOfThem) {
  const Reading rows = read_bytes("x,y\n1.5,-2\n,3\n4,nan\n5\n1000,0.5\n", {.skip_invalid = true});
  EXPECT_EQ(std::pair(rows.points, rows.skipped), std::pair(two, std::uint64_t{3}));
  const Reading shapes =
      read_bytes("POINT (1.5 -2)\nLINESTRING (7 7, 8)\nPOINT (1000 0.5)\n", {.skip_invalid = true});
  EXPECT_EQ(std::pair(shapes.points, shapes.skipped), std::pair(two, std::uint64_t{1}));
}

TEST(Text, RowsSurviveEveryBufferBoundary) {
  const Points points = family("mixed-magnitudes", 30'000);
  for (const auto& [between, end] :
       {std::pair(" ", "\n"), {",", "\r\n"}, {";", ";\"a\r\n\"\"b\"\r\n"}, {"\t", "\r"}}) {
    std::ostringstream text;
    text.precision(17);
    for (const Point_2d p : points) text << p.x << between << p.y << end;
    EXPECT_TRUE(same_bits(read_bytes(text.str()).points, points)) << end;
    expect_error(text.str() + "x" + between + "1" + end,
                 *between == ';' ? "in:60001:" : "in:30001:");
  }
}

TEST(Text, LaterRowsKeepTheSignOfZeroAndRefuseTwoSigns) {
  EXPECT_TRUE(same_bits(read_bytes("1.5 2\n-0 0\n-.5 -0.0\n").points,
                        Points{{1.5, 2}, {-0.0, 0}, {-0.5, -0.0}}));
  for (const char* row : {"--1 2", "1 --2", "-+1 2", "- 2", "1 -"})
    expect_error("1.5 2\n3 4\n" + std::string(row) + "\n5 6\n", "in:3:");
}

TEST(Text, ALineEndThatABufferSplitsCountsOnce) {
  const std::string row = "\"1\",2\r\n";
  std::string rows;
  for (int i = 0; i < 60'000; ++i) rows += row;
  for (std::size_t shift = 0; shift < row.size(); ++shift)
    expect_error("#" + std::string(shift, '-') + "\r\n" + rows + "x,1\r\n", "in:60002:");
}

TEST(Text, HeightsComeFromTheThirdOrANamedColumn) {
  const io::Read_options with_z{.keep_z = true};
  EXPECT_EQ(read_bytes("1 2 3\n", with_z).z, std::vector{3.0});
  EXPECT_EQ(read_bytes("Elevation,y,x\n7,1,2\n", with_z).z, std::vector{7.0});
  EXPECT_EQ(read_bytes("POINT ZM (1 2 3 4)\n", with_z).z, std::vector{3.0});
  EXPECT_TRUE(std::isnan(read_bytes("POINT M (1 2 3)\n", with_z).z.at(0)));
  EXPECT_TRUE(std::isnan(read_bytes("x,y,height\n1,2,3\n4,5,NA\n", with_z).z.at(1)));
  EXPECT_TRUE(std::isnan(read_bytes("x,y,z\n1,2,\n", with_z).z.at(0)));
}

TEST(Wkt, FaultsAreRefusedWithTheirPlace) {
  expect_error("POINT (1 2)\nLINESTRING (0 0, 1 1 2 2)\n", "in:2: .*a vertex of 2 numbers");
  expect_error("POINT (1 2 3\n", "in:1: .*character 13");
  expect_error("POINT (1 2) x\nPOINT (1 2)\n", "in:1: .*its end");
  expect_error("PONT (1 2)\nPOINT (1 2)\n", "in:1: .*a geometry type");
  expect_error("POINT (1 2)\nPOLYGON (1 2)\n", "in:2: ");
  expect_error("0101000000000000000000F83F0000\n", "WKB is truncated");
  expect_error("SRID=4326;POINT (1 2)\nSRID=3857;POINT (1 2)\n", "in:2: .*3857.*4326");
  expect_error("CIRCULARSTRING (0 0, 1 1, 2 0)\n", "curved", {.skip_invalid = true});
  expect_error("010800000000000000\n", "curved");
}

TEST(Text, LimitsAreStatedAndMetAtOnce) {
  std::string nested;
  for (int i = 0; i < 5000; ++i) nested += "GEOMETRYCOLLECTION(";
  expect_error(nested + "\n", "deeper than the limit of 100");
  expect_error("1 2\n" + std::string(600'000, '7'), "in:2: .*longer than the limit",
               {.max_line_bytes = 200'000});
  expect_error("1e999999999 2\n", "in:1: .*limits of --exact", {.exact = true});
  expect_error(std::string(10'001, '7') + " 2\n", "limits of --exact", {.exact = true});
}

TEST(Exact, NumbersAreTheRationalsThatTheySpell) {
  EXPECT_THAT(
      read_bytes("0.1 -1/3\n123456789012345678901234567890 2.5e-1\n", {.exact = true}).exact,
      testing::ElementsAre("1/10 -1/3", "123456789012345678901234567890 1/4"));
  EXPECT_THAT(read_bytes("0,1;010\n", {.exact = true}).exact, testing::ElementsAre("1/10 10"));
  EXPECT_THAT(read_bytes("POINT (0.1 0.2)\n", {.exact = true}).exact,
              testing::ElementsAre("1/10 1/5"));
  expect_error("1/0 2\n", "divides by zero", {.exact = true});
  expect_error("nan 2\n", "not a number", {.exact = true});
  EXPECT_EQ(io::exact_decimal(mpq_class(-1, 80)).text, "-0.0125");
}

}  // namespace
}  // namespace snughull::test
