#include "pipeline/warnings/warnings.h"

namespace snughull::pipeline {

void warn_of_missing_points(const io::Read_context& findings, std::uint64_t points) {
  const auto left_out = [&findings](const std::string& reason) -> std::uint64_t {
    const auto found = findings.left_out.find(reason);
    return found == findings.left_out.end() ? 0 : found->second;
  };
  if (findings.skipped > 0) {
    findings.warn("skipped " + std::to_string(findings.skipped) +
                  (findings.skipped == 1 ? " invalid row: " : " invalid rows; the first: ") +
                  findings.first_skipped);
  }
  if (const std::uint64_t withheld = left_out("withheld"); withheld > 0) {
    findings.warn("left out " + std::to_string(withheld) +
                  (withheld == 1 ? " point that is" : " points that are") +
                  " marked as withheld; --keep-withheld uses them");
  }
  if (points > 0) return;
  if (const std::uint64_t unmatched = left_out("where"); unmatched > 0) {
    findings.warn("there are no points: --where left out " + std::to_string(unmatched) +
                  (unmatched == 1 ? " record" : " records"));
  } else {
    findings.warn("there are no points in " +
                  (findings.files.size() == 1 ? findings.files[0].name : "the input"));
  }
}

}  // namespace snughull::pipeline
