#include "pipeline/read.h"

#include <algorithm>

namespace snughull::pipeline {

std::vector<Piece> whole_files(const Job& job) {
  std::vector<Piece> pieces;
  for (const std::string& path : job.files) pieces.push_back({path});
  return pieces;
}

io::Read_context new_findings(const Job& job, const Listener& listener) {
  io::Read_context findings{job.read, listener.warn};
  if (job.per_file) findings.groups.add_fields({{"file"}});
  return findings;
}

Input::Input(const Job& job, std::vector<Piece> pieces, io::Read_context& findings,
             const Listener& listener)
    : pieces_(std::move(pieces)),
      findings_(findings),
      listener_(listener),
      per_file_(job.per_file),
      wants_sample_(job.to == io::Format::svg) {}

bool Input::next_part() {
  // Even no pieces at all make one hull, unless each file has its own.
  if (part_last_ == pieces_.size() && (has_started_ || per_file_)) return false;
  has_started_ = true;
  piece_ = part_first_ = part_last_;
  part_last_ = per_file_ ? part_first_ + 1 : pieces_.size();
  reader_.reset();
  rereading_.reset();
  block_.clear();
  position_ = fingerprint_ = 0;
  return true;
}

io::Point_block* Input::next() {
  position_ += block_.xy.size();
  for (const io::Point_block::Gap& gap : block_.gaps) position_ += gap.points;
  for (; piece_ < part_last_; end_piece()) {
    if (!reader_) {
      reader_ = io::open_reader(pieces_[piece_].path, rereading_ ? *rereading_ : findings_,
                                pieces_[piece_].share);
    }
    if (!reader_->read(block_)) continue;
    observe_block();
    return &block_;
  }
  listener_.progress("computing", 0);
  return nullptr;
}

void Input::observe_block() {
  for (std::size_t i = 0; takes_fingerprints_ && i < block_.xy.size(); ++i)
    fingerprint_ = 3 * fingerprint_ + hash_of(block_.xy[i]);
  if (rereading_) return listener_.progress("reading again", position_);
  for (std::size_t i = 0; wants_sample_ && i < block_.xy.size(); ++i) sample_.add(block_.xy[i]);
  if (findings_.options.is_on_sphere) degrees_.check(block_, findings_);
  points_ += block_.xy.size() + block_.covered;
  listener_.progress("reading", points_);
}

void Input::end_piece() {
  if (!rereading_) fingerprints_.push_back(fingerprint_);
  if (fingerprints_[piece_] != fingerprint_)
    throw std::runtime_error(pieces_[piece_].path + " changed between passes");
  fingerprint_ = 0;
  reader_.reset();
  ++piece_;
}

std::vector<std::string> Input::paths() const {
  std::vector<std::string> paths;
  for (std::size_t i = part_first_; i < part_last_; ++i) paths.push_back(pieces_[i].path);
  return paths;
}

void Input::count_as_read(const Input& other) {
  position_ += other.position_;
  points_ += other.points_;
  for (const Point_2d p : other.sample()) sample_.add(p);
}

void Input::end_part() {
  piece_ = part_last_;
  fingerprints_.resize(piece_);
  listener_.progress("computing", 0);
}

bool Input::schema_is_final() const {
  return piece_ == pieces_.size() ||
         (piece_ + 1 == pieces_.size() && reader_ && findings_.schema_is_known);
}

bool Input::prepare_more_passes() {
  const auto part = std::span(pieces_).subspan(part_first_, part_last_ - part_first_);
  return takes_fingerprints_ = std::ranges::all_of(part, io::is_regular_file, &Piece::path);
}

void Input::rewind() {
  if (piece_ == part_first_ && !reader_) return;
  reader_.reset();
  rereading_.emplace(findings_.options);
  block_.clear();
  piece_ = part_first_;
  position_ = fingerprint_ = 0;
}

}  // namespace snughull::pipeline
