#pragma once

// The chains that an external hull has spilled, and their merge into one.

#include <snughull/detail/scan/hull_locator.h>
#include <snughull/detail/tuned/stable_hull.h>
#include <snughull/streaming/point_file.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace snughull::detail {

/// Positions in a file of a lower chain with both its ends, in some order.
struct Run {
  std::size_t first;
  std::size_t last;
};

/// Merges runs a slice at a time. A slice is all that they have up to the least of their windows'
/// ends; it is reduced on the tuned path, so the cost does not grow with the number of runs.
/// `Order` is `Geometry`, or its reverse.
template <class Point, class Geometry, class Order>
class Run_merger {
 public:
  Run_merger(const Point_file<Point>& file, std::span<const Run> runs, std::size_t room,
             const Geometry& geometry, const Order& order, bool parallel)
      : file_(file),
        runs_(runs.begin(), runs.end()),
        windows_(runs.size()),
        window_size_(room / 2 / runs.size()),
        geometry_(geometry),
        order_(order),
        parallel_(parallel) {
    slice_.reserve(room / 2);
  }

  /// Pushes the chain of all runs onto `out`, with both its ends.
  void merge(Point_file<Point>& out) {
    const std::size_t bottom = out.size();
    while (take_slice()) {
      for (const Point& p : chain_of_slice()) {
        while (out.size() - bottom >= 2) {
          const auto top = out.top_two();
          if (order_.orientation(top[0], top[1], p) == CGAL::LEFT_TURN) break;
          out.pop();
        }
        out.push(p);
      }
    }
  }

 private:
  void refill(std::vector<Point>& window, Run& run) const {
    const std::size_t kept = window.size();
    if (2 * kept > window_size_) return;
    window.reserve(window_size_);
    window.resize(kept + std::min(window_size_ - kept, run.last - run.first));
    file_.read(run.first, std::span(window).subspan(kept));
    run.first += window.size() - kept;
  }

  /// Earlier runs come first, and equal points share a slice, so the first of them wins.
  bool take_slice() {
    std::optional<Point> limit;
    for (std::size_t i = 0; i < runs_.size(); ++i) {
      refill(windows_[i], runs_[i]);
      if (runs_[i].first != runs_[i].last && (!limit || order_.less(windows_[i].back(), *limit)))
        limit = windows_[i].back();
    }
    slice_.clear();
    for (std::vector<Point>& window : windows_) {
      const auto end =
          limit ? std::upper_bound(window.begin(), window.end(), *limit, detail::less_of(order_))
                : window.end();
      slice_.insert(slice_.end(), window.begin(), end);
      window.erase(window.begin(), end);
    }
    return !slice_.empty();
  }

  std::span<const Point> chain_of_slice() {
    detail::reduce_to_hull(slice_, geometry_, parallel_);
    std::ranges::rotate(slice_, std::ranges::min_element(slice_, detail::less_of(order_)));
    return {slice_.begin(), detail::largest_vertex(slice_.begin(), slice_.end(), order_) + 1};
  }

  const Point_file<Point>& file_;
  std::vector<Run> runs_;
  std::vector<std::vector<Point>> windows_;
  std::size_t window_size_;
  Geometry geometry_;
  Order order_;
  bool parallel_;
  std::vector<Point> slice_;
};

/// Where the files of one external hull go, and how much it may hold.
struct Spill_settings {
  std::string folder;
  std::size_t page_bytes;
  std::size_t room;  ///< In points; at least 16.
  bool parallel;
};

/// The runs of one chain.
template <class Point>
class Sorted_runs {
 public:
  explicit Sorted_runs(const Spill_settings& settings)
      : file_(settings.folder, settings.page_bytes) {}

  std::size_t count() const { return runs_.size(); }

  void add(auto first, auto last, const Point& end) {
    const std::size_t start = file_.size();
    for (; first != last; ++first) file_.push(*first);
    file_.push(end);
    runs_.push_back({start, file_.size()});
  }

  /// Pushes the chain, without its last vertex, onto `out`, and gives up its own file. Returns the
  /// bytes that the runs have taken.
  std::uint64_t merge_into(Point_file<Point>& out, const Spill_settings& settings,
                           const auto& geometry, const auto& order) {
    // Shorter reads of each run would spend more on seeking than another round of merging costs.
    const std::size_t min_window = std::min<std::size_t>(512, settings.room / 8);
    const std::size_t fan_in = settings.room / 2 / min_window;
    const auto merge = [&](std::span<const Run> runs, Point_file<Point>& to) {
      Run_merger(file_, runs, settings.room, geometry, order, settings.parallel).merge(to);
    };
    std::uint64_t bytes = 0;
    while (count() > fan_in) {
      Sorted_runs fewer(settings);
      for (std::size_t i = 0; i < count(); i += fan_in) {
        const std::size_t start = fewer.file_.size();
        merge(std::span(runs_).subspan(i, std::min(fan_in, count() - i)), fewer.file_);
        fewer.runs_.push_back({start, fewer.file_.size()});
      }
      bytes += std::exchange(*this, std::move(fewer)).file_.bytes_written();
    }
    merge(runs_, out);
    out.pop();
    return bytes + std::exchange(*this, Sorted_runs(settings)).file_.bytes_written();
  }

 private:
  Point_file<Point> file_;
  std::vector<Run> runs_;
};

}  // namespace snughull::detail
