#pragma once

#include <snughull/streaming/point_source.h>

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/report.h"
#include "cli/requests.h"
#include "io/results.h"

namespace snughull::cli {

/// A bounded sample of a stream for a picture: the points whose bits have the least hashes. It does
/// not depend on their order, so samples of parts can be merged.
class Point_sample {
 public:
  void add(Point_2d p);
  std::vector<Point_2d> points() const;

 private:
  std::vector<std::pair<std::uint64_t, Point_2d>> kept_;
  std::uint64_t threshold_ = UINT64_MAX;
};

/// The request's files as one stream of blocks, and what is learnt while it is read.
class Input {
 public:
  /// A part of one of the request's files.
  struct Piece {
    std::string path;
    io::Share share = {};
  };

  explicit Input(const Hull_request& request);
  Input(const Hull_request& request, std::vector<Piece> pieces);

  io::Read_context context;
  Point_sample sample;
  /// For each group, a bit for each 64th of the longitudes in which it has a point.
  std::vector<std::uint64_t> longitudes;

  /// The next block, or null at the end.
  io::Point_block* next();

  /// The position of that block's first point; at the end, the number of points.
  std::uint64_t position() const { return position_; }

  /// Whether `rewind` can be used.
  bool is_rereadable() const;

  /// Starts again. A file that then reads differently throws `std::runtime_error`.
  void rewind();

  /// Must be called before the first pass if there may be others.
  void expect_more_passes() { takes_fingerprints_ = true; }

  /// Stands for a run of that many points, of which `part` has read some.
  void take_totals(const Input& part, std::uint64_t points) {
    position_ = points;
    start_ = part.start_;
  }

  /// Warns of skipped rows and of the antimeridian.
  void print_warnings(const io::Results& results) const;

  /// The object of `--stats`.
  void print_stats(const Hull_request& request, std::uint64_t vertices,
                   const Stream_costs& costs) const;

 private:
  void observe();
  void end_piece();

  std::vector<Piece> pieces_;
  bool wants_sample_;
  std::size_t piece_ = 0;
  io::Reader reader_;
  io::Point_block block_;
  std::uint64_t position_ = 0;
  std::optional<io::Read_context> rereading_;  // Later passes neither count nor warn again.
  bool takes_fingerprints_ = false;
  std::uint64_t fingerprint_ = 0;
  std::vector<std::uint64_t> fingerprints_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace snughull::cli
