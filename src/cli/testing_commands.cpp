// `check`, `generate` and `stress`.

#include <filesystem>
#include <sstream>

#include "cli/commands.h"
#include "cli/stats.h"
#include "io/writers/writers.h"
#include "pipeline/check.h"

namespace snughull::cli {
namespace {

void save(const std::filesystem::path& path, const std::vector<Point_2d>& points) {
  io::Output_file out(path);
  io::write_vertex_lines(io::Shape(points), io::Format::xy, out);
  out.commit();
}

}  // namespace

Status run(const Check_request& request) {
  if (request.hull_file == "-" && request.files[0] == "-")
    throw io::Input_error("only one of POINTS and HULL can be standard input");
  const Stopwatch stopwatch;
  const auto [summary, fault] = pipeline::check(request, request.hull_file, terminal_listener());
  end_progress();
  io::Output_file out("");
  if (fault.empty()) {
    out << "ok: this is the hull of the " << std::to_string(summary.points) << " points\n";
  } else {
    out << "wrong: " << fault << "\n";
  }
  out.commit();
  print_stats(request, summary, stopwatch);
  return fault.empty() ? done : check_failed;
}

Status run(const Generate_request& request) {
  io::Output_file out(request.output);
  if (request.list) {
    for (const auto& families : {point_families(), spherical_point_families()}) {
      for (const Point_family& family : families)
        out << family.name << "\t" << to_string(family.kind) << "\t" << family.description << "\n";
    }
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
  const Stress_report report = request.is_on_sphere
                                   ? stress_spherical_hull_command(request.command, request.options)
                                   : stress_hull_command(request.command, request.options);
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
