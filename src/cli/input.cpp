#include "cli/input.h"

#include <snughull/detail/arrays/random.h>

#include <algorithm>
#include <bit>
#include <cstdio>

#include "io/strings.h"

namespace snughull::cli {
namespace {

constexpr std::size_t sample_size = 2000;

void keep_least(std::vector<std::pair<std::uint64_t, Point_2d>>& hashed) {
  const auto hash = &std::pair<std::uint64_t, Point_2d>::first;
  std::ranges::sort(hashed, {}, hash);
  hashed.erase(std::ranges::unique(hashed, {}, hash).begin(), hashed.end());
  hashed.resize(std::min(hashed.size(), sample_size));
}

std::vector<Input::Piece> whole_files(const Hull_request& request) {
  std::vector<Input::Piece> pieces;
  for (const std::string& path : request.files) pieces.push_back({path});
  return pieces;
}

/// The data is narrower the other way round the globe: its widest gap is not at the antimeridian.
/// Data all round the globe has no gap to speak of, and one of 90 degrees is asked for.
bool has_inner_gap(std::uint64_t occupied) {
  if (occupied == 0) return false;
  const int outer_gap = std::countr_zero(occupied) + std::countl_zero(occupied);
  int inner_gap = 0;
  for (occupied >>= std::countr_zero(occupied); occupied > 1;
       occupied >>= std::countr_zero(occupied)) {
    occupied >>= 1;
    inner_gap = std::max(inner_gap, std::countr_zero(occupied));
  }
  return inner_gap >= 16 && inner_gap > outer_gap;
}

/// Without a CRS or a header, only a hull that hugs both ends of the range of longitudes is a sign.
bool hugs_antimeridian(const io::Shape& shape) {
  constexpr std::size_t most_vertices = 100'000;
  if (shape.size() < 2 || shape.size() > most_vertices || shape.at(0).x > 0) return false;
  bool all_near = true;
  bool any_east = false;
  shape.for_each([&](const io::Vertex& vertex, std::size_t /*position*/) {
    all_near &= std::abs(vertex.x) >= 160 && std::abs(vertex.x) <= 180 && std::abs(vertex.y) <= 90;
    any_east |= vertex.x > 0;
  });
  return all_near && any_east;
}

}  // namespace

void Point_sample::add(Point_2d p) {
  const std::uint64_t hash = detail::hash_of(p);
  if (hash > threshold_) return;
  kept_.emplace_back(hash, p);
  if (kept_.size() < 2 * sample_size) return;
  keep_least(kept_);
  if (kept_.size() == sample_size) threshold_ = kept_.back().first;
}

std::vector<Point_2d> Point_sample::points() const {
  auto hashed = kept_;
  keep_least(hashed);
  std::vector<Point_2d> points;
  for (const auto& entry : hashed) points.push_back(entry.second);
  return points;
}

Input::Input(const Hull_request& request) : Input(request, whole_files(request)) {}

Input::Input(const Hull_request& request, std::vector<Piece> pieces)
    : context{request.read, print_warning},
      pieces_(std::move(pieces)),
      wants_sample_(request.to == io::Format::svg) {
  if (!request.read.group_by.empty())
    context.groups.key_fields(request.read.group_by, [](const std::string&) { return true; });
}

io::Point_block* Input::next() {
  position_ += block_.xy.size();
  for (; piece_ < pieces_.size(); end_piece()) {
    if (!reader_)
      reader_ = io::open_reader(pieces_[piece_].path, rereading_ ? *rereading_ : context,
                                pieces_[piece_].share);
    if (!reader_->read(block_)) continue;
    if (!rereading_) observe();
    for (std::size_t i = 0; takes_fingerprints_ && i < block_.xy.size(); ++i) {
      fingerprint_ = detail::hash_of(block_.xy[i], fingerprint_);
    }
    show_progress(rereading_ ? "reading again" : "reading", position_);
    return &block_;
  }
  show_progress("computing");
  return nullptr;
}

void Input::end_piece() {
  if (!rereading_) fingerprints_.push_back(fingerprint_);
  if (fingerprints_[piece_] != fingerprint_)
    throw std::runtime_error(pieces_[piece_].path + " changed between passes");
  fingerprint_ = 0;
  reader_.reset();
  ++piece_;
}

void Input::observe() {
  for (std::size_t i = 0; wants_sample_ && i < block_.xy.size(); ++i) sample.add(block_.xy[i]);
  if (!context.x_is_longitude) return;
  longitudes.resize(std::max<std::size_t>(1, context.groups.size()));
  for (std::size_t i = 0; i < block_.xy.size(); ++i) {
    const double x = block_.xy[i].x;
    // Data from 0 to 360 has no seam at 180; it fills all bits, and so shows no gap.
    const std::uint64_t bits =
        std::abs(x) > 180.001
            ? UINT64_MAX
            : std::uint64_t{1} << std::clamp(static_cast<int>((x + 180) * (64.0 / 360)), 0, 63);
    longitudes[block_.group.empty() ? 0 : block_.group[i]] |= bits;
  }
}

bool Input::is_rereadable() const {
  return std::ranges::all_of(pieces_, io::is_regular_file, &Piece::path);
}

void Input::rewind() {
  if (piece_ == 0 && !reader_) return;
  rereading_.emplace(context.options);
  reader_.reset();
  block_.clear();
  piece_ = 0;
  position_ = fingerprint_ = 0;
}

void Input::print_warnings(const io::Results& results) const {
  if (context.skipped > 0) {
    print_warning("skipped " + std::to_string(context.skipped) +
                  (context.skipped == 1 ? " invalid row: " : " invalid rows; the first: ") +
                  context.first_skipped);
  }
  std::vector<std::string> crossing;
  for (std::size_t i = 0; i < results.shapes.size(); ++i) {
    const bool may_be_degrees = context.x_is_longitude || context.crs.definition.empty();
    if ((i < longitudes.size() && has_inner_gap(longitudes[i])) ||
        (may_be_degrees && hugs_antimeridian(results.shapes[i]))) {
      crossing.push_back(context.options.per_feature ? std::to_string(i + 1)
                         : context.options.has_groups()
                             ? io::shown(io::text_of(context.groups.values(i)[0]))
                             : "");
    }
  }
  if (crossing.empty()) return;
  const std::string more =
      crossing.size() > 5 ? " and " + std::to_string(crossing.size() - 5) + " more" : "";
  crossing.resize(std::min<std::size_t>(crossing.size(), 5));
  print_warning("the data" +
                (context.options.has_groups()
                     ? (context.options.per_feature ? " of feature " : " of group ") +
                           io::joined(crossing) + more
                     : "") +
                " seems to cross the antimeridian, but the hull is planar and goes the long way "
                "round; add 360 to negative "
                "longitudes, or reproject first, for example with ogr2ogr -t_srs");
}

void Input::print_stats(const Hull_request& request, std::uint64_t vertices,
                        const Stream_costs& costs) const {
  if (!request.stats) return;
  std::string json = "{\"algorithm\": " + io::json_string(request.algorithm);
  const auto add = [&json](const std::string& name, std::uint64_t value) {
    json += ", \"" + name + "\": " + std::to_string(value);
  };
  add("points", position_);
  add("vertices", vertices);
  if (context.options.has_groups()) add("groups", context.groups.size());
  add("skipped", context.skipped);
  add("passes", costs.passes);
  add("peak_points", costs.peak_points);
  add("bytes_written", costs.bytes_written);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start_;
  end_progress();
  std::fprintf(stderr, "%s, \"seconds\": %.3f}\n", json.c_str(), time.count());
}

}  // namespace snughull::cli
