#include "cli/stats.h"

#include <cstdio>

#include "io/strings.h"

namespace snughull::cli {
namespace {

class Json_object {
 public:
  void add(const std::string& name, const std::string& json) {
    members_.push_back(io::json_string(name) + ": " + json);
  }
  void add(const std::string& name, std::uint64_t count) { add(name, std::to_string(count)); }
  std::string text() const { return "{" + io::joined(members_) + "}"; }

 private:
  std::vector<std::string> members_;
};

/// Every record is in exactly one of these counts.
std::string records_of(const io::Read_context& findings) {
  Json_object records;
  records.add("used", findings.used);
  if (findings.skipped > 0) records.add("invalid", findings.skipped);
  for (const auto& [reason, count] : findings.left_out) {
    if (count > 0) records.add(reason, count);
  }
  return records.text();
}

std::string files_of(const io::Read_context& findings) {
  std::vector<std::string> files;
  for (const io::File_report& report : findings.files) {
    Json_object file;
    file.add("name", io::json_string(io::to_utf8(report.name)));
    for (const auto& [fact, json] : report.facts) file.add(fact, json);
    files.push_back(file.text());
  }
  return "[" + io::joined(files) + "]";
}

}  // namespace

void print_stats(const Hull_request& request, const pipeline::Summary& summary,
                 const Stopwatch& stopwatch) {
  if (!request.stats) return;
  Json_object stats;
  stats.add("algorithm", io::json_string(request.algorithm));
  stats.add("points", summary.points);
  stats.add("vertices", summary.vertices);
  if (request.has_many_hulls()) stats.add("groups", summary.hulls);
  stats.add("skipped", summary.findings.skipped);
  stats.add("passes", summary.costs.passes);
  stats.add("peak_points", summary.costs.peak_points);
  stats.add("bytes_written", summary.costs.bytes_written);
  if (request.percent) stats.add("beyond_percent", summary.beyond_percent);
  stats.add("records", records_of(summary.findings));
  stats.add("files", files_of(summary.findings));
  const auto time = std::chrono::steady_clock::now() - stopwatch.start;
  stats.add("seconds",
            io::number_text(static_cast<double>(time / std::chrono::milliseconds(1)) / 1000));
  std::fprintf(stderr, "%s\n", stats.text().c_str());
}

}  // namespace snughull::cli
