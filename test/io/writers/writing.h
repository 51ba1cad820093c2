#pragma once

#include "cli/shell.h"
#include "io/writers/writers.h"

namespace snughull::test {

// GDAL's field types and subtypes.
inline constexpr int integer_type = 0;
inline constexpr int real_type = 2;
inline constexpr int integer64_type = 12;
inline constexpr int boolean_subtype = 1;

inline io::Shape shape_of(Points vertices, std::vector<std::size_t> part_starts = {}) {
  io::Shape shape(std::move(vertices));
  shape.input_points = shape.size();
  shape.part_starts = std::move(part_starts);
  return shape;
}

inline io::Shape triangle_at(double x, double y = 0, double size = 1) {
  return shape_of({{x, y}, {x + size, y}, {x, y + size}});
}

/// Writes results through the library, into the shell's folder.
class Writing : public Shell {
 protected:
  Writing() {
    context.warn = [this](const std::string& message) { warnings += message + "\n"; };
  }

  io::Write_options options_for(const std::string& name) const {
    return {io::format_of_path(name).value(), true, measures, {}, is_on_sphere};
  }

  /// Returns the file's bytes.
  std::string written(const std::string& name, const std::vector<io::Result>& results) const {
    io::Output_file out(folder() / name);
    const auto writer = io::open_writer(options_for(name), context, out);
    for (const io::Result& result : results) writer->write(result);
    writer->finish({});
    return read(name);
  }

  /// What GDAL reads from the file.
  std::string seen(const std::string& name, const std::vector<io::Result>& results) const {
    written(name, results);
    return output("ogrinfo -al " + name);
  }

  io::Read_context context;
  std::vector<io::Measure_field> measures;
  bool is_on_sphere = false;
  std::string warnings;
};

}  // namespace snughull::test
