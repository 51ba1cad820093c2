// LAS and raw doubles. A LAS case is a list of changes to a sound file, so that it gets past the
// header.

#include "fuzz/fuzzing.h"
#include "io/binary/las_file.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace snughull;
  if (size < 2) return 0;
  io::Read_options options = test::options_from(data[0]);
  if (!options.group_by.empty()) options.group_by = {"point_source_id"};
  options.format = data[1] >= 240 ? io::Format::f64 : io::Format::las;
  if (options.format == io::Format::f64) return test::read_all({data + 2, data + size}, options), 0;
  std::string file = test::Las_file{data[1] % 5, data[1] / 5 % 11, data[1] / 55,
                                    static_cast<std::uint16_t>(data[1] == 7 ? 32633 : 32767)}
                         .bytes();
  for (std::size_t i = 2; i + 2 < size; i += 3) {
    const std::size_t position = (data[i] * 256U + data[i + 1]) % 1024;
    file.resize(std::max(file.size(), position + 1));
    file[position] = static_cast<char>(data[i + 2]);
  }
  test::read_all(file, options);
  return 0;
}
