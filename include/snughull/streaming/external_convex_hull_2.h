#pragma once

/// \file
/// The hull of any number of points within a memory budget, even if the hull itself does not fit.
///
/// Points go through the default pass for as long as their hull fits. When it does not, its two
/// chains go to temporary files as sorted runs, and the runs are merged at the end into a scan
/// whose stack is a file too. That takes O(n log n) time, one pass over the input, and at most the
/// input's size on disk for the runs, for each further round of merging and for the result.
///
/// Points are spilled as bytes, so they must be `Bitwise_point`s. For points that own memory, such
/// as Epeck's, spill indices through CGAL's adapter.

#include <snughull/online/hull_accumulator_2.h>
#include <snughull/streaming/detail/passes.h>
#include <snughull/streaming/detail/sorted_runs.h>
#include <snughull/streaming/point_file.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace snughull {

/// The least budget of an external hull, in bytes.
inline constexpr std::size_t min_external_memory = std::size_t{1} << 20;

/// A growing hull whose heap stays within a budget, besides 32 bytes for each time that it spills.
/// Of equal points, the first inserted is the one that is kept. Failures of the disk throw
/// `std::system_error`, after which the object can only be destroyed.
template <Hull_traits_2 Traits, Concurrency_tag Tag = CGAL::Sequential_tag>
  requires Bitwise_point<typename Traits::Point_2>
class External_hull_accumulator_2 {
 public:
  using Point_2 = typename Traits::Point_2;  ///< The point type.

  /// An empty hull that may hold `bytes`. Throws `std::invalid_argument` if they are fewer than
  /// `min_external_memory`. An empty `folder` means `$TMPDIR`, or else `/tmp`.
  explicit External_hull_accumulator_2(std::size_t bytes, const std::string& folder = {},
                                       const Traits& traits = Traits())
      : settings_(settings_for(bytes, folder)),
        traits_(traits),
        in_memory_(std::in_place, traits, first_block_size()),
        lower_(settings_),
        upper_(settings_) {}

  /// Adds points. If one is refused as not finite, some of the others have been added.
  void insert(std::span<const Point_2> points) {
    const std::size_t room = settings_.room;
    while (!points.empty()) {
      if (points_held() > room - room / 16 && in_memory_->hull().size() > room / 2) spill();
      // Of a range longer than its block, the accumulator may take some points twice.
      const auto part =
          points.first(std::min({points.size(), room - points_held(), first_block_size()}));
      // Growing step by step would hold the old and the new array at once.
      if (points_held() + part.size() > room / 32) in_memory_->reserve(room);
      in_memory_->insert(part.begin(), part.end());
      points = points.subspan(part.size());
      costs_.peak_points = std::max<std::uint64_t>(costs_.peak_points, points_held());
    }
  }

  /// The points in memory.
  std::size_t points_held() const { return in_memory_->points_held(); }

  /// The canonical hull of all points so far, which are then forgotten. No file is made for a hull
  /// that has fitted all along.
  Point_file<Point_2> take_hull() {
    if (lower_.count() == 0) return Point_file<Point_2>(in_memory_->take_hull());
    spill();
    in_memory_.emplace(traits_, first_block_size());
    const auto geometry = detail::geometry_of(traits_);
    Point_file<Point_2> hull(settings_.folder, settings_.page_bytes);
    costs_.bytes_written += lower_.merge_into(hull, settings_, geometry, geometry);
    costs_.bytes_written +=
        upper_.merge_into(hull, settings_, geometry, detail::reversed(geometry));
    costs_.bytes_written += hull.bytes_written();
    return hull;
  }

  /// Of all calls so far.
  const Stream_costs& costs() const { return costs_; }

 private:
  static detail::Spill_settings settings_for(std::size_t bytes, const std::string& folder) {
    // Packed points are reduced where they are. Others are copied: for the survivors, a stable sort
    // and the two chains.
    using Geometry = decltype(detail::geometry_of(std::declval<const Traits&>()));
    const std::array<Point_2, 1> probe{};
    const std::size_t copies =
        detail::packed_span<Geometry>(probe.begin(), probe.end()).empty() ? 6 : 1;
    // A quarter is left for the files' pages, the filter's samples and a source's block.
    const std::size_t room = bytes / 4 * 3 / copies / sizeof(Point_2);
    if (bytes < min_external_memory || room < 16) {
      throw std::invalid_argument("snughull: " + std::to_string(bytes) +
                                  " bytes are too few for an external hull");
    }
    return {folder, std::min(bytes / 128, Point_file<Point_2>::default_page_bytes), room,
            std::same_as<Tag, CGAL::Parallel_tag>};
  }

  std::size_t first_block_size() const {
    return std::min(settings_.room / 4, In_memory::default_block_size);
  }

  void spill() {
    const std::vector<Point_2>& hull = in_memory_->hull();
    if (hull.empty()) return;
    const auto largest =
        detail::largest_vertex(hull.begin(), hull.end(), detail::geometry_of(traits_));
    lower_.add(hull.begin(), largest, *largest);
    upper_.add(largest, hull.size() > 1 ? hull.end() : largest, hull.front());
    // Most points are evidently vertices, so reducing before the room is full would be wasted.
    if (lower_.count() == 1) in_memory_.emplace(traits_, settings_.room);
    in_memory_->clear();
  }

  using In_memory = Hull_accumulator_2<Traits, Tag>;

  detail::Spill_settings settings_;
  Traits traits_;
  std::optional<In_memory> in_memory_;  // Always there; traits need not be assignable.
  detail::Sorted_runs<Point_2> lower_;
  detail::Sorted_runs<Point_2> upper_;
  Stream_costs costs_{.passes = 1};
};

/// Writes the canonical hull of a source to `out`, with at most `bytes` of heap; see
/// `External_hull_accumulator_2`. The source is rewound, and read once. With the default traits, a
/// NaN or infinite coordinate throws `std::invalid_argument` before anything is written.
template <Concurrency_tag Tag = CGAL::Sequential_tag, Point_source Source, class Output,
          Hull_traits_2 Traits = Default_hull_traits_2<typename Source::Point_2>>
  requires Point_source_for<Source, Traits> && Output_iterator_for<Output, Traits> &&
           Bitwise_point<typename Traits::Point_2>
Stream_result<Output> external_convex_hull_2(Source& source, Output out, std::size_t bytes,
                                             const File_tapes& files = {},
                                             const Traits& traits = Traits()) {
  using Point = typename Traits::Point_2;
  External_hull_accumulator_2<Traits, Tag> accumulator(bytes, files.folder, traits);
  std::vector<Point> block(std::clamp<std::size_t>(bytes / 32 / sizeof(Point), 1, 1 << 15));
  source.rewind();
  while (const std::size_t size = source.read(std::span(block)))
    accumulator.insert(std::span(block).first(size));

  const Point_file<Point> hull = accumulator.take_hull();
  for (std::size_t done = 0; done < hull.size(); done += block.size()) {
    block.resize(std::min(block.size(), hull.size() - done));
    hull.read(done, block);
    std::ranges::for_each(block, detail::emitter_to(out));
  }
  return {accumulator.costs(), out};
}

}  // namespace snughull
