#include "benchmark/comparison.h"

#include <CGAL/convex_hull_2.h>
#include <benchmark/benchmark.h>
#include <snughull/testing/generators.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <map>
#include <optional>

#include "support/heap_meter.h"
#include "support/shaped_inputs.h"

namespace snughull::bench {
namespace {

struct Outcome {
  double seconds = HUGE_VAL;
  std::size_t heap_bytes = 0;
  bool agrees = true;
};

/// The input and the reference result of the comparison that ran last.
struct Cache {
  const Comparison* comparison = nullptr;
  Points input;
  Points reference;
};

void prepare(Cache& cache, const Comparison& comparison) {
  if (cache.comparison == &comparison) return;
  cache.input = test::shaped_inputs.contains(comparison.family)
                    ? test::shaped_inputs.at(comparison.family)(comparison.count)
                    : generate_points(comparison.family, {.count = comparison.count, .seed = 1});
  cache.reference = comparison.contenders.front().run(cache.input, comparison.piece,
                                                      [](const auto& work) { work(); });
  cache.comparison = &comparison;
}

void measure(benchmark::State& state, const Cache& cache, const Contender& contender,
             Outcome& outcome) {
  for ([[maybe_unused]] auto round : state) {
    const Points hull = contender.run(cache.input, cache.comparison->piece, [&](const auto& work) {
      // Watching slows each allocation down, so only the first round is watched.
      std::optional<test::Heap_meter> heap;
      if (outcome.seconds == HUGE_VAL) heap.emplace();
      const auto start = std::chrono::steady_clock::now();
      work();
      const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
      if (heap) outcome.heap_bytes = heap->peak_bytes();
      outcome.seconds = std::min(outcome.seconds, time.count());
      state.SetIterationTime(time.count());
    });
    outcome.agrees &= contender.expect == Expect::no_hull || hull == cache.reference;
  }
}

using Outcomes = std::map<const Contender*, Outcome>;

void print_ratios(const Comparison& comparison, const Outcomes& outcomes) {
  const auto seconds_of = [&](const Contender& contender) {
    return outcomes.contains(&contender) ? outcomes.at(&contender).seconds : NAN;
  };
  const auto& all = comparison.contenders;
  const auto read = std::ranges::find(all, Expect::no_hull, &Contender::expect);
  for (const Contender& contender : all) {
    if (!outcomes.contains(&contender)) continue;
    const Outcome& outcome = outcomes.at(&contender);
    std::printf("%-22s %-32s %10.2f %8.2f %9.2f %8.2f %12zu  %s\n", comparison.label.c_str(),
                contender.name.c_str(), outcome.seconds * 1e3,
                outcome.seconds * 1e9 / static_cast<double>(comparison.count),
                seconds_of(all.front()) / outcome.seconds,
                read == all.end() ? NAN : outcome.seconds / seconds_of(*read), outcome.heap_bytes,
                outcome.agrees ? "" : "hull differs");
  }
}

}  // namespace

Contender cgal() {
  return copying(
      "CGAL::convex_hull_2",
      [](auto first, auto last, auto out) { return CGAL::convex_hull_2(first, last, out); }, 3);
}

int run_comparisons(int argc, char** argv, const std::vector<Comparison>& comparisons) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  Cache cache;
  Outcomes outcomes;
  for (const Comparison& comparison : comparisons) {
    for (const Contender& contender : comparison.contenders) {
      const auto run = [&](benchmark::State& state) {
        prepare(cache, comparison);
        measure(state, cache, contender, outcomes[&contender]);
      };
      benchmark::RegisterBenchmark((comparison.label + "/" + contender.name).c_str(), run)
          ->UseManualTime()
          ->Iterations(contender.rounds)
          ->Unit(benchmark::kMillisecond);
    }
  }
  benchmark::RunSpecifiedBenchmarks();

  std::printf("\n%-22s %-32s %10s %8s %9s %8s %12s\n", "input", "contender", "best ms", "ns/point",
              "speed-up", "x read", "heap bytes");
  for (const Comparison& comparison : comparisons) print_ratios(comparison, outcomes);
  return std::ranges::any_of(outcomes, [](const auto& entry) {
    return entry.first->expect == Expect::exact_hull && !entry.second.agrees;
  });
}

}  // namespace snughull::bench
