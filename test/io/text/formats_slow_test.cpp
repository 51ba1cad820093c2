// Zip, PLY, and the formats that are only named.

#include <cstring>

#include "io/text/table_reading.h"
#include "io/text/zip_file.h"

namespace snughull::test {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;

const std::string small_table = "x,y\n1,2\n";

TEST(Zip, ItsOneTableIsReadWhateverLiesBesideIt) {
  for (const char* name : {"a.csv", "données/A.TSV", "occurrence.txt", "points"}) {
    expect_reading(zip_of({{"README.txt", "Made in\n2020 2021\nby hand.\nNo warranty.\n"},
                           {"folder/", ""},
                           {"__MACOSX/._a.csv", "junk"},
                           {"meta.xml", "<a/>"},
                           {"package.json", R"({"name": "a"})"},
                           {name, small_table}}),
                   {{1, 2}}, "");
  }
  expect_error(zip_of({{"é/a.csv", "x,y\n1,2\n3,\n"}}), "in/é/a.csv:3: column 2");
}

TEST(Zip, OtherDataThatCannotBeReadGetsAWarning) {
  const std::string zip = zip_of({{"a.csv", small_table}, {"b.xlsx", "?"}, {"c.zip", "?"}});
  expect_reading(zip, {{1, 2}}, "also holds b.xlsx, c.zip");
  expect_reading(zip, {{1, 2}}, "", {.layer = "a"});
}

TEST(Downloads, OneThatTheServerCutShortGetsAWarning) {
  const std::string rest = R"(, "features": [{"type": "Feature", "geometry":
      {"type": "Point", "coordinates": [1, 2]}}], "type": "FeatureCollection"})";
  expect_reading(R"({"exceededTransferLimit": true)" + rest, {{1, 2}}, "left further features out");
  expect_reading(R"({"exceededTransferLimit": false)" + rest, {{1, 2}}, "");
}

TEST(Zip, TheLayerChoosesAmongSeveral) {
  const std::string zip =
      zip_of({{"a.csv", small_table}, {"old/b.csv", "3 4\n"}, {"b.txt", "5 6\n"}});
  expect_error(zip, "holds a.csv, old/b.csv, b.txt; choose one with --layer");
  expect_points(zip, {{1, 2}}, {.layer = "A"});
  for (const char* layer : {"b.csv", "old/b.csv", "old/b"})
    expect_points(zip, {{3, 4}}, {.layer = layer});
  expect_error(zip_of({{"b.csv", small_table}, {"b.xy", "5 6\n"}}), "'b' may be b.csv, b.xy",
               {.layer = "b"});
  expect_error(zip, "no layer 'aa' .did you mean 'a'", {.layer = "aa"});
}

TEST(Zip, DamageIsRefused) {
  std::string zip = zip_of({{"a.csv", small_table}});
  expect_error(zip.substr(0, zip.size() - 30), "truncated");
  zip[zip.find("1,2")] = '7';
  expect_error(zip, "in/a.csv: the zip data is damaged");
  expect_error(zip_of({}), "is empty");
  expect_error(zip_of({{"a.md", "words"}, {"b.md", "words"}}), "no file in it .* a.md, b.md");
  expect_error(zip_of({{"a.zip", zip}}), "zip within a zip");
  expect_error(zip_of({{"a.csv", zip}}), "zip within a zip");
}

std::string ply_of(const std::string& format, const std::string& elements,
                   const std::string& data) {
  return "ply\nformat " + format + " 1.0\ncomment made \"up\n" + elements + "end_header\n" + data;
}

template <class Number>
std::string stored(Number value, bool is_big_endian) {
  std::string bytes(sizeof value, '\0');
  std::memcpy(bytes.data(), &value, sizeof value);
  if (is_big_endian) std::ranges::reverse(bytes);
  return bytes;
}

const std::string mixed_elements =
    "element face 1\nproperty list uchar int corners\nelement vertex 2\nproperty short y\n"
    "property list ushort uint8 tags\nproperty float64 x\nproperty float quality\nproperty uint z\n"
    "element edge 1\nproperty char weight\n";

std::vector<std::string> mixed_files() {
  std::vector<std::string> files{
      ply_of("ascii", mixed_elements, "2 0 1\n-2 1 9 1.5 0.1 4000000000\n\n3 0 -4 0.5 7\n-1\n")};
  for (const bool big : {false, true}) {
    const auto bytes = [big](auto... values) { return (stored(values, big) + ...); };
    files.push_back(ply_of(big ? "binary_big_endian" : "binary_little_endian", mixed_elements,
                           bytes('\2', 0, 1, short{-2}, short{1}, '\t', 1.5, 0.1F, 4'000'000'000U,
                                 short{3}, short{0}, -4.0, 0.5F, 7U, '\xff')));
  }
  return files;
}

TEST(Ply, VerticesAreReadInAnyEncodingTypeAndOrder) {
  for (const std::string& file : mixed_files()) {
    const Account account = account_of(file, {.keep_z = true});
    EXPECT_EQ(account.points, (Points{{1.5, -2}, {-4, 3}})) << account.error;
    EXPECT_THAT(account.z, ElementsAre(4e9, 7));
    EXPECT_EQ(account.counts, (Record_counts{{"not_a_vertex", 2}, {"used", 2}}));
    EXPECT_THAT(read_bytes(file, {.exact = true}).exact, ElementsAre("3/2 -2", "-4 3"));
  }
  expect_points(
      "ply\r\nformat binary_little_endian 1.0\r\nelement vertex 1\r\nproperty uchar x\r\nproperty "
      "uchar y\r\n"
      "end_header\r\n\n\r",
      {{10, 13}});
}

