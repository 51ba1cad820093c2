#pragma once

// Section 4 of Farach-Colton, Li and Tsai, for one chain. Each pass reads one tape from its start
// and may write the next. The tape has two sections, kept as two objects:
//
//   | the known vertices in order, each marking whether the gap after it is open | the live points
//   |
//
// A subround loads the first open gaps that fit in memory, and takes three passes: for their
// slopes, for the vertices that support those, and to write the new vertices and the surviving
// points. A point needs no label, since a binary search finds its gap. A subround is either full or
// takes every open gap a level down, so there are at most (gaps / batch + depth) of them.

#include <snughull/detail/slopes/slope_splitter.h>
#include <snughull/streaming/detail/surveyed_source.h>
#include <snughull/streaming/detail/tape_writer.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>

namespace snughull::detail {

template <class Point>
struct Known_vertex {
  Point point;
  bool gap_is_open;
};

/// `Chooser` has `see(edge, geometry)`, and `choose(geometry, slopes)`, which appends one if it saw
/// any.
template <class Point, class Geometry, class Tapes, class Chooser>
class Wstream_chain {
 public:
  Wstream_chain(const Geometry& geometry, const Tapes& tapes, const Chooser& chooser,
                std::size_t batch, std::size_t block, Cost_meter& meter)
      : geometry_(geometry),
        chooser_(chooser),
        batch_(batch),
        block_(block),
        meter_(meter),
        gaps_(meter),
        input_(tapes),
        output_(tapes) {}

  /// Calls `emit` for the vertices from `ends.from` up to, but without, `ends.to`.
  void run(auto& source, const Edge<Point>& ends, auto& emit) {
    write_first_tape(source, ends);
    for (bool open = true; open; open = rewrite_tape(emit)) {
      choose_slopes();
      find_supports();
    }
  }

 private:
  struct Sections {
    explicit Sections(const Tapes& tapes)
        : vertices(tapes.template make<Known_vertex<Point>>()),
          points(tapes.template make<Point>()) {}
    decltype(std::declval<const Tapes&>().template make<Known_vertex<Point>>()) vertices;
    decltype(std::declval<const Tapes&>().template make<Point>()) points;
  };

  struct Gap {
    Slope_splitter<Point> splitter;
    Grouper<Point> pairs;
    Chooser chooser;
    bool has_points = false;
  };

  void write_first_tape(auto& source, const Edge<Point>& ends) {
    Tape_writer vertices(input_.vertices, 2, meter_);
    vertices.put({ends.from, true});
    vertices.put({ends.to, false});
    vertices.flush();
    Tape_writer points(input_.points, block_, meter_);
    source.for_each(block_, [&](const Point& p) {
      if (detail::is_below(geometry_, ends.from, ends.to, p)) points.put(p);
    });
    points.flush();
  }

  /// One pass over the points: `use(gap, chain)` for each pair in a loaded gap, `other(p)`
  /// otherwise.
  void for_each_pair(auto use, auto other) {
    ++meter_.costs.passes;
    detail::for_each_point(input_.points, block_, meter_, [&](const Point& p) {
      // The loaded gaps are the first open ones, so every point before their end is in one of them.
      if (!geometry_.less(p, gaps_.back().splitter.ends().to)) return other(p);
      Gap& gap = *std::partition_point(gaps_.begin(), gaps_.end(), [&](const Gap& g) {
        return geometry_.less(g.splitter.ends().to, p);
      });
      gap.pairs.add(p, geometry_, [&](std::span<const Point> chain) { use(gap, chain); });
    });
    for (Gap& gap : gaps_)
      gap.pairs.flush(geometry_, [&](std::span<const Point> chain) { use(gap, chain); });
  }

  void choose_slopes() {
    gaps_.clear();
    std::optional<Point> start;
    detail::for_each_point(input_.vertices, block_, meter_, [&](const Known_vertex<Point>& vertex) {
      if (start && gaps_.size() < batch_) {
        gaps_.push_back({Slope_splitter<Point>({*start, vertex.point}, meter_),
                         Grouper<Point>(2, meter_), chooser_});
      }
      start = vertex.gap_is_open ? std::optional(vertex.point) : std::nullopt;
    });
    for_each_pair(
        [&](Gap& gap, std::span<const Point> chain) {
          gap.has_points = true;
          detail::for_each_edge(chain,
                                [&](const Edge<Point>& edge) { gap.chooser.see(edge, geometry_); });
        },
        [](const Point& /*elsewhere*/) {});
  }

  /// The chosen slope may be supported by an end of the gap. Then the slope of the gap's chord is
  /// used as well, so that each subproblem finds a vertex and there are only O(h) of them.
  void find_supports() {
    const auto flatter = detail::flatter_of(geometry_);
    for (Gap& gap : gaps_) {
      auto& slopes = gap.splitter.slopes;
      gap.chooser.choose(geometry_, slopes);
      const bool chord_first = !slopes.empty() && flatter(gap.splitter.ends(), slopes[0]);
      slopes.insert(chord_first ? slopes.begin() : slopes.end(), gap.splitter.ends());
      gap.splitter.start(geometry_);
    }
    for_each_pair(
        [&](Gap& gap, std::span<const Point> chain) { gap.splitter.offer(chain, geometry_); },
        [](const Point& /*elsewhere*/) {});
    for (Gap& gap : gaps_) {
      auto& splitter = gap.splitter;
      if (splitter.slopes.size() < 2) continue;
      const std::size_t chord = flatter(splitter.slopes[0], splitter.ends()) ? 1 : 0;
      if (is_proper(splitter.part(chord == 0 ? 2 : 0))) splitter.drop_slope(chord);
    }
  }

  bool is_proper(const Edge<Point>& part) const { return geometry_.less(part.from, part.to); }

  /// Vertices before the first open gap are final, and leave the tape. Returns whether any is open.
  bool rewrite_vertices(auto& emit) {
    Tape_writer vertices(output_.vertices, block_, meter_);
    bool any_open = false;
    std::optional<Point> final_vertex;  // Held back, since the chain's last one is not emitted.
    const auto put = [&](const Known_vertex<Point>& vertex) {
      if (final_vertex) emit(*std::exchange(final_vertex, std::nullopt));
      any_open |= vertex.gap_is_open;
      if (any_open) return vertices.put(vertex);
      final_vertex = vertex.point;
    };
    auto gap = gaps_.begin();
    detail::for_each_point(input_.vertices, block_, meter_, [&](const Known_vertex<Point>& vertex) {
      if (!vertex.gap_is_open || gap == gaps_.end()) return put(vertex);
      for (std::size_t k = 0; k < gap->splitter.parts(); ++k) {
        if (const Edge<Point> part = gap->splitter.part(k); is_proper(part))
          put({part.from, gap->has_points});
      }
      ++gap;
    });
    vertices.flush();
    return any_open;
  }

  bool rewrite_tape(auto& emit) {
    const bool any_open = rewrite_vertices(emit);
    Tape_writer points(output_.points, block_, meter_);
    for_each_pair(
        [&](Gap& gap, std::span<const Point> chain) {
          gap.splitter.route(chain, geometry_,
                             [&](std::size_t /*part*/, const Point& p) { points.put(p); });
        },
        [&](const Point& p) { points.put(p); });
    points.flush();
    std::swap(input_, output_);
    return any_open;
  }

  Geometry geometry_;
  Chooser chooser_;
  std::size_t batch_;
  std::size_t block_;
  Cost_meter& meter_;
  Metered_vector<Gap> gaps_;
  Sections input_;
  Sections output_;
};

}  // namespace snughull::detail
