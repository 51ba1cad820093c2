#include "io/writers/writers.h"

namespace snughull::io {

void write_results(const Results& results, Format format, const Read_context& context,
                   Output_file& out) {
  if (facts_of(format).gdal_driver != nullptr && !context.unreadable_crs.empty()) {
    context.warn(context.unreadable_crs +
                 ": its CRS has neither a known code nor valid WKT, and is not carried along");
  }
  if (format == Format::geojson || format == Format::geojsonseq) {
    write_geojson(results, format, context, out);
  } else if (facts_of(format).gdal_driver != nullptr) {
    write_with_gdal(results, format, context, out);
  } else if (format == Format::svg) {
    write_svg(results, context, out);
  } else if (format == Format::wkt) {
    write_wkt(results, context, out);
  } else if (context.options.has_groups()) {
    write_group_csv(results, context, out);
  } else {
    write_vertex_header(format, results.shapes.at(0).has_z(), out);
    write_vertex_lines(results.shapes.at(0), format, out);
  }
  out.commit();
}

}  // namespace snughull::io
