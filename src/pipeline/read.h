#pragma once

// The first step: a job's files as a stream of blocks.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "pipeline/job.h"
#include "pipeline/pieces.h"
#include "pipeline/point_sample.h"
#include "pipeline/sphere/degree_check.h"

namespace snughull::pipeline {

std::vector<Piece> whole_files(const Job& job);

/// Where reading will note what it learns besides points.
io::Read_context new_findings(const Job& job, const Listener& listener);

/// The pieces are read in parts: each by itself with `--per-file`, and otherwise all as one.
class Input {
 public:
  /// The last two arguments must outlive it.
  Input(const Job& job, std::vector<Piece> pieces, io::Read_context& findings,
        const Listener& listener);

  /// Goes on to the first part, or to the next once this one has been read. False at the end.
  bool next_part();
  /// With `--per-file`, the part's path.
  const std::string& path() const { return pieces_[part_first_].path; }
  std::vector<std::string> paths() const;

  /// The part's next block, which may be empty, or null at its end.
  io::Point_block* next();

  /// The index at which that block starts; at the end, the one after the last. Unlike `points`, it
  /// counts the points that were left out.
  std::uint64_t position() const { return position_; }
  std::uint64_t points() const { return points_; }

  io::Read_context& findings() const { return findings_; }
  const Listener& listener() const { return listener_; }
  /// Whether nothing that is still to be read can change the fields or the CRS.
  bool schema_is_final() const;
  /// Empty unless the job draws a picture.
  std::vector<Point_2d> sample() const { return sample_.points(); }

  /// For a part that other inputs have read in its place: each of them in order, and then the end.
  void count_as_read(const Input& other);
  void end_part();

  /// Returns whether `rewind` can be used on this part. To be called before it is read.
  bool prepare_more_passes();
  /// Starts the part again. A file that then reads differently throws `std::runtime_error`.
  void rewind();

 private:
  void observe_block();
  void end_piece();

  std::vector<Piece> pieces_;
  io::Read_context& findings_;
  const Listener& listener_;
  bool per_file_;
  bool wants_sample_;

  bool has_started_ = false;
  std::size_t part_first_ = 0;
  std::size_t part_last_ = 0;
  std::size_t piece_ = 0;
  std::optional<io::Read_context> rereading_;  // Later passes neither count nor warn again.
  io::Reader reader_;
  io::Point_block block_;
  std::uint64_t position_ = 0;
  std::uint64_t points_ = 0;
  Point_sample sample_;
  Degree_check degrees_;

  bool takes_fingerprints_ = false;
  std::uint64_t fingerprint_ = 0;
  std::vector<std::uint64_t> fingerprints_;  // Of each piece's first pass.
};

}  // namespace snughull::pipeline
