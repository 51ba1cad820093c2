// Files large enough for the sieve, the preview and threads. None of these may change a result.

#include "cli/shell.h"
#include "io/binary/las_file.h"

namespace snughull::test {
namespace {

using testing::HasSubstr;

class SlowLargeFiles : public Shell {
 protected:
  /// Everything that a run says, but for its costs.
  std::string all_of(const std::string& arguments) const {
    const Outcome outcome = run("snughull hull --stats " + arguments);
    std::string messages = outcome.err;
    for (const auto& [first, last] : {std::pair("\"peak_points", ","), {"\"seconds", "}"}}) {
      if (const std::size_t at = messages.find(first); at != std::string::npos)
        messages.erase(at, messages.find(last, at) - at);
    }
    return std::to_string(outcome.status) + "\n" + messages + outcome.out;
  }

  /// Returns what they all say.
  std::string same_on_any_threads(const std::string& arguments) const {
    std::string one = all_of(arguments + " --threads 1");
    for (const std::string threads : {"", " --threads 2", " --threads 3"})
      EXPECT_EQ(all_of(arguments + threads), one) << arguments << threads;
    return one;
  }

  /// 7 MB with the header `k,lon,lat`, whose points all come many times.
  void write_table() const {
    output(
        "seq 4e5 | awk 'BEGIN { print \"k,lon,lat\" } { printf \"g%d,%d.25,%d.5\\n\", "
        "$1 % 7 * int($1 / 9e4), 100 + $1 * $1 % 53, $1 * 17 % 41 + 10 }' >in.csv");
  }
};

TEST_F(SlowLargeFiles, ThreadsKeepTheFirstOfEqualPointsAndTheOrderOfGroups) {
  write_table();
  output("head -n 9 in.csv >small.csv; gzip -k1 in.csv");
  for (const std::string arguments :
       {"in.csv --to indices", "in.csv --where k=g12 --to indices",
        "in.csv --group-by k --measures", "in.csv --group-by k --exact",
        "in.csv --keep-collinear --to indices", "in.csv --to svg", "in.csv --sphere --group-by k",
        "small.csv in.csv.gz in.csv small.csv --to indices",
        "in.csv small.csv in.csv --per-file --group-by k", "in.csv --memory 8M"}) {
    EXPECT_THAT(same_on_any_threads(arguments), testing::StartsWith("0\n")) << arguments;
  }
}

TEST_F(SlowLargeFiles, ThreadsKeepEveryMessageAndItsLine) {
  write_table();
  const auto with = [this](const std::string& edit, const std::string& options = "") {
    output("sed '" + edit + "' in.csv >edited.csv");
    return same_on_any_threads("edited.csv " + options);
  };
  const std::string two_faults = "250000s/.*/a,b,1/; 390000s/.*/a,1,c/";
  EXPECT_THAT(with(two_faults), HasSubstr("edited.csv:250000: column 2"));
  EXPECT_THAT(with(two_faults, "--skip-invalid"), HasSubstr("edited.csv:250000: column 2"));
  EXPECT_THAT(with("390000s/^g[0-9]*/\"g\"/"), HasSubstr("\"quoting\": \"double\""));
  EXPECT_THAT(with("390000s/^/#/"), HasSubstr("edited.csv:390000: the row starts with a comment"));
  EXPECT_THAT(with("1i Survey"), HasSubstr("taken as a title"));
  EXPECT_THAT(with("300000,$s/,1/,-1/"), HasSubstr("antimeridian"));
  output(
      "awk -F, 'NR > 1 { x += $2; y += $3; print $2, $3, $2 } END { printf \"%f %f 0\\n\", x, y }' "
      "in.csv >sums.xy");
  EXPECT_THAT(same_on_any_threads("sums.xy"), HasSubstr("the last row holds the sums"));
}

TEST_F(SlowLargeFiles, ThePreviewTakesNoPointThatIsLeftOut) {
  // Scan lines. Here and there a point lies far out, and is withheld; the others have classes 2 and
  // 3, and those of class 3 reach further.
  Las_file las{.epsg = 32633, .points = {}};
  for (int i = 0; i < 350'000; ++i) {
    const bool is_far = i % 50'000 == 49'999 || i == 7;
    const int reach = is_far ? 9 : 1 + i % 2;
    las.points.push_back({reach * (i % 701 - 350), reach * (i / 701 - 250 + i % 3), i % 11});
    las.bits.push_back({0x11, static_cast<std::uint8_t>(is_far ? 0x82 : 2 + i % 2), 0});
  }
  write("in.las", las.bytes());
  for (const std::string options : {"--to indices", "--where classification=2 --to geojson",
                                    "--group-by classification", "--keep-withheld --to indices"}) {
    same_on_any_threads("in.las " + options);
    // A named algorithm sees every point.
    EXPECT_EQ(output("snughull hull in.las " + options),
              output("snughull hull in.las --algorithm inplace-convex-hull-2 " + options));
  }
  las.epsg = 32632;
  write("other.las", las.bytes());
  EXPECT_THAT(same_on_any_threads("in.las other.las"), HasSubstr("but in.las is in"));

  output("snughull generate sorted-disk -n 5e5 -o in.f64");
  EXPECT_EQ(output("snughull hull in.f64 --threads 3 --to indices"),
            output("snughull hull in.f64 --algorithm inplace-convex-hull-2 --to indices"));
  output(
      "printf '\\0\\0\\0\\0\\0\\0\\xf0\\x7f' | dd of=in.f64 bs=16 seek=499999 conv=notrunc "
      "status=none");
  EXPECT_THAT(same_on_any_threads("in.f64 --skip-invalid"), HasSubstr("point 500000"));
}

TEST_F(SlowLargeFiles, ExactFindsVerticesThatDoublesCannotSee) {
  // The square's doubles are 0.125 apart, and the two vertices round to points inside its edges.
  output(
      "seq 1e5 | awk 'BEGIN { b = \"1000000000000\" } "
      "NR == 70000 { print b \"500.0\", b \"999.01\" } NR == 80000 { print \"999999999999999.99\", "
      "b \"500\" } "
      "{ printf \"%s%03d %s%03d\\n\", b, ($1 % 1000 < 4 ? $1 % 2 * 999 : $1 * 7 % 997 + 1), "
      "b, ($1 % 1000 < 4 ? int($1 % 4 / 2) * 999 : $1 * $1 % 991 + 1) }' >in.xy");
  EXPECT_EQ(
      output("snughull hull in.xy --exact | sed 's/1000000000000/_/g'"),
      "999999999999999.99 _500\n_000 _000\n_999 _000\n_999 _999\n_500.0 _999.01\n_000 _999\n");
  output("snughull generate disk -n 1e5 -o disk.xy; snughull generate disk -n 1e5 -o disk.f64");
  for (const std::string file : {"disk.xy", "disk.f64"})
    EXPECT_EQ(output("snughull hull --exact " + file), output("snughull hull " + file));
}

TEST_F(SlowLargeFiles, ThreadsGiveWayToOneWhereTheyWouldMultiplyTheMemory) {
  // Each thread opens the file, and so does the one that starts again.
  const auto openings = [this](const std::string& options) {
    return output("strace -f -e trace=openat -o trace snughull hull in.csv --threads 2 " + options +
                  " >/dev/null; grep -c in.csv trace");
  };
  output("seq 7e5 | awk 'BEGIN { print \"k,x,y\" } { print \"a,\" $1 \",7\" }' >in.csv");
  EXPECT_EQ(openings("--group-by k"), "2\n");
  for (const std::string options :
       {"--keep-collinear", "--keep-collinear --group-by k", "--group-by x"})
    EXPECT_EQ(openings(options), "3\n") << options;
}

using GisModule = Shell;

TEST_F(GisModule, IsLoadedOnlyWhenAFormatOrACrsNeedsIt) {
  write("in.las", Las_file().bytes());
  output("echo 1 2 >in.xy; snughull hull in.xy --crs 4326 -o in.geojson");
  const auto loads_gdal = [this](const std::string& arguments) {
    const Outcome outcome = run("LD_DEBUG=files snughull " + arguments);
    EXPECT_EQ(outcome.status, 0) << arguments;
    return outcome.err.find("libgdal") != std::string::npos;
  };
  for (const std::string arguments :
       {"hull in.xy --to wkt", "hull in.las --to csv", "hull in.geojson --to geojson",
        "measure in.geojson --sphere"})
    EXPECT_FALSE(loads_gdal(arguments)) << arguments;
  EXPECT_TRUE(loads_gdal("hull in.xy -o out.gpkg"));
  EXPECT_TRUE(loads_gdal("hull in.xy --crs EPSG:32633"));
}

}  // namespace
}  // namespace snughull::test
