#include "pipeline/check.h"

#include <snughull/testing/check_convex_hull_2.h>

#include "io/strings.h"
#include "pipeline/point_types.h"
#include "pipeline/read.h"
#include "pipeline/warnings/warnings.h"

namespace snughull::pipeline {
namespace {

std::string text_of(const io::Vertex& p) {
  return io::number_text(p.x) + " " + io::number_text(p.y);
}

std::string text_of(const Exact_vertex& p) {
  return p.exact->x.text + " " + p.exact->y.text;
}

/// Returns the number of points.
template <class Point, class Visit>
std::uint64_t for_each_point(const Job& job, io::Read_context& findings, const Listener& listener,
                             Visit visit) {
  Input input(job, whole_files(job), findings, listener);
  input.next_part();
  std::vector<Point> room;
  while (io::Point_block* block = input.next()) {
    for (const Point& p : take_points(*block, input.position(), room)) visit(p);
  }
  return input.points();
}

template <class Point>
std::vector<Point> read_ring(const Job& job, const std::string& path, const Listener& listener) {
  Job reading;
  reading.files = {path};
  reading.read.exact = job.read.exact;
  io::Read_context findings = new_findings(reading, listener);
  std::vector<Point> ring;
  for_each_point<Point>(reading, findings, listener,
                        [&ring](const Point& p) { ring.push_back(p); });
  return ring;
}

template <class Point>
Check_result check_in_plane(const Job& job, const std::string& hull_file,
                            const Listener& listener) {
  const std::vector<Point> ring = read_ring<Point>(job, hull_file, listener);
  Hull_checker_2<Traits_for<Point>> checker(
      ring.begin(), ring.end(),
      job.keep_collinear ? Collinear_vertices::allowed : Collinear_vertices::forbidden);
  Summary summary{.findings = new_findings(job, listener),
                  .vertices = ring.size(),
                  .costs = {.passes = 1, .peak_points = ring.size()}};
  summary.points = for_each_point<Point>(job, summary.findings, listener,
                                         [&checker](const Point& p) { checker.add(p); });
  warn_of_missing_points(summary.findings, summary.points);
  const auto verdict = checker.verdict();
  if (verdict) return {std::move(summary), ""};
  const std::string place = verdict.fault == Hull_fault::point_outside
                                ? "point " + std::to_string(index_of(*verdict.witness) + 1)
                                : "vertex " + std::to_string(verdict.position + 1);
  return {std::move(summary), std::string(to_string(verdict.fault)) + ": " +
                                  text_of(*verdict.witness) + " (" + place + ")"};
}

}  // namespace

Check_result check(const Job& job, const std::string& hull_file, const Listener& listener) {
  return job.read.exact ? check_in_plane<Exact_vertex>(job, hull_file, listener)
                        : check_in_plane<io::Vertex>(job, hull_file, listener);
}

}  // namespace snughull::pipeline
