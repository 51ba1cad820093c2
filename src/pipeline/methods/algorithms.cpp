#include "pipeline/methods/algorithms.h"

#include <snughull/copying/ch_chan.h>
#include <snughull/copying/ch_farach_colton_li_tsai.h>
#include <snughull/inplace/ch_inplace_chan.h>
#include <snughull/inplace/ch_inplace_graham.h>
#include <snughull/inplace/ch_inplace_jarvis.h>
#include <snughull/inplace/ch_inplace_naive.h>
#include <snughull/inplace/ch_insitu_chan_snoeyink_yap.h>
#include <snughull/inplace/ch_insitu_kirkpatrick_seidel.h>
#include <snughull/inplace/inplace_convex_hull_2.h>
#include <snughull/online/online_hull_2.h>
#include <snughull/polyline/ch_destructive_melkman.h>
#include <snughull/polyline/ch_inplace_extreme_ends.h>
#include <snughull/polyline/ch_inplace_lee.h>
#include <snughull/polyline/ch_inplace_melkman.h>
#include <snughull/streaming/ch_multipass.h>
#include <snughull/streaming/ch_wstream.h>

#include <algorithm>
#include <array>
#include <boost/iterator/function_output_iterator.hpp>

#include "io/errors.h"
#include "io/strings.h"

namespace snughull::pipeline {
namespace {

using Points = std::vector<Point_2d>;
using Iterator = Points::iterator;
using Traits = Coordinate_traits_2<Point_2d>;

auto output_of(Task& task) {
  return boost::make_function_output_iterator(std::ref(task.emit));
}

/// For `hull(first, last)`, which returns the end of the hull.
template <class Hull>
Stream_costs on_all_points(Task& task, Hull hull) {
  Points points;
  std::array<Point_2d, 256> block;
  task.source.rewind();
  while (const std::size_t size = task.source.read(block))
    points.insert(points.end(), block.begin(), block.begin() + size);
  std::for_each(points.begin(), hull(points.begin(), points.end()), std::ref(task.emit));
  return {.passes = 1, .peak_points = points.size()};
}

template <Iterator (*hull)(Iterator, Iterator, const Traits&)>
Stream_costs in_place(Task& task) {
  return on_all_points(task, [](Iterator first, Iterator last) { return hull(first, last, {}); });
}

/// These have read all points before they write any.
template <Iterator (*hull)(Iterator, Iterator, Iterator, const Traits&)>
Stream_costs copying(Task& task) {
  return on_all_points(task,
                       [](Iterator first, Iterator last) { return hull(first, last, first, {}); });
}

Stream_costs tuned(Task& task) {
  return task.threads > 1
             ? on_all_points(task,
                             [](Iterator first, Iterator last) {
                               return inplace_convex_hull_2<CGAL::Parallel_tag>(first, last);
                             })
             : on_all_points(task, [](Iterator first, Iterator last) {
                 return inplace_convex_hull_2(first, last);
               });
}

/// The command line always writes the canonical order, so it orders the vertices afterwards.
Iterator unordered_melkman(Iterator first, Iterator last, const Traits& traits) {
  return inplace_convex_hull_2(first, ch_destructive_melkman_unordered(first, last, traits));
}

Iterator online(Iterator first, Iterator last, const Traits& traits) {
  Online_hull_2<Traits> hull(traits);
  std::for_each(first, last, [&hull](Point_2d p) { hull.insert(p); });
  return std::ranges::copy(hull, first).out;
}

Stream_costs multipass(Task& task) {
  return ch_multipass(task.source, output_of(task));
}

template <bool randomized>
Stream_costs wstream(Task& task) {
  const auto run = [&task](const auto& tapes) -> Stream_costs {
    if constexpr (randomized)
      return ch_wstream_randomized(task.source, output_of(task), task.space, 0, tapes);
    return ch_wstream(task.source, output_of(task), task.space, tapes);
  };
  return task.tapes_in_memory ? run(Memory_tapes()) : run(File_tapes());
}

using enum Input_kind;

// clang-format off
constexpr std::array<Algorithm, 22> algorithms{{
    {"auto",                          points,       "O(n log n)",             "O(largest hull so far)", nullptr, true, true},
    {"convex-hull-2",                 points,       "O(n log n)",             "O(largest hull so far)", nullptr, true, true},
    {"inplace-convex-hull-2",         points,       "O(n log n)",             "64 KiB",   tuned},
    {"inplace-graham",                points,       "O(n log n)",             "O(1)",     in_place<ch_inplace_graham>},
    {"inplace-graham-optimized",      points,       "O(n log n)",             "O(1)",     in_place<ch_inplace_graham_optimized>},
    {"inplace-graham-sorted",         sorted,       "O(n)",                   "O(log n)", in_place<ch_inplace_graham_sorted>},
    {"insitu-chan-snoeyink-yap",      points,       "O(n log h)",             "O(log n)", in_place<ch_insitu_chan_snoeyink_yap>},
    {"insitu-kirkpatrick-seidel",     points,       "O(n log h)",             "O(log n)", in_place<ch_insitu_kirkpatrick_seidel>},
    {"inplace-chan",                  points,       "O(n log h)",             "O(1)",     in_place<ch_inplace_chan>},
    {"inplace-jarvis",                points,       "O(nh)",                  "O(1)",     in_place<ch_inplace_jarvis>},
    {"inplace-naive",                 points,       "O(n^3)",                 "O(1)",     in_place<ch_inplace_naive>},
    {"chan",                          points,       "O(n log h)",             "O(n)",     copying<ch_chan>},
    {"farach-colton-li-tsai",         points,       "O(n log h)",             "O(n)",     copying<ch_farach_colton_li_tsai>},
    {"inplace-lee",                   polygon,      "O(n)",                   "O(1)",     in_place<ch_inplace_lee>},
    {"inplace-extreme-ends",          extreme_ends, "O(n)",                   "O(log n)", in_place<ch_inplace_extreme_ends>},
    {"inplace-melkman",               polyline,     "O(n)",                   "O(log n)", in_place<ch_inplace_melkman>},
    {"destructive-melkman",           polyline,     "O(n)",                   "O(log n)", in_place<ch_destructive_melkman>},
    {"destructive-melkman-unordered", polyline,     "O(n)",                   "O(1)",     in_place<unordered_melkman>},
    {"online",                        points,       "O(log h) a point",       "O(largest hull so far)", in_place<online>},
    {"multipass",                     points,       "O(1) passes",            "O(h n^(1/3) log n)", multipass, true},
    {"wstream",                       points,       "O(ceil(h/s) log n) passes", "O(s)",  wstream<false>, true, true},
    {"wstream-randomized",            points,       "O(h/s + log n) passes",  "O(s)",     wstream<true>, true, true},
}};
// clang-format on

}  // namespace

std::span<const Algorithm> named_algorithms() {
  return std::span(algorithms).subspan(1);
}

const Algorithm& algorithm_named(std::string_view name) {
  std::vector<std::string> names;
  for (const Algorithm& algorithm : algorithms) {
    if (algorithm.name == name) return algorithm;
    names.emplace_back(algorithm.name);
  }
  throw io::Input_error("--algorithm: " + io::shown(name) + " is not known" +
                        io::suggestion(name, names) + "; 'snughull algorithms' lists them");
}

}  // namespace snughull::pipeline
