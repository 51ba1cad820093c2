#include "pipeline/mpi/run_on_ranks.h"

#include <snughull/streaming/mpi_convex_hull_2.h>

#include <algorithm>
#include <set>

#include "io/pooling.h"
#include "pipeline/hull.h"
#include "pipeline/mpi/rank_report.h"
#include "pipeline/write.h"

namespace snughull::pipeline {
namespace {

/// With `--per-file`, the ranks report after about this many files each, which keeps memory flat.
constexpr std::size_t files_in_a_round = 64;

std::vector<Piece> own_pieces(std::span<const std::string> files, const World& world,
                              bool may_divide) {
  std::vector<double> starts = starts_of(files);
  // Rank 0's view counts, in case ranks see a file differently.
  world.share_from_first(starts);
  // A pipe reaches only rank 0, and could not be read again if dividing failed.
  const bool has_pipe =
      world.on_any(world.rank() == 0 && !std::ranges::all_of(files, io::is_regular_file));
  const io::Share rank{static_cast<std::uint64_t>(world.rank()),
                       static_cast<std::uint64_t>(has_pipe ? 1 : world.size())};
  return pieces_for(rank, files, starts, may_divide);
}

class Rank {
 public:
  Rank(const Job& job, const Listener& listener, const World& world)
      : job_(job), listener_(listener), world_(world), findings_(new_findings(job, listener)) {}

  std::optional<Summary> run() {
    on_first([this] { output_.emplace(job_, findings_, listener_); });
    job_.per_file ? hull_of_each_file() : hull_of_all_files();
    std::optional<Summary> summary;
    on_first([&] { summary = output_->finish(points_, sample_.points(), costs_); });
    return summary;
  }

 private:
  void on_first(const std::function<void()>& work) const {
    world_.together([&] {
      if (world_.rank() == 0) work();
    });
  }

  void hull_of_each_file() {
    const std::size_t round = files_in_a_round * static_cast<std::size_t>(world_.size());
    for (std::span files(job_.files); !files.empty();) {
      const auto some = files.first(std::min(round, files.size()));
      files = files.subspan(some.size());
      read(own_pieces(some, world_, false));
      report([this](Rank_report::Sent_hull& hull) { write(hull); });
    }
  }

  void hull_of_all_files() {
    // A text file that its shares cannot settle, or that has a bad line, is read by one rank.
    if (!read(own_pieces(job_.files, world_, true))) read(own_pieces(job_.files, world_, false));
    Rank_report::Sent_hull& own = own_.hulls.at(0);
    const std::uint64_t indices_before = world_.sum_of_lower_ranks(end_position_);
    for (io::Vertex& vertex : own.vertices)
      vertex.index += job_.needs_origins() ? indices_before : 0;
    const Method<io::Vertex> method = method_for<io::Vertex>(job_);
    Rank_report::Sent_hull whole;
    whole.vertices =
        mpi_merge_points(std::exchange(own.vertices, {}), MPI_COMM_WORLD,
                         [&method](std::vector<io::Vertex>& both) { method->thin(both); });
    report([&whole](const Rank_report::Sent_hull& part) {
      whole.input_points += part.input_points;
      whole.longitudes.merge(part.longitudes);
    });
    on_first([&] { write(whole); });
  }

  /// Fills `own_`. Returns false, on all ranks, if a file could not be divided.
  bool read(const std::vector<Piece>& pieces) {
    bool cannot_divide = false;
    std::exception_ptr failure;
    try {
      read_alone(pieces);
    } catch (const io::Cannot_divide&) {
      cannot_divide = true;
    } catch (const std::exception&) {
      failure = std::current_exception();
    }
    // One share's mistaken reading may have made another fail, so the second try decides.
    if (world_.on_any(cannot_divide)) return false;
    world_.together([&failure] {
      if (failure) std::rethrow_exception(failure);
    });
    return true;
  }

  void read_alone(const std::vector<Piece>& pieces) {
    own_ = {};
    Listener quiet = listener_;
    quiet.warn = [this](const std::string& warning) { own_.warnings.push_back(warning); };
    own_.findings = new_findings(job_, quiet);
    Input input(job_, pieces, own_.findings, quiet);
    own_.costs = for_each_hull(job_, input, [this](const Hull& hull) {
      std::vector<io::Vertex> vertices(hull.shape.size());
      hull.shape.store().read(0, vertices);
      own_.hulls.push_back({std::move(vertices), hull.shape.input_points, hull.longitudes,
                            job_.per_file ? io::text_of(hull.attributes[0]) : ""});
    });
    own_.points = input.points();
    own_.sample = input.sample();
    end_position_ = input.position();
  }

  /// Rank 0 takes every rank's findings, and passes their hulls to `take`.
  void report(const std::function<void(Rank_report::Sent_hull&)>& take) {
    world_.visit_on_first(packed(own_), [&](const std::string& bytes) {
      Rank_report report = unpacked(bytes);
      // Each share of a file meets the same title.
      for (const std::string& warning : report.warnings) {
        if (warned_.insert(warning).second) listener_.warn(warning);
      }
      // Only now can the CRSs of different ranks' files conflict.
      io::pool_findings(findings_, report.findings);
      points_ += report.points;
      for (const Point_2d p : report.sample) sample_.add(p);
      costs_.peak_points = std::max(costs_.peak_points, report.costs.peak_points);
      std::ranges::for_each(report.hulls, take);
    });
  }

  void write(Rank_report::Sent_hull& sent) {
    Hull hull{io::Shape(std::move(sent.vertices)), sent.longitudes};
    hull.shape.input_points = sent.input_points;
    if (job_.per_file) hull.attributes = {sent.file};
    output_->write(std::move(hull));
  }

  const Job& job_;
  const Listener& listener_;
  const World& world_;
  Rank_report own_;
  std::uint64_t end_position_ = 0;

  // Rank 0's alone.
  io::Read_context findings_;
  std::optional<Output> output_;
  std::set<std::string> warned_;
  std::uint64_t points_ = 0;
  Point_sample sample_;
  Stream_costs costs_{.passes = 1};
};

}  // namespace

std::optional<Summary> run_on_ranks(const Job& job, const Listener& listener, const World& world) {
  Job own = job;
  own.is_on_rank = true;
  return Rank(own, listener, world).run();
}

}  // namespace snughull::pipeline
