#include <gtest/gtest.h>
#include <snughull/snughull.h>

#include <cmath>
#include <numeric>

#include "support/counting.h"
#include "support/hard_inputs.h"
#include "support/heap_meter.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

static_assert(Point_source<Point_generator> && Tape<Memory_tape<std::string>> &&
              Tape<File_tape<Point_2d>>);
static_assert(!Tape_maker_for<File_tapes, std::string>);

std::uint64_t rewinds = 0;
std::uint64_t tape_bytes = 0;

/// Counts the passes over points, and gives short blocks, as a source may.
template <class Base>
struct Watched : Base {
  explicit Watched(Base base) : Base(std::move(base)) {}
  std::size_t read(std::span<typename Base::Point_2> block) {
    return Base::read(block.first((block.size() + 1) / 2));
  }

  void rewind() {
    rewinds += std::same_as<typename Base::Point_2, Point_2d> ? 1 : 0;
    Base::rewind();
  }

  void write(std::span<const typename Base::Point_2> block) {
    tape_bytes += block.size_bytes();
    Base::write(block);
  }
};

struct Watched_tapes {
  template <class Record>
  auto make() const {
    return Watched(File_tape<Record>());
  }
};

/// Runs `hull(source, out)`, and holds its own report to what is seen from outside.
template <class Hull>
Stream_costs observe(const Points& points, Hull hull) {
  const Points expected = cgal_hull(points);
  Points vertices(expected.size());
  Watched source(Range_source(points.begin(), points.end()));
  rewinds = tape_bytes = 0;
  const Heap_meter heap;
  const auto result = hull(source, vertices.begin());
  EXPECT_LE(heap.peak_bytes(), 2 * result.peak_points * sizeof(Point_2d) + 1024);
  EXPECT_GE(heap.peak_bytes(), (result.peak_points - 1) * sizeof(Point_2d));
  EXPECT_EQ(result.passes, rewinds);
  EXPECT_EQ(result.bytes_written, tape_bytes);
  EXPECT_TRUE(vertices == expected && result.out == vertices.end());
  return result;
}

std::vector<Points> stream_inputs(std::size_t size) {
  std::vector<Points> inputs{with_vertices(4, size), with_vertices(100, size),
                             with_vertices(2000, size), sorted(with_vertices(500, size))};
  for (const char* name :
       {"all-equal", "collinear", "two-columns", "grid", "duplicates", "edge-runs", "organ-pipe"})
    inputs.push_back(family(name, size));
  return inputs;
}

