#pragma once

// CGAL's answers, compiled once.

#include "support/points.h"

namespace snughull::test {

/// `ch_graham_andrew`, which must agree with `ch_akl_toussaint`.
Points cgal_hull(const Points& points);
Points cgal_lower_hull(const Points& points);
Points cgal_upper_hull(const Points& points);

/// Of a polygon with three or more vertices, none of them repeated.
bool cgal_is_simple(const Points& polygon);

}  // namespace snughull::test
