#include "cli/shell.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

class Commands : public Shell {
 protected:
  Commands() { write("box.xy", "1 1\n2 2\n0 2\n-0.0 0\n1 0\n2 0\n0 0\n2 2\n"); }
};

using SlowCommands = Commands;

TEST_F(Commands, HullWritesShortestTextRawDoublesAndFirstIndices) {
  EXPECT_EQ(output("snughull hull box.xy"), "-0 0\n2 0\n2 2\n0 2\n");
  EXPECT_EQ(output("snughull hull --to indices <box.xy"), "3\n5\n1\n2\n");
  EXPECT_EQ(output("echo 0.1 -5e-324 | snughull hull box.xy - --to indices"), "3\n8\n5\n1\n2\n");
  EXPECT_EQ(output("snughull hull box.xy -o h.f64 && snughull hull h.f64 --clockwise"),
            "-0 0\n0 2\n2 2\n2 0\n");
  EXPECT_EQ(read("h.f64").size(), 64);
  EXPECT_EQ(output("snughull hull box.xy --keep-collinear --to indices"), "3\n4\n5\n1\n2\n");
  EXPECT_EQ(output("snughull hull"), "");
  EXPECT_THAT(run("snughull hull box.xy --stats").err,
              ContainsRegex(R"(^\{.*"points": 8, "vertices": 4.*"passes": 1.*\}.$)"));
}

TEST_F(SlowCommands, EveryRegressionAndDataSetGivesItsHull) {
  const auto check = [this](const std::filesystem::path& folder, const std::string& extension) {
    for (const auto& file : files_in(folder, extension))
      EXPECT_EQ(points("snughull hull '" + file.string() + "'"), expected_hull(file)) << file;
  };
  check(regressions_folder, ".xy");
  SKIP_WITHOUT_DATA_SETS();
  check(data_sets_folder / "published-examples", ".xy");
  check(data_sets_folder / "las", ".las");
  check(data_sets_folder / "natural-earth", ".geojson");
  EXPECT_EQ(points("gzip <\"$DATA/las/autzen_trim.las\" | snughull hull").size(), 29);
  expect_failure("snughull hull \"$DATA/las/simple.laz\"", 2, "LAZ.*decompress");
}

TEST_F(SlowCommands, EveryAlgorithmGivesTheSameBytes) {
  std::istringstream table(output("snughull algorithms"));
  int checked = 0;
  for (std::string name, input, rest; std::getline(table, name, '\t') &&
                                      std::getline(table, input, '\t') && std::getline(table, rest);
       ++checked) {
    const std::string make = input == "points"   ? "signed-zeros"
                             : input == "sorted" ? "sorted-disk"
                                                 : "two-opt-" + input;
    output("[ -e " + input + " ] || snughull generate " + make + " -n 300 | sed p >" + input);
    for (const std::string to : {"xy", "indices"}) {
      const std::string command = "snughull hull --to " + to;
      EXPECT_EQ(
          output(command + " --threads 2 --algorithm " + name + (to == "xy" ? " " : " <") + input),
          output(command + " " + input))
          << name;
    }
  }
  EXPECT_EQ(checked, 21);
}

TEST_F(Commands, AnAlgorithmRefusesInputThatItCannotTake) {
  expect_failure("snughull hull box.xy --algorithm inplace-graham-sorted", 2,
                 "not sorted.*point 3");
  output("snughull generate disk -n 500 >disk.xy");
  for (const std::string name : {"inplace-lee", "inplace-extreme-ends", "inplace-melkman",
                                 "destructive-melkman", "destructive-melkman-unordered"}) {
    expect_failure("snughull hull disk.xy --algorithm " + name, 2, "not simple");
  }
}