TEST(Multipass, KeepsToItsPassesAndSpace) {
  for (const std::size_t size : {3000, 40'000}) {
    for (const Points& points : stream_inputs(size)) {
      const auto h = static_cast<double>(cgal_hull(points).size());
      const auto n = static_cast<double>(size);
      for (const double delta : {0.2, 1.0 / 3, 0.5, 0.9, 1.0}) {
        const Stream_costs costs = observe(
            points, [&](auto& source, auto out) { return ch_multipass(source, out, delta); });
        EXPECT_LE(costs.passes, 3 / delta + 1) << "h = " << h << ", delta = " << delta;
        EXPECT_LE(costs.peak_points,
                  std::min(3 * h * std::pow(n, delta) * std::log2(n) / delta, 30 * n))
            << "h = " << h << ", delta = " << delta;
        EXPECT_EQ(costs.bytes_written, 0);
      }
    }
  }
}

TEST(Multipass, SplitsAtQuantilesWhereChordsWouldTakeAPassForEachVertex) {
  for (const auto& [input, points] : hard_inputs(3000)) {
    for (const double delta : {0.1, 1.0 / 3, 0.5}) {
      const Stream_costs costs =
          observe(points, [&](auto& source, auto out) { return ch_multipass(source, out, delta); });
      EXPECT_LE(costs.passes, 3 / delta + 1) << input << ", delta = " << delta;
      EXPECT_LE(costs.peak_points, 30 * points.size()) << input << ", delta = " << delta;
    }
  }
}

TEST(Multipass, KeepsToItsPassesAndSpaceOnFewPoints) {
  for (const std::size_t size : {2, 3, 10, 30, 100}) {
    const Points points = family("convex", size);
    const auto n = static_cast<double>(size);
    for (const double delta : {0.01, 0.2, 0.5, 0.6, 0.67, 1.0}) {
      SCOPED_TRACE(testing::Message() << "n = " << n << ", delta = " << delta);
      const Stream_costs costs =
          observe(points, [&](auto& source, auto out) { return ch_multipass(source, out, delta); });
      EXPECT_LE(costs.passes, 3 / delta + 1);
      EXPECT_LE(costs.peak_points,
                100 + n * std::min(3 * std::pow(n, delta) * std::log2(n) / delta, 30.0));
    }
  }
}

/// Holds both W-streams to the bounds in the manual.
///
/// The depth: a median within 1/8 leaves a child 13/16 of the points, so there are at most
/// 3.34 log2 n + 3 levels. A slope of uniform rank u leaves (1 + u) / 2 and 1 - u / 2, which halves
/// the expected sum of the sizes' seventh powers, so 8 log2 n + 3 levels fail with probability 1/n.
/// Each level costs three passes for each of the two chains.
void expect_wstream_bounds(const Points& points, std::size_t space) {
  const auto h = static_cast<double>(cgal_hull(points).size());
  const double log_n = std::log2(points.size());
  SCOPED_TRACE(testing::Message() << "n = " << points.size() << ", h = " << h << ", s = " << space);
  const auto check = [&](const Stream_costs& costs, std::size_t gap_size, double depth_factor) {
    const auto batch = static_cast<double>(std::max<std::size_t>(1, space / gap_size));
    EXPECT_LE(costs.passes, 6 * h / batch + depth_factor * log_n + 21);
    EXPECT_LE(costs.peak_points, 3 * std::max(space, gap_size) / 2);
  };
  check(observe(points, [&](auto& source,
                            auto out) { return ch_wstream(source, out, space, Watched_tapes()); }),
        72 + 8 * static_cast<std::size_t>(log_n), 21);
  check(observe(points,
                [&](auto& source, auto out) {
                  return ch_wstream_randomized(source, out, space, 5, Watched_tapes());
                }),
        48, 48);
}

TEST(Wstream, HalvesItsPointsWhereChordsWouldTakeAPassForEachVertex) {
  for (const auto& [input, points] : hard_inputs(2000)) {
    SCOPED_TRACE(input);
    expect_wstream_bounds(points, 100'000);
  }
}

TEST(Wstream, KeepsItsBoundsInAnySpace) {
  for (const std::size_t space : {0, 1, 47, 48, 95, 96, 119, 120, 239, 240, 300, 600, 5000}) {
    for (const std::size_t size : {1, 2, 3, 10, 100})
      expect_wstream_bounds(family("circle", size), space);
  }
}

TEST(Wstream, KeepsItsBoundsInLittleSpace) {
  SKIP_UNDER_SANITIZERS();
  expect_wstream_bounds(family("circle", 3000), 300);
  for (const std::size_t space : {0, 100, 320, 500, 850, 1500}) {
    expect_wstream_bounds(hugging_edges(64, 5000), space);
    expect_wstream_bounds(steep_parabola(1000), space);
    expect_wstream_bounds(sorted(with_vertices(12, 20'000)), space);
  }
}

TEST(Wstream, BeatsItsBoundsWhenManyGapsFit) {
  for (const std::size_t size : {3000, 20'000}) {
    for (const Points& points : stream_inputs(size)) {
      const auto h = static_cast<double>(cgal_hull(points).size());
      const double log_n = std::log2(size);
      for (const std::size_t space : {2000, 50'000}) {
        const double loads = h / static_cast<double>(space);
        const Stream_costs fixed = observe(points, [&](auto& source, auto out) {
          return ch_wstream(source, out, space, Watched_tapes());
        });
        EXPECT_LE(fixed.passes, (100 * loads + 8) * log_n) << "h = " << h << ", s = " << space;
        EXPECT_LE(fixed.peak_points, 1.5 * static_cast<double>(space));
        const Stream_costs random = observe(points, [&](auto& source, auto out) {
          return ch_wstream_randomized(source, out, space, 5, Watched_tapes());
        });
        EXPECT_LE(random.passes, 300 * loads + 10 * log_n) << "h = " << h << ", s = " << space;
        EXPECT_LE(random.peak_points, 1.5 * static_cast<double>(space));
      }
    }
  }
}

TEST(Wstream, WorksInConstantSpace) {
  const Points points = family("convex", 300);
  EXPECT_LE(observe(points,
                    [](auto& source, auto out) {
                      return ch_wstream_randomized(source, out, 1, 0, Watched_tapes());
                    })
                .peak_points,
            64);
  EXPECT_LE(observe(points, [](auto& source,
                               auto out) { return ch_wstream(source, out, 0, Watched_tapes()); })
                .peak_points,
            200);
}

TEST(Streams, ASourceThatChangesIsAnError) {
  struct Changing : Point_generator {
    Generator_options options{.count = 5000};
    bool grows;
    explicit Changing(bool longer) : Point_generator("disk", {}), grows(longer) {}
    void rewind() {
      ++(grows ? options.count : options.seed);
      static_cast<Point_generator&>(*this) = Point_generator("gaussian", options);
    }
  };
  for (const bool grows : {false, true}) {
    Points hull;
    Changing source(grows);
    EXPECT_THROW(ch_multipass(source, std::back_inserter(hull), 0.1), std::runtime_error);
    EXPECT_THROW(ch_wstream(source, std::back_inserter(hull), 1000), std::runtime_error);
  }
}

TEST(Streams, RefuseBadParametersAndPoints) {
  const Points points{{0, 0}, {1, 0}, {0, NAN}};
  Range_source source(points.begin(), points.end());
  Range_source sound(points.begin(), points.end() - 1);
  Points hull;
  const auto out = std::back_inserter(hull);
  EXPECT_THROW(ch_multipass(source, out), std::invalid_argument);
  EXPECT_THROW(ch_wstream(source, out, 100), std::invalid_argument);
  EXPECT_THROW(ch_multipass(sound, out, 0), std::invalid_argument);
  EXPECT_THROW(ch_farach_colton_li_tsai(points.begin(), points.begin(), out, Quantile_count{0}),
               std::invalid_argument);
  EXPECT_THROW(ch_wstream(sound, out, 100, File_tapes{"/no/such/folder"}), std::system_error);
  EXPECT_TRUE(hull.empty());
}

TEST(FarachColtonLiTsai, EachPartIsAsSmallAsLemmaEightSays) {
  for (const std::size_t r : {1, 2, 3, 7, 40}) {
    for (const char* name : {"convex", "disk", "grid", "cocircular"}) {
      const Points points = family(name, 5904);  // A multiple of each group size.
      Points hull;
      ch_farach_colton_li_tsai(points.begin(), points.end(), std::back_inserter(hull),
                               Quantile_count{r});
      EXPECT_EQ(hull, cgal_hull(points));
      detail::Cost_meter meter;
      detail::Slope_splitter<Point_2d> splitter({{-1e12, 1e18}, {1e12, 1e18}}, meter);
      const double share = 1.0 / static_cast<double>(r + 1);
      for (const Points& part :
           detail::split_by_quantiles(points, splitter, r, detail::Plain_geometry())) {
        EXPECT_LE(part.size(), (2 * share - share * share) * 5904) << name << ", r = " << r;
      }
    }
  }
}

TEST(QuantileSummary, RanksAreWithinEpsilonInLogarithmicSpace) {
  constexpr std::size_t size = 100'000;
  for (const std::size_t period : {4, 20, 200}) {
    for (const std::size_t stride : {std::size_t{1}, size - 1, std::size_t{61'803}, size / 2 + 1}) {
      detail::Cost_meter meter;
      detail::Quantile_summary<std::size_t> summary(period, meter);
      std::size_t peak = 0;
      for (std::size_t i = 0; i < size; ++i) {
        summary.insert(i * stride % size, std::less());
        peak = std::max(peak, summary.size());
      }
      std::vector<std::size_t> cuts;
      summary.append_quantiles(9, std::less(), cuts);
      for (std::size_t i = 0; i < 9; ++i)
        EXPECT_NEAR(cuts[i], (i + 1) * 10'000, 0.5 * size / period + 1) << period << ", " << stride;
      EXPECT_LE(peak, period * std::log2(size)) << period << ", " << stride;
    }
  }
}

TEST(StreamMeasures, EqualThoseInMemoryWithinTheirSpaceAndPasses) {
  const Points hull = cgal_hull(family("circle", 4000));
  for (const std::size_t space : {40, 1000, 100'000}) {
    Watched tape(File_tape<Point_2d>{});
    tape.write(hull);
    rewinds = 0;
    const Heap_meter heap;
    Stream_measures_2 measures(tape, space);
    EXPECT_EQ(measures.diameter().length, hull_diameter_2(hull.begin(), hull.end()).length);
    EXPECT_EQ(measures.min_rectangle().corners,
              hull_min_rectangle_2(hull.begin(), hull.end()).corners);
    EXPECT_LE(heap.peak_bytes(), space * sizeof(Point_2d) + 4096);
    EXPECT_EQ(measures.costs().passes, rewinds);
    EXPECT_LE(measures.costs().passes, 36 * hull.size() / space + 16);
    EXPECT_LE(measures.costs().peak_points, space);
    EXPECT_EQ(measures.width().width, hull_width_2(hull.begin(), hull.end()).width);
    EXPECT_EQ(measures.area(), hull_area_2(hull.begin(), hull.end()));
    EXPECT_EQ(measures.perimeter(), hull_perimeter_2(hull.begin(), hull.end()));
  }
}

}  // namespace
}  // namespace snughull::test
