// What is parsed beside GDAL: GeoTIFF keys, the positions of GPX and KML, and a .dbf's integers.

#include <array>

#include "fuzz/fuzzing.h"
#include "io/binary/las_file.h"
#include "io/crs.h"
#include "io/gis/dbf_table.h"
#include "io/gis/geotiff_keys.h"
#include "io/gis/xml_survey.h"

namespace snughull::test {
namespace {

/// Each three bytes are a key, which is near the start of one of GeoTIFF's ranges, and its value.
void fuzz_keys(const std::string& bytes) {
  io::Geotiff_keys keys{std::string(8, '\0'), bytes, bytes};
  for (std::size_t i = 0; i + 3 <= bytes.size() && i < 60; i += 3) {
    const auto choice = static_cast<std::uint8_t>(bytes[i]);
    const int key = 1024 * (1 + choice % 4) + choice / 4 % 16;
    const int tag = std::array{0, 0, 34736, 34737}[choice / 64];
    keys.directory += std::string(6, '\0') + bytes.substr(i + 1, 2);
    put(keys.directory, keys.directory.size() - 8,
        std::array<std::uint16_t, 3>{static_cast<std::uint16_t>(key),
                                     static_cast<std::uint16_t>(tag), 1});
  }
  const io::Geotiff_crs crs = io::crs_of_keys(keys);
  require(crs.definition.empty() || io::is_valid_crs(crs.definition));
}

void fuzz_xml(const std::string& before, const std::string& text, const std::string& after) {
  io::Xml_survey survey;
  try {
    survey.add(*io::open_text("in", before + text + after));
    require(survey.positions.count <= text.size());
  } catch (const io::Input_error& error) {
    require(*error.what() != '\0');
  }
}

void fuzz_dbf(std::string bytes) {
  const io::Memory_folder folder;
  const std::string path = folder.path("a.dbf");
  VSIFCloseL(VSIFileFromMemBuffer(path.c_str(), reinterpret_cast<GByte*>(bytes.data()),
                                  bytes.size(), FALSE));
  std::optional<io::Dbf_table> table = io::Dbf_table::open(path);
  if (!table) return;
  require(static_cast<std::size_t>(table->rows()) <= bytes.size());
  for (std::size_t column = 0; column < table->columns(); ++column) table->long_integers_in(column);
}

}  // namespace
}  // namespace snughull::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace snughull::test;
  if (size == 0) return 0;
  const std::string text(data + 1, data + size);
  const int kind = data[0] % 6;
  if (kind == 0) fuzz_keys(text);
  if (kind == 1) fuzz_dbf(text);
  if (kind == 2) fuzz_xml("", text, "");
  if (kind == 3) fuzz_xml("<gpx><wpt lon='1' lat='", text, "'/></gpx>");
  if (kind == 4) fuzz_xml("<Placemark><coordinates>", text, "</coordinates></Placemark>");
  if (kind == 5) fuzz_xml("<Placemark><Track><when/><coord>", text, "</coord></Track></Placemark>");
  return 0;
}
