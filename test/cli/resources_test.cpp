// Memory budgets, failures of the system, and several ranks.

#include "cli/shell.h"
#include "io/binary/las_file.h"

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

TEST_F(Resources, SizesAreReadInEveryUsualSpellingAndATinyOneIsRefused) {
  for (const std::string size : {"64M", "64MB", "2GiB", "1g", "0.5G", "8388608"})
    output("echo 1 2 | snughull hull --memory " + size);
  expect_failure("snughull hull --memory 100k", 2, "minimum is 8M");
  expect_failure("snughull hull --memory 64Q", 2, "not a size");
}

TEST_F(Resources, MemoryDoesNotGrowWithThePoints) {
  output("snughull generate disk -n 2e6 -o in.xy");
  EXPECT_LE(extra_memory("snughull hull", "in.xy"), 4096);
}

TEST_F(Resources, AHullLargerThanTheBudgetIsSpilledWithinIt) {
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

TEST_F(Resources, MeasuresAndWstreamsKeepTheBudgetToo) {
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

TEST_F(Resources, GeoJsonIsReadWithinTheBudgetOrRefused) {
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

TEST_F(Resources, AFullDiskLeavesNothingBehind) {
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

TEST_F(Resources, AnUnwritableTemporaryFolderABadLineOrAClosedPipeLeavesNothingBehind) {
  prepare_failure();
  expect_failure("TMPDIR=/dev/null/none snughull hull in.f64 --memory 8M -o out/old.xy", 3,
                 "temporary file in /dev/null/none");
  expect_failure("echo 1 x | snughull hull -o out/old.xy", 2, "standard input:1");
  expect_failure("snughull hull in.f64 --memory 8M | head -c 0", 3, "Broken pipe");
  expect_nothing_left_and_the_old_output();
}

TEST_F(Resources, SignalsLeaveNothingBehind) {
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

TEST_F(Resources, AFileThatChangesBetweenPassesIsAnError) {
  output("snughull generate disk -n 1e6 -o in.f64");
  // A stretch is rewritten again and again for as long as the program runs.
  expect_failure(
      "snughull hull in.f64 --algorithm multipass & i=0; while kill -0 $! 2>/dev/null; do "
      "dd if=/dev/zero of=in.f64 bs=16 count=1 seek=$((++i)) conv=notrunc status=none; done; wait "
      "$!",
      3, "in.f64 changed between passes");
}

TEST_F(Resources, ProgressShowsOnlyOnATerminal) {
  write("slow",
        "(snughull generate disk -n 1e5 --to f64; sleep 1; snughull generate disk -n 1e5 --to f64) "
        "| snughull hull --from f64 -o h.xy");
  EXPECT_THAT(output("script -qec 'bash slow' /dev/null"), HasSubstr("million points"));
  EXPECT_EQ(run("bash slow").err, "");
}

#ifdef SNUGHULL_MPI_LAUNCHER

class Ranks : public Shell {
 protected:
  /// Open MPI's settings keep the job on this machine's loopback, and let a container run it.
  static std::string on(int ranks, const std::string& program = "snughull-mpi") {
    return "OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 "
           "OMPI_MCA_rmaps_base_oversubscribe=1 "
           "PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe OMPI_MCA_mpi_yield_when_idle=1 "
           "OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,tcp "
           "OMPI_MCA_btl_tcp_if_include=lo OMPI_MCA_oob_tcp_if_include=lo TMPDIR=/tmp timeout "
           "120 " SNUGHULL_MPI_LAUNCHER " -n " +
           std::to_string(ranks) + " " + program + " ";
  }
};

TEST_F(Ranks, GiveTheBytesOfOneProcess) {
  Las_file las{.epsg = 32633, .points = {}};
  for (int i = 0; i < 3000; ++i) las.points.push_back({i * 7919 % 101, i * 104729 % 103, i});
  write("big.las", las.bytes());
  output(
      "snughull generate signed-zeros -n 9e4 -o zeros.f64; snughull generate cocircular -n 3e4 -o "
      "big.csv; : >empty.xy; "
      "for i in 1 2 3 4 5; do snughull generate grid -n 50 --seed $i -o tile$i.xy; done; gzip "
      "tile5.xy; "
      "sed '1s/$/,n/; 2,$s/$/,\"a\\n9e9,9e9,b\"/' big.csv >quoted.csv");
  for (int ranks = 1; ranks <= 4; ++ranks) {
    for (const std::string arguments :
         {"zeros.f64", "big.csv tile1.xy --to indices", "big.las --to geojson",
          "tile?.xy* empty.xy --to svg", "quoted.csv"}) {
      EXPECT_EQ(output(on(ranks) + arguments), output("snughull hull " + arguments))
          << ranks << " ranks, " << arguments;
    }
  }
  EXPECT_EQ(output(on(4) + "tile1.xy empty.xy"), output("snughull hull tile1.xy"))
      << "three ranks get no points";
  EXPECT_THAT(output("echo 9e8 9e8 | " + on(2) + "quoted.csv /dev/stdin"),
              HasSubstr("9e+08 9e+08"));
}

TEST_F(Ranks, OneBadFileEndsTheJobWithItsMessage) {
  output("snughull generate disk -n 2e4 -o good.xy; (cat good.xy; echo 1 oops) >bad.xy");
  for (int ranks = 1; ranks <= 4; ++ranks)
    expect_failure(on(ranks) + "good.xy bad.xy -o h.xy", 2, "bad.xy:20001: column 2: 'oops'");
  expect_failure(on(3) + "good.xy missing.xy -o h.xy", 3, "cannot open missing.xy");
  EXPECT_FALSE(std::filesystem::exists(folder() / "h.xy"));
}

TEST_F(Ranks, TheCollectiveCallGivesEveryRankTheHull) {
  for (int ranks = 1; ranks <= 4; ++ranks) output(on(ranks, "mpi_collective_check"));
  EXPECT_THAT(output(on(2, "example_mpi")), HasSubstr("vertices"));
}

#endif

}  // namespace
}  // namespace snughull::test
