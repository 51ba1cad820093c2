// The choice of a zip file's member, and the naming of foreign formats. A case is a sound archive
// with two bytes changed, since checksums and offsets would stop most others at once.

#include <array>
#include <sstream>

#include "fuzz/fuzzing.h"
#include "io/text/zip_file.h"

namespace snughull::test {
namespace {

constexpr std::array names{"a.csv", "b/a.txt",         "A.ply", "b.json", "c.xy.gz", "c",
                           "d.zip", "xl/workbook.xml", "e.f64", "f.las",  "b/",      "g.xlsx"};
constexpr std::array layers{"", "", "", "", "a", "b/a.txt", "c:d", ":"};
constexpr std::size_t choice_bytes = 8;

/// Byte FE ends a member, whose first byte chooses its name or says that its first line is that.
std::string archive_from(const std::string& text) {
  std::vector<std::pair<std::string, std::string>> members;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, '\xFE');) {
    if (part.empty()) continue;
    const std::size_t choice = static_cast<unsigned char>(part[0]) % (names.size() + 1);
    const std::size_t start =
        choice < names.size() ? 1 : std::min(part.find('\n'), part.size() - 1) + 1;
    members.emplace_back(choice < names.size() ? names[choice] : part.substr(0, start - 1),
                         part.substr(start));
  }
  return zip_of(members);
}

}  // namespace
}  // namespace snughull::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace snughull;
  if (size < test::choice_bytes) return 0;
  io::Read_options options = test::options_from(data[0]);
  options.layer = test::layers[data[1] % test::layers.size()];
  std::string zip = test::archive_from({data + test::choice_bytes, data + size});
  for (const std::uint8_t* change : {data + 2, data + 5}) {
    const std::size_t at = change[0] + 256 * (change[1] % 8U);
    if (at < zip.size()) zip[at] = static_cast<char>(change[2]);
  }
  test::read_all(zip, options);
  return 0;
}
