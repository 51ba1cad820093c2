// The packed R-tree of a large GeoPackage.

#include "io/writers/gis/packed_rtree.h"
#include "io/writers/writing.h"

namespace snughull::test {
namespace {

using Index = Writing;

/// The cells of a grid 100 wide, in a scattered order, at coordinates that no float has.
io::Shape cell(int number) {
  const int place = number * 7919 % 10000;
  const int row = place / 100;
  return triangle_at(500000.1 + place % 100 * 10, -4000000.1 + row * 10, 3);
}

TEST_F(Index, SqliteAcceptsTheTreeAtEverySizeOfNodeAndBatch) {
  std::string script;
  std::string expected;
  for (const int size : {0, 1, 51, 52, 102, 103, 2601, 2602, 6000}) {
    const std::string table = "t" + std::to_string(size);
    script += "CREATE VIRTUAL TABLE " + table + " USING rtree(id, a, b, c, d);\n";
    io::Packed_rtree tree(
        table, 1228, [&script](const std::string& sql) { script += sql + ";\n"; },
        size == 2601 ? 4000 : 102);
    for (int i = 0; i < size; ++i)
      tree.add(i + 1, i == 50 ? triangle_at(-1e300, 1e300, 2e300) : cell(i));
    tree.finish();
    script +=
        "SELECT rtreecheck('" + table + "'), count(DISTINCT id) FROM " + table + " WHERE b > 0;\n";
    expected += "ok|" + std::to_string(size) + "\n";
  }
  write("script.sql", script);
  EXPECT_EQ(output("sqlite3 <script.sql"), expected);
}

TEST_F(Index, ALargeLayersIndexCoversEachFeatureAndFollowsEdits) {
  std::vector<io::Result> rows;
  for (int i = 0; i < 3000; ++i) rows.push_back({i == 5 ? shape_of({}) : cell(i)});
  written("h.gpkg", rows);
  written("h.gpkg", rows);
  EXPECT_EQ(warnings, "");
  write("faults.sql",
        "SELECT rtreecheck('rtree_hull_geom') || ' ' || count(*) || ' ' || sum(minx <= "
        "ST_MinX(geom) AND "
        "ST_MaxX(geom) <= maxx AND miny <= ST_MinY(geom) AND ST_MaxY(geom) <= maxy AND maxx - minx "
        "< 4 AND "
        "maxy - miny < 4) FROM rtree_hull_geom LEFT JOIN hull ON id = fid");
  const std::string check = "ogrinfo -q h.gpkg -sql @faults.sql";
  EXPECT_THAT(output(check), testing::HasSubstr("= ok 2999 2999\n"));
  EXPECT_THAT(output("ogrinfo -q h.gpkg -sql \"SELECT HasSpatialIndex('hull', 'geom') || ' ' || "
                     "feature_count AS a FROM gpkg_ogr_contents\""),
              testing::HasSubstr("= 1 3000\n"));
  // One statement for each trigger, and a geometry where there was none.
  write("edit.sql",
        "CREATE TRIGGER edit AFTER UPDATE OF description ON gpkg_contents BEGIN "
        "INSERT INTO hull (geom) SELECT geom FROM hull WHERE fid < 5;"
        "UPDATE hull SET geom = (SELECT geom FROM hull WHERE fid = 1) WHERE fid IN (6, 7);"
        "UPDATE hull SET geom = NULL WHERE fid = 8; UPDATE hull SET fid = 5000 WHERE fid = 9;"
        "UPDATE hull SET fid = 5001, geom = NULL WHERE fid = 10; DELETE FROM hull WHERE fid "
        "BETWEEN 11 AND 1010; END");
  EXPECT_THAT(output("sqlite3 h.gpkg <edit.sql; ogrinfo -q h.gpkg -sql \"UPDATE gpkg_contents SET "
                     "description = 'a'\";" +
                     check),
              testing::HasSubstr("= ok 2002 2002\n"));
}

TEST_F(Index, LeavesAreCompact) {
  std::string script = "CREATE VIRTUAL TABLE t USING rtree(id, a, b, c, d);\n";
  io::Packed_rtree tree("t", 1228, [&script](const std::string& sql) { script += sql + ";\n"; });
  for (int i = 0; i < 10000; ++i) tree.add(i + 1, cell(i));
  tree.finish();
  // 51 cells make a square of side 72. In the order of the rows, a leaf would span all 1000.
  write("script.sql",
        script +
            "SELECT avg(sides) FROM (SELECT max(b) - min(a) + max(d) - min(c) AS sides "
            "FROM t_rowid JOIN t ON id = t_rowid.rowid GROUP BY nodeno)");
  EXPECT_LT(std::stod(output("sqlite3 <script.sql")), 2 * 90);
}

}  // namespace
}  // namespace snughull::test
