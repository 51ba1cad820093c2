#include "cli/shell.h"

namespace snughull::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

class Grouping : public Shell {
 protected:
  Grouping() {
    write("a.csv", "kind,year,x,y\nfox,1,0,0\nowl,1,5,5\nfox,2,1,0\nfox,1,0,1\n");
    write("b.csv", "kind,year,x,y\nowl,1,7,7\n");
  }

  std::string warnings(const std::string& script) const {
    const Outcome outcome = run(script);
    EXPECT_EQ(outcome.status, 0) << script << '\n' << outcome.err;
    return outcome.err;
  }
};

TEST_F(Grouping, SeveralFieldsAreAListOrRepeatedUnlessOneHasThatName) {
  const std::string expected =
      "kind,year,count,wkt\nfox,1,2,\"LINESTRING (0 0, 0 1)\"\nowl,1,1,\"POINT (5 5)\"\n"
      "fox,2,1,\"POINT (1 0)\"\n";
  EXPECT_EQ(output("snughull hull --group-by kind,year a.csv"), expected);
  EXPECT_EQ(output("snughull hull --group-by kind --group-by year a.csv"), expected);
  write("c.csv", "\"a,b\",a,b,x,y\n1,1,1,0,0\n1,2,2,1,1\n");
  EXPECT_EQ(output("snughull hull --group-by a,b c.csv | wc -l"), "2\n");
  write("d.csv", "a,b,x,y\n1,23,0,0\n12,3,1,1\n");
  EXPECT_EQ(output("snughull hull --group-by a,b d.csv | wc -l"), "3\n");
  expect_failure("snughull hull --group-by kind,kind a.csv", 2, "twice");
}

TEST_F(Grouping, EachFileHasItsOwnHullWithAnyMethod) {
  write("empty.xy", "");
  const std::string expected =
      "file,count,wkt\na.csv,4,\"POLYGON ((0 0, 1 0, 5 5, 0 1, 0 0))\"\nempty.xy,0,\"POLYGON "
      "EMPTY\"\n"
      "'-,1,\"POINT (7 7)\"\nb.csv,1,\"POINT (7 7)\"\n";
  for (const std::string options :
       {"", "--memory 8M", "--exact", "--algorithm chan", "--algorithm wstream",
        "--algorithm multipass", "--percent 100", "--keep-collinear"}) {
    EXPECT_EQ(output("cat b.csv | snughull hull --per-file a.csv empty.xy - b.csv " + options),
              expected)
        << options;
  }
  expect_failure("snughull hull --per-file a.csv --to xy", 2, "--per-file.*holds one hull");
}

TEST_F(Grouping, KeysStartAfreshInEachFile) {
  EXPECT_EQ(output("snughull hull --per-file --group-by kind a.csv b.csv | cut -d, -f1-3"),
            "file,kind,count\na.csv,fox,3\na.csv,owl,1\nb.csv,owl,1\n");
}

TEST_F(Grouping, LargeGroupsThatAreThinnedKeepTheirHulls) {
  output(
      "snughull generate signed-zeros -n 3000 >0.xy; snughull generate circle -n 3000 >1.xy; "
      "(echo k x y; paste -d '\\n' <(sed 's/^/p /' 0.xy) <(sed 's/^/q /' 1.xy)) >both.txt");
  for (const std::string options : {"", "--keep-collinear", "--exact"}) {
    EXPECT_EQ(output("snughull hull both.txt --group-by k --to wkt " + options),
              output("snughull hull 0.xy 1.xy --per-file --to wkt " + options));
  }
}

TEST_F(Grouping, KeysThatOnlyLookAlikeStayApartWithAWarning) {
  for (const std::string other : {"Ce\u0301sar", "C\u00c9SAR", "\"C\u00e9sar \""}) {
    write("k.csv", "k,x,y\nC\u00e9sar,0,0\nCesar,2,2\n" + other + ",1,1\n");
    EXPECT_THAT(warnings("snughull hull k.csv --group-by k -o out.csv"),
                ContainsRegex("the keys 'C.*sar' and .* stay apart.$"))
        << other;
    EXPECT_EQ(output("wc -l <out.csv"), "4\n");
  }
  EXPECT_EQ(warnings("snughull hull a.csv --group-by kind,year"), "");
}

TEST_F(Grouping, AFeatureIsWrittenBeforeTheInputEnds) {
  // The input stays open until the first result has come out.
  EXPECT_EQ(output("mkfifo seen; (echo x,y; seq 3e5 | sed 's/$/,1/'; timeout 20 cat seen) | "
                   "snughull hull --per-feature --to wkt | (read -r line; echo \"$line\"; timeout "
                   "20 tee seen </dev/null & cat >rest; wait $!)"),
            "POINT (1 1)\n");
}

TEST_F(Grouping, NoPointsAtAllGetAWarningThatSaysWhy) {
  EXPECT_THAT(warnings(": >e.csv; snughull hull e.csv"), HasSubstr("no points in e.csv"));
  EXPECT_THAT(warnings("snughull hull a.csv --where kind=cat"),
              HasSubstr("--where left out 4 records"));
}

TEST_F(Grouping, IndicesCountTheRowsThatAreLeftOut) {
  for (const std::string options :
       {"", "--exact", "--memory 8M", "--algorithm chan", "--algorithm wstream", "--percent 100"})
    EXPECT_EQ(output("snughull hull a.csv b.csv --where kind=owl --to indices " + options),
              "1\n4\n")
        << options;
  EXPECT_THAT(run("echo 0 0 | snughull check a.csv - --where kind=fox").out,
              HasSubstr("1 0 (point 3)"));
}

