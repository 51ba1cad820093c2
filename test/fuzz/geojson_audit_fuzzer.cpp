// The tally of a GeoJSON text's positions, and the recognition of formats.

#include "fuzz/fuzzing.h"
#include "io/gis/geojson_audit.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace snughull;
  const std::string text(data, data + size);
  io::format_of_content(text);
  try {
    test::require(io::audit_geojson(*io::open_text("in", text), "in").positions.count <= size / 4);
  } catch (const io::Input_error& error) {
    test::require(*error.what() != '\0');
  }
  return 0;
}
