#pragma once

#include <string>

#include "io/output_file.h"
#include "io/results.h"

namespace snughull::io {

/// Writes the results, and commits the output. `context` is that of the input. Throws
/// `Input_error`, with nothing written, if the format cannot hold them.
void write_results(const Results& results, Format format, const Read_context& context,
                   Output_file& out);

// One for each format; they do not commit.
void write_vertex_header(Format format, bool with_z, Output_file& out);
void write_vertex_lines(const Shape& shape, Format format, Output_file& out);
void write_wkt(const Results& results, const Read_context& context, Output_file& out);
void write_group_csv(const Results& results, const Read_context& context, Output_file& out);
void write_geojson(const Results& results, Format format, const Read_context& context,
                   Output_file& out);
void write_svg(const Results& results, const Read_context& context, Output_file& out);
void write_with_gdal(const Results& results, Format format, const Read_context& context,
                     Output_file& out);

/// A group's attributes, as the members of a JSON object without its braces.
std::string json_attributes(const Group_table& groups, std::size_t group);

/// The name of the field for a shape's number of input points.
inline std::string count_field(const Group_table& groups) {
  return unused_name("count", groups.fields());
}

}  // namespace snughull::io
