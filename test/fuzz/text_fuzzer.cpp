// Decoding, the search for a layout, records, numbers and Qhull's format.

#include "fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace snughull;
  if (size == 0) return 0;
  io::Read_options options = test::options_from(data[0]);
  options.format = io::Format::csv;
  test::read_all({data + 1, data + size}, options);
  return 0;
}
