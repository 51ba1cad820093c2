#pragma once

#include <snughull/detail/arrays/random.h>
#include <snughull/detail/slopes/slopes.h>
#include <snughull/streaming/detail/passes.h>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace snughull::detail {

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

}  // namespace snughull::detail
