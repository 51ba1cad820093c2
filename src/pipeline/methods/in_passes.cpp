// The streaming algorithms, which read the input again and again instead of holding it.

#include <algorithm>
#include <optional>
#include <utility>

#include "pipeline/methods/named.h"
#include "pipeline/methods/origins.h"
#include "pipeline/methods/stored_hull.h"

namespace snughull::pipeline {
namespace {

using io::Vertex;

/// A part of the input, again and again: from its files, or from a copy if it came through a pipe.
class Replayed_input {
 public:
  explicit Replayed_input(Input& input) : input_(input) {
    if (input.prepare_more_passes()) return;
    copy_.emplace();
    while (read_block()) {
      for (const Vertex& p : block_) copy_->push(p);
    }
  }

  std::uint64_t bytes_written() const { return copy_ ? copy_->bytes_written() : 0; }
  Longitudes longitudes() const { return longitudes_; }

  void rewind() {
    if (!copy_) input_.rewind();
    block_ = {};
    copied_ = 0;
  }

  /// The next points, up to `most`; none at the end.
  std::span<const Vertex> take(std::size_t most) {
    if (block_.empty() && copy_) {
      room_.resize(std::min(io::Point_block::usual_size, copy_->size() - copied_));
      copy_->read(std::exchange(copied_, copied_ + room_.size()), room_);
      block_ = room_;
    }
    while (block_.empty() && !copy_ && read_block()) {
    }
    const auto taken = block_.first(std::min(most, block_.size()));
    block_ = block_.subspan(taken.size());
    return taken;
  }

 private:
  bool read_block() {
    io::Point_block* block = input_.next();
    block_ = {};
    has_seen_all_ |= block == nullptr;
    if (block == nullptr) return false;
    if (!has_seen_all_ && watches_longitudes(input_.findings())) {
      for (const Point_2d p : block->xy) longitudes_.add(p);
    }
    block_ = take_points(*block, input_.position(), room_);
    return true;
  }

  Input& input_;
  std::optional<Point_file<Vertex>> copy_;
  std::size_t copied_ = 0;
  std::vector<Vertex> room_;
  std::span<const Vertex> block_;
  Longitudes longitudes_;
  bool has_seen_all_ = false;
};

Hull hull_of_part(const Job& job, Input& input, Stream_costs& costs) {
  // The algorithms hold up to about twice the space that they are given.
  const std::size_t space =
      job.memory ? *job.working_memory() / 4 / sizeof(Point_2d) : default_space;
  Replayed_input replay(input);
  const auto read = [&replay](std::span<Point_2d> block) {
    const auto points = replay.take(block.size());
    std::ranges::transform(points, block.begin(),
                           [](const Vertex& p) { return Point_2d{p.x, p.y}; });
    return points.size();
  };
  Point_file<Vertex> plain;
  Task task{{read, [&replay] { replay.rewind(); }},
            [&plain](Point_2d p) { plain.push(io::as_vertex(p)); },
            space,
            false,
            job.threads};
  costs = algorithm_named(job.algorithm).run(task);

  Point_file<Vertex> hull;
  std::vector<Vertex> some;
  for (std::size_t first = 0; first < plain.size(); first += some.size()) {
    some.resize(std::min(space / 2, plain.size() - first));
    plain.read(first, some);
    if (needs_origins(job, some)) {
      ++costs.passes;
      restore_origins(some, [&replay](auto visit) {
        replay.rewind();
        for (auto points = replay.take(SIZE_MAX); !points.empty(); points = replay.take(SIZE_MAX))
          std::ranges::for_each(points, visit);
      });
    }
    for (const Vertex& vertex : some) hull.push(vertex);
  }
  costs.bytes_written += replay.bytes_written() + plain.bytes_written() + hull.bytes_written();
  return {shape_of(std::move(hull)), replay.longitudes()};
}

}  // namespace

Stream_costs for_each_hull_in_passes(const Job& job, Input& input, const Hull_sink& sink) {
  Stream_costs total;
  while (input.next_part()) {
    const std::uint64_t points_before = input.points();
    Stream_costs costs;
    Hull hull = hull_of_part(job, input, costs);
    hull.shape.input_points = input.points() - points_before;
    sink(std::move(hull));
    total = {std::max(total.passes, costs.passes), std::max(total.peak_points, costs.peak_points),
             total.bytes_written + costs.bytes_written};
  }
  return total;
}

}  // namespace snughull::pipeline