TEST_F(Commands, BadUsageSuggestsTheNearWord) {
  expect_failure("snughull hul", 2, "did you mean 'hull'");
  expect_failure("snughull hull --algoritm chan", 2, "did you mean '--algorithm'");
  expect_failure("snughull hull --algorithm inplace-chen", 2, "did you mean 'inplace-chan'");
  expect_failure("snughull hull --to geojsn", 2, "did you mean 'geojson'");
  expect_failure("snughull generate circel", 2, "did you mean 'circle'");
  expect_failure("snughull hull --threads 0", 2, "at least 1");
  expect_failure("snughull hull --threads -1", 2, "threads");
  expect_failure("snughull hull --x-column a", 2, "both");
  expect_failure("snughull hull --group-by a --memory 1g", 2,
                 "--memory cannot be combined with --group-by");
  expect_failure("snughull", 2, "--help");
  expect_failure("snughull hull missing.xy", 3, "missing.xy: No such file");
  EXPECT_THAT(output("snughull --version"), ContainsRegex("^snughull [0-9]+\\.[0-9]+"));
  EXPECT_THAT(output("snughull hull --help"), HasSubstr("Examples:"));
}

TEST_F(Commands, TheManPageAndTheManualHaveEveryFlag) {
  std::istringstream flags(
      output("for c in hull measure check generate stress; do snughull $c --help; done | grep -o "
             "-e '--[a-z][a-z-]*' | sort -u"));
  const std::string man_page =
      output("sed 's/\\\\-/-/g' '" + (source_folder / "doc/snughull.1").string() + "'");
  const std::string manual =
      read(source_folder / "doc/command-line.md") + read(source_folder / "doc/testing-kit.md");
  for (std::string flag; flags >> flag;) {
    EXPECT_NE(man_page.find(flag), std::string::npos) << flag;
    EXPECT_NE(manual.find(flag), std::string::npos) << flag;
  }
}

TEST_F(Commands, RboxOutputIsReadWithoutItsHeader) {
  EXPECT_EQ(points("rbox 1000 D2 | snughull hull"), cgal_hull(points("rbox 1000 D2 | tail -n +3")));
}

TEST_F(Commands, ExactReadsDecimalsAsWrittenAndRepeatsThem) {
  write("line.xy", "0.1 0.3\n0.2 0.6\n0.30 0.9\n");
  EXPECT_EQ(points("snughull hull line.xy").size(), 3);
  EXPECT_EQ(output("snughull hull line.xy --exact"), "0.1 0.3\n0.30 0.9\n");
  EXPECT_EQ(output("snughull hull line.xy --exact --keep-collinear --to wkt"),
            "LINESTRING (0.1 0.3, 0.2 0.6, 0.30 0.9)\n");
  write("thirds.xy", "0 0\n1/3 0\n0 1/4\n1/6 1/8\n");
  EXPECT_EQ(
      output("snughull hull thirds.xy --exact | tee h && snughull check --exact thirds.xy h >&2"),
      "0 0\n1/3 0\n0 1/4\n");
  EXPECT_THAT(output("snughull measure thirds.xy --exact"), HasSubstr("\"perimeter\": 1,"));
  expect_failure("snughull hull thirds.xy --exact --to wkt", 2, "fraction");
  expect_failure("snughull hull thirds.xy --exact --to f64", 2, "would round");
}

TEST_F(Commands, MeasureAndShapes) {
  write("t.xy", "0 0\n4 0\n0 3\n1 1\n");
  EXPECT_EQ(
      output("snughull measure t.xy"),
      R"({"points": 4, "vertices": 3, "area": 6, "perimeter": 12, "diameter": 5, "width": 2.4, "rectangle_area": 12, )"
      R"("circle_x": 2, "circle_y": 1.5, "circle_radius": 2.5, "rectangle_length": 4, "rectangle_width": 3, "rectangle_angle": 90})"
      "\n");
  EXPECT_EQ(output("snughull hull t.xy --shape diameter --to wkt"), "LINESTRING (4 0, 0 3)\n");
  EXPECT_EQ(output("snughull hull t.xy --shape rectangle --to wkt"),
            "POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0))\n");
  output(
      "snughull generate utm-strip >s.xy; snughull hull s.xy --shape rectangle >r.xy; cat s.xy "
      "r.xy | snughull check - r.xy");
}

