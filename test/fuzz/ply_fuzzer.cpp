// PLY, with a header that is the case's own text, or is made from its first bytes.

#include <array>

#include "fuzz/fuzzing.h"

namespace snughull::test {
namespace {

constexpr std::array formats{"ascii", "binary_little_endian", "binary_big_endian"};
constexpr std::array types{"char", "uchar", "short",  "ushort", "int",
                           "uint", "int64", "uint64", "float",  "double"};
constexpr std::size_t header_bytes = 6;

std::string property_from(std::uint8_t byte, const std::string& name, bool may_be_list) {
  const std::string list =
      may_be_list && byte >= 128 ? std::string("list ") + types[byte / 16 - 8] + " " : "";
  return "property " + list + types[byte % types.size()] + " " + name + "\n";
}

std::string header_from(const std::uint8_t* bytes) {
  const std::string vertices =
      "element vertex " + std::to_string(bytes[0] & 7) + "\n" +
      property_from(bytes[1], "x", false) + property_from(bytes[2], "1", true) +
      property_from(bytes[3], "y", false) + property_from(bytes[4], "z", false);
  const std::string faces = "element face " + std::to_string(bytes[0] >> 3 & 3) + "\n" +
                            property_from(bytes[5], "corners", true);
  return (bytes[0] < 128 ? vertices + faces : faces + vertices) + "end_header\n";
}

}  // namespace
}  // namespace snughull::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace snughull;
  if (size < 2 + test::header_bytes) return 0;
  io::Read_options options = test::options_from(data[0]);
  if ((data[1] & 64) != 0) options.where.emplace_back("1>=0.5");
  std::string file = std::string("ply\nformat ") + test::formats[(data[1] & 3) % 3] + " 1.0\n";
  const bool is_made = data[1] < 128;
  if (is_made) file += test::header_from(data + 2);
  test::read_all(file.append(data + 2 + (is_made ? test::header_bytes : 0), data + size), options);
  return 0;
}
