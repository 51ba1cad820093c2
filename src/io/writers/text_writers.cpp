// xy, f64, indices, CSV and WKT.

#include "io/binary/little_endian.h"
#include "io/strings.h"
#include "io/writers/writers.h"

namespace snughull::io {
namespace {

void append_vertex(std::string& text, const Shape& shape, const Vertex& vertex,
                   std::size_t position, char separator, bool with_z) {
  if (shape.exact.empty()) {
    append_number(text, vertex.x);
    append_number(text += separator, vertex.y);
  } else {
    text += shape.exact[position].x.text + separator + shape.exact[position].y.text;
  }
  if (with_z) append_number(text += separator, vertex.z);
}

void refuse_fractions(const Results& results) {
  for (const Shape& shape : results.shapes) {
    for (const auto& [x, y] : shape.exact) {
      if ((x.text + y.text).find('/') == std::string::npos) continue;
      throw Input_error("WKT cannot hold the fraction in the vertex " +
                        shown(x.text + " " + y.text) + "; only xy and csv without groups can");
    }
  }
}

void write_geometry(const Shape& shape, const Crs& crs, Output_file& out) {
  if (crs.srid) out << "SRID=" << std::to_string(*crs.srid) << ";";
  if (shape.size() == 0) {
    out << "POLYGON EMPTY";
    return;
  }
  const bool with_z = shape.has_z();
  out << (!shape.is_flat      ? "POLYGON"
          : shape.size() == 1 ? "POINT"
                              : "LINESTRING")
      << (with_z ? " Z " : " ");
  std::string text = shape.is_flat ? "(" : "((";
  shape.for_each_closed(0, [&](const Vertex& vertex, std::size_t position) {
    append_vertex(text, shape, vertex, position, ' ', with_z);
    out << text;
    text = ", ";
  });
  out << (shape.is_flat ? ")" : "))");
}

/// Text that a spreadsheet would run as a formula gets the apostrophe that keeps it text.
std::string csv_cell(std::string text) {
  const bool is_negative_number = text.size() > 1 && text[0] == '-' &&
                                  text.find_first_not_of("0123456789.", 1) == std::string::npos;
  const std::size_t start = text.find_first_not_of(' ');
  if (start != std::string::npos &&
      std::string_view("=+-@\t\r").find(text[start]) != std::string_view::npos &&
      !is_negative_number) {
    text.insert(0, "'");
  }
  if (text.find_first_of(",;\"\t\r\n#") == std::string::npos && trimmed(text) == text) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace

void write_vertex_header(Format format, bool with_z, Output_file& out) {
  if (format == Format::csv) out << (with_z ? "x,y,z\n" : "x,y\n");
}

void write_vertex_lines(const Shape& shape, Format format, Output_file& out) {
  const bool with_z = format == Format::csv && shape.has_z();
  std::string line;
  shape.for_each([&](const Vertex& vertex, std::size_t position) {
    if (format == Format::f64) {
      const Point_2d p{vertex.x, vertex.y};
      out << std::string_view(reinterpret_cast<const char*>(&p), sizeof p);
    } else if (format == Format::indices) {
      out << std::to_string(vertex.index) << "\n";
    } else {
      line.clear();
      append_vertex(line, shape, vertex, position, format == Format::csv ? ',' : ' ', with_z);
      out << (line += '\n');
    }
  });
}

void write_wkt(const Results& results, const Read_context& context, Output_file& out) {
  refuse_fractions(results);
  for (const Shape& shape : results.shapes) {
    write_geometry(shape, context.crs, out);
    out << "\n";
  }
}

void write_group_csv(const Results& results, const Read_context& context, Output_file& out) {
  refuse_fractions(results);
  const Group_table& groups = context.groups;
  for (const Field& field : groups.fields()) out << csv_cell(field.name) << ",";
  out << count_field(groups) << "," << unused_name("wkt", groups.fields()) << "\n";
  for (std::size_t group = 0; group < results.shapes.size(); ++group) {
    for (std::size_t field = 0; field < groups.fields().size(); ++field) {
      const Value value = groups.values(group)[field];
      out << (std::holds_alternative<std::string>(value) ? csv_cell(text_of(value))
                                                         : text_of(value))
          << ",";
    }
    out << std::to_string(results.shapes[group].input_points) << ",\"";
    write_geometry(results.shapes[group], context.crs, out);
    out << "\"\n";
  }
}

}  // namespace snughull::io
