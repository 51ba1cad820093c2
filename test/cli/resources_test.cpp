// Memory budgets, and failures of the system.

#include "cli/shell.h"

namespace snughull::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

class Resources : public Shell {
 protected:
  /// The peak resident memory of a command in KiB, beyond what it takes on three points.
  long extra_memory(const std::string& command, const std::string& input) {
    output("snughull generate disk -n 3 -o three." +
           std::filesystem::path(input).extension().string().substr(1));
    const auto peak = [&](const std::string& file) {
      return std::stol(
          output("/usr/bin/time -f %M -o peak " + command + " " + file + " >hull && cat peak"));
    };
    const long idle = peak("three" + std::filesystem::path(input).extension().string());
    return peak(input) - idle;
  }

  void expect_nothing_left_and_the_old_output() {
    EXPECT_EQ(output("ls -A tmp out; cat out/old.xy"), "out:\nold.xy\n\ntmp:\nold\n");
  }

  void prepare_failure() {
    output("mkdir out; echo old >out/old.xy; snughull generate convex -n 1e6 -o in.f64");
  }
};

using SlowResources = Resources;

TEST_F(Resources, SizesAreReadInEveryUsualSpellingAndATinyOneIsRefused) {
  for (const std::string size : {"64M", "64MB", "2GiB", "1g", "0.5G", "8388608"})
    output("echo 1 2 | snughull hull --memory " + size);
  expect_failure("snughull hull --memory 100k", 2, "minimum is 8M");
  expect_failure("snughull hull --memory 64Q", 2, "not a size");
}

TEST_F(SlowResources, MemoryDoesNotGrowWithThePoints) {
  output("snughull generate disk -n 2e6 -o in.xy");
  EXPECT_LE(extra_memory("snughull hull", "in.xy"), 4096);
}

TEST_F(SlowResources, AHullLargerThanTheBudgetIsSpilledWithinIt) {
  // Duplicates that are far apart, and points that later ones hide.
  output(
      "snughull generate convex -n 1.5e6 --to f64 >a; snughull generate exact-h -n 3e5 --vertices "
      "1e5 --to f64 >b; "
      "snughull generate convex -n 1e6 --seed 2 --to f64 | cat - b a b a >in.f64");
  for (const std::string options :
       {"--to f64", "--to indices --clockwise", "--to wkt --threads 2"}) {
    EXPECT_LE(extra_memory("snughull hull --memory 8M " + options, "in.f64"), 8 * 1024) << options;
    output("snughull hull in.f64 " + options + " | cmp - hull");
  }
  output(
      "cat in.f64 | snughull hull --from f64 --memory 8M --to f64 | cmp - <(snughull hull in.f64 "
      "--to f64)");
  EXPECT_THAT(run("snughull hull in.f64 --memory 8M --stats -o h.f64").err,
              ContainsRegex("\"passes\": 1, .*\"bytes_written\": [1-9]"));
  expect_failure("snughull hull in.f64 --memory 8M -o h.gpkg", 3, "within --memory");
}

TEST_F(SlowResources, MeasuresAndWstreamsKeepTheBudgetToo) {
  output(
      "snughull generate convex -n 3e5 -o in.f64; snughull generate exact-h -n 3e5 --vertices 2e4 "
      "-o few.f64");
  EXPECT_LE(extra_memory("snughull measure --memory 8M", "in.f64"), 8 * 1024);
  EXPECT_EQ(read("hull"), output("snughull measure in.f64"));
  for (const std::string name : {"wstream", "wstream-randomized"}) {
    EXPECT_LE(extra_memory("snughull hull --memory 8M --to indices --algorithm " + name, "few.f64"),
              8 * 1024)
        << name;
    output("snughull hull few.f64 --to indices | cmp - hull");
  }
}