TEST(Ply, PropertiesAreFields) {
  for (const std::string& file : mixed_files()) {
    EXPECT_THAT(account_of(file, {.where = where({"quality!=0.1"})}).indices, ElementsAre(1));
    EXPECT_THAT(account_of(file, {.group_by = {"quality", "z"}}).groups,
                ElementsAre("0.1|4000000000", "0.5|7"));
    expect_points(file, {{1.5, 4e9}, {-4, 7}}, {.x_column = "x", .y_column = "z"});
    expect_error(file, "'tags' is a list", {.group_by = {"tags"}});
    expect_error(file, "did you mean 'quality'", {.where = where({"qality=1"})});
  }
}

TEST(Ply, DataThatDiffersFromTheHeaderIsRefused) {
  for (const std::string& file : mixed_files()) {
    expect_error(file + "1 2\n", "more data than the PLY header counts");
    for (std::size_t size = 4; size + 2 < file.size(); ++size)
      EXPECT_NE(account_of(file.substr(0, size)).error, "") << size;
  }
  const std::string vertices = "element vertex 3\nproperty float x\nproperty float y\n";
  const std::string bad_rows = ply_of("ascii", vertices, "1 2 3\nnan 2\n3 4\n");
  expect_error(bad_rows, "in:8: vertex 1: the line has 3 values");
  EXPECT_EQ(account_of(bad_rows, {.skip_invalid = true}).counts,
            (Record_counts{{"invalid", 2}, {"used", 1}}));
  expect_error(ply_of("binary_big_endian", vertices, stored(NAN, true) + std::string(20, '\0')),
               "vertex 1: .*NaN");
  expect_error(ply_of("ascii", "element vertex 1\nproperty real x\n", ""),
               "in:5: 'real' is no type");
  expect_error(ply_of("ascii", "element face 0\n", ""), "called 'vertex'");
}

TEST(ForeignFormats, AreNamedAndNeverReadAsTables) {
  const std::string rows = "1 2 3\n4 5 6\n7 8 0\n";
  for (const auto& [bytes, name] : std::vector<std::pair<std::string, std::string>>{
           {"# .PCD v0.7\n" + rows, "PCD"},
           {"VERSION .7\nFIELDS x y z\nDATA ascii\n" + rows, "PCD"},
           {"ASTM-E57\1\0\0\0"s, "E57"},
           {"PAR1\x15\4\x15", "Parquet"},
           {zip_of({{"[Content_Types].xml", ""}, {"xl/workbook.xml", ""}}), "xlsx"},
           {zip_of({{"mimetype", ""}, {"content.xml", ""}}), "ods"},
           {zip_of({{"a.gdb/a01.gdbtable", "\3"}, {"a.gdb/gdb", "\5"}}), "geodatabase"},
           {"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1\0"s, "xls"},
           {"II*\0\x08\0"s, "GeoTIFF"},
           {"CDF\1\0\0"s, "NetCDF"},
           {"\xFD"
            "7zXZ\0"s,
            "xz"},
           {"BZh91AY&SYabc", "bzip2"},
           {"\x28\xB5\x2F\xFD\4", "zstd"},
           {"a.csv" + std::string(252, '\0') + "ustar\0"s, "tar"},
           {"\n<!DOCTYPE html>\n<title>404</title>\n" + rows, "HTML"},
           {"<?xml version=\"1.0\"?>\n<a xmlns:gml=\"http://www.opengis.net/gml\">", "GML"},
           {"<?xml version=\"1.0\"?>\n<osm>", "OpenStreetMap"},
           {"  0\r\nSECTION\r\n  2\r\n", "DXF"},
           {"# Blender\no cube\nv 1 2 3\nf 1 1 1\n", "OBJ"},
           {"OFF\n3 0 0\n" + rows, "OFF"},
           {"solid a\n facet normal 0 0 1\n", "STL"},
           {"ncols 3\nnrows 3\n" + rows, "ASCII grid"},
           {"[[1, 2],\n[3, 4]]\n", "JSON array"},
           {"version https://git-lfs.github.com/spec/v1\nsize 12\n", "Git LFS"},
       })
    expect_error(bytes, "^in.*: this is the [^;]*" + name + "[^;]* format, which is not read; .",
                 {.skip_invalid = true});
}

TEST(ForeignFormats, TablesThatStartAlikeAreStillRead) {
  for (const char* text : {"PAR1,x,y\n7,1,2\n", "CDF x y\n7 1 2\n", "<ID>,<X>,<Y>\n7,1,2\n",
                           "v 1 2\n", "OFF 1 2\n", "[site]\n1 2\n", "solid 1 2\n"})
    expect_points(text, {{1, 2}});
  expect_points("v 1 2 3\n", {{1, 2}}, {.x_column = "2", .y_column = "3"});
}

}  // namespace
}  // namespace snughull::test
