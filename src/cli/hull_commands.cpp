// `hull`, `measure` and `algorithms`.

#include "cli/algorithms.h"
#include "cli/commands.h"
#include "cli/measuring.h"
#include "io/writers/writers.h"

namespace snughull::cli {
namespace {

/// GDAL builds a whole geometry and a whole file in memory, several copies in all.
void require_room_for_gdal(const Hulls& hulls, const Hull_request& request) {
  constexpr std::size_t bytes_for_a_vertex = 256;
  const bool uses_gdal = request.to == io::Format::gpkg || request.to == io::Format::shapefile ||
                         request.to == io::Format::flatgeobuf;
  if (!uses_gdal || !request.memory || hulls.vertices() <= *request.memory / 4 / bytes_for_a_vertex)
    return;
  throw std::runtime_error(
      "a hull of " + std::to_string(hulls.vertices()) + " vertices cannot be written as " +
      std::string(io::facts_of(request.to).name) +
      " within --memory; geojson, wkt, csv, xy and f64 are written piece by piece");
}

}  // namespace

void deliver(Hulls hulls, const Hull_request& request, const Input& input, io::Output_file& out) {
  input.print_warnings(hulls.results);
  const std::uint64_t vertices = hulls.vertices();
  reshape(hulls.results, request);
  require_room_for_gdal(hulls, request);
  end_progress();
  io::write_results(hulls.results, request.to, input.context, out);
  input.print_stats(request, vertices, hulls.costs);
}

Status run(const Hull_request& request) {
  io::Output_file out(request.output);  // First, so that a bad path does not waste a long run.
  Input input(request);
  deliver(compute_hulls(request, input), request, input, out);
  return done;
}

Status run(const Measure_request& request) {
  io::Output_file out(request.output);
  Input input(request);
  const Hulls hulls = compute_hulls(request, input);
  input.print_warnings(hulls.results);
  const std::vector<io::Shape>& shapes = hulls.results.shapes;
  if (!request.read.has_groups()) {
    out << "{" << json_measures(shapes[0]) << "}\n";
  } else {
    out << "[\n";
    for (std::size_t i = 0; i < shapes.size(); ++i) {
      out << "{\"attributes\": {" << io::json_attributes(input.context.groups, i) << "}, "
          << json_measures(shapes[i]) << (i + 1 < shapes.size() ? "},\n" : "}\n");
    }
    out << "]\n";
  }
  end_progress();
  out.commit();
  input.print_stats(request, hulls.vertices(), hulls.costs);
  return done;
}

Status run(const Algorithms_request& /*request*/) {
  io::Output_file out("");
  for (const Algorithm& algorithm : named_algorithms()) {
    out << algorithm.name << "\t" << to_string(algorithm.input) << "\t" << algorithm.time << "\t"
        << algorithm.space << "\n";
  }
  out.commit();
  return done;
}

}  // namespace snughull::cli
