// A program as users of this release could write it: each overload, member, field and enumerator,
// from the one header. It only has to compile.

#include <snughull/snughull.h>

#include <iostream>
#include <vector>

using namespace snughull;
using Points = std::vector<Point_2d>;
using Iterator = Points::iterator;
using Traits = Coordinate_traits_2<Point_2d>;
using Source = Range_source<Iterator>;

namespace snughull {

// The release could not print a point, so users did.
std::ostream& operator<<(std::ostream& out, const Point_2d& p) {
  return out << p.x << ' ' << p.y;
}

}  // namespace snughull

template <class... Given>
concept Takes_in_place_calls = requires(Iterator i, Point_2d p, Given... traits) {
  i = inplace_convex_hull_2(i, i, traits...);
  i = inplace_convex_hull_2<CGAL::Parallel_tag>(i, i, traits...);
  i = inplace_lower_hull_2(i, i, traits...);
  i = inplace_lower_hull_2<CGAL::Parallel_tag>(i, i, traits...);
  i = inplace_upper_hull_2(i, i, traits...);
  i = inplace_upper_hull_2<CGAL::Parallel_tag>(i, i, traits...);
  i = ch_inplace_graham(i, i, traits...);
  i = ch_inplace_graham_optimized(i, i, traits...);
  i = ch_inplace_graham_sorted(i, i, traits...);
  i = ch_insitu_chan_snoeyink_yap(i, i, traits...);
  i = ch_insitu_chan_snoeyink_yap(i, i, Random_pair{.seed = 1}, traits...);
  i = ch_insitu_kirkpatrick_seidel(i, i, traits...);
  i = ch_insitu_kirkpatrick_seidel(i, i, Megiddo_bridge(), traits...);
  i = ch_insitu_kirkpatrick_seidel(i, i, Seidel_bridge{.seed = 1}, traits...);
  i = ch_inplace_chan(i, i, traits...);
  i = ch_inplace_jarvis(i, i, traits...);
  i = ch_inplace_naive(i, i, traits...);
  i = ch_inplace_lee(i, i, traits...);
  i = ch_inplace_extreme_ends(i, i, traits...);
  i = ch_inplace_melkman(i, i, traits...);
  i = ch_destructive_melkman(i, i, traits...);
  i = ch_destructive_melkman_unordered(i, i, traits...);
  i = inplace_maxima_2(i, i, traits...);
  i = inplace_maxima_output_sensitive_2(i, i, traits...);
  i = inplace_boundary_points_2(i, i, i, traits...);
  i = inplace_stable_partition(i, i, static_cast<bool (*)(Point_2d)>(nullptr));
  p = inplace_lower_bridge_2(i, i, p, traits...)->first;
  p = inplace_lower_bridge_2(i, i, p, Seidel_bridge(), traits...)->first;
  p = inplace_upper_bridge_2(i, i, p, traits...)->second;
  p = inplace_upper_bridge_2(i, i, p, Seidel_bridge(), traits...)->second;
};

template <class... Given>
concept Takes_copying_calls = requires(Iterator i, Point_2d* out, Source source,
                                       Stream_result<Point_2d*> result, Given... traits) {
  out = convex_hull_2(i, i, out, traits...);
  out = ch_chan(i, i, out, traits...);
  out = ch_farach_colton_li_tsai(i, i, out, traits...);
  out = ch_farach_colton_li_tsai(i, i, out, Quantile_count{.r = 3}, traits...);
  result = ch_multipass(source, out);
  result = ch_multipass(source, out, 0.5, traits...);
  result = ch_wstream(source, out, 100);
  result = ch_wstream(source, out, 100, File_tapes{.folder = "."}, traits...);
  result = ch_wstream_randomized(source, out, 100);
  result = ch_wstream_randomized(source, out, 100, 7, Memory_tapes(), traits...);
};

template <class... Given>
concept Takes_measuring_calls = requires(Iterator i, double value, Given... traits) {
  value = hull_area_2(i, i, traits...);
  value = hull_perimeter_2(i, i, traits...);
  { hull_diameter_2(i, i, traits...) } -> std::same_as<Hull_diameter>;
  { hull_width_2(i, i, traits...) } -> std::same_as<Hull_width>;
  { hull_min_rectangle_2(i, i, traits...) } -> std::same_as<Hull_rectangle>;
  { hull_bounded_side_2(i, i, {1, 2}, traits...) } -> std::same_as<CGAL::Bounded_side>;
  { check_convex_hull_2(i, i, i, i, traits...) } -> std::same_as<Hull_verdict<Point_2d>>;
  check_convex_hull_2(i, i, i, i, Collinear_vertices::allowed, traits...);
};

static_assert(Takes_in_place_calls<> && Takes_in_place_calls<Traits>);
static_assert(Takes_copying_calls<> && Takes_copying_calls<Traits>);
static_assert(Takes_measuring_calls<> && Takes_measuring_calls<Traits>);

static_assert(requires(Hull_accumulator_2<Traits, CGAL::Parallel_tag> hull, Iterator i,
                       Point_2d p) {
  Hull_accumulator_2<Traits>();
  Hull_accumulator_2<Traits>(Traits(), Hull_accumulator_2<Traits>::default_block_size);
  hull.insert(p), hull.insert({1, 2}), hull.insert(i, i), hull.merge(hull);
  hull.reserve(hull.points_held()), hull.clear();
  { hull.hull() } -> std::same_as<const Points&>;
});