TEST_F(Grouping, StatsAccountForEveryRecordAndSayHowAFileWasRead) {
  EXPECT_THAT(warnings("snughull hull a.csv --where year=1 --stats"),
              testing::AllOf(HasSubstr(R"("points": 3,)"), HasSubstr(R"("records": {"used": 3,)"),
                             HasSubstr(R"("where": 1)"),
                             HasSubstr(R"("files": [{"name": "a.csv", "format": "csv")"),
                             HasSubstr(R"("separator": ",")")));
}

TEST_F(Grouping, PercentKeepsTheCentralPointsOfEachGroupAndTies) {
  // Their mean is 0, and their distances are 0 1 1 2 2 3 3 10 10.
  write("line.csv",
        "k,x,y\na,10,0\na,-0.0,0\na,1,0\na,-1,0\na,2,0\na,-2,0\na,3,0\na,-3,0\na,-10,0\nb,50,50\n");
  for (const std::string options : {"", "--exact", "--algorithm chan"}) {
    const std::string command = "snughull hull line.csv --group-by k " + options;
    EXPECT_EQ(output(command + " --percent 87.4"),
              "k,count,wkt\na,7,\"LINESTRING (-3 0, 3 0)\"\nb,1,\"POINT (50 50)\"\n");
    EXPECT_THAT(output(command + " --percent 87.5%"), HasSubstr("a,9,"));
  }
  EXPECT_EQ(
      output("(seq 300 | sed 's/.*/1 1/'; echo 9 9) | snughull hull --percent 50 --to indices"),
      "0\n");
  EXPECT_THAT(warnings("snughull hull line.csv --where k=a --percent 50 --stats"),
              HasSubstr(R"("beyond_percent": 4)"));
  for (const std::string bad : {"0", "101", "nan", "9x"})
    expect_failure("snughull hull --percent " + bad, 2, "--percent: .* above 0");
  expect_failure("snughull hull --percent 95 --memory 1g", 2,
                 "--memory cannot be combined with --percent");
}

TEST_F(Grouping, PercentWarnsOfDistancesInDegrees) {
  EXPECT_THAT(warnings("sed 1s/x,y/lon,lat/ a.csv | snughull hull --percent 95"),
              HasSubstr("distorted"));
  EXPECT_EQ(warnings("snughull hull a.csv --percent 95"), "");
  EXPECT_THAT(warnings("snughull hull a.csv --percent 0.95"), HasSubstr("below 1%"));
}

TEST_F(Grouping, AShapeBeyondAPoleGetsAWarningAndOneBeyondTheDoublesIsNamed) {
  write("north.csv", "lon,lat\n0,80\n60,80\n");
  EXPECT_THAT(warnings("snughull hull north.csv --shape circle"), HasSubstr("beyond latitude 90"));
  EXPECT_EQ(warnings("snughull hull north.csv --shape envelope"), "");
  write("huge.xy", "1e308 1.7e308\n-1e308 1.7e308\n");
  expect_failure("snughull hull a.csv huge.xy --per-file --shape circle -o out.csv", 2,
                 "hull 2: --shape circle");
}

TEST_F(Grouping, PlanarHullsRoundAPoleOrAcrossTheAntimeridianGetAWarning) {
  EXPECT_THAT(warnings("printf 'lon,lat\\n0,80\\n120,80\\n-120,80' | snughull hull"),
              HasSubstr("round a pole"));
  EXPECT_THAT(warnings("printf 'lon,lat\\n0,-80\\n120,-80\\n240,-80' | snughull hull"),
              HasSubstr("round a pole"));
  EXPECT_THAT(warnings("echo 'LINESTRING (140 35, -122 37)' | snughull hull"),
              HasSubstr("antimeridian"));
  EXPECT_EQ(warnings("printf 'lon,lat\\n0,80\\n80,80\\n-80,80' | snughull hull"), "");
  EXPECT_EQ(warnings("echo 'LINESTRING (140 35, -122 370)' | snughull hull"), "");
}

class SlowGrouping : public Grouping {
 protected:
  /// In KiB.
  long peak(const std::string& arguments) const {
    return std::stol(
        output("/usr/bin/time -f %M -o peak snughull " + arguments + " >out; cat peak"));
  }

  void make_rows(const std::string& name, int count) const {
    output("(echo k,x,y; seq " + std::to_string(count) + " | sed 's/.*/key&,&,1/') >" + name);
  }
};

TEST_F(SlowGrouping, MemoryIsFlatInTheNumberOfFeatures) {
  make_rows("few.csv", 40'000);
  make_rows("many.csv", 200'000);
  for (const std::string options : {"", "-o h.geojson", "-o h.gpkg", "-o h.shp"}) {
    EXPECT_LE(peak("hull many.csv --per-feature " + options) -
                  peak("hull few.csv --per-feature " + options),
              4096)
        << options;
  }
  EXPECT_LE(
      peak("measure many.csv --per-feature --memory 8M") - peak("measure a.csv --per-feature"),
      8192);
}

TEST_F(SlowGrouping, AGroupOfOnePointTakesUnder150Bytes) {
  // Just past a power of two, where the table of keys has doubled.
  constexpr int groups = 530'000;
  make_rows("few.csv", 3);
  make_rows("many.csv", groups);
  EXPECT_LT(
      1024 * (peak("hull many.csv --group-by k") - peak("hull few.csv --group-by k")) / groups,
      150);
}

}  // namespace
}  // namespace snughull::test
