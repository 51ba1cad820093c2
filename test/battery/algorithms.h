#pragma once

// One line here puts an algorithm through the whole battery.

#include <snughull/snughull.h>

#include "battery/battery.h"
#include "support/counting.h"

namespace snughull::test {

template <class Battery>
void enrol_algorithms(Battery& battery) {
  using enum Input_kind;
  using Traits = typename Battery::Traits;
  // clang-format off
  battery.in_place({"inplace_convex_hull_2"}, SNUGHULL_CALL(inplace_convex_hull_2));
  battery.in_place({"inplace_convex_hull_2, parallel"}, SNUGHULL_CALL(inplace_convex_hull_2<CGAL::Parallel_tag>));
  battery.in_place({"inplace_lower_hull_2", points, Yields::lower_hull}, SNUGHULL_CALL(inplace_lower_hull_2));
  battery.in_place({"inplace_upper_hull_2", points, Yields::upper_hull}, SNUGHULL_CALL(inplace_upper_hull_2));
  battery.in_place({"ch_inplace_graham"}, SNUGHULL_CALL(ch_inplace_graham));
  battery.in_place({"ch_inplace_graham_optimized"}, SNUGHULL_CALL(ch_inplace_graham_optimized));
  battery.in_place({"ch_inplace_graham_sorted", Input_kind::sorted}, SNUGHULL_CALL(ch_inplace_graham_sorted));
  battery.in_place({"ch_inplace_chan"}, SNUGHULL_CALL(ch_inplace_chan));
  battery.in_place({.name = "ch_inplace_jarvis", .max_size = 1100}, SNUGHULL_CALL(ch_inplace_jarvis));
  battery.in_place({.name = "ch_inplace_naive", .max_size = 130}, SNUGHULL_CALL(ch_inplace_naive));
  battery.in_place({"ch_inplace_lee", polygon}, SNUGHULL_CALL(ch_inplace_lee));
  battery.in_place({"ch_inplace_extreme_ends", extreme_ends}, SNUGHULL_CALL(ch_inplace_extreme_ends));
  battery.in_place({"ch_inplace_melkman", polyline}, SNUGHULL_CALL(ch_inplace_melkman));
  battery.copying({"convex_hull_2"}, SNUGHULL_CALL(convex_hull_2));
  battery.copying({"lower_hull_points_2", points, Yields::lower_hull}, SNUGHULL_CALL(lower_hull_points_2));
  battery.copying({"upper_hull_points_2", points, Yields::upper_hull}, SNUGHULL_CALL(upper_hull_points_2));
  battery.copying({"ch_chan"}, SNUGHULL_CALL(ch_chan));
  battery.template inserting<Hull_accumulator_2<Traits>>({"Hull_accumulator_2"}, 3);
  battery.template inserting<Online_hull_2<Traits>>({"Online_hull_2"});
  if constexpr (Battery::has_all_predicates) {
    battery.in_place({"ch_insitu_chan_snoeyink_yap"}, SNUGHULL_CALL(ch_insitu_chan_snoeyink_yap));
    battery.in_place({"ch_insitu_chan_snoeyink_yap, random"}, SNUGHULL_CALL(ch_insitu_chan_snoeyink_yap), Random_pair{1});
    battery.in_place({"ch_insitu_kirkpatrick_seidel"}, SNUGHULL_CALL(ch_insitu_kirkpatrick_seidel));
    battery.in_place({"ch_insitu_kirkpatrick_seidel, Seidel"}, SNUGHULL_CALL(ch_insitu_kirkpatrick_seidel), Seidel_bridge{1});
    battery.in_place({"inplace_maxima_2", points, Yields::maxima}, SNUGHULL_CALL(inplace_maxima_2));
    battery.in_place({"inplace_maxima_output_sensitive_2", points, Yields::maxima}, SNUGHULL_CALL(inplace_maxima_output_sensitive_2));
    battery.copying({"ch_farach_colton_li_tsai"}, SNUGHULL_CALL(ch_farach_colton_li_tsai), Quantile_count{2});
    battery.streaming({"ch_multipass"}, SNUGHULL_CALL(ch_multipass), 0.3);
    battery.streaming({.name = "ch_wstream", .max_size = 5000}, SNUGHULL_CALL(ch_wstream), std::size_t{4000}, Memory_tapes());
    battery.streaming({.name = "ch_wstream_randomized", .max_size = 5000}, SNUGHULL_CALL(ch_wstream_randomized), std::size_t{1000}, std::uint64_t{1}, Memory_tapes());
  }
  if constexpr (Battery::has_doubles) {
    battery.in_place({"ch_destructive_melkman", polyline, Yields::hull, false}, SNUGHULL_CALL(ch_destructive_melkman));
    battery.in_place({"ch_destructive_melkman_unordered", polyline, Yields::vertex_set, false}, SNUGHULL_CALL(ch_destructive_melkman_unordered));
  }
  // clang-format on
}

}  // namespace snughull::test
