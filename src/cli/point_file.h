#pragma once

#include <snughull/streaming/temporary_file.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "io/results.h"

namespace snughull::cli {

/// A stack of points whose top is in memory and whose rest is in a temporary file. The file is made
/// only when it is needed.
template <class Point>
class Point_file final : public io::Vertex_store {
 public:
  std::size_t size() const override { return stored_ + top_.size(); }
  std::uint64_t bytes_written() const { return bytes_written_; }

  void push(const Point& p) {
    if (top_.size() == 2 * page_size) store_page();
    top_.push_back(p);
  }

  /// The end of the two topmost points, of which there must be two.
  const Point* top_two() {
    if (top_.size() < 2) load_page();
    return top_.data() + top_.size();
  }

  void pop() {
    if (top_.empty()) load_page();
    top_.pop_back();
  }

  void read_points(std::size_t first, std::span<Point> block) const {
    const std::size_t from_file = first < stored_ ? std::min(block.size(), stored_ - first) : 0;
    if (from_file > 0)
      file_->read_at(first * sizeof(Point), std::as_writable_bytes(block.first(from_file)));
    for (std::size_t i = from_file; i < block.size(); ++i) block[i] = top_[first + i - stored_];
  }

  void read(std::size_t first, std::span<io::Vertex> block) const override {
    std::vector<Point> points(block.size());
    read_points(first, points);
    for (std::size_t i = 0; i < block.size(); ++i) block[i] = io::as_vertex(points[i]);
  }

 private:
  /// With two pages in memory, a page's worth of operations separates two transfers.
  static constexpr std::size_t page_size = (1 << 16) / sizeof(Point);

  void store_page() {
    if (!file_) file_.emplace("");
    file_->write_at(stored_ * sizeof(Point), std::as_bytes(std::span(top_).first(page_size)));
    top_.erase(top_.begin(), top_.begin() + page_size);
    stored_ += page_size;
    bytes_written_ += page_size * sizeof(Point);
  }

  void load_page() {
    top_.insert(top_.begin(), page_size, Point());
    stored_ -= page_size;
    file_->read_at(stored_ * sizeof(Point),
                   std::as_writable_bytes(std::span(top_).first(page_size)));
  }

  std::optional<Temporary_file> file_;
  std::size_t stored_ = 0;
  std::vector<Point> top_;
  std::uint64_t bytes_written_ = 0;
};

}  // namespace snughull::cli
