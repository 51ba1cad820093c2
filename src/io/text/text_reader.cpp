#include "io/text/text_reader.h"

#include <algorithm>
#include <utility>

#include "io/strings.h"
#include "io/text/plain_rows.h"
#include "io/text/qhull_reader.h"
#include "io/text/row_reader.h"
#include "io/text/row_shape.h"
#include "io/text/text_share.h"
#include "io/text/totals.h"

namespace snughull::io {
namespace {

constexpr std::size_t most_closing_rows = 8;

Row_pattern pattern_of(const Layout& layout) {
  return {layout.full_width, [&layout](const Row& row) { return fit_of(row, layout); },
          layout.is_from_quoting_writer};
}

/// Tells the rows of a table from its other records.
class Text_reader final : public Point_reader {
 public:
  Text_reader(Bytes bytes, Read_context& context, Share share)
      : bytes_(std::move(bytes)),
        context_(context),
        options_(context.options),
        is_share_(share.count > 1),
        layout_(find_layout(*bytes_, context)),
        lines_(*bytes_, options_.max_line_bytes),
        scanner_(lines_, layout_.separator, options_.quoting, pattern_of(layout_)),
        rows_(bytes_->name(), layout_, context, counts_, is_share_),
        totals_(layout_) {
    report_layout(layout_, context);
    if (is_share_) take_share(*bytes_, share, layout_);
    if (Plain_rows::can_read(layout_, options_)) plain_.emplace(layout_, context, rows_, counts_);
    // A geometry may bring an SRID.
    context.schema_is_known = !layout_.geometry;
  }

  bool read(Point_block& block) override {
    block.clear();
    if (is_finished_) return false;
    const std::uint64_t rows_before = row_count_;
    try {
      if (lines_.number() == 1) pass_over_headings();
      while (!is_finished_ && block.xy.size() < Point_block::usual_size && !block.deferred_exact &&
             !(options_.per_feature && row_count_ - rows_before >= most_features_in_block))
        read_record(block);
    } catch (const Input_error&) {
      if (is_share_) throw Cannot_divide();
      throw;
    }
    // What one share learns of the decimal mark, the others would have to know.
    if (is_share_ && rows_.has_learnt_mark()) throw Cannot_divide();
    counts_.hand_over(context_);
    report_quoting(counts_.quotes, context_);
    if (is_share_)
      context_.files.back().tally = {totals_.sum, counts_.quotes, lines_.number() - 1,
                                     first_skipped_line_};
    context_.schema_is_known |= is_finished_ || !block.xy.empty();
    return row_count_ > rows_before;
  }

 private:
  void pass_over_headings() {
    for (const Heading& heading : layout_.headings) {
      while (lines_.number() < heading.line && scanner_.next_of_size(1, record_)) {
        const bool is_blank = record_.filled_width() == 0 || !record_.has_comment_mark;
        is_blank ? counts_.leave_out(Reason::blank) : leave_out_comment();
      }
      scanner_.next_of_size(heading.lines, record_);
      counts_.note_quotes(record_);
      // Only the end of the file shows whether a count is one.
      if (heading.reason != Reason::count) counts_.leave_out(heading.reason);
    }
  }

  void read_record(Point_block& block) {
    const bool is_near_end = lines_.ends_within(Totals::closing_bytes);
    if (!scanner_.next(record_)) return finish(block);
    if (is_share_ && (record_.lines > 1 || record_.reaches_end)) throw Cannot_divide();
    counts_.note_quotes(record_);
    // DOS ended files with control-Z.
    if (record_.filled_width() == 0 || record_.cells[0] == "\x1a")
      return counts_.leave_out(Reason::blank);
    if (record_.has_comment_mark && !is_marked_row()) return leave_out_comment();
    if (record_.doubt != Doubt::none && options_.quoting == Quoting::unknown) warn_of_quotes();
    if (totals_.hold(record_, is_near_end)) {
      if (totals_.held.size() > most_closing_rows) read_held_rows(1, block);
      return;
    }
    if (!totals_.held.empty()) read_held_rows(totals_.held.size(), block);
    read_row(record_, block);
    if (plain_) read_plain(*plain_, block);
  }

  void read_row(Record& record, Point_block& block) {
    const std::size_t size = block.xy.size();
    ++row_count_;
    if (context_.skipped == 0) first_skipped_line_ = record.line;
    rows_.read(record, block);
    if (context_.skipped == 0) first_skipped_line_ = 0;
    if (block.xy.size() > size) totals_.sum.add({&block.xy.back(), 1});
  }

  void read_plain(Plain_rows& plain, Point_block& block) {
    const std::size_t size = block.xy.size();
    const std::uint64_t rows = plain.read(lines_, block);
    row_count_ += rows;
    totals_.sum.add(std::span(block.xy).subspan(size));
    // Deferred numbers end the block, which a few rows are not worth.
    constexpr std::uint64_t few_rows = 8;
    if (!options_.defers_exact || rows < few_rows) block.make_exact();
  }