static_assert(requires(Online_hull_2<Traits> hull, Point_2d p, bool truth) {
  Online_hull_2<Traits, std::allocator<Point_2d>>(Traits(), hull.get_allocator());
  Online_hull_2<Traits>(hull.get_allocator()), Online_hull_2<Traits>(hull, hull.get_allocator());
  truth = hull.insert(p), truth = hull.empty(), hull.reserve(hull.size()), hull.clear();
  p = *hull.begin(), p = *--hull.end(), p = hull.tangents(p)->first,
  p = hull.extreme_vertex(1.0, 0.0);
  { hull.bounded_side(p) } -> std::same_as<CGAL::Bounded_side>;
});

static_assert(requires(Source source, Stream_measures_2<Source> measures, double value) {
  Stream_measures_2(source, 100), Stream_measures_2(source, 100, Traits());
  value = measures.area() + measures.perimeter() + measures.diameter().length +
          measures.width().width + measures.min_rectangle().area;
  { measures.costs() } -> std::convertible_to<Stream_costs>;
});

static_assert(requires(Hull_checker_2<Traits> checker, Iterator i, Points points,
                       Hull_function hull, bool (*fails)(const Points&), Stress_report report,
                       Stress_fault fault) {
  Hull_checker_2<Traits>(i, i),
      Hull_checker_2<Traits>(i, i, Collinear_vertices::forbidden, Traits());
  checker.add(*i), static_cast<bool>(checker.verdict());
  points = shrink_points(points, fails), points = generate_points("disk", {});
  Point_generator("disk", {}), point_families().front().name;
  report = stress_hull_function(hull), report = stress_hull_function(hull, {});
  report = stress_hull_command({"a"}), report = stress_hull_command({"a"}, {});
  std::cout << report << fault.name() << is_of_kind(points, Input_kind::points)
            << to_string(Input_kind::points) << to_string(Hull_fault::none) << *i;
});

static_assert(Point_source<Point_generator> && Point_source_for<Source, Traits> &&
              Tape<Memory_tape<Point_2d>> && Tape<File_tape<Point_2d>> &&
              Tape_maker_for<File_tapes, Point_2d> && Bitwise_point<Point_2d>);
static_assert(Hull_traits_2<Traits> && Slope_hull_traits_2<Traits> && Maxima_traits_2<Traits> &&
              std::same_as<Default_hull_traits_2<Point_2d>, Traits>);

template <class Enum>
constexpr bool count_from_zero(std::initializer_list<Enum> values) {
  int next = 0;
  for (const Enum value : values) {
    if (static_cast<int>(value) != next++) return false;
  }
  return true;
}

static_assert(count_from_zero({Input_kind::points, Input_kind::sorted, Input_kind::polygon,
                               Input_kind::polyline, Input_kind::extreme_ends}));
static_assert(count_from_zero({Hull_fault::none, Hull_fault::repeated_vertex,
                               Hull_fault::collinear_vertex, Hull_fault::reflex_vertex,
                               Hull_fault::winds_twice, Hull_fault::point_outside,
                               Hull_fault::foreign_vertex}));

// A structured binding holds the number of fields, and designators hold their names and order.
#define FIELDS(names, ...)                                    \
  {                                                           \
    [[maybe_unused]] const auto [UNWRAP names] = __VA_ARGS__; \
  }
#define UNWRAP(...) __VA_ARGS__

void use_fields() {
  FIELDS((a, b), Point_2d{.x = 1.5, .y = 1.5})
  FIELDS((a), Random_pair{.seed = 1})
  FIELDS((a), Seidel_bridge{.seed = 1})
  FIELDS((a), Quantile_count{.r = 1})
  FIELDS((a), File_tapes{.folder = "."})
  FIELDS((a, b, c), Hull_diameter{.length = 1.5, .from = 0, .to = 0})
  FIELDS((a, b, c), Hull_width{.width = 1.5, .edge = 0, .vertex = 0})
  FIELDS((a, b, c), Hull_rectangle{.area = 1.5, .edge = 0, .corners = std::array<Point_2d, 4>()})
  FIELDS((a, b, c), Stream_costs{.passes = 0, .peak_points = 0, .bytes_written = 0})
  FIELDS((a, b), Stream_result<Point_2d*>{Stream_costs(), nullptr}.out[0])
  FIELDS((a, b, c), Hull_verdict<Point_2d>{.fault = {}, .witness = Point_2d(), .position = 0})
  FIELDS((a, b, c), Point_family{.name = "", .kind = {}, .description = ""})
  FIELDS((a, b, c), Generator_options{.count = 0, .seed = 0, .vertices = 0})
  FIELDS((a, b, c), Stress_report{.cases = 0, .failed_cases = 0, .faults = {}})
  FIELDS((a, b, c, d, e, f, g), Stress_options{.cases = 0,
                                               .seed = 0,
                                               .input = {},
                                               .collinear = {},
                                               .timeout = std::chrono::milliseconds(1),
                                               .isolate = true,
                                               .families = {"disk"}})
  FIELDS((a, b, c, d, e, f, g), Stress_fault{.kind = "",
                                             .cause = "",
                                             .detail = "",
                                             .family = "",
                                             .case_number = 0,
                                             .points = Points(),
                                             .expected = Points()})
}
