#pragma once

#include <snughull/kernel/point_2d.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>
#include <vector>

namespace snughull::pipeline {

inline std::uint64_t hash_of(const Point_2d& p) {
  return std::hash<std::string_view>()({reinterpret_cast<const char*>(&p), sizeof p});
}

/// A bounded sample of a stream for a picture: the points whose bits have the least hashes. It does
/// not depend on their order, so samples of parts can be merged.
class Point_sample {
 public:
  void add(Point_2d p) {
    const std::uint64_t hash = hash_of(p);
    if (hash > threshold_) return;
    kept_.emplace_back(hash, p);
    if (kept_.size() < 2 * size) return;
    keep_least(kept_);
    if (kept_.size() == size) threshold_ = kept_.back().first;
  }

  std::vector<Point_2d> points() const {
    std::vector<Hashed> least = kept_;
    keep_least(least);
    std::vector<Point_2d> points;
    for (const Hashed& entry : least) points.push_back(entry.second);
    return points;
  }

 private:
  using Hashed = std::pair<std::uint64_t, Point_2d>;
  static constexpr std::size_t size = 2000;

  static void keep_least(std::vector<Hashed>& hashed) {
    std::ranges::sort(hashed, {}, &Hashed::first);
    hashed.erase(std::ranges::unique(hashed, {}, &Hashed::first).begin(), hashed.end());
    hashed.resize(std::min(hashed.size(), size));
  }

  std::vector<Hashed> kept_;
  std::uint64_t threshold_ = UINT64_MAX;
};

}  // namespace snughull::pipeline
