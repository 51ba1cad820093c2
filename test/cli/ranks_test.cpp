// `snughull-mpi`, and the library's collective call.

#include "cli/shell.h"
#include "io/binary/las_file.h"

namespace snughull::test {
namespace {

#ifdef SNUGHULL_MPI_LAUNCHER

using testing::HasSubstr;

class SlowRanks : public Shell {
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

TEST_F(SlowRanks, GiveTheBytesOfOneProcess) {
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
          "tile?.xy* empty.xy --to svg", "quoted.csv", "quoted.csv --quote double"}) {
      EXPECT_EQ(output(on(ranks) + arguments), output("snughull hull " + arguments))
          << ranks << " ranks, " << arguments;
    }
  }
  EXPECT_EQ(output(on(4) + "tile1.xy empty.xy"), output("snughull hull tile1.xy"))
      << "three ranks get no points";
  EXPECT_THAT(output("echo 9e8 9e8 | " + on(2) + "--quote double quoted.csv /dev/stdin"),
              HasSubstr("900000000 900000000"));
}

TEST_F(SlowRanks, GiveEachFileItsHullInOrderOverSeveralRounds) {
  output(
      "for i in $(seq 140); do seq $i $((2 * i)) | sed 's/.*/& 1&/' >tile$i.xy; done; : >tile0.xy");
  for (const std::string options : {"--measures --shape circle", "--percent 80 --to geojson"}) {
    const std::string arguments = "--per-file tile*.xy " + options;
    for (const int ranks : {2, 3})
      EXPECT_EQ(output(on(ranks) + arguments), output("snughull hull " + arguments));
  }
  expect_failure(on(2) + "tile1.xy --percent 80", 2, "--percent.*--per-file");
}

TEST_F(SlowRanks, CountEachRecordOnceAndIndexTheRowsThatAreLeftOut) {
  output(
      "(echo k,x,y; snughull generate disk -n 3e4 --to csv | sed '1d; 1~3s/^/a,/; /^a/!s/^/b,/') "
      ">in.csv");
  const std::string arguments =
      "in.csv --where k=a --to indices --stats 2>&1 | sed 's/\"passes.*\"records/_/; "
      "s/\"seconds.*//' | sort";
  EXPECT_EQ(output(on(3) + arguments), output("snughull hull " + arguments));
}

TEST_F(SlowRanks, MergeHullsOnTheSphereUpToTheWholeOfIt) {
  output(
      "seq 5000 | awk '{print 170 + $1 * 7 % 23, $1 * 13 % 31}' >east.xy; echo 0 -15 >west.xy; "
      "printf '90 0\\n-90 0' >both.xy");
  for (const std::string arguments : {"east.xy --to indices", "east.xy west.xy --to wkt",
                                      "both.xy east.xy --measures", "east.xy both.xy --per-file"}) {
    EXPECT_EQ(output(on(3) + "--sphere " + arguments),
              output("snughull hull --sphere " + arguments))
        << arguments;
  }
}

TEST_F(SlowRanks, OneBadFileEndsTheJobWithItsMessage) {
  output("snughull generate disk -n 2e4 -o good.xy; (cat good.xy; echo 1 oops) >bad.xy");
  for (int ranks = 1; ranks <= 4; ++ranks)
    expect_failure(on(ranks) + "good.xy bad.xy -o h.xy", 2, "bad.xy:20001: column 2: 'oops'");
  expect_failure(on(3) + "good.xy missing.xy -o h.xy", 3, "cannot open missing.xy");
  EXPECT_FALSE(std::filesystem::exists(folder() / "h.xy"));
}

TEST_F(SlowRanks, TheCollectiveCallGivesEveryRankTheHull) {
  for (int ranks = 1; ranks <= 4; ++ranks) output(on(ranks, "mpi_collective_check"));
  EXPECT_THAT(output(on(2, "example_mpi")), HasSubstr("vertices"));
}

#endif

}  // namespace
}  // namespace snughull::test
