#pragma once

// Reading and writing streams, and keeping account of what that costs.

#include <snughull/detail/random.h>
#include <snughull/detail/slopes.h>
#include <snughull/streaming/point_source.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <vector>

namespace snughull::detail {

/// Larger blocks no longer make reading cheaper.
inline constexpr std::size_t max_stream_block = 4096;

class Cost_meter {
 public:
  Stream_costs costs;

  void count_bytes(std::size_t bytes) {
    bytes_held_ += bytes;
    peak_bytes_ = std::max(peak_bytes_, bytes_held_);
  }
  void uncount_bytes(std::size_t bytes) { bytes_held_ -= bytes; }

  template <class Point, class Output>
  Stream_result<Output> result(Output out) {
    costs.peak_points = (peak_bytes_ + sizeof(Point) - 1) / sizeof(Point);
    return {costs, out};
  }

 private:
  std::size_t bytes_held_ = 0;
  std::size_t peak_bytes_ = 0;
};

/// All that a streaming algorithm holds is allocated through this, so the peak that it reports is
/// measured, bookkeeping included, and cannot drift from the code.
template <class T>
struct Metered {
  using value_type = T;
  Cost_meter* meter;

  Metered(Cost_meter& owner) : meter(&owner) {}
  template <class U>
  Metered(const Metered<U>& other) : meter(other.meter) {}

  T* allocate(std::size_t count) {
    T* block = std::allocator<T>().allocate(count);
    meter->count_bytes(count * sizeof(T));
    return block;
  }

  void deallocate(T* block, std::size_t count) {
    meter->uncount_bytes(count * sizeof(T));
    std::allocator<T>().deallocate(block, count);
  }

  bool operator==(const Metered&) const = default;
};

template <class T>
using Metered_vector = std::vector<T, Metered<T>>;

/// Visits a source from its start, and returns the number of points.
template <class Source, class Visit>
std::uint64_t for_each_point(Source& source, std::size_t block_size, Cost_meter& meter,
                             Visit visit) {
  Metered_vector<typename Source::Point_2> block(
      std::clamp<std::size_t>(block_size, 1, max_stream_block), meter);
  std::uint64_t count = 0;
  source.rewind();
  while (const std::size_t size = source.read(std::span(block))) {
    for (const auto& p : std::span(block).first(size)) visit(p);
    count += size;
  }
  return count;
}

/// Writes each point that it is called with. An output iterator need not be assignable.
template <class Output>
auto emitter_to(Output& out) {
  return [&out](const auto& vertex) {
    *out = vertex;
    ++out;
  };
}

[[noreturn]] inline void throw_source_changed() {
  throw std::runtime_error("snughull: the point source changed between passes");
}

/// A source whose first pass has been made, for its size and its extremes.
template <class Source, class Geometry>
class Surveyed_source {
 public:
  using Point = typename Source::Point_2;

  Surveyed_source(Source& source, const Geometry& geometry, Cost_meter& meter)
      : source_(source), geometry_(geometry), meter_(meter) {
    constexpr std::size_t block_size = 16;  // The budget may depend on the size, which is unknown.
    size_ = pass(block_size, [this](const Point& p) {
      if (!ends_) ends_ = Edge<Point>{p, p};
      if (geometry_.less(p, ends_->from)) ends_->from = p;
      if (geometry_.less(ends_->to, p)) ends_->to = p;
    });
    first_fingerprint_ = fingerprint_;
  }

  std::uint64_t size() const { return size_; }
  const Edge<Point>& ends() const { return *ends_; }

  /// Writes the hull and returns true if it has fewer than two vertices.
  template <class Output>
  bool write_if_trivial(Output& out) const {
    if (ends_ && geometry_.less(ends_->from, ends_->to)) return false;
    if (ends_) detail::emitter_to(out)(ends_->from);
    return true;
  }

  /// Another pass. It throws if the source shows signs of having changed.
  template <class Visit>
  void for_each(std::size_t block_size, Visit visit) {
    const auto checked = [&](const Point& p) {
      if (geometry_.less(p, ends_->from) || geometry_.less(ends_->to, p))
        detail::throw_source_changed();
      visit(p);
    };
    if (pass(block_size, checked) != size_ || fingerprint_ != first_fingerprint_)
      detail::throw_source_changed();
  }

 private:
  template <class Visit>
  std::uint64_t pass(std::size_t block_size, Visit visit) {
    ++meter_.costs.passes;
    fingerprint_ = 0;
    return detail::for_each_point(source_, block_size, meter_, [&](const Point& p) {
      detail::require_finite(geometry_, p);
      if constexpr (Double_geometry<Geometry, Point>)
        fingerprint_ = detail::hash_of(geometry_.coordinates(p), fingerprint_);
      visit(p);
    });
  }

  Source& source_;
  Geometry geometry_;
  Cost_meter& meter_;
  std::uint64_t size_ = 0;
  std::uint64_t fingerprint_ = 0;
  std::uint64_t first_fingerprint_ = 0;
  std::optional<Edge<Point>> ends_;
};

/// Writes an empty tape in blocks.
template <class Tape>
class Tape_writer {
  using Record = typename Tape::Point_2;

 public:
  Tape_writer(Tape& tape, std::size_t block_size, Cost_meter& meter)
      : tape_(tape), meter_(meter), block_(meter) {
    tape.clear();
    block_.reserve(std::clamp<std::size_t>(block_size, 1, max_stream_block));
  }

  void put(const Record& record) {
    block_.push_back(record);
    if (block_.size() == block_.capacity()) flush();
  }

  void flush() {
    tape_.write(std::span<const Record>(block_));
    meter_.costs.bytes_written += block_.size() * sizeof(Record);
    block_.clear();
  }

 private:
  Tape& tape_;
  Cost_meter& meter_;
  Metered_vector<Record> block_;
};

}  // namespace snughull::detail
