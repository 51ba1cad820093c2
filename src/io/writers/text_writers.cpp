// xy, f64, indices, CSV and WKT.

#include <array>

#include "io/binary/little_endian.h"
#include "io/strings.h"
#include "io/writers/detail/format_writers.h"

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

void refuse_fractions(const Shape& shape) {
  for (const auto& [x, y] : shape.exact) {
    if ((x.text + y.text).find('/') == std::string::npos) continue;
    throw Input_error("WKT cannot hold the fraction in the vertex " + shown(x.text + " " + y.text) +
                      "; only xy and csv without groups can");
  }
}

void write_geometry(const Shape& shape, const Crs& crs, Output_file& out) {
  if (crs.srid) out << "SRID=" << std::to_string(*crs.srid) << ";";
  if (shape.size() == 0) {
    out << "POLYGON EMPTY";
    return;
  }
  const Geometry_kind kind = kind_of(shape);
  out << (kind.is_multi ? "MULTI" : "")
      << std::array{"POINT", "LINESTRING", "POLYGON"}[kind.dimension] << (kind.has_z ? " Z " : " ")
      << (kind.is_multi ? "(" : "");
  std::string text;
  for (std::size_t part = 0; part < shape.parts(); ++part) {
    text += shape.is_flat ? "(" : "((";
    shape.for_each_closed(part, [&](const Vertex& vertex, std::size_t position) {
      append_vertex(text, shape, vertex, position, ' ', kind.has_z);
      out << text;
      text = ", ";
    });
    out << (shape.is_flat ? ")" : "))");
  }
  out << (kind.is_multi ? ")" : "");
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

std::string csv_value(const Value& value) {
  const auto* json = std::get_if<Json_text>(&value);
  const bool is_text =
      std::holds_alternative<std::string>(value) ||
      (json != nullptr && (json->text.starts_with('[') || json->text.starts_with('{')));
  return is_text ? csv_cell(text_of(value)) : text_of(value);
}

class Vertex_rows final : public Row_writer {
 public:
  explicit Vertex_rows(const Destination& to) : to_(to) {}

  void write(const Result& result) override {
    if (to_.options.format == Format::csv)
      write_vertex_header(Format::csv, result.shape.has_z(), to_.out);
    write_vertex_lines(result.shape, to_.options.format, to_.out);
  }

 private:
  Destination to_;
};

class Wkt_rows final : public Row_writer {
 public:
  explicit Wkt_rows(const Destination& to) : to_(to) {}

  void write(const Result& result) override {
    refuse_fractions(result.shape);
    write_geometry(result.shape, to_.context.crs, to_.out);
    to_.out << "\n";
  }

 private:
  Destination to_;
};

class Csv_rows final : public Row_writer {
 public:
  Csv_rows(const Destination& to, bool with_shapes)
      : to_(to), attributes_(to.attributes().size()), with_shapes_(with_shapes) {
    std::vector<Field> columns = to.columns(with_shapes ? "count" : "points");
    if (with_shapes) columns.push_back({unused_name("wkt", columns)});
    for (const Field& column : columns)
      to.out << csv_cell(column.name) << (&column == &columns.back() ? "\n" : ",");
  }

  void write(const Result& result) override {
    Output_file& out = to_.out;
    if (with_shapes_) refuse_fractions(result.shape);
    for (std::size_t i = 0; i < attributes_; ++i) out << csv_value(attribute_of(result, i)) << ",";
    for (std::size_t i = 0; i <= to_.options.measures.size(); ++i)
      out << (i == 0 ? "" : ",") << text_of(figure_of(result, i, to_.options));
    if (with_shapes_) write_geometry(result.shape, to_.context.crs, out << ",\"");
    out << (with_shapes_ ? "\"\n" : "\n");
  }

 private:
  Destination to_;
  std::size_t attributes_;
  bool with_shapes_;
};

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

std::unique_ptr<Row_writer> vertex_rows(const Destination& to) {
  return std::make_unique<Vertex_rows>(to);
}

std::unique_ptr<Row_writer> wkt_rows(const Destination& to) {
  return std::make_unique<Wkt_rows>(to);
}

std::unique_ptr<Row_writer> csv_rows(const Destination& to) {
  return std::make_unique<Csv_rows>(to, true);
}

std::unique_ptr<Row_writer> csv_measure_rows(const Destination& to) {
  return std::make_unique<Csv_rows>(to, false);
}

}  // namespace snughull::io
