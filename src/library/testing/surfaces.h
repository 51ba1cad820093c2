#pragma once

// What a stress run does differently in the plane and on the sphere.

#include <snughull/testing/stress.h>

#include <vector>

#include "testing/trials.h"

namespace snughull::detail {

struct Surface {
  /// Those that may take part.
  std::vector<Point_family> (*families)(const Stress_options& options);

  /// The ring's fault, or a trial of no kind.
  Trial (*certify)(const std::vector<Point_2d>& points, const std::vector<Point_2d>& ring,
                   Collinear_vertices collinear);

  /// The right answer.
  std::vector<Point_2d> (*hull_of)(std::vector<Point_2d> points);
};

extern const Surface plane_surface;
extern const Surface sphere_surface;

}  // namespace snughull::detail
