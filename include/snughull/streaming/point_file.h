#pragma once

#include <snughull/streaming/tape.h>
#include <snughull/streaming/temporary_file.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace snughull {

/// A stack of points that can be read at any position. Its top is in memory, and its rest in a
/// `Temporary_file`, which is made only once two pages are full. Failures throw
/// `std::system_error`.
template <Bitwise_point Point>
class Point_file {
 public:
  /// Larger transfers are no cheaper for each byte.
  static constexpr std::size_t default_page_bytes = 1 << 16;

  /// An empty stack. An empty `folder` means `$TMPDIR`, or else `/tmp`.
  explicit Point_file(std::string folder = {}, std::size_t page_bytes = default_page_bytes)
      : folder_(std::move(folder)),
        page_size_(std::max<std::size_t>(2, page_bytes / sizeof(Point))) {}

  /// Takes points that are in memory already, and leaves them there.
  explicit Point_file(std::vector<Point> points) : Point_file() { top_ = std::move(points); }

  std::size_t size() const { return stored_ + top_.size(); }      ///< The number of points.
  std::uint64_t bytes_written() const { return bytes_written_; }  ///< To the file, so far.

  /// Adds a point at the top.
  void push(const Point& p) {
    if (top_.size() == 2 * page_size_) store_page();
    top_.push_back(p);
  }

  /// The two topmost points, of which there must be two.
  std::span<const Point, 2> top_two() {
    if (top_.size() < 2) load_page();
    return std::span<const Point>(top_).template last<2>();
  }

  /// Removes the topmost point, of which there must be one.
  void pop() {
    if (top_.empty()) load_page();
    top_.pop_back();
  }

  /// Fills the block with the points from position `first` on, which must all exist.
  void read(std::size_t first, std::span<Point> block) const {
    const std::size_t from_file = first < stored_ ? std::min(block.size(), stored_ - first) : 0;
    if (from_file > 0)
      file_->read_at(first * sizeof(Point), std::as_writable_bytes(block.first(from_file)));
    for (std::size_t i = from_file; i < block.size(); ++i) block[i] = top_[first + i - stored_];
  }

 private:
  // With two pages in memory, a page's worth of operations separates two transfers.
  void store_page() {
    if (!file_) file_.emplace(folder_);
    file_->write_at(stored_ * sizeof(Point), std::as_bytes(std::span(top_).first(page_size_)));
    top_.erase(top_.begin(), top_.begin() + static_cast<std::ptrdiff_t>(page_size_));
    stored_ += page_size_;
    bytes_written_ += page_size_ * sizeof(Point);
  }

  void load_page() {
    top_.insert(top_.begin(), page_size_, Point());
    stored_ -= page_size_;
    file_->read_at(stored_ * sizeof(Point),
                   std::as_writable_bytes(std::span(top_).first(page_size_)));
  }

  std::string folder_;
  std::size_t page_size_;
  std::optional<Temporary_file> file_;
  std::size_t stored_ = 0;
  std::vector<Point> top_;
  std::uint64_t bytes_written_ = 0;
};

}  // namespace snughull
