// The named algorithms beside CGAL's, and the operations that they count.

#include <CGAL/ch_graham_andrew.h>
#include <CGAL/ch_melkman.h>
#include <snughull/snughull.h>

#include <cstdio>

#include "benchmark/comparison.h"
#include "support/measured_counts.h"

namespace snughull::bench {
namespace {

auto with(auto hull, auto option) {
  return
      [=](auto first, auto last, auto... traits) { return hull(first, last, option, traits...); };
}

auto streamed(auto hull, auto... options) {
  return [=](auto first, auto last, auto out) {
    Range_source source(first, last);
    return hull(source, out, options...).out;
  };
}

std::vector<Comparison> comparisons() {
  const Contender andrew =
      copying("CGAL::ch_graham_andrew", [](auto... all) { return CGAL::ch_graham_andrew(all...); });
  const Contender melkman = copying("CGAL::ch_melkman", [](auto first, auto last, auto out) {
    std::vector<CGAL::Epick::Point_2> hull;  // It does not return the end of its output.
    CGAL::ch_melkman(first, last, std::back_inserter(hull));
    return std::rotate_copy(hull.begin(), std::min_element(hull.begin(), hull.end()), hull.end(),
                            out);
  });
  Contender unordered =
      in_place("ch_destructive_melkman_unordered", SNUGHULL_CALL(ch_destructive_melkman_unordered));
  unordered.expect = Expect::any_hull;
  return {
      {"sorting",
       "disk",
       1'000'000,
       {andrew, in_place("ch_inplace_graham", SNUGHULL_CALL(ch_inplace_graham)),
        in_place("ch_inplace_graham_optimized", SNUGHULL_CALL(ch_inplace_graham_optimized))}},
      {"sorted",
       "sorted-disk",
       1'000'000,
       {andrew, in_place("ch_inplace_graham_sorted", SNUGHULL_CALL(ch_inplace_graham_sorted))}},
      {"points",
       "disk",
       1'000'000,
       {cgal(), in_place("chan_snoeyink_yap", SNUGHULL_CALL(ch_insitu_chan_snoeyink_yap)),
        in_place("chan_snoeyink_yap, random",
                 with(SNUGHULL_CALL(ch_insitu_chan_snoeyink_yap), Random_pair())),
        in_place("kirkpatrick_seidel", SNUGHULL_CALL(ch_insitu_kirkpatrick_seidel)),
        in_place("kirkpatrick_seidel, Seidel",
                 with(SNUGHULL_CALL(ch_insitu_kirkpatrick_seidel), Seidel_bridge())),
        in_place("ch_inplace_chan", SNUGHULL_CALL(ch_inplace_chan)),
        in_place("ch_inplace_jarvis", SNUGHULL_CALL(ch_inplace_jarvis), 2),
        copying("ch_chan", SNUGHULL_CALL(ch_chan)),
        copying("ch_farach_colton_li_tsai", SNUGHULL_CALL(ch_farach_colton_li_tsai)),
        copying("ch_multipass", streamed(SNUGHULL_CALL(ch_multipass)), 2),
        copying("ch_wstream", streamed(SNUGHULL_CALL(ch_wstream), std::size_t{65'536}), 2),
        copying("ch_wstream_randomized",
                streamed(SNUGHULL_CALL(ch_wstream_randomized), std::size_t{65'536}), 2)}},
      {"naive",
       "disk",
       10'000,
       {cgal(), in_place("ch_inplace_naive", SNUGHULL_CALL(ch_inplace_naive))}},
      {"maxima",
       "disk",
       1'000'000,
       {in_place("inplace_maxima_2", SNUGHULL_CALL(inplace_maxima_2)),
        in_place("inplace_maxima_output_sensitive_2",
                 SNUGHULL_CALL(inplace_maxima_output_sensitive_2))}},
      {"polygon",
       "star",
       10'000'000,
       {melkman, in_place("ch_inplace_lee", SNUGHULL_CALL(ch_inplace_lee)),
        in_place("ch_inplace_melkman", SNUGHULL_CALL(ch_inplace_melkman)),
        in_place("ch_destructive_melkman", SNUGHULL_CALL(ch_destructive_melkman)), unordered}},
      {"polyline",
       "sorted-disk",
       10'000'000,
       {melkman, in_place("ch_inplace_extreme_ends", SNUGHULL_CALL(ch_inplace_extreme_ends))}},
  };
}

void print_counts() {
  const auto inputs = test::counted_inputs();
  std::printf("\npredicates a point (swaps a point), at n = 2^20 unless stated\n%-32s", "");
  for (const auto& [name, points] : inputs) std::printf(" %23s", name.c_str());
  for (const auto& [name, hull] : test::counted_algorithms()) {
    std::printf("\n%-32s", name.c_str());
    for (const auto& [input, points] : inputs) {
      const test::Counted_run run = test::count_run(points, hull);
      std::printf(" %15.1f (%5.1f)", run.predicates_per_point(), run.moves_per_point() / 3);
    }
  }
  std::printf("\n");
}

}  // namespace
}  // namespace snughull::bench

int main(int argc, char** argv) {
  const int status = snughull::bench::run_comparisons(argc, argv, snughull::bench::comparisons());
  snughull::bench::print_counts();
  return status;
}
