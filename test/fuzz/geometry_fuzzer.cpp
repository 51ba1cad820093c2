// WKT, and WKB both as text and made from the case's bytes.

#include "fuzz/fuzzing.h"
#include "io/text/geometry_text.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace snughull;
  if (size == 0) return 0;
  const io::Read_options options = test::options_from(data[0]);
  const std::string text(data + 1, data + size);
  std::string hex;
  for (const unsigned char byte : text)
    hex += {"0123456789abcdef"[byte / 16], "0123456789ABCDEF"[byte % 16]};
  for (const auto& [parse, input] :
       {std::pair(&io::read_wkt, text), {&io::read_hex_wkb, text}, {&io::read_hex_wkb, hex}}) {
    io::Point_block block;
    try {
      parse(input, options, block);
      test::require(io::looks_like_wkt(input) || io::looks_like_hex_wkb(input));
    } catch (const io::Input_error& error) {
      test::require(*error.what() != '\0');
    }
    test::require_sound(block, options);
  }
  return 0;
}