  /// A line with a comment's mark is still a row if the mark starts a value: `#N/A,2`, or a name
  /// as in `#7,1,2`.
  bool is_marked_row() {
    const std::string_view first = record_.cells[0];
    if (looks_like_number(first)) return true;
    if (layout_.position_columns()[0] == 0 || !is_marked_name(first, layout_.separator))
      return false;
    const bool has_width =
        record_.cells.size() >= layout_.width && record_.filled_width() <= layout_.width;
    const bool is_bare_mark = first.find_first_not_of("#%/") == std::string_view::npos;
    if (fit_of(record_, layout_) != Fit::with_position && (!has_width || is_bare_mark))
      return false;
    rows_.warn_once(
        has_marked_row_, record_,
        "the row starts with a comment mark, but is read; a comment has a space after its mark");
    return true;
  }

  void leave_out_comment() {
    counts_.leave_out(Reason::comment);
    if (has_fitting_comment_ || layout_.position_columns()[0] == 0) return;
    bool fits = fit_of(record_, layout_) == Fit::with_position;
    // Between blanks, the mark of `# 7 1 2` is a cell of its own.
    if (!fits && layout_.separator == blank_separator && record_.cells.size() > 1) {
      record_.cells.erase(record_.cells.begin());
      fits = fit_of(record_, layout_) == Fit::with_position;
    }
    if (!fits) return;
    rows_.warn_once(
        has_fitting_comment_, record_,
        "the line fits the table, but is left out as a comment; to have such rows read, "
        "put their first cell in quotes");
  }

  void warn_of_quotes() {
    rows_.warn_once(has_doubtful_quote_, record_,
                    record_.doubt == Doubt::read_as_text
                        ? "a quote is read as text, because its line is a full row; give --quote "
                          "none if that is right, and --quote double if it starts a quoted cell"
                        : "a quoted cell holds lines that look like rows; give --quote double if "
                          "that is right, and --quote none if they are rows");
  }

  /// They do not close the table, so they are points.
  void read_held_rows(std::size_t count, Point_block& block) {
    auto& held = totals_.held;
    for (std::size_t i = 0; i < count; ++i) read_held_row(held[i], block);
    held.erase(held.begin(), held.begin() + static_cast<std::ptrdiff_t>(count));
  }

  void read_held_row(const Totals::Held_row& row, Point_block& block) {
    Record record = row.record();
    const std::size_t size = block.xy.size();
    read_row(record, block);
    // The rows that conditions leave out are not summed, so no sum can clear a closing row.
    const bool is_unchecked = is_finished_ && !layout_.tested.empty();
    if ((row.sign < Totals::Sign::doubtful && !is_unchecked) || block.xy.size() == size) return;
    rows_.warn_once(
        has_total_, record,
        "the row " + shown(row.label()) + " is read as a point; remove it if it holds sums");
  }

  void finish(Point_block& block) {
    is_finished_ = true;
    if (is_share_ && !totals_.held.empty()) throw Cannot_divide();
    for (const Totals::Held_row& row : totals_.held) {
      if (!totals_.are_totals(row, rows_.point_of(row.record()))) {
        read_held_row(row, block);
        continue;
      }
      counts_.leave_out(Reason::totals);
      context_.warn(place(row.line) + ": the row " + shown(row.label()) +
                    " is left out, as a closing row of totals");
    }
    if (!has_total_ && !is_share_ && totals_.sum.ends_with_sum()) {
      context_.warn(bytes_->name() +
                    ": the last row holds the sums of the rows above, but is read as a point; "
                    "remove it if it is their total");
    }
    if (layout_.promise) check_promise(*layout_.promise);
  }

  void check_promise(const Promise& promise) {
    const bool is_kept = promise.rows == row_count_;
    const std::string count = std::to_string(promise.rows);
    if (promise.kind == Promise::Kind::qhull_header && is_kept) {
      context_.warn(
          place(promise.line) +
          ": the first row is read as a point; if it is Qhull's header, give --from qhull");
    } else if (promise.kind == Promise::Kind::title && !is_kept) {
      context_.warn(place(promise.line) + ": taken as a title: " + shown(count) +
                    "; if that is a count, the " + std::to_string(row_count_) +
                    " rows do not match it");
    } else if (promise.kind == Promise::Kind::count && !is_kept) {
      return context_.skip_or_throw(
          place(promise.line),
          Invalid_value("the row has 1 cell, " + shown(count) + ", which is not the count of the " +
                        std::to_string(row_count_) + " rows below it"));
    }
    if (promise.kind != Promise::Kind::qhull_header)
      counts_.leave_out(is_kept ? Reason::count : Reason::title);
  }

  std::string place(std::uint64_t line) const {
    return bytes_->name() + ":" + std::to_string(line);
  }

  Bytes bytes_;
  Read_context& context_;
  const Read_options& options_;
  bool is_share_;
  Layout layout_;
  Line_reader lines_;
  Record_scanner scanner_;
  Record_counts counts_;
  Row_reader rows_;
  std::optional<Plain_rows> plain_;
  Totals totals_;
  Record record_;
  std::uint64_t row_count_ = 0;
  std::uint64_t first_skipped_line_ = 0;
  bool is_finished_ = false;
  bool has_total_ = false;
  bool has_marked_row_ = false;
  bool has_fitting_comment_ = false;
  bool has_doubtful_quote_ = false;
};

}  // namespace

Reader open_table(Bytes bytes, Format format, Read_context& context, Share share) {
  report_encoding(*bytes, context);
  if (format == Format::qhull || starts_as_qhull(*bytes)) {
    if (share.count > 1) throw Cannot_divide();
    return open_qhull(std::move(bytes), context);
  }
  return std::make_unique<Text_reader>(std::move(bytes), context, share);
}

}  // namespace snughull::io