TEST_F(SlowResources, GeoJsonIsReadWithinTheBudgetOrRefused) {
  output(
      "snughull generate disk -n 3 | snughull hull --per-feature --to geojson | gzip >three.gz; "
      "snughull generate disk -n 6e4 | snughull hull --per-feature --to geojson | gzip >many.gz");
  const auto peak = [this](const std::string& file) {
    return std::stol(
        output("/usr/bin/time -f %M snughull hull --memory 8M " + file + " 2>&1 >hull"));
  };
  EXPECT_LE(peak("many.gz") - peak("three.gz"), 8 * 1024);
  expect_failure(
      "snughull generate convex -n 2e5 | snughull hull --to geojson >ring.geojson; "
      "snughull hull ring.geojson --skip-invalid --memory 8M",
      3, "positions.*--memory");
}

TEST_F(SlowResources, AFullDiskLeavesNothingBehind) {
  prepare_failure();
  // A limit on file size makes a write fail part-way, as a full disk does.
  expect_failure("ulimit -f 1000; snughull hull in.f64 --memory 8M -o out/old.xy", 3,
                 "cannot write a temporary file");
  expect_failure("ulimit -f 1000; snughull hull in.f64 -o out/old.xy", 3,
                 "cannot write out/old.xy");
  expect_failure("ulimit -f 1000; snughull hull in.f64 -o out/new.shp", 3,
                 "cannot write out/new.shp");
  expect_failure("snughull hull in.f64 >/dev/full", 3, "No space left");
  expect_nothing_left_and_the_old_output();
}

TEST_F(SlowResources, AnUnwritableTemporaryFolderABadLineOrAClosedPipeLeavesNothingBehind) {
  prepare_failure();
  expect_failure("TMPDIR=/dev/null/none snughull hull in.f64 --memory 8M -o out/old.xy", 3,
                 "temporary file in /dev/null/none");
  expect_failure("echo 1 x | snughull hull -o out/old.xy", 2, "standard input:1");
  expect_failure("snughull hull in.f64 --memory 8M | head -c 0", 3, "Broken pipe");
  expect_nothing_left_and_the_old_output();
}

TEST_F(SlowResources, SignalsLeaveNothingBehind) {
  prepare_failure();
  for (const auto& [signal, status] : {std::pair("INT", 130), {"KILL", 137}}) {
    // Once the pipe has taken all the points, runs have been spilled, and the program waits for
    // more.
    EXPECT_EQ(
        run(std::string("set -m; mkfifo pipe; snughull hull pipe --from f64 --memory 8M -o "
                        "out/old.xy & exec 3>pipe; cat in.f64 >&3; "
                        "rm pipe; ls -l /proc/$!/fd | grep -q \"$TMPDIR\" || exit 1; kill -") +
            signal + " $!; wait $!")
            .status,
        status);
    expect_nothing_left_and_the_old_output();
  }
}

TEST_F(Resources, AnOutputKeepsItsLinkAndItsPermissions) {
  EXPECT_EQ(output("echo old >real; chmod 640 real; ln -s real link; echo 1 2 | snughull hull -o "
                   "link; stat -c %a real; cat real; readlink link"),
            "640\n1 2\nreal\n");
}

TEST_F(SlowResources, AFileThatChangesBetweenPassesIsAnError) {
  output("snughull generate disk -n 1e6 -o in.f64");
  // A stretch is rewritten again and again for as long as the program runs.
  expect_failure(
      "snughull hull in.f64 --algorithm multipass & i=0; while kill -0 $! 2>/dev/null; do "
      "dd if=/dev/zero of=in.f64 bs=16 count=1 seek=$((++i)) conv=notrunc status=none; done; wait "
      "$!",
      3, "in.f64 changed between passes");
}

TEST_F(SlowResources, ProgressShowsOnlyOnATerminal) {
  write("slow",
        "(snughull generate disk -n 1e5 --to f64; sleep 1; snughull generate disk -n 1e5 --to f64) "
        "| snughull hull --from f64 -o h.xy");
  EXPECT_THAT(output("script -qec 'bash slow' /dev/null"), HasSubstr("million points"));
  EXPECT_EQ(run("bash slow").err, "");
}

}  // namespace
}  // namespace snughull::test
