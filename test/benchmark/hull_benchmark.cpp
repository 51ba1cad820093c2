// The default algorithm beside its peers. Labels select rows: --benchmark_filter=^headline/disk

#include <CGAL/Convex_hull_traits_adapter_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/convex_hull_2.h>
#include <benchmark/benchmark.h>
#include <hwy/targets.h>
#include <snughull/copying/convex_hull_2.h>
#include <snughull/inplace/inplace_convex_hull_2.h>
#include <snughull/testing/generators.h>

#include <algorithm>
#include <boost/property_map/function_property_map.hpp>
#include <numeric>

#include "benchmark/comparison.h"
#include "support/shaped_inputs.h"

namespace snughull::bench {
namespace {

using Point = CGAL::Epick::Point_2;

const auto our_hull = [](auto first, auto last, const auto&... traits) {
  return snughull::inplace_convex_hull_2(first, last, traits...);
};

Contender ours() {
  return in_place("inplace_convex_hull_2", our_hull);
}

Contender ours_copying() {
  return copying("convex_hull_2", [](auto first, auto last, auto out) {
    return snughull::convex_hull_2(first, last, out);
  });
}

Contender ours_parallel() {
  return in_place("inplace_convex_hull_2, parallel", [](auto first, auto last) {
    return snughull::inplace_convex_hull_2<CGAL::Parallel_tag>(first, last);
  });
}

Contender ours_on_avx2() {
  Contender contender = ours();
  contender.name += ", AVX2";
  contender.run = [run = contender.run](const Points& input, std::size_t piece,
                                        const Measure& measure) {
    hwy::DisableTargets(HWY_AVX2 - 1);  // Better targets have lower bits.
    Points hull = run(input, piece, measure);
    hwy::DisableTargets(0);
    return hull;
  };
  return contender;
}

Contender plain_read() {
  Contender read = in_place("one read", [](Point* first, Point* last) {
    benchmark::DoNotOptimize(read_once(&first->x(), 2 * static_cast<std::size_t>(last - first)));
    return first;
  });
  read.expect = Expect::no_hull;
  return read;
}

/// Brings another library's ring into our form, so that only real differences show.
Contender peer(std::string name, Points (*hull)(std::span<const Point_2d>, const Measure&)) {
  const auto run = [hull](const Points& input, std::size_t /*piece*/, const Measure& measure) {
    Points ring = hull(input, measure);
    if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
    if (ring.size() > 2 &&
        detail::cross_sign(ring[0], ring[1], ring[0], ring[2]) == CGAL::NEGATIVE) {
      std::ranges::reverse(ring);
    }
    std::ranges::rotate(ring,
                        std::ranges::min_element(ring, detail::less_of(detail::Plain_geometry())));
    return ring;
  };
  return {std::move(name), run, Expect::any_hull, 1};
}

struct Record {
  Point point;
  double height;
  std::size_t id;
};

/// Both libraries through CGAL's adapter. `key_of(points, i)` makes a key, and `map_of(points)`
/// the map from keys to points.
template <class Key_of, class Map_of>
std::vector<Contender> through_adapter(Key_of key_of, Map_of map_of) {
  const auto with = [=](auto hull) {
    return [=](const Points& input, std::size_t /*piece*/, const Measure& measure) {
      const std::vector<Point> points = converted<Point>(input);
      std::vector<decltype(key_of(points, 0))> keys;
      for (std::size_t i = 0; i < points.size(); ++i) keys.push_back(key_of(points, i));
      const auto map = map_of(points);
      const CGAL::Convex_hull_traits_adapter_2<CGAL::Epick, std::remove_const_t<decltype(map)>>
          traits(map);
      auto end = keys.begin();
      measure([&] { end = hull(keys.begin(), keys.end(), traits); });
      Points vertices;
      for (const auto& key : std::span(keys.begin(), end)) {
        vertices.push_back({get(map, key).x(), get(map, key).y()});
      }
      return vertices;
    };
  };
  const auto cgal_hull = [](auto first, auto last, const auto& traits) {
    std::vector<std::iter_value_t<decltype(first)>> hull;
    CGAL::convex_hull_2(first, last, std::back_inserter(hull), traits);
    return std::ranges::copy(hull, first).out;
  };
  return {{"CGAL::convex_hull_2", with(cgal_hull), Expect::exact_hull, 2},
          {"inplace_convex_hull_2", with(our_hull)}};
}

void add_other_point_types(std::vector<Comparison>& all) {
  using Exact = CGAL::Epeck::Point_2;
  const auto cgal_hull = [](auto first, auto last, auto out) {
    return CGAL::convex_hull_2(first, last, out);
  };
  all.push_back({"types/epeck",
                 "disk",
                 1'000'000,
                 {copying<Exact>("CGAL::convex_hull_2", cgal_hull, 2),
                  in_place<Exact>("inplace_convex_hull_2", our_hull)}});
  all.push_back(
      {"types/indices", "disk", 10'000'000,
       through_adapter([](const auto& /*points*/, std::size_t i) { return i; },
                       [](const auto& points) { return CGAL::make_property_map(points); })});
  all.push_back(
      {"types/records", "disk", 10'000'000,
       through_adapter([](const auto& points, std::size_t i) { return Record{points[i], 0, i}; },
                       [](const auto& /*points*/) {
                         return boost::make_function_property_map<Record>(
                             [](const Record& record) -> const Point& { return record.point; });
                       })});
}

std::vector<Comparison> comparisons() {
  std::vector<Comparison> all;
  for (const std::string family : {"square", "disk", "gaussian", "kuzmin", "sorted-disk",
                                   "utm-strip", "grid", "circle", "collinear"}) {
    all.push_back({"headline/" + family,
                   family,
                   10'000'000,
                   {cgal(), plain_read(), ours(), ours_on_avx2(), ours_parallel(), ours_copying(),
                    peer("peer GEOS", test::geos_hull), peer("peer Qhull", test::qhull_hull),
                    peer("peer Boost.Geometry", test::boost_geometry_hull)}});
  }
  for (const std::string family : {"clusters", "scan-lines", "spiral-disk"}) {
    all.push_back({"order/" + family, family, 10'000'000, {cgal(), plain_read(), ours()}});
  }
  for (const auto& [name, make] : test::shaped_inputs)
    all.push_back({"shape/" + name, name, 10'000'000, {cgal(), plain_read(), ours()}});
  for (const std::size_t piece : {8, 32, 256, 4096}) {
    all.push_back({"small/" + std::to_string(piece), "disk", 1 << 20, {cgal(), ours()}, piece});
  }
  all.push_back({"large/disk", "disk", 100'000'000, {ours(), plain_read()}});
  add_other_point_types(all);
  for (const Point_family& family : point_families()) {
    const std::string name(family.name);
    all.push_back({"family/" + name, name, 1'000'000, {cgal(), ours()}});
  }
  return all;
}

}  // namespace
}  // namespace snughull::bench

int main(int argc, char** argv) {
  return snughull::bench::run_comparisons(argc, argv, snughull::bench::comparisons());
}
