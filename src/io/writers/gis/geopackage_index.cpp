#include "io/writers/gis/geopackage_index.h"

#include "io/writers/gis/packed_rtree.h"

namespace snughull::io {
namespace {

/// The triggers by which later edits reach the index, as GeoPackage 1.2 and 1.3 prescribe them.
std::vector<std::string> triggers_for(const std::string& index, const std::string& id,
                                      const std::string& column) {
  const std::string geometry = "NEW." + column;
  const std::string is_there = "(" + geometry + " NOTNULL AND NOT ST_IsEmpty(" + geometry + "))";
  const std::string is_gone = "(" + geometry + " ISNULL OR ST_IsEmpty(" + geometry + "))";
  const std::string same_id = "OLD." + id + " = NEW." + id + " AND ";
  const std::string other_id = "OLD." + id + " != NEW." + id + " AND ";
  std::string put = "INSERT OR REPLACE INTO " + index + " VALUES (NEW." + id;
  for (const char* side : {"MinX", "MaxX", "MinY", "MaxY"})
    put.append(", ST_").append(side).append("(" + geometry + ")");
  put += ");";
  const std::string drop = "DELETE FROM " + index + " WHERE id = OLD." + id + ";";
  const std::string drop_both =
      "DELETE FROM " + index + " WHERE id IN (OLD." + id + ", NEW." + id + ");";
  const auto trigger = [&](const char* name, const std::string& event, const std::string& condition,
                           const std::string& action) {
    return "CREATE TRIGGER " + index + "_" + name + " AFTER " + event + " ON " + layer_name +
           " WHEN " + condition + " BEGIN " + action + " END";
  };
  return {trigger("insert", "INSERT", is_there, put),
          trigger("update1", "UPDATE OF " + column, same_id + is_there, put),
          trigger("update2", "UPDATE OF " + column, same_id + is_gone, drop),
          trigger("update3", "UPDATE", other_id + is_there, drop + " " + put),
          trigger("update4", "UPDATE", other_id + is_gone, drop_both),
          trigger("delete", "DELETE", "OLD." + column + " NOTNULL", drop)};
}

}  // namespace

bool wants_packed_index(GDALDatasetH dataset, const Result_spool& results) {
  constexpr std::uint64_t many = 1000;
  constexpr std::int64_t version_1_4 = 10400;
  return results.census().shapes >= many &&
         answer_to(dataset, "SELECT * FROM pragma_user_version") < version_1_4;
}

void add_packed_index(GDALDatasetH dataset, OGRLayerH layer, const Result_spool& results,
                      const Layer_writer& writer) {
  const auto run = [&](const std::string& sql) {
    answer_to(dataset, sql);
    writer.check(true);
  };
  const std::string column = OGR_L_GetGeometryColumn(layer);
  const std::string index = std::string("rtree_") + layer_name + "_" + column;
  run("CREATE VIRTUAL TABLE \"" + index + "\" USING rtree(id, minx, maxx, miny, maxy)");
  const std::int64_t node_size = answer_to(dataset, "SELECT length(data) FROM " + index + "_node");
  writer.check(node_size > 0);

  Packed_rtree tree(index, static_cast<std::size_t>(node_size), run);
  std::int64_t id = 0;  // The rows of a new table are numbered from 1.
  results.for_each([&](const Result& result) {
    ++id;
    if (result.shape.size() > 0) tree.add(id, result.shape);
  });
  tree.finish();

  for (const std::string& trigger : triggers_for(index, OGR_L_GetFIDColumn(layer), column))
    run(trigger);
  run("CREATE TABLE IF NOT EXISTS gpkg_extensions (table_name TEXT, column_name TEXT, "
      "extension_name TEXT NOT NULL, definition TEXT NOT NULL, scope TEXT NOT NULL, "
      "CONSTRAINT ge_tce UNIQUE (table_name, column_name, extension_name))");
  run(std::string("REPLACE INTO gpkg_extensions VALUES ('") + layer_name + "', '" + column +
      "', 'gpkg_rtree_index', 'http://www.geopackage.org/spec120/#extension_rtree', 'write-only')");
}

}  // namespace snughull::io
