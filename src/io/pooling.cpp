#include "io/pooling.h"

#include <algorithm>

#include "io/text/table_reports.h"

namespace snughull::io {
namespace {

/// The shares of a table know all about it but its quotes, and an SRID that their rows may bring.
void append_share(Read_context& whole, const File_report& share) {
  std::optional<Table_tally>& tally = whole.files.back().tally;
  if (!tally || !share.tally) return;
  tally->append(*share.tally);
  report_quoting(tally->quotes, whole);
  for (const auto& [fact, json] : share.facts) {
    if (fact == "crs") whole.report(fact, json);
  }
}

}  // namespace

void pool_findings(Read_context& whole, const Read_context& next) {
  for (const Crs& claim : next.crs_claims) whole.claim_crs(claim);
  if (!whole.crs.srid) whole.crs.srid = next.crs.srid;
  whole.x_is_longitude |= next.x_is_longitude && whole.crs.definition.empty();
  whole.may_be_degrees |= next.may_be_degrees;
  whole.used += next.used;
  for (const auto& [reason, count] : next.left_out) whole.left_out[reason] += count;

  const bool has_first_skipped = whole.skipped == 0 && next.skipped > 0;
  if (has_first_skipped) whole.first_skipped = next.first_skipped;
  whole.skipped += next.skipped;
  for (File_report file : next.files) {
    const bool continues = file.is_later_share && !whole.files.empty();
    // A share could not know the line, which belongs right after the file's name.
    if (file.tally && file.tally->first_skipped_line != 0 && has_first_skipped) {
      const std::uint64_t above =
          continues ? whole.files.back().tally.value_or(Table_tally()).lines : 0;
      whole.first_skipped.insert(file.name.size(),
                                 ":" + std::to_string(above + file.tally->first_skipped_line));
    }
    if (file.tally) file.tally->first_skipped_line = 0;
    continues ? append_share(whole, file) : whole.files.push_back(std::move(file));
  }
}

}  // namespace snughull::io
