// Decoding, the search for a layout, quotes, numbers, degrees, conditions and Qhull's format.

#include <algorithm>
#include <array>

#include "fuzz/fuzzing.h"

namespace snughull::test {
namespace {

/// Headers that a fuzzer would take long to find.
constexpr std::array<const char*, 8> starts{
    "",
    "",
    "n,x,y,z\na,1,2,3\n",
    "lat\tlon\tn\n1.5\t2\ta\n",
    "lat_deg;lat_min;ns;lon_deg;lon_min;ew\n",
    "n,location\na,\"(1.5, 2)\"\n",
    "id x y note\n1 2 3 a b\n",
    "2 rbox\n3\n",
};

void choose_more_options(std::uint8_t bits, io::Read_options& options) {
  options.quoting = static_cast<io::Quoting>((bits & 3) % 3);
  if ((bits & 12) == 4) options.z_column = "3";
  if ((bits & 12) == 8) options.geometry_column = "2";
  if ((bits & 12) == 12) std::tie(options.x_column, options.y_column) = std::pair("3", "2");
  options.is_on_sphere = (bits & 48) == 48;
  options.format = (bits & 48) == 16 ? io::Format::qhull : io::Format::csv;
}

/// What reading gives, in a form that can be compared.
std::string all_about(const std::string& text, const io::Read_options& options) {
  std::string all;
  io::Read_context context{options, [&all](const std::string& warning) { all += warning; }};
  std::vector<Point_2d> points;
  std::vector<std::uint32_t> groups;
  try {
    const io::Reader reader = io::open_reader(io::open_text("in", text), context);
    for (io::Point_block block; reader->read(block);) {
      points.insert(points.end(), block.xy.begin(), block.xy.end());
      groups.insert(groups.end(), block.group.begin(), block.group.end());
    }
  } catch (const io::Input_error& error) {
    return all + error.what();
  }
  for (const auto bytes : {std::as_bytes(std::span(points)), std::as_bytes(std::span(groups))}) {
    for (const std::byte byte : bytes) all += static_cast<char>(byte);
  }
  return all + context.first_skipped + std::to_string(context.skipped);
}

/// Only rows that are far from both ends of a file are read in bulk. Those must come out as they do
/// one by one.
void compare_plain_rows(const std::string& rows, char separator, io::Read_options options) {
  std::string text = "name,x,y\n" + std::string(60, 'a') + ",1.5,2\nb,3,4\n";
  std::string end = "\nc,5,6\n" + std::string(4100, 'd') + ",7,8\n";
  std::ranges::replace(text, ',', separator);
  std::ranges::replace(end, ',', separator);
  text += rows + end;
  const std::string quick = all_about(text, options);
  options.reads_plain_rows = false;
  require(quick == all_about(text, options));
}

}  // namespace
}  // namespace snughull::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace snughull;
  if (size < 3) return 0;
  io::Read_options options = test::options_from(data[0]);
  test::choose_more_options(data[1], options);
  std::string text(data + 3, data + size);
  // The first line may be a condition on the first column.
  if ((data[2] & 24) == 8) {
    try {
      options.where.emplace_back("1" + text.substr(0, text.find('\n')));
    } catch (const io::Input_error&) {
      return 0;
    }
    text.erase(0, text.find('\n') + 1);
  }
  if (data[2] >= 192) test::compare_plain_rows(text, ", \t;"[data[2] & 3], options);
  test::read_all(test::starts[data[2] & 7] + text, options);
  return 0;
}
