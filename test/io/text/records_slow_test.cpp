// Every record is used, or counted under a reason, or stops the run.

#include <snughull/streaming/temporary_file.h>

#include "io/text/table_reading.h"

namespace snughull::test {
namespace {

using io::Quoting;
using testing::ElementsAre;

const Points three{{1, 2}, {3, 4}, {5, 7}};

TEST(Quotes, LinesThatAreEachAFullRowAreRows) {
  for (const char separator : {'\t', ',', ';', '|'}) {
    for (std::string text : {
             "n~x~y\n\"a~1~2\nb~3~4\nc\"~5~7\n",
             "x~y~n\n1~2~\"a\n3~4~b\n5~7~c\"\n",
             "x~y~n~m~\n1~2~\"a~~\n3~4~~b\"~\n5~7~~~\n",
             "n~x~y\n\"a~1~2\n\"b~3~4\n\"c~5~7\n",
             "n~x~y\na~1~2\n\"never closed~3~4\nc~5~7",
             "n~x~y\n\"Old\" weir~1~2\n\"\"b~3~4\n\"~5~7\n",
             "n~x~y~m\n\"a~1~2~b\"\nc~3~4~d\ne~5~7~f\n",
             "\"a~1~2\nb~3~4\nc~5~7\n",
         }) {
      std::ranges::replace(text, '~', separator);
      expect_points(text, three);
      expect_reading(text, three, "", {.quoting = Quoting::none});
    }
  }
}

TEST(Quotes, AStrayOneIsSettledWithoutReadingFarAhead) {
  const std::string rows = repeated("b\t3\t4\n", 30'000);
  const Account account = account_of("n\tx\ty\n" + rows + "\"a\t1\t2\n" + rows + "c\"\t5\t7\n",
                                     {.max_line_bytes = 1000});
  EXPECT_EQ(account.counts, (Record_counts{{"header", 1}, {"used", 60'002}})) << account.error;
  EXPECT_EQ(account.facts.at("quoting"), "\"none\"");
}

TEST(Quotes, RowsWithoutAPositionBetweenStrayOnesAreCounted) {
  EXPECT_EQ(
      account_of("n\tx\ty\n\"a\t\t\nb\t\t\nbroken\nc\t1\t2\nd\"\t3\t4\n", {.skip_invalid = true})
          .counts,
      (Record_counts{{"header", 1}, {"invalid", 3}, {"used", 2}}));
}

TEST(Quotes, ThoseOfSpreadsheetsHoldSeparatorsAndLineBreaks) {
  for (const char* text : {
           "x,y,n\n1,2,\"a\nb\"\n3,4,\"c,d\"\n5,7,\"\"\"\"\n",
           "n\tx\ty\n\"a\tb\nc\"\t1\t2\n\"\n\"\t3\t4\nd\t5\t7\n",
           "n,x,y\n\"a,b,c\nd\",1,2\n\"a,,\nd\",3,4\ne,5,7\n",
           "x,y,n,p,q\n1,2,\"a\nb\",8,9\n3,4,\"a\nb\",8,9\n5,7,\"a\nb\",8,9\n",
           "\"site\nname\",x,y\na,1,2\nb,3,4\nc,5,7\n",
       }) {
    expect_reading(text, three, "");
    expect_reading(text, three, "", {.quoting = Quoting::double_quotes});
  }
}

TEST(Quotes, ADoubtIsReportedAndTheFlagSettlesIt) {
  const std::string text = "x,y,n\n1,2,\"a\n3,4,b\"\n5,7,c\n";
  expect_reading(text, three, "in:2: .*--quote double");
  expect_reading(text, {{1, 2}, {5, 7}}, "", {.quoting = Quoting::double_quotes});
  expect_reading(text + "8,9,\"d,e\"\n", {{1, 2}, {5, 7}, {8, 9}}, "in:2: .*--quote none");
  expect_reading("x,y,n\n1,2,\"a\n3,4,b\nend\"\n", {{1, 2}}, "in:2: .*--quote none");
  expect_error("n,x,y\n\"a\nb,3,4\n", "in:2: a quote is never closed.*--quote none",
               {.skip_invalid = true});
}

TEST(Comments, ARowThatFitsIsReadOrReported) {
  for (const std::string mark : {"#", "%", "//"}) {
    const std::string head = "n,m,x,y\na,,1,2\n";
    for (const char* cells : {"4,\"b, c\"", ",", "4,\"b\nc\""})
      expect_reading(head + mark + cells + ",3,4\n", {{1, 2}, {3, 4}}, "in:3: .*but is read");
    expect_reading(head + mark + " 4,\"b, c\",3,4\n", {{1, 2}}, "in:3: .*left out as a comment");
    expect_reading(head + "\"" + mark + " 4\",,3,4\n", {{1, 2}, {3, 4}}, "");
    expect_reading(head + mark + " see, \"a\nb,\"c\",3,4\n", {{1, 2}, {3, 4}}, "");
    expect_reading("n x y\na 1 2\n" + mark + " b 3 4\n", {{1, 2}}, "in:3: .*left out as a comment");
    expect_reading("1 2\n" + mark + " 3 4\n", {{1, 2}}, "");
  }
  EXPECT_EQ(account_of("color,x,y\n" + repeated("#ff0000,1,2\n", 30'000), {.max_line_bytes = 1000})
                .points.size(),
            30'000U);
}

TEST(Headings, AUnitsRowIsPassedOver) {
  for (const char* head :
       {"t,lon,lat\nUTC,degrees_east,degrees_north\n", "t,x,y\n1e-3,[m],(US ft)\n",
        "t,Länge,Breite\n,\xB0,\xB0\n", "t,x,y\n#,m,m\n", "t,x,y\n-,m,-\n", "t,x,y\n5s,16n,16n\n"})
    expect_reading(head + std::string("a,1,2\nb,3,4\nc,5,7\n"), three, "");
  EXPECT_EQ(account_of("id x y\n(m) (m)\na 1 2\n").counts,
            (Record_counts{{"header", 1}, {"units", 1}, {"used", 1}}));
  expect_error("x,y\n1,2\nm,m\n", "in:3: column 1");
  expect_points("lat,lon\nN 2 deg,E 1 deg\n", {{1, 2}});
  expect_error("x,y\nN/A,m\n1,2\n", "in:2: column 1");
}

TEST(Headings, ACountAboveTheRowsMustBeRight) {
  for (const char* text : {"3\n1 2\n3 4\n5 7\n", "3,\n1,2\n3,4\n5,7\n", "x,y\n3\n1,2\n3,4\n5,7\n",
                           "3\nx;y\n1;2\n3;4\n5;7\n", "# made up\n3 points\n1 2\n3 4\n5 7\n",
                           "3\n1 2 0\n3 4 0\n5 7 0\n"})
    expect_reading(text, three, "");
  expect_reading("2\n1 2\n3 4\n", {{1, 2}, {3, 4}}, "");
  expect_error("4\n1 2\n3 4\n5 7\n", "in:1: .*'4', which is not the count of the 3 rows");
  EXPECT_EQ(account_of("4\n1 2\n", {.skip_invalid = true}).counts,
            (Record_counts{{"invalid", 1}, {"used", 1}}));
  expect_reading("2024\nx,y\n1,2\n", {{1, 2}}, "in:1: taken as a title");
}

TEST(Totals, AClosingRowIsLeftOutWithAWarning) {
  for (const char* row : {"Total,9,13", "GRAND TOTAL:,99,99\n,,\n# end", "Summe,,",
                          "Total général,9,13", "Total of 3 sites,9,13", ",9,13",
                          "Sum,9,13\nMean,3,4.3", "All,9,13", "Sum,9,13\nStd Dev,2,2.5"})
    expect_reading(std::string("n,x,y\na,1,2\nb,3,4\nc,5,7\n") + row, three,
                   "in:5: .*row of totals");
  expect_reading("x,y,n\n1,2,\n3,4,\n5,7,\n9,13,Total\n", three, "in:5: .*row of totals");
  expect_reading("n,lon,lat\na,1,2\nb,3,4\nc,5,7\nTotal,190,130\n", three, "row of totals");
}

TEST(Totals, AnyOtherRowIsAPoint) {
  expect_reading("n,x,y\na,1,2\nTotal,3,4\nc,5,7\n", three, "in:3: the row 'Total' is read");
  expect_reading("n,x,y\na,1,2\nb,3,4\nTotal Wine,5,7\n", three, "");
  expect_reading("n,x,y\na,1,2\nb,3,4\n,5,7\n", three, "");
  expect_reading("x,y,n\n1,2,a\n3,4,b\n5,7,Sum\n", three, "");
  expect_reading("n,x,y\na,1,2\nSum,3,4\nSum,5,7\n", three, "is read as a point");
  expect_reading("1 2\n3 4\n4 6\n", {{1, 2}, {3, 4}, {4, 6}}, "");
  expect_reading("n,lon,lat\nEsso,1,2\nTotal,3.5,4.5\n", {{1, 2}, {3.5, 4.5}},
                 "is read as a point");
  EXPECT_EQ(account_of("n,x,y\n" + repeated("Total,1,2\n", 20) + "a,3,4\n").points.size(), 21U);
}

TEST(Totals, ARowThatMayHoldThemIsNoPointInSilence) {
  const Points four{{1, 2}, {3, 4}, {5, 7}, {9, 13}};
  const std::string named = "n,x,y\na,1,2\nb,3,4\nc,5,7\n";
  for (const std::string& text : {named + "合計,9,13\n", std::string("x,y\n1,2\n3,4\n5,7\n9,13\n"),
                                  std::string("x,y,n\n1,2,a\n3,4,b\n5,7,c\n9,13,\n")})
    expect_reading(text, four, "the last row holds the sums");
  expect_reading("0 0\n1 0\n0 1\n1 1\n", {{0, 0}, {1, 0}, {0, 1}, {1, 1}}, "");
  expect_reading("n,x,y\na,1,2\nb,3,4\nMax,5,7\n", three, "in:4: the row 'Max' is read");
  expect_reading(named + "Total (3 sites),9,13\n", {{3, 4}, {5, 7}, {9, 13}},
                 "in:5: .* is read as a point", {.where = where({"n!=a"})});
  EXPECT_THAT(account_of(named + "East Total,9,13\n" + repeated("d,3,4\n", 2000)).warnings,
              testing::HasSubstr("in:5: the row 'East Total' is read"));
}

TEST(Keys, KeepTheirOuterSpacesUnlessThoseArePadding) {
  const auto keys_of = [](const std::string& rows) {
    return account_of("k,x,y\n" + rows, {.group_by = {"k"}}).groups;
  };
  EXPECT_THAT(keys_of("a ,1,2\na,3,4\n a,5,7\n"), ElementsAre("a ", "a", " a"));
  EXPECT_EQ(keys_of(repeated("a,1,2\n", 30'000) + "a ,3,4\n").back(), "a ");
  EXPECT_THAT(keys_of("fox ,1,2\nbear,3,4\nfox ,5,7\n"), ElementsAre("fox", "bear", "fox"));
  EXPECT_THAT(keys_of("a , 1, 2\na, 3, 4\n"), ElementsAre("a", "a"));
}

TEST(Units, MayBeAMarkdownRuleOrTagsOrFormats) {
  expect_reading("|n|x|y|\n|---|---|---|\n|a|1|2|\n|b|3|4|\n|c|5|7|\n", three, "");
  expect_reading("n,lon,lat\n#loc+name,#geo+lon,#geo+lat\na,1,2\nb,3,4\nc,5,7\n", three, "");
  expect_reading("n\tlon\tlat\n5s\t16s\t16s\na\t1\t2\nb\t3\t4\nc\t5\t7\n", three, "");
}

TEST(Hemispheres, OneColumnForBothIsNotPassedOverInSilence) {
  expect_reading("lon,lat,Hemisphere\n1,2,SW\n3,4,S/W\n5,7,SW\n", three, "may be its hemisphere");
  expect_reading("lon,lat,Hemisphere\n1,2,NE\n3,4,NE\n5,7,NE\n", three, "");
}

TEST(Labels, TheLastColumnBetweenBlanksTakesAllExtraWords) {
  const io::Read_options options{.x_column = "3", .y_column = "2", .group_by = {"5"}};
  const Account account =
      account_of("1 2 1 9 EDGE  PAV\n2 4 3 9 IP\n3 7 5 9 12 IN OAK\n4 7 5 9\n", options);
  EXPECT_EQ(account.points, (Points{{1, 2}, {3, 4}, {5, 7}, {5, 7}})) << account.error;
  EXPECT_THAT(account.groups, ElementsAre("EDGE PAV", "IP", "12 IN OAK", ""));
  expect_reading("id x y note\n1 1 2 a b c\n2 3 4 d\n3 5 7\n", three, "");
  EXPECT_THAT(account_of("1 2 New York\n3 4 Oslo\n", {.per_feature = true}).groups,
              ElementsAre("1|2|New York", "3|4|Oslo"));
}

TEST(Labels, AShiftedRowIsRefused) {
  expect_error("1 2 1 9 IP\n2 4 3 9 IP\n3 7 9 EDGE PAV\n4 2 1 9 A B\n5 2 1 9 IP\n",
               "in:3: column 4: 'EDGE'", {.x_column = "3", .y_column = "2"});
  expect_error("n x y note\na 1 2 b c\nSite 5 3 4 d\n", "in:3: .*may have a blank");
}

TEST(Wkt, AGeometryMaySpanLines) {
  for (const char* text : {
           "LINESTRING (\n  1 2,\n\n  3 4, 5 7\n)\n",
           "LINESTRING\r\n(\r\n1 2,\r\n3 4\r\n)\r\nPOINT (5 7)",
           "wkt\nSRID=0;\nGEOMETRYCOLLECTION (\n POINT (1 2),\n MULTIPOINT (\n(3 "
           "4),\nEMPTY))\nPOINT\n(5 7)\n",
           "id,wkt\n1,\"LINESTRING (\n1 2,\n3 4)\"\n2,POINT (5 7)\n",
       })
    expect_reading(text, three, "");
  EXPECT_EQ(account_of("LINESTRING (\n" + repeated("1 2, 3 4,\n", 9000) + "5 7)\n").points.size(),
            18'001U);
  EXPECT_EQ(account_of("POINT (1 2)\nLINESTRING (7 7,\n8 8,\nPOINT (3 4)\nPOINT EMPTY\n",
                       {.skip_invalid = true})
                .counts,
            (Record_counts{{"empty_geometry", 1}, {"invalid", 1}, {"used", 2}}));
  expect_error("POINT (\n1 2)\nPOLYGON ((\n1 2,\n", "in:3: .*the end");
}

TEST(Wkt, AMemberHasTheMOfItsCollection) {
  const auto z = account_of(
                     "GEOMETRYCOLLECTION M (POINT (1 2 3), POINT Z (1 2 4), GEOMETRYCOLLECTION "
                     "(POINT (1 2 5)))\n"
                     "GEOMETRYCOLLECTION (POINT M (1 2 6), POINT (1 2 7))\n",
                     {.keep_z = true})
                     .z;
  EXPECT_THAT(z, ElementsAre(testing::IsNan(), 4, testing::IsNan(), testing::IsNan(), 7));
}

TEST(Qhull, LineBreaksAndRemarksMeanNothing) {
  for (const char* text : {"2 3 1 2 3 4 5 7", "3 2\n1 2\n3 4\n5 7\n",
                           "2 3\n1\n2 3 cut here\n4\n5 7 last\n", "3 3\n1 2 0 3 4 0\n5 7 0"})
    expect_reading(text, three, "", {.format = io::Format::qhull});
  for (const char* text :
       {"my points\n2 dimensions\n3 # points\n1 2 3 4\nremark\n5 7#last\n", "3\n2\n1 2\n3 4\n5 7\n",
        "3 3\n1 2 0\n3 4 0\n5 7 0\n", "rbox h\nbegin\n3 3 real\n1 1 2\n1 3 4\n1 5 7\nend\n"})
    expect_reading(text, three, "");
  expect_reading("2 3\n1 2\n3 4\n5 7\n", {{2, 3}, {1, 2}, {3, 4}, {5, 7}}, "in:1: .*--from qhull");
  expect_reading("2 3\n1 2\n", {{2, 3}, {1, 2}}, "");
  expect_reading("2 A 1 2\n3 B 3 4\n", {{1, 2}, {3, 4}}, "", {.x_column = "3", .y_column = "4"});
}

TEST(Qhull, ADamagedFileIsRefused) {
  expect_error("2\n2\n1 oops\n3 4\n", "there are 1 and part of another.*line 3");
  expect_error("2\n2\n1 2,5\n3 4\n", "in:3: ");
  expect_error("4 5\n", "only 2 or 3 dimensions", {.format = io::Format::qhull});
  expect_error("1.5 2\n", "in:1: Qhull's format starts", {.format = io::Format::qhull});
  EXPECT_EQ(account_of("2\n3\noops 2\nnan 1\n3 4\n", {.skip_invalid = true}).counts,
            (Record_counts{{"header", 1}, {"invalid", 2}, {"used", 1}}));
}

TEST(Where, RowsThatAreLeftOutCountForIndicesAndMayBeBad) {
  const Account table = account_of("ok,n,x,y\nno,1,,\nyes,1,1,2\nyes,9,0,0\nyes,2,3,4\nno,1,0,0\n",
                                   {.where = where({"OK=yes", "n<5"})});
  EXPECT_THAT(table.indices, ElementsAre(1, 3));
  EXPECT_EQ(table.counts, (Record_counts{{"header", 1}, {"used", 2}, {"where", 3}}));
  const Account plain =
      account_of("0.5 1\n1 2\n-1 0\n3 4\n9 9\n5 7\n", {.where = where({"1>=1", "2!=9"})});
  EXPECT_EQ(plain.points, three);
  EXPECT_THAT(plain.indices, ElementsAre(1, 3, 5));
  EXPECT_THAT(account_of("k,wkt\na,\"LINESTRING (0 0, 1 1)\"\na,POINT (\nb,POINT (1 2)\n",
                         {.where = where({"k=b"})})
                  .indices,
              ElementsAre(2));
}

TEST(Where, CellsHaveTheFilesDecimalMark) {
  expect_points("x;y;d\n1,5;2;1,250\n3;4;2,5\n", {{1.5, 2}}, {.where = where({"d<2"})});
  expect_error("x;y;d\n1;2;1,250\n", "in:2: column 3 .'d'.: --where", {.where = where({"d<2"})});
  expect_error("x,y,depth\n1,2,3\n", "--where: .*did you mean 'depth'",
               {.where = where({"dept<2"})});
}

TEST(Columns, OptionsChooseHeightsAndSeveralKeys) {
  EXPECT_THAT(account_of("x,y,z,top\n1,2,3,4\n", {.z_column = "top", .keep_z = true}).z,
              ElementsAre(4));
  EXPECT_EQ(account_of("9 1 2\n", {.z_column = "1"}).points, (Points{{1, 2}}));
  expect_error("x,y\n1,2\n", "--z-column names column 2", {.z_column = "y"});
  EXPECT_THAT(account_of("a,b,x,y\np,q,1,2\np,r,3,4\n", {.group_by = {"b,a"}}).groups,
              ElementsAre("q|p", "r|p"));
}

TEST(Columns, ABlockHoldsFewFeaturesEvenIfTheyAreEmpty) {
  const Account account = account_of(repeated("POINT EMPTY\n", 9000), {.per_feature = true});
  EXPECT_EQ(account.counts, (Record_counts{{"empty_geometry", 9000}}));
  EXPECT_EQ(account.most_features_in_block, 4096U);
}

TEST(Reports, SayHowTheFileWasReadAndWhereEachRecordWent) {
  const Account account = account_of(
      "Z\xFCrich\n\n# a\nn;Lat;Lon;z\n;deg;deg;m\n\"a\";2;1;0\n;;;\nb;;;\nc;4;3;0\nTotal;6;4;0\n",
      {.skip_invalid = true});
  EXPECT_EQ(account.counts, (Record_counts{{"blank", 2},
                                           {"comment", 1},
                                           {"header", 1},
                                           {"invalid", 1},
                                           {"title", 1},
                                           {"totals", 1},
                                           {"units", 1},
                                           {"used", 2}}));
  EXPECT_THAT(
      account.facts,
      ElementsAre(std::pair("columns", R"({"x": "Lon", "y": "Lat", "z": "z"})"),
                  std::pair("encoding", R"("Windows-1252")"), std::pair("format", R"("csv")"),
                  std::pair("quoting", R"("double")"), std::pair("separator", R"(";")")));
}

Account account_in_shares(const std::string& text, std::uint64_t count,
                          const io::Read_options& options) {
  Temporary_file file("");
  file.write_at(0, std::as_bytes(std::span(text)));
  return account_with(options, count, [&](io::Read_context& context, io::Share share) {
    return io::open_reader(file.path(), context, share);
  });
}

TEST(Shares, AddUpToTheWholeFile) {
  const std::string text =
      "# made up\nn\tlat\tns\tlon\tew\n\tdeg\t\tdeg\t\n" +
      repeated(std::string(200, 'a') +
                   "\t1\tS\t2\tW\n\n# b\n\"c\" d\t3\tN\t4\tE\ne\t95\tN\t4\tE\nf\t\t\t\t\n",
               600);
  const io::Read_options options{.where = where({"n!=f"}), .skip_invalid = true};
  const Account whole = account_in_shares(text, 1, options);
  const Account divided = account_in_shares(text, 3, options);
  EXPECT_EQ(whole.points.size(), 1200U) << whole.error;
  EXPECT_EQ(divided.points, whole.points);
  EXPECT_EQ(divided.indices, whole.indices);
  EXPECT_EQ(divided.counts, whole.counts);
}

TEST(Shares, GiveUpWhereOnlyTheWholeFileTells) {
  const std::string rows = repeated(std::string(200, 'a') + ",1,2\n", 700);
  const std::string points = repeated("POINT (1 2" + std::string(200, ' ') + ")\n", 700);
  for (const std::string& text :
       {"n,x,y\n" + rows + "Total,700,1400\n", "n,x,y\n" + rows + ",700,1400\n", "700\n" + rows,
        "n,x,y\n" + rows + "\"a\nb\",3,4\n", "n,x,y\n" + rows + "\"a,3,4\n",
        points + "POINT (\n3 4)\n"})
    EXPECT_THROW(account_in_shares(text, 2, {.skip_invalid = true}), io::Cannot_divide)
        << text.substr(text.size() - 20);
}

/// An endless line, after a start. It counts the bytes that it has given.
class Endless_line final : public io::Byte_source {
 public:
  Endless_line(std::string start, std::size_t& given)
      : Byte_source("in"), start_(std::move(start)), given_(given) {}

 private:
  std::size_t read_some(std::span<char> room) override {
    std::ranges::fill(room, '7');
    if (given_ < start_.size()) start_.copy(room.data(), room.size(), given_);
    given_ += room.size();
    return room.size();
  }

  std::string start_;
  std::size_t& given_;
};

TEST(Limits, AnEndlessLineIsRefusedOnceItPassesTheLimit) {
  constexpr std::size_t limit = 3'000'000;
  for (const auto& [start, line] :
       {std::pair("", 1), {"x,y\n", 2}, {"1 2\n3 4\n", 3}, {"x,y,n\n1,2,a\n3,4,\"", 3}}) {
    std::size_t given = 0;
    const Account account =
        account_with({.max_line_bytes = limit}, 1, [&, start = start](auto& context, io::Share) {
          return io::open_reader(std::make_unique<Endless_line>(start, given), context);
        });
    EXPECT_THAT(account.error,
                testing::ContainsRegex("in:" + std::to_string(line) + ": .*longer than the limit"));
    EXPECT_LT(given, limit + 100);
  }
}

}  // namespace
}  // namespace snughull::test
