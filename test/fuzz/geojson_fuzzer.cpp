// GeoJSON, and the recognition of formats. Most cases are put inside a sound collection, so that
// they get past its first bytes, and some across the edge of the reader's window.

#include <array>

#include "fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace snughull;
  if (size < 3) return 0;
  const std::string text(data + 3, data + size);
  io::format_of_content(text);

  io::Read_options options = test::options_from(data[0]);
  options.decimal = io::Decimal_mark::unknown;
  options.format = io::Format::geojson;
  if (!options.group_by.empty()) options.group_by = {"id"};
  if ((data[1] & 8) != 0) options.where.emplace_back((data[1] & 16) != 0 ? "x>1" : "x!=1");
  const std::string collection = R"({"type":"FeatureCollection","features":[)";
  const std::array<std::array<std::string, 2>, 5> frames{{
      {"", ""},
      {collection, "]}"},
      {R"({"type":"Feature","id":1,"properties":{"x":2},"geometry":)", "}"},
      {R"({"geometry":{"type":"Point","coordinates":[1,2]},"properties":{"x":)", "}}"},
      {R"({"type":"MultiLineString","coordinates":)", "}"},
  }};
  const auto& [before, after] = frames[(data[1] & 7) % frames.size()];
  const std::size_t blanks = data[1] >= 224 ? (1 << 17) - before.size() - data[2] : 0;
  test::read_all(std::string(blanks, ' ') + before + text + after, options);
  return 0;
}
