// An output harms nothing that was there, and leaves nothing else behind.

#include <unistd.h>

#include <csignal>

#include "io/deferred_signals.h"
#include "io/writers/writing.h"

namespace snughull::test {
namespace {

class Files : public Writing {
 protected:
  Files() {
    write("old.xy", "0 0\n1 0\n0 1\n");
    write("new.xy", "5 5\n6 5\n5 6\n");
  }

  std::string listing(const std::string& path = ".") const {
    return output("LC_ALL=C ls -A " + path + " tmp | grep -v '.xy$\\|^tmp:*$\\|:$' | xargs");
  }

  /// The rows of a query. SQLite prints an error for a damaged file.
  std::string query(const std::string& sql) const {
    return output("sqlite3 h.gpkg \"" + sql + "\" | xargs");
  }

  /// A GeoPackage with a layer `hull`, and a table `notes` of one row.
  void make_old_geopackage() const {
    output(
        "snughull hull old.xy -o h.gpkg; sqlite3 h.gpkg 'create table notes(n); insert into notes "
        "values (1)'");
  }

  /// Runs SQL on `h.gpkg`, and leaves the files as a crash at its end would.
  void crash_after(const std::string& sql) const {
    output("mkdir saved; sqlite3 h.gpkg '" + sql +
           "' '.shell cp h.gpkg* saved'; mv saved/* .; rmdir saved");
  }
};

using GeoPackages = Files;
using Shapefiles = Files;
using SlowFiles = Files;

TEST_F(GeoPackages, OnlyTheLayerHullIsReplacedEvenInTheInput) {
  write("p.csv", "x,y\n5,5\n6,5\n5,6\n");
  make_old_geopackage();
  output(
      "ogr2ogr -update h.gpkg p.csv -nln towns -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y; rm "
      "p.csv;"
      "snughull hull h.gpkg --layer towns -o h.gpkg");
  EXPECT_EQ(output("snughull hull h.gpkg --layer hull"), read("new.xy"));
  EXPECT_EQ(
      query("select count(*) from towns; select * from notes; select minx from rtree_hull_geom;"
            "pragma integrity_check"),
      "3 1 5.0 ok\n");
  EXPECT_EQ(listing(), "h.gpkg\n");
}

TEST_F(GeoPackages, ATableOfTheLayersNameThatIsNoLayerIsKept) {
  write("p.csv", "x,y\n5,5\n");
  output("ogr2ogr h.gpkg p.csv -nln Hull");
  EXPECT_THAT(output("! snughull hull new.xy -o h.gpkg 2>&1"),
              testing::HasSubstr("no layer of features"));
  EXPECT_EQ(query("select x from Hull"), "5\n");
}

TEST_F(GeoPackages, ALogThatWasLeftBehindCountsForTheOtherLayersOnly) {
  make_old_geopackage();
  crash_after(
      "pragma journal_mode=wal; insert into notes values (2); create index i on hull(count)");
  ASSERT_EQ(listing(), "h.gpkg h.gpkg-shm h.gpkg-wal\n");
  output("snughull hull new.xy -o h.gpkg");
  EXPECT_EQ(listing(), "h.gpkg\n");
  EXPECT_EQ(query("select * from notes; pragma journal_mode; pragma integrity_check"),
            "1 2 wal ok\n");
  EXPECT_EQ(output("snughull hull h.gpkg --layer hull"), read("new.xy"));
}

TEST_F(GeoPackages, AnUnfinishedTransactionIsRolledBackFirst) {
  make_old_geopackage();
  crash_after(
      "pragma cache_size=1; begin; update notes set n=2; insert into notes values "
      "(zeroblob(200000))");
  ASSERT_EQ(listing(), "h.gpkg h.gpkg-journal\n");
  output("snughull hull new.xy -o h.gpkg");
  EXPECT_EQ(listing(), "h.gpkg\n");
  EXPECT_EQ(query("select * from notes; select minx from rtree_hull_geom; pragma integrity_check"),
            "1 5.0 ok\n");
}

TEST_F(GeoPackages, TheLogOfAFileThatIsGoneIsRemoved) {
  make_old_geopackage();
  crash_after("pragma journal_mode=wal; vacuum");
  output(
      "rm h.gpkg; touch h.gpkg-journal; ln -s h.gpkg link.gpkg; snughull hull new.xy -o link.gpkg");
  EXPECT_EQ(listing(), "h.gpkg link.gpkg\n");
  EXPECT_EQ(output("snughull hull h.gpkg"), read("new.xy"));
}

TEST_F(GeoPackages, AProgramThatHasTheFileOpenSeesTheNewLayerAndKeepsItsEdits) {
  make_old_geopackage();
  EXPECT_EQ(output("sqlite3 h.gpkg 'pragma journal_mode=wal; insert into notes values (2)'"
                   " '.shell snughull hull new.xy -o h.gpkg'"
                   " 'insert into notes values (3); select minx from rtree_hull_geom' | xargs"),
            "wal 5.0\n");
  EXPECT_EQ(query("select * from notes; select min_x from gpkg_contents"), "1 2 3 5.0\n");
  EXPECT_EQ(listing(), "h.gpkg\n");
}

TEST_F(GeoPackages, AFailureInAFileThatIsOpenElsewhereLeavesTheOldLayer) {
  make_old_geopackage();
  const std::string before = output("sqlite3 h.gpkg .dump");
  output("snughull generate disk -n 4000 -o many.xy");
  write("fail.sh", "ulimit -f 200; snughull hull many.xy --per-feature -o h.gpkg; echo $? >status");
  output("sqlite3 h.gpkg 'pragma journal_mode=wal; select * from notes' '.shell bash fail.sh'");
  EXPECT_EQ(read("status"), "3\n");
  EXPECT_EQ(output("sqlite3 h.gpkg .dump"), before);
}

TEST_F(GeoPackages, AnotherKindOfDatabaseIsNotOverwritten) {
  output("sqlite3 h.gpkg 'create table notes(n); insert into notes values (1)'");
  expect_failure("snughull hull new.xy -o h.gpkg", 2, "remove it first");
  EXPECT_EQ(query("select * from notes"), "1\n");
  EXPECT_EQ(output("echo junk >h.gpkg; snughull hull new.xy -o h.gpkg; snughull hull h.gpkg"),
            read("new.xy"));
}

TEST_F(SlowFiles, AFullDiskLeavesTheOldFilesAndNothingElse) {
  const std::string before = output(
      "for e in gpkg shp fgb; do snughull hull old.xy -o h.$e; done; snughull generate disk -n "
      "4000 -o many.xy; cksum h.*");
  for (const std::string extension : {"gpkg", "shp", "fgb"})
    expect_failure("ulimit -f 100; snughull hull many.xy --per-feature -o h." + extension, 3,
                   "cannot write.*too large");
  EXPECT_EQ(output("cksum h.*"), before);
  EXPECT_EQ(listing(), "h.cpg h.dbf h.fgb h.gpkg h.shp h.shx\n");
}

TEST_F(Files, NoFileHasANameWhileGdalWrites) {
  // A warning comes when the features are being written, which is where a signal would find them.
  context.groups.add_fields({{"text"}});
  std::vector<std::string> listings;
  context.warn = [&](const std::string& /*message*/) { listings.push_back(listing()); };
  for (const char* name : {"h.gpkg", "h.shp", "h.fgb"}) {
    written(name, {{triangle_at(0)}, {triangle_at(1), {std::string("a\0b", 3)}}});
    output("rm h.*");
  }
  EXPECT_THAT(listings, testing::ElementsAre("\n", "\n", "\n"));
}

TEST_F(Files, GdalFormatsGoThroughAPipe) {
  for (const std::string format : {"gpkg", "flatgeobuf"})
    EXPECT_EQ(output("snughull hull new.xy --to " + format + " | snughull hull"), read("new.xy"));
}

TEST_F(Shapefiles, OldSidecarsGoInAnyLetterCase) {
  output("touch h.SHP h.SHX h.DBF h.dbf h.PRJ h.Qix h.sbn h.txt; snughull hull new.xy -o h.shp");
  EXPECT_EQ(listing(), "h.SHX h.cpg h.dbf h.shp h.txt\n");
  EXPECT_EQ(output("snughull hull h.shp"), read("new.xy"));
  output("rm h.*; snughull hull old.xy -o h.SHP");
  EXPECT_EQ(listing(), "h.CPG h.DBF h.SHP h.SHX\n");
}

TEST_F(Shapefiles, SidecarsGoBesideALinksTarget) {
  output("mkdir d; touch d/real.prj; ln -s d/real.shp h.shp; snughull hull old.xy -o h.shp");
  EXPECT_EQ(listing(), "d h.shp\n");
  EXPECT_EQ(listing("d"), "real.cpg real.dbf real.shp real.shx\n");
  output(
      "cp d/real.shx h.shx; ln -s d/real.dbf h.dbf; touch h.prj; printf '5 5\\n6 7\\n' | snughull "
      "hull -o h.shp");
  EXPECT_EQ(output("find . -type l | sort | xargs"), "./h.cpg ./h.dbf ./h.shp ./h.shx\n");
  EXPECT_EQ(output("test ! -e h.prj; snughull hull h.shp d/real.shp"), "5 5\n6 7\n");
}

TEST_F(Shapefiles, ASliversRingIsStoredClockwiseWithItsHeights) {
  // Each is counterclockwise, by less than the rounding error of its area.
  for (int i = 0; i < 20; ++i) {
    const std::vector<io::Vertex> sliver{{500046.0 + i, 4000048.3, 1},
                                         {500050.0 + i, std::nextafter(4000052.3, 0), 2},
                                         {500058.0 + i, 4000060.3, 3}};
    const std::string shp = written("h.shp", {{io::Shape(sliver)}});
    std::array<double, 4> heights{};
    std::array<Point_2d, 4> ring{};
    shp.copy(reinterpret_cast<char*>(ring.data()), sizeof ring, 156);
    shp.copy(reinterpret_cast<char*>(heights.data()), sizeof heights, 156 + sizeof ring + 16);
    EXPECT_EQ(ring[1].x, sliver[2].x);
    EXPECT_THAT(heights, testing::ElementsAre(1, 3, 2, 1));
  }
  output("printf '500046.0 4000048.3\\n500050.2 4000050.8\\n500058.6 4000055.8\\n' >sliver.xy");
  const Points hull = points("snughull hull sliver.xy -o s.shp; snughull hull sliver.xy");
  Point_2d second{};
  read("s.shp").copy(reinterpret_cast<char*>(&second), sizeof second, 156 + sizeof second);
  EXPECT_EQ(second, hull.at(2));
}

TEST_F(Files, ADescriptorsNameWritesToThatDescriptor) {
  output("echo start >log; ln -s /dev/fd/1 link");
  std::string expected = "start\n";
  for (const char* redirection : {"/dev/fd/1 >>log", "/dev/stdout >>log", "/dev/stderr 2>>log",
                                  "link >>log", "/proc/self/fd/7 7>>log", "/proc/$$/fd/8"}) {
    output(std::string("exec 8>>log; snughull hull new.xy --to xy -o ") + redirection + "; true");
    EXPECT_EQ(read("log"), expected += read("new.xy")) << redirection;
  }
  expect_failure("snughull hull new.xy -o /dev/fd/7 7<log", 3, "cannot write /dev/fd/7");
  EXPECT_EQ(read("log"), expected);
}

TEST_F(Files, AClosedStandardDescriptorIsNotGivenToAFile) {
  const auto write_with_all_closed = [this] {
    for (const int descriptor : {0, 1, 2}) close(descriptor);
    io::reserve_standard_descriptors();
    io::Output_file out(folder() / "h.xy");
    int successes = 0;
    for (const int descriptor : {1, 2}) successes += ::write(descriptor, "warning", 7) > 0 ? 1 : 0;
    (out << "data").commit();
    _exit(successes);
  };
  EXPECT_EXIT(write_with_all_closed(), testing::ExitedWithCode(0), "");
  EXPECT_EQ(read("h.xy"), "data");
}

TEST_F(Files, AnOverwrittenFileKeepsItsOwnerAndMode) {
  if (geteuid() != 0) GTEST_SKIP() << "only root can give a file away";
  EXPECT_EQ(
      output("touch h.wkt h.dbf; chown 123:456 h.*; chmod 640 h.*; snughull hull new.xy -o h.wkt;"
             "snughull hull new.xy -o h.shp; find h.wkt h.dbf -size +0 -printf '%U:%G:%m '"),
      "123:456:640 123:456:640 ");
}

TEST(DeferredSignals, EndTheProcessOnlyAfterwards) {
  const auto signalled = [] {
    const io::Deferred_signals deferred;
    std::raise(SIGTERM);
    std::fputs("finished", stderr);
  };
  EXPECT_EXIT(signalled(), testing::KilledBySignal(SIGTERM), "finished");
}

}  // namespace
}  // namespace snughull::test
