#pragma once

/// \file
/// The W-stream algorithms of Farach-Colton, Li and Tsai, "Streaming algorithms for planar convex
/// hulls". They read the source three times, work on tapes, and write the canonical hull to `out`
/// as its vertices become final. Memory is O(s) points however large the hull is.
///
/// With the default `File_tapes` the points must be `Bitwise_point`s; `Memory_tapes` take any. A
/// source that is seen to change throws `std::runtime_error`.

#include <snughull/detail/arrays/random.h>
#include <snughull/streaming/detail/quantile_summary.h>
#include <snughull/streaming/detail/wstream_chain.h>
#include <snughull/streaming/point_source.h>
#include <snughull/streaming/tape.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace snughull {
namespace detail {

/// An approximate median. With ε = 1/8, a child has at most 13/16 of its parent's points.
template <class Point>
class Median_slope {
 public:
  explicit Median_slope(Cost_meter& meter) : summary_(4, meter) {}

  void see(const Edge<Point>& edge, const auto& geometry) {
    summary_.insert(edge, detail::flatter_of(geometry));
  }

  void choose(const auto& geometry, auto& slopes) {
    if (summary_.count() > 0) summary_.append_quantiles(1, detail::flatter_of(geometry), slopes);
  }

 private:
  Quantile_summary<Edge<Point>> summary_;
};

/// A uniformly random slope, by reservoir sampling.
template <class Point>
class Random_slope {
 public:
  explicit Random_slope(Random& random) : random_(&random) {}

  void see(const Edge<Point>& edge, const auto& /*geometry*/) {
    if (random_->below(++count_) == 0) chosen_ = edge;
  }

  void choose(const auto& /*geometry*/, auto& slopes) const {
    if (chosen_) slopes.push_back(*chosen_);
  }

 private:
  Random* random_;
  std::uint64_t count_ = 0;
  std::optional<Edge<Point>> chosen_;
};

/// `gap_size(n)` is about the room, in points, that one loaded subproblem takes.
template <class Source, class Output, class Tapes, class Chooser, class Traits>
Stream_result<Output> wstream_hull(Source& source, Output out, std::size_t space,
                                   const Tapes& tapes, const Chooser& chooser, auto gap_size,
                                   Cost_meter& meter, const Traits& traits) {
  using Point = typename Traits::Point_2;
  const auto geometry = detail::geometry_of(traits);
  Surveyed_source input(source, geometry, meter);
  if (input.write_if_trivial(out)) return meter.result<Point>(out);
  const std::size_t batch = std::max<std::size_t>(1, space / gap_size(input.size()));
  const auto emit = detail::emitter_to(out);
  const auto run = [&]<class Order>(const Edge<Point>& ends, const Order& order) {
    Wstream_chain<Point, Order, Tapes, Chooser>(order, tapes, chooser, batch, space / 16, meter)
        .run(input, ends, emit);
  };
  run(input.ends(), geometry);
  run({input.ends().to, input.ends().from}, detail::reversed(geometry));
  return meter.result<Point>(out);
}

}  // namespace detail

/// Theorem 2, deterministic, for s = `space` in Ω(log n): O(⌈h/s⌉ log n) passes. It works on b
/// gaps at a time, one for each 72 + 8⌊log2 n⌋ points of s and at least one, and takes at most
/// 6h/b + 21 log2 n + 21 passes.
template <class Source, class Output, class Tapes = File_tapes,
          Slope_hull_traits_2 Traits = Default_hull_traits_2<typename Source::Point_2>>
  requires Point_source_for<Source, Traits> && Output_iterator_for<Output, Traits> &&
           Tape_maker_for<Tapes, typename Source::Point_2>
Stream_result<Output> ch_wstream(Source& source, Output out, std::size_t space,
                                 const Tapes& tapes = Tapes(), const Traits& traits = Traits()) {
  detail::Cost_meter meter;
  const auto gap_size = [](std::uint64_t n) {
    return 64 + 8 * static_cast<std::size_t>(std::bit_width(n));
  };
  return detail::wstream_hull(source, out, space, tapes,
                              detail::Median_slope<typename Source::Point_2>(meter), gap_size,
                              meter, traits);
}

/// Theorem 3, randomized, for any s = `space`: O(⌈h/s⌉ + log n) passes with high probability. It
/// works on b gaps at a time, one for each 48 points of s and at least one, and exceeds
/// 6h/b + 48 log2 n + 21 passes with probability at most 1/n. The same seed gives the same passes.
template <class Source, class Output, class Tapes = File_tapes,
          Slope_hull_traits_2 Traits = Default_hull_traits_2<typename Source::Point_2>>
  requires Point_source_for<Source, Traits> && Output_iterator_for<Output, Traits> &&
           Tape_maker_for<Tapes, typename Source::Point_2>
Stream_result<Output> ch_wstream_randomized(Source& source, Output out, std::size_t space,
                                            std::uint64_t seed = 0, const Tapes& tapes = Tapes(),
                                            const Traits& traits = Traits()) {
  detail::Cost_meter meter;
  detail::Random random(seed);
  const auto gap_size = [](std::uint64_t /*n*/) { return std::size_t{48}; };
  return detail::wstream_hull(source, out, space, tapes,
                              detail::Random_slope<typename Source::Point_2>(random), gap_size,
                              meter, traits);
}

}  // namespace snughull
