// `check`, `generate` and `stress`.

#include <snughull/testing/check_convex_hull_2.h>

#include <filesystem>
#include <sstream>

#include "cli/commands.h"
#include "cli/point_types.h"
#include "io/strings.h"
#include "io/writers/writers.h"

namespace snughull::cli {
namespace {

std::string text_of(Point_2d p) {
  return io::number_text(p.x) + " " + io::number_text(p.y);
}

std::string text_of(const Exact_vertex& p) {
  return p.exact->x.text + " " + p.exact->y.text;
}

template <class Point, class Visit>
void for_each_point(Input& input, Visit visit) {
  while (io::Point_block* block = input.next()) {
    for (std::size_t i = 0; i < block->xy.size(); ++i)
      visit(take_point<Point>(*block, i, input.position()));
  }
}

template <class Point>
Status check(const Check_request& request) {
  Hull_request hull_request;
  hull_request.files = {request.hull_file};
  hull_request.read.exact = request.read.exact;
  Input hull_input(hull_request);
  std::vector<Point> ring;
  for_each_point<Point>(hull_input, [&ring](const Point& p) { ring.push_back(p); });
  Hull_checker_2<Traits_for<Point>> checker(
      ring.begin(), ring.end(),
      request.keep_collinear ? Collinear_vertices::allowed : Collinear_vertices::forbidden);

  Input input(request);
  for_each_point<Point>(input, [&checker](const Point& p) { checker.add(p); });
  input.print_warnings({});
  end_progress();
  const auto verdict = checker.verdict();
  io::Output_file out("");
  if (verdict) {
    out << "ok: this is the hull of the " << std::to_string(input.position()) << " points\n";
  } else {
    out << "wrong: " << to_string(verdict.fault) << ": " << text_of(*verdict.witness)
        << (verdict.fault == Hull_fault::point_outside ? " (point " : " (vertex ")
        << std::to_string(verdict.position + 1) << ")\n";
  }
  out.commit();
  input.print_stats(request, ring.size(), {.passes = 1, .peak_points = ring.size()});
  return verdict ? done : check_failed;
}

void save(const std::filesystem::path& path, const std::vector<Point_2d>& points) {
  io::Output_file out(path);
  io::write_vertex_lines(io::Shape(points), io::Format::xy, out);
  out.commit();
}

}  // namespace

Status run(const Check_request& request) {
  if (request.hull_file == "-" && request.files[0] == "-")
    throw io::Input_error("only one of POINTS and HULL can be standard input");
  return request.read.exact ? check<Exact_vertex>(request) : check<Point_2d>(request);
}

Status run(const Generate_request& request) {
  io::Output_file out(request.output);
  if (request.list) {
    for (const Point_family& family : point_families())
      out << family.name << "\t" << to_string(family.kind) << "\t" << family.description << "\n";
  } else {
    Point_generator generator(request.family, request.options);
    io::write_vertex_header(request.to, false, out);
    for (std::uint64_t count = 0; count < request.options.count;) {
      std::vector<Point_2d> block(
          std::min<std::uint64_t>(io::Point_block::usual_size, request.options.count - count));
      count += generator.read(block);
      io::write_vertex_lines(io::Shape(std::move(block)), request.to, out);
      if (out.is_file()) show_progress("generating", count);
    }
  }
  out.commit();
  return done;
}

Status run(const Stress_request& request) {
  const std::filesystem::path folder = request.folder;
  if (!folder.empty()) std::filesystem::create_directories(folder);
  show_progress("running cases");
  const Stress_report report = stress_hull_command(request.command, request.options);
  end_progress();
  std::ostringstream text;
  text << report;
  for (const Stress_fault& fault : report.faults) {
    if (folder.empty()) break;
    save(folder / (fault.name() + ".xy"), fault.points);
    save(folder / (fault.name() + ".hull"), fault.expected);
  }
  io::Output_file out("");
  (out << text.str()).commit();
  return report.faults.empty() ? done : check_failed;
}

}  // namespace snughull::cli