TEST_F(Commands, CheckNamesTheFault) {
  EXPECT_THAT(output("echo 'POLYGON ((2 2, 2 0, 0 0, 0 2, 2 2))' | snughull check box.xy -"),
              HasSubstr("ok"));
  write("loose.xy", "0 0\n1 0\n2 0\n2 2\n0 2\n");
  EXPECT_EQ(run("snughull check box.xy loose.xy --keep-collinear").status, 0);
  const Outcome loose = run("snughull check box.xy loose.xy");
  EXPECT_EQ(loose.status, 1);
  EXPECT_THAT(loose.out, HasSubstr("in line with its neighbours: 1 0 (vertex 2)"));
  EXPECT_THAT(run("sed 5d loose.xy | sed 2d | snughull check box.xy -").out,
              HasSubstr("outside the hull: 0 2 (point 3)"));
}

TEST_F(Commands, GenerateStreamsTheLibrarysPoints) {
  EXPECT_TRUE(same_bits(points("snughull generate near-line -n 4e4 --seed 7"),
                        family("near-line", 40'000, 7)));
  EXPECT_EQ(points("snughull generate exact-h --vertices 5 --to csv | snughull hull").size(), 5);
  EXPECT_THAT(output("snughull generate --list"), HasSubstr("disk\tpoints\t"));
  EXPECT_EQ(run("snughull generate disk -n 1e15 | head -n 2").points().size(), 2);
}

TEST_F(SlowCommands, StressWritesEachFaultAndRunsNoShell) {
  EXPECT_THAT(output("snughull stress --cases 45 -- snughull hull"),
              HasSubstr("0 of 45 cases failed"));
  const Outcome lossy = run("snughull stress --cases 30 -o faults -- head -n 1");
  EXPECT_EQ(lossy.status, 1);
  EXPECT_EQ(read_points(folder() / "faults/point-outside.xy").size(), 2);
  EXPECT_EQ(read_points(folder() / "faults/point-outside.hull"),
            sorted(read_points(folder() / "faults/point-outside.xy")));
  EXPECT_THAT(run("snughull stress --cases 1 -- echo '$(touch hit)' '>hit'").out,
              HasSubstr("bad-output"));
  EXPECT_FALSE(std::filesystem::exists(folder() / "hit"));
  EXPECT_THAT(run("snughull stress --cases 2 -- sh -c 'kill -SEGV $$'").out, HasSubstr("crash"));
  EXPECT_THAT(
      run("snughull stress --cases 9 -- sh -c 'test $(wc -l) -gt 3 && kill -SEGV $$; kill -ABRT "
          "$$'")
          .out,
      testing::AllOf(ContainsRegex("crash-11: [^:]*shrunk to 4 points"), HasSubstr("crash-6")));
  EXPECT_THAT(
      run("snughull stress --cases 1 -- sh -c 'echo Traceback >&2; echo KeyError: 7 >&2; exit 1'")
          .out,
      HasSubstr("exit-status-1-KeyError"));
  // The pipe closes only when the wrapper's own child has gone too.
  output(
      "mkfifo alive; snughull stress --timeout 99 -- sh -c 'sleep 99 >alive; true' & exec 3<alive; "
      "kill -KILL $!; timeout 20 cat <&3");
  EXPECT_THAT(run("snughull stress --cases 2 -- false").out, HasSubstr("exit-status"));
  EXPECT_THAT(run("snughull stress --timeout 0.05 -- sleep 60").out,
              HasSubstr("3 of 3 cases failed"));
  EXPECT_THAT(run("snughull stress --cases 1 -- yes 1 1").out, HasSubstr("printed without end"));
  expect_failure("snughull stress -- ./missing", 3, "cannot run ./missing");
}

}  // namespace
}  // namespace snughull::test
