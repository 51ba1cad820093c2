#include <snughull/testing/shrink.h>
#include <snughull/testing/stress.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "testing/surfaces.h"
#include "testing/trials.h"

namespace snughull {
namespace {

using Points = std::vector<Point_2d>;
using detail::Surface;
using detail::Trial;

/// Each time-out costs its full length, so a program that always hangs must not get every case.
constexpr int max_timeouts = 3;

/// Small cases come first and most often. The large ones pass the sizes at which code changes
/// method.
constexpr std::array<std::uint64_t, 10> size_limits{6, 12, 24, 3, 48, 8, 100, 16, 300, 1500};

/// Sorted points are a simple polyline between their extremes, so any family serves for those
/// kinds.
bool serves(const Point_family& family, Input_kind wanted) {
  return wanted != Input_kind::polygon || family.kind == wanted;
}

std::vector<Point_family> chosen_families(const Surface& surface, const Stress_options& options) {
  for (const std::string& name : options.families) Point_generator(name, {}).rewind();
  std::vector<Point_family> families = surface.families(options);
  std::erase_if(families, [&](const Point_family& family) {
    return !serves(family, options.input) ||
           (!options.families.empty() && std::ranges::count(options.families, family.name) == 0);
  });
  if (families.empty())
    throw std::invalid_argument("none of these families gives that kind of input");
  return families;
}

Points make_case(const Point_family& family, std::uint64_t size_limit, Input_kind kind,
                 detail::Random& random) {
  const std::uint64_t count = size_limit / 2 + random.below(size_limit / 2 + 2) - 1;
  Points points = generate_points(
      family.name,
      {.count = count, .seed = random.bits(), .vertices = 1 + random.below(size_limit)});
  if (!is_of_kind(points, kind))
    std::ranges::sort(points, detail::less_of(detail::Any_mode_geometry()));
  return points;
}

Trial certify(const Surface& surface, Trial trial, const Points& points,
              Collinear_vertices collinear) {
  return trial.kind.empty() ? surface.certify(points, trial.ring, collinear) : trial;
}

Stress_fault shrink_fault(const Surface& surface, const detail::Try& attempt, const Points& points,
                          Trial failure, const Stress_options& options) {
  Stress_fault fault;
  fault.points = shrink_points(points, [&](const Points& fewer) {
    if (!is_of_kind(fewer, options.input)) return false;
    Trial trial = certify(surface, attempt(fewer), fewer, options.collinear);
    if (!trial.fails_as(failure)) return false;
    failure = std::move(trial);
    return true;
  });
  fault.kind = failure.kind;
  fault.cause = failure.cause;
  fault.detail = failure.detail;
  fault.expected = surface.hull_of(fault.points);
  return fault;
}

Stress_report stress(const Surface& surface, const detail::Try& attempt,
                     const Stress_options& options) {
  const std::vector<Point_family> families = chosen_families(surface, options);
  detail::Random random(options.seed);
  Stress_report report;
  for (int timeouts = 0; report.cases < options.cases && timeouts < max_timeouts;) {
    const Point_family& family = families[report.cases % families.size()];
    const std::uint64_t size_limit =
        size_limits[report.cases++ / families.size() % size_limits.size()];
    const Points points = make_case(family, size_limit, options.input, random);
    const Trial trial = certify(surface, attempt(points), points, options.collinear);
    if (trial.kind.empty()) continue;
    ++report.failed_cases;
    timeouts += trial.kind == "timeout" ? 1 : 0;
    if (std::ranges::any_of(report.faults,
                            [&trial](const Stress_fault& known) { return trial.fails_as(known); }))
      continue;
    Stress_fault& fault =
        report.faults.emplace_back(shrink_fault(surface, attempt, points, trial, options));
    fault.family = family.name;
    fault.case_number = report.cases;
  }
  return report;
}

}  // namespace

Stress_report stress_hull_function(const Hull_function& hull, const Stress_options& options) {
  return stress(detail::plane_surface, detail::try_function(hull, options), options);
}

Stress_report stress_hull_command(const std::vector<std::string>& command,
                                  const Stress_options& options) {
  return stress(detail::plane_surface, detail::try_command(command, options), options);
}

Stress_report stress_spherical_hull_function(const Hull_function& hull,
                                             const Stress_options& options) {
  return stress(detail::sphere_surface, detail::try_function(hull, options), options);
}

Stress_report stress_spherical_hull_command(const std::vector<std::string>& command,
                                            const Stress_options& options) {
  return stress(detail::sphere_surface, detail::try_command(command, options), options);
}

Stress_report stress_interruptibly(Stress_surface surface, const Hull_function& hull,
                                   const Stress_options& options,
                                   const std::function<void()>& before_trial) {
  const detail::Try run = detail::try_function(hull, options);
  const auto attempt = [&](const Points& points) {
    before_trial();
    return run(points);
  };
  return stress(surface == Stress_surface::plane ? detail::plane_surface : detail::sphere_surface,
                attempt, options);
}

std::ostream& operator<<(std::ostream& out, const Stress_report& report) {
  for (const Stress_fault& fault : report.faults) {
    out << fault.name() << ": " << fault.detail << "\n  first in case " << fault.case_number << " ("
        << fault.family << "); shrunk to " << fault.points.size()
        << (fault.points.size() == 1 ? " point\n" : " points\n");
    for (const Point_2d p : fault.points) out << "    " << detail::to_text(p) << '\n';
  }
  return out << report.failed_cases << " of " << report.cases << " cases failed\n";
}

}  // namespace snughull
