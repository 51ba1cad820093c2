#pragma once

// What stands behind `Result_writer`, one format at a time. Nothing here commits the output unless
// it says so.

#include <memory>
#include <span>
#include <vector>

#include "io/writers/detail/result_spool.h"
#include "io/writers/writers.h"

namespace snughull::io {

/// Where results go. By the time that a format gets it, the context's fields and CRS are final.
struct Destination {
  const Write_options& options;
  const Read_context& context;
  Output_file& out;

  const std::vector<Field>& attributes() const { return context.groups.fields(); }

  /// The attributes, then the number of points as `count_name`, then the measures. The latter are
  /// renamed where an attribute has their name.
  std::vector<Field> columns(const std::string& count_name = "count") const;
};

/// A result's attribute, or nothing if its field came later.
inline const Value& attribute_of(const Result& result, std::size_t field) {
  static const Value nothing;
  return field < result.attributes.size() ? result.attributes[field] : nothing;
}

/// The value for a column after the attributes: 0 is the number of points, and 1 the first measure.
Value figure_of(const Result& result, std::size_t figure, const Write_options& options);

/// A format that is written from front to back. Its constructor writes what precedes the results.
class Row_writer {
 public:
  virtual ~Row_writer() = default;
  virtual void write(const Result& result) = 0;
  virtual void end() {}
};

std::unique_ptr<Row_writer> vertex_rows(const Destination& to);
std::unique_ptr<Row_writer> wkt_rows(const Destination& to);
std::unique_ptr<Row_writer> csv_rows(const Destination& to);
std::unique_ptr<Row_writer> csv_measure_rows(const Destination& to);
std::unique_ptr<Row_writer> geojson_rows(const Destination& to);
std::unique_ptr<Row_writer> json_measure_rows(const Destination& to);

// These formats start with something that depends on all the results. They commit the output.
void write_svg(const Result_spool& results, std::span<const Point_2d> sample,
               const Destination& to);
void write_geopackage(const Result_spool& results, const Destination& to);
void write_shapefile(const Result_spool& results, const Destination& to);
void write_flatgeobuf(const Result_spool& results, const Destination& to);

}  // namespace snughull::io
