// The program on the files of test/data/inputs, and on archives.

#include "cli/shell.h"
#include "io/strings.h"
#include "io/text/zip_file.h"

namespace snughull::test {
namespace {

const std::filesystem::path inputs_folder = source_folder / "test/data/inputs";

std::vector<std::string> parts_of(const std::string& text, char mark) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, mark);) parts.emplace_back(io::trimmed(part));
  return parts;
}

bool holds(const std::string& condition, const Outcome& outcome) {
  const std::string verb = condition.substr(0, condition.find(' '));
  const std::string text = condition.substr(std::min(verb.size() + 1, condition.size()));
  if (verb == "stops") return outcome.status == 2;
  if (verb == "names")
    return io::lowercase(outcome.err).find(io::lowercase(text)) != std::string::npos;
  if (outcome.status != 0) return false;
  if (verb == "hull") return outcome.points() == read_points(inputs_folder / text);
  if (verb == "lines") return std::ranges::count(outcome.out, '\n') == std::stoi(text);
  if (verb == "warns") return !outcome.err.empty();
  if (verb != "prints" && verb != "omits") throw std::invalid_argument("no condition " + condition);
  return (outcome.out.find(text) != std::string::npos) == (verb == "prints");
}

using SlowDownloads = Shell;

TEST_F(SlowDownloads, EachCaseHolds) {
  std::filesystem::copy(inputs_folder, folder());
  output("{ printf '0 0\\n1 0\\n0 1\\n' | gzip; head -c 512 /dev/zero; } >zero-padded.xy.gz");
  const std::vector<std::string> rows = parts_of(read("cases.tsv"), '\n');
  ASSERT_GT(rows.size(), 30U);
  for (const std::string& row : std::span(rows).subspan(1)) {
    const std::vector<std::string> cells = parts_of(row, '\t');
    const Outcome outcome = run("snughull " + cells.at(0));
    const auto is_met = [&](const std::string& way) {
      return std::ranges::all_of(parts_of(way, '&'),
                                 [&](const std::string& part) { return holds(part, outcome); });
    };
    EXPECT_TRUE(std::ranges::any_of(parts_of(cells.at(1), '|'), is_met))
        << row << "\nstatus " << outcome.status << '\n'
        << outcome.out << outcome.err;
  }
}

TEST_F(SlowDownloads, GisFilesAreReadFromAZipAlsoInAPipe) {
  const Points triangle{{0, 0}, {4, 0}, {0, 3}};
  write("a.xy", "0 0\n4 0\n1 1\n0 3\n");
  output("snughull hull a.xy -o a.shp; snughull hull a.xy -o a.gpkg");
  std::vector<std::pair<std::string, std::string>> members{{"LICENSE.txt", "Free for all."}};
  for (const std::string extension : {".dbf", ".shp", ".shx"})
    members.emplace_back("data/Zürich" + extension, read("a" + extension));
  write("one.zip", zip_of(members));
  EXPECT_EQ(points("snughull hull one.zip"), triangle);
  EXPECT_EQ(points("cat one.zip | snughull hull"), triangle);

  members.emplace_back("all.gpkg", read("a.gpkg"));
  write("two.zip", zip_of(members));
  expect_failure("snughull hull two.zip", 2, "Zürich.shp, all.gpkg; choose one with --layer");
  EXPECT_EQ(points("snughull hull two.zip --layer Zürich"), triangle);
  EXPECT_EQ(points("snughull hull two.zip --layer all.gpkg:hull"), triangle);

  write(
      "a.kmz",
      zip_of(
          {{"doc.kml",
            R"(<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Placemark><LineString>)"
            "<coordinates>0,0 4,0 0,3</coordinates></LineString></Placemark></Document></kml>"}}));
  EXPECT_EQ(points("snughull hull a.kmz"), triangle);
  EXPECT_EQ(points("cat a.kmz | snughull hull"), triangle);
}

TEST_F(SlowDownloads, AnEndlessLineCostsLittleMoreMemoryThanTheLimit) {
  const Outcome outcome = run(
      "{ echo x,y; tr '\\0' 7 </dev/zero || true; } | command time -o peak -f %M snughull hull");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, testing::HasSubstr(":2: the line is longer than the limit"));
  EXPECT_LT(std::stol(parts_of(read("peak"), '\n').back()), (256 + 100) << 10);
}

}  // namespace
}  // namespace snughull::test
