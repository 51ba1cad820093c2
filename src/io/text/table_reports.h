#pragma once

// What `--stats` says of a text file.

#include <array>
#include <cstdint>

#include "io/text/layout.h"
#include "io/text/record_scanner.h"

namespace snughull::io {

/// States the encoding. It consumes nothing.
void report_encoding(Byte_source& bytes, Read_context& context);

/// States the format, the separator and the columns.
void report_layout(const Layout& layout, Read_context& context);

void report_quoting(const Quotes_seen& quotes, Read_context& context);

/// Counts records, and what their quotes were.
class Record_counts {
 public:
  void use(std::uint64_t records) { used_ += records; }
  void leave_out(Reason reason) { ++left_out_[static_cast<std::size_t>(reason)]; }

  void note_quotes(const Record& record) {
    if (record.has_comment_mark) return;
    quotes.has_quotes |= record.has_quotes;
    quotes.needs_quotes |= record.needs_quotes;
    quotes.has_stray_quotes |= record.has_stray_quote;
  }

  /// Adds the counts to the context's, and starts them anew.
  void hand_over(Read_context& context);

  Quotes_seen quotes;

 private:
  std::uint64_t used_ = 0;
  std::array<std::uint64_t, static_cast<std::size_t>(Reason::empty_geometry) + 1> left_out_{};
};

}  // namespace snughull::io
