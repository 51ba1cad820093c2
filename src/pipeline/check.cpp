#include "pipeline/check.h"

#include <snughull/testing/check_convex_hull_2.h>
#include <snughull/testing/check_spherical_hull.h>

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
  reading.read.is_on_sphere = job.is_on_sphere();
  io::Read_context findings = new_findings(reading, listener);
  std::vector<Point> ring;
  for_each_point<Point>(reading, findings, listener,
                        [&ring](const Point& p) { ring.push_back(p); });
  return ring;
}

Collinear_vertices collinear_vertices(const Job& job) {
  return job.keep_collinear ? Collinear_vertices::allowed : Collinear_vertices::forbidden;
}

template <class Point, class Visit>
Summary read_points(const Job& job, std::size_t vertices, const Listener& listener, Visit visit) {
  Summary summary{.findings = new_findings(job, listener),
                  .vertices = vertices,
                  .costs = {.passes = 1, .peak_points = vertices}};
  summary.points = for_each_point<Point>(job, summary.findings, listener, visit);
  warn_of_missing_points(summary.findings, summary.points);
  return summary;
}

std::string described(std::string_view fault, const std::string& witness, bool is_input,
                      std::uint64_t position) {
  return std::string(fault) + ": " + witness + (is_input ? " (point " : " (vertex ") +
         std::to_string(position + 1) + ")";
}

template <class Point>
Check_result check_in_plane(const Job& job, const std::string& hull_file,
                            const Listener& listener) {
  const std::vector<Point> ring = read_ring<Point>(job, hull_file, listener);
  Hull_checker_2<Traits_for<Point>> checker(ring.begin(), ring.end(), collinear_vertices(job));
  Summary summary = read_points<Point>(job, ring.size(), listener,
                                       [&checker](const Point& p) { checker.add(p); });
  const auto verdict = checker.verdict();
  if (verdict) return {std::move(summary), ""};
  const bool is_input = verdict.fault == Hull_fault::point_outside;
  return {std::move(summary),
          described(to_string(verdict.fault), text_of(*verdict.witness), is_input,
                    is_input ? index_of(*verdict.witness) : verdict.position)};
}

Check_result check_on_sphere(const Job& job, const std::string& hull_file,
                             const Listener& listener) {
  const std::vector<Point_2d> ring = read_ring<Point_2d>(job, hull_file, listener);
  Spherical_hull_checker checker(ring, collinear_vertices(job));
  Summary summary =
      read_points<Point_2d>(job, ring.size(), listener, [&checker](Point_2d p) { checker.add(p); });
  Degree_check().check_crs(summary.findings);
  const Spherical_hull_verdict verdict = checker.verdict();
  if (verdict) return {std::move(summary), ""};
  if (!verdict.witness) return {std::move(summary), std::string(to_string(verdict.fault))};
  const bool is_input = verdict.fault == Spherical_hull_fault::point_outside ||
                        verdict.fault == Spherical_hull_fault::not_whole_sphere;
  return {std::move(summary),
          described(to_string(verdict.fault), text_of(io::as_vertex(*verdict.witness)), is_input,
                    verdict.position) +
              (is_input ? "" : "; if this is an outline, write the hull with --edges spherical")};
}

}  // namespace

Check_result check(const Job& job, const std::string& hull_file, const Listener& listener) {
  if (job.is_on_sphere()) return check_on_sphere(job, hull_file, listener);
  return job.read.exact ? check_in_plane<Exact_vertex>(job, hull_file, listener)
                        : check_in_plane<io::Vertex>(job, hull_file, listener);
}

}  // namespace snughull::pipeline
