#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/output_file.h"
#include "io/results.h"

namespace snughull::io {

struct Measure_field {
  std::string name;
  bool is_count = false;  ///< Its values are integers.
};

struct Write_options {
  Format format;
  /// There may be many results, or attributes, so CSV has a row for each result and not each
  /// vertex.
  bool is_table = false;
  std::vector<Measure_field> measures = {};
  /// The budget in bytes. A shape that a format cannot write within it is refused.
  std::optional<std::size_t> memory = {};
  /// For a picture: the shapes are spherical hulls, and all coordinates are degrees.
  bool is_on_sphere = false;
};

/// Takes results one at a time, in memory that does not grow with their number. Any call throws
/// `Input_error` if the format cannot hold them, and an output file then stays as it was.
class Result_writer {
 public:
  virtual ~Result_writer() = default;

  virtual void write(const Result& result) = 0;

  /// Says that the context's fields, their types and its CRS are final, so that results need no
  /// longer be held back. It may be called any number of times, or never.
  virtual void settle() = 0;

  /// Ends the output and commits it. `sample` is some of the input, for a picture.
  virtual void finish(std::span<const Point_2d> sample) = 0;
};

/// `context` is that of the input. It and `out` must outlive the writer.
std::unique_ptr<Result_writer> open_writer(const Write_options& options,
                                           const Read_context& context, Output_file& out);

/// Writes no shapes, but their attributes, numbers of points and measures: as CSV if that is the
/// format, and otherwise as JSON, one object or, for a table, an array.
std::unique_ptr<Result_writer> open_measures_writer(const Write_options& options,
                                                    const Read_context& context, Output_file& out);

/// For points that come in blocks, as `xy`, `csv`, `f64` or `indices`. They do not commit.
void write_vertex_header(Format format, bool with_z, Output_file& out);
void write_vertex_lines(const Shape& shape, Format format, Output_file& out);

}  // namespace snughull::io
