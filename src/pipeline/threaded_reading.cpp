#include "pipeline/threaded_reading.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <atomic>
#include <deque>
#include <mutex>
#include <set>

#include "io/pooling.h"
#include "pipeline/group.h"

namespace snughull::pipeline {
namespace {

/// A smaller share is read before its thread has started and found the file's layout.
constexpr double least_share_bytes = 2 << 20;

/// What the workers have in common.
struct Team {
  const Listener& listener;
  std::atomic<bool> has_failed = false;
  std::mutex mutex = {};
  std::uint64_t points = 0;
  std::set<bool> watches = {};  // What `watches_longitudes` has said of any block.
};

/// Reads one share, as if it were all the input but had the CRS of the earlier parts.
struct Worker {
  Worker(const Job& job, std::vector<Piece> pieces, const io::Read_context& earlier, Team& team)
      : listener{
            [this](const std::string& text) { note(text); },
            [this, &team](const char* /*activity*/, std::uint64_t /*points*/) { report(team); },
            [] {}},
        findings{earlier.options, listener.warn},
        input(job, std::move(pieces), findings, listener) {
    findings.options.is_on_thread = true;
    findings.crs = earlier.crs;
    findings.crs_claims = earlier.crs_claims;
    findings.x_is_longitude = earlier.x_is_longitude;
    findings.may_be_degrees = earlier.may_be_degrees;
    findings.groups.take_key_fields(earlier.groups);
  }

  void note(const std::string& text) {
    warnings.emplace_back(text, !findings.files.empty() && findings.files.back().is_later_share);
  }

  void report(Team& team) {
    if (team.has_failed) throw io::Cannot_divide();
    if (input.points() == reported_points) return;
    const std::lock_guard lock(team.mutex);
    team.watches.insert(watches_longitudes(findings));
    team.points += input.points() - std::exchange(reported_points, input.points());
    team.listener.progress("reading", team.points);
  }

  std::vector<std::pair<std::string, bool>> warnings;  ///< And whether it is a later share's.
  std::uint64_t reported_points = 0;
  Listener listener;
  io::Read_context findings;
  Input input;
};

/// Nothing if the whole shows something that one reader would have reported or read otherwise.
std::optional<io::Read_context> pooled(const std::deque<Worker>& workers, const Team& team) {
  io::Read_context whole{workers[0].findings.options};
  try {
    for (const Worker& worker : workers) {
      io::pool_findings(whole, worker.findings);
      if (!whole.groups.take_key_fields(worker.findings.groups)) return std::nullopt;
    }
  } catch (const io::Input_error&) {
    return std::nullopt;
  }
  const bool has_sums = std::ranges::any_of(whole.files, [](const io::File_report& file) {
    return file.tally && file.tally->sum.ends_with_sum();
  });
  if (has_sums || team.watches.contains(!watches_longitudes(whole))) return std::nullopt;
  return whole;
}

/// Each share of a file meets the same title, and the same damage.
void pass_on_warnings(const std::deque<Worker>& workers, const io::Read_context& findings) {
  std::set<std::string> given;
  for (const Worker& worker : workers) {
    for (const auto& [text, is_of_later_share] : worker.warnings) {
      if (given.insert(text).second || !is_of_later_share) findings.warn(text);
    }
  }
}

}  // namespace

std::size_t share_count_of(const Job& job, const Input& input, std::size_t threads) {
  if (threads == 1 || job.is_on_rank) return 1;
  const std::vector<std::string> files = input.paths();
  // A pipe could not be read again.
  if (!std::ranges::all_of(files, io::is_regular_file)) return 1;
  const auto most = static_cast<std::size_t>(starts_of(files).back() / least_share_bytes);
  return std::clamp<std::size_t>(most, 1, threads);
}

std::optional<std::vector<Share_place>> read_on_threads(
    const Job& job, Input& input, std::size_t share_count,
    const std::function<void(std::size_t, Input&)>& read) {
  const std::vector<std::string> files = input.paths();
  const std::vector<double> starts = starts_of(files);
  io::Read_context& findings = input.findings();
  Team team{input.listener()};
  team.points = input.points();
  std::deque<Worker> workers;
  for (std::size_t i = 0; i < share_count; ++i)
    workers.emplace_back(job, pieces_for({i, share_count}, files, starts, true), findings, team);

  const auto work = [&](std::size_t i) {
    try {
      if (workers[i].input.next_part()) read(i, workers[i].input);
    } catch (const std::exception&) {
      team.has_failed = true;
    }
  };
  tbb::parallel_for(std::size_t{0}, share_count, work, tbb::simple_partitioner());
  const std::optional<io::Read_context> whole =
      team.has_failed ? std::nullopt : pooled(workers, team);
  if (!whole) return std::nullopt;

  pass_on_warnings(workers, findings);
  io::pool_findings(findings, *whole);
  findings.x_is_longitude = whole->x_is_longitude;
  std::vector<Share_place> places;
  for (const Worker& worker : workers) {
    places.push_back({input.position(), findings.groups.take_groups(worker.findings.groups)});
    input.count_as_read(worker.input);
  }
  input.end_part();
  return places;
}

}  // namespace snughull::pipeline
