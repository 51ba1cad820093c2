#include <gtest/gtest.h>
#include <snughull/inplace/inplace_convex_hull_2.h>

#include "simd/vector_kernels.h"
#include "support/oracle.h"
#include "support/targets.h"

namespace snughull::test {
namespace {

/// Checks, on every target, that the table keeps each point that is not strictly inside the
/// polygon, and at most a quarter of the batch besides. The grid's test of edges may then drop only
/// points inside these. Returns on how many targets it could be built.
int check_grid(const Points& polygon, const Points& typical, const Points& batch) {
  const detail::Hull_locator locate(polygon.begin(), polygon.end(), detail::Plain_geometry());
  std::vector<std::uint16_t> not_inside;
  for (std::size_t i = 0; i < batch.size(); ++i) {
    if (locate(batch[i]) != detail::Place::inside)
      not_inside.push_back(static_cast<std::uint16_t>(i));
  }
  detail::Interior_grid::Probes probes;
  std::copy_n(typical.begin(), probes.size(), probes.begin());
  int usable = 0;
  on_every_target([&] {
    detail::Interior_grid grid;
    if (!grid.build(polygon, probes, 1 << 20)) return;
    ++usable;
    std::vector<std::uint16_t> survivors(batch.size());
    survivors.resize(
        simd::find_survivors(grid.frame(), grid.intervals().data(), batch, {}, survivors.data()));
    EXPECT_TRUE(std::ranges::includes(survivors, not_inside));
    EXPECT_LE(survivors.size(), not_inside.size() + batch.size() / 4);
    std::vector<std::uint16_t> off_edges(batch.size());
    off_edges.resize(grid.find_survivors(batch, off_edges.data()));
    EXPECT_TRUE(std::ranges::includes(survivors, off_edges));
    for (const std::uint16_t i : not_inside)
      EXPECT_TRUE(std::ranges::binary_search(off_edges, i) ||
                  locate(batch[i]) == detail::Place::edge);
  });
  return usable;
}

TEST(InteriorGrid, DropsNearlyAllOfTheInsideAndNothingElse) {
  for (const char* name : {"disk", "square", "utm-strip", "kuzmin", "sliver", "near-edges",
                           "clusters", "rounded-line"}) {
    SCOPED_TRACE(name);
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      const Points points = family(name, 2048, seed);
      const Points polygon = cgal_hull(Points(points.begin(), points.begin() + 1024));
      Points batch(points.begin() + 1024, points.end());
      std::ranges::copy(polygon, batch.begin());
      EXPECT_GT(check_grid(polygon, points, batch), 0);
    }
  }
}

// A parallelogram's edges touch the core, and a triangle's long edge is level in the table's frame.
// There, only the margins stand between a rounding error and a lost vertex. Each border point has
// inner points for neighbours, because the core drops whole vectors only.
TEST(InteriorGrid, KeepsPointsOnEdgesThatItFitsWithoutSlack) {
  const Points numbers = family("disk", 1024);
  for (std::size_t round = 0; round < 200; ++round) {
    const Point_2d along{3 + numbers[round].x, numbers[round].y};
    const Point_2d across{1 + numbers[round + 1].x / 2, numbers[round + 1].y - 3};
    const double shear = round % 4 < 2 ? 0 : 1000.1;
    const auto at = [&](double s, double t) {
      const double x = s * along.x + t * across.x;
      return Point_2d{x, s * along.y + t * across.y + shear * x};
    };
    Points corners{at(0, 0), at(1, 0), at(0, 1)};
    if (round % 2 == 0) corners.push_back(at(1, 1));
    Points inner;
    for (const Point_2d p : numbers) inner.push_back(at(0.3 + p.x / 16, 0.3 + p.y / 16));
    Points batch = inner;
    for (std::size_t i = 0; i < batch.size(); i += 32) batch[i] = at(0.5 + numbers[i].x / 2, 0);
    SCOPED_TRACE(round);
    EXPECT_GT(check_grid(cgal_hull(corners), inner, batch), 0);
  }
}

}  // namespace
}  // namespace snughull::test
