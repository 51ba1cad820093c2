#pragma once

#include <snughull/detail/slopes/slope_splitter.h>
#include <snughull/streaming/detail/quantile_summary.h>
#include <snughull/streaming/detail/surveyed_source.h>
#include <snughull/streaming/point_source.h>

#include <cmath>
#include <cstddef>
#include <deque>
#include <optional>
#include <span>
#include <stdexcept>

namespace snughull {
namespace detail {

/// The recursion tree of one chain, grown a level at a time (section 3). No subproblem's input is
/// stored: in every pass its ancestors prune the stream again, in the same groups.
template <class Point, class Geometry>
class Subproblem_tree {
 public:
  Subproblem_tree(const Edge<Point>& ends, std::size_t r, const Geometry& geometry,
                  Cost_meter& meter)
      : r_(r), geometry_(geometry), meter_(meter), nodes_(meter) {
    nodes_.emplace_back(ends, r, meter);
  }

  void add(const Point& p) { add(nodes_.front(), p); }

  /// Ends a pass, and returns whether another is needed.
  bool end_pass() {
    bool unfinished = false;
    // A node comes after its parent, whose last group may still create it.
    for (std::size_t i = 0; i < nodes_.size(); ++i) unfinished |= end_pass(nodes_[i]);
    return unfinished;
  }

  void emit_vertices(auto& emit) const { emit_vertices(nodes_.front(), emit); }

 private:
  enum class Stage { summarising, supporting, routing, solved };

  struct Node {
    // With ε = 1 / (4(r + 1)), a child has at most 2.5 / (r + 1) of its parent's points.
    Node(const Edge<Point>& ends, std::size_t r, Cost_meter& meter)
        : groups(r + 1, meter),
          summary(std::in_place, 2 * (r + 1), meter),
          splitter(ends, meter),
          children(meter),
          chain(meter) {}

    Stage stage = Stage::summarising;
    bool has_many_groups = false;
    Grouper<Point> groups;
    std::optional<Quantile_summary<Edge<Point>>> summary;
    Slope_splitter<Point> splitter;
    Metered_vector<Node*> children;  // Null for a part that has no points.
    Metered_vector<Point> chain;     // Of a node that is solved, because one group held its points.
  };

  void add(Node& node, const Point& p) {
    if (node.stage == Stage::solved) return;
    node.groups.add(p, geometry_, [&](std::span<const Point> chain) {
      node.has_many_groups = true;
      use_group(node, chain);
    });
  }

  void use_group(Node& node, std::span<const Point> chain) {
    if (node.stage == Stage::summarising) {
      detail::for_each_edge(chain, [&](const Edge<Point>& edge) {
        node.summary->insert(edge, detail::flatter_of(geometry_));
      });
    } else if (node.stage == Stage::supporting) {
      node.splitter.offer(chain, geometry_);
    } else {
      node.splitter.route(chain, geometry_, [&](std::size_t k, const Point& p) {
        if (node.children[k] == nullptr)
          node.children[k] = &nodes_.emplace_back(node.splitter.part(k), r_, meter_);
        add(*node.children[k], p);
      });
    }
  }

  bool end_pass(Node& node) {
    if (node.stage == Stage::summarising && !node.has_many_groups) {
      node.groups.flush(geometry_, [&](std::span<const Point> chain) {
        node.chain.assign(chain.begin(), chain.end());
      });
      node.groups = Grouper<Point>(0, meter_);
      node.stage = Stage::solved;
    }
    node.groups.flush(geometry_, [&](std::span<const Point> chain) { use_group(node, chain); });
    if (node.stage == Stage::summarising) {
      if (node.summary->count() > 0)
        node.summary->append_quantiles(r_, detail::flatter_of(geometry_), node.splitter.slopes);
      node.summary.reset();
      node.splitter.start(geometry_);
      node.stage = Stage::supporting;
      return true;
    }
    if (node.stage != Stage::supporting) return false;
    node.children.resize(node.splitter.parts());
    node.stage = Stage::routing;
    return true;
  }

  void emit_vertices(const Node& node, auto& emit) const {
    if (node.stage == Stage::solved) {
      return detail::emit_between(node.splitter.ends(), std::span<const Point>(node.chain),
                                  geometry_, emit);
    }
    for (std::size_t k = 0; k < node.children.size(); ++k) {
      if (node.children[k] != nullptr) {
        emit_vertices(*node.children[k], emit);
      } else if (const Edge<Point> part = node.splitter.part(k);
                 geometry_.less(part.from, part.to)) {
        emit(part.from);
      }
    }
  }

  std::size_t r_;
  Geometry geometry_;
  Cost_meter& meter_;
  std::deque<Node, Metered<Node>> nodes_;
};

}  // namespace detail

/// Theorem 1 of Farach-Colton, Li and Tsai: the canonical hull of a read-only stream, with r = n^δ.
/// O(1/δ) passes, O(min(h n^δ log n / δ, n)) points of memory and O(n log n / δ²) time. Unlike the
/// paper's, it never switches to the RAM algorithm.
///
/// Throws `std::invalid_argument` unless 0 < δ <= 1, and `std::runtime_error` if the source is seen
/// to change; nothing has been written then.
template <class Source, class Output,
          Slope_hull_traits_2 Traits = Default_hull_traits_2<typename Source::Point_2>>
  requires Point_source_for<Source, Traits> && Output_iterator_for<Output, Traits>
Stream_result<Output> ch_multipass(Source& source, Output out, double delta = 1.0 / 3,
                                   const Traits& traits = Traits()) {
  using Point = typename Traits::Point_2;
  if (!detail::in_default_mode([delta] { return delta > 0 && delta <= 1; }))
    throw std::invalid_argument("snughull: delta must be in (0, 1]");
  const auto geometry = detail::geometry_of(traits);
  detail::Cost_meter meter;
  detail::Surveyed_source input(source, geometry, meter);
  if (input.write_if_trivial(out)) return meter.result<Point>(out);

  const std::size_t r = detail::in_default_mode([size = input.size(), delta] {
    return static_cast<std::size_t>(std::ceil(std::pow(static_cast<double>(size), delta)));
  });
  const auto& [smallest, largest] = input.ends();
  detail::Subproblem_tree lower(detail::Edge<Point>{smallest, largest}, r, geometry, meter);
  detail::Subproblem_tree upper(detail::Edge<Point>{largest, smallest}, r,
                                detail::reversed(geometry), meter);
  for (bool unfinished = true; unfinished;) {
    input.for_each(r, [&](const Point& p) {
      const CGAL::Orientation side = geometry.orientation(input.ends().from, input.ends().to, p);
      if (side == CGAL::RIGHT_TURN) lower.add(p);
      if (side == CGAL::LEFT_TURN) upper.add(p);
    });
    unfinished = lower.end_pass();
    unfinished |= upper.end_pass();
  }
  const auto emit = detail::emitter_to(out);
  lower.emit_vertices(emit);
  upper.emit_vertices(emit);
  return meter.result<Point>(out);
}

}  // namespace snughull
