#include "io/text/qhull_reader.h"

#include <algorithm>
#include <array>
#include <utility>

#include "io/strings.h"
#include "io/text/cells.h"
#include "io/text/numbers.h"
#include "io/text/plain_cutter.h"
#include "io/text/qhull_lines.h"
#include "io/text/table_reports.h"

namespace snughull::io {
namespace {

using namespace qhull;

class Qhull_reader final : public Point_reader {
 public:
  Qhull_reader(Bytes bytes, Read_context& context)
      : bytes_(std::move(bytes)),
        context_(context),
        options_(context.options),
        lines_(*bytes_, options_.max_line_bytes) {
    if (!options_.group_by.empty() || !options_.where.empty() || !options_.x_column.empty() ||
        !options_.z_column.empty() || !options_.geometry_column.empty())
      throw Input_error(bytes_->name() +
                        ": Qhull's format has no columns to choose, to test or to group by");
    read_header();
    context.report("format", json_string("qhull"));
    std::vector<Field> fields;
    for (std::size_t i = 1; i <= dimension_; ++i) fields.push_back({"column_" + std::to_string(i)});
    if (options_.per_feature) field_places_ = context.groups.add_fields(fields);
    context.schema_is_known = true;
  }

  bool read(Point_block& block) override {
    block.clear();
    const std::size_t most =
        options_.per_feature ? most_features_in_block : Point_block::usual_size;
    while (block.xy.size() < most && !is_finished_) {
      if (const auto value = take_value(rest_)) {
        add(*value, block);
      } else {
        end_line(block);
      }
    }
    counts_.hand_over(context_);
    return !block.xy.empty();
  }

 private:
  std::string place() const { return bytes_->name() + ":" + std::to_string(line_); }

  /// Returns false at the end.
  bool next_line() {
    const auto line = lines_.line_at(0);
    if (!line) return false;
    line_ = lines_.number();
    rest_ = trimmed(lines_.text(*line));
    lines_.consume(line->next, 1);
    // A line with a word in the place of a number would otherwise shift all later coordinates.
    if (options_.skip_invalid && dimension_ > 0 && values_.empty() && is_damaged(rest_)) {
      ++points_;
      context_.skip_or_throw(place(),
                             Invalid_value(shown(std::exchange(rest_, {})) + " is not a point"));
    } else if (rest_.empty() || !is_value(first_word(rest_))) {
      counts_.leave_out(rest_.empty() ? Reason::blank : Reason::comment);
    }
    return true;
  }

  void read_header() {
    std::vector<std::uint64_t> numbers;
    while (numbers.size() < 2) {
      const auto value = take_value(rest_);
      if (value && to_count(*value)) {
        numbers.push_back(*to_count(*value));
        continue;
      }
      is_cdd_ |= numbers.empty() && is_begin(rest_);
      if (rest_.starts_with("H-rep"))
        throw Input_error(place() + ": the file holds half-spaces, and not points");
      if (value || !next_line()) {
        throw Input_error(place() +
                          ": Qhull's format starts with the dimension and the number of points");
      }
    }
    counts_.leave_out(Reason::header);
    if (is_cdd_ || comes_second(numbers[0], numbers[1])) std::swap(numbers[0], numbers[1]);
    dimension_ = numbers[0] - (is_cdd_ ? 1 : 0);
    promised_ = numbers[1];
    if (!is_dimension(dimension_)) {
      throw Input_error(place() + ": the Qhull header gives " + std::to_string(numbers[0]) +
                        " numbers for each point, but only 2 or 3 dimensions are read");
    }
  }

  /// Whether the dimension is the second number. Qhull takes the smaller one, and so would read two
  /// points in space as three in the plane; there, the first point's line decides.
  bool comes_second(std::uint64_t first, std::uint64_t second) {
    if (first != 3 || second != 2)
      return !is_dimension(first) && (second < first || is_dimension(second));
    while (Qhull_line(rest_).values.empty() && next_line()) {
    }
    return Qhull_line(rest_).values.size() != 3;
  }

  void end_line(Point_block& block) {
    if (!rest_.empty() && !values_.empty() && first_cut_line_ == 0) first_cut_line_ = line_;
    const bool is_at_end = is_cdd_ && lowercase(first_word(rest_)) == "end";
    if (!is_at_end && values_.empty()) read_plain(block);
    if (is_at_end || !next_line()) finish();
  }

  bool is_damaged(std::string_view line) {
    if (has_comment_mark(line) || Qhull_line(line).remark.empty()) return false;
    cutter_.cut(line, Quotes::as_text, words_);
    const auto values =
        static_cast<std::size_t>(std::ranges::count_if(words_.cells, looks_like_number));
    return !is_cdd_ && words_.filled_width() == dimension_ && values > 0;
  }

  void read_plain(Point_block& block) {
    if (dimension_ != 2 || is_cdd_ || options_.exact || options_.per_feature) return;
    // Little is scanned in vain where lines are not plain.
    constexpr std::size_t window = 1024;
    const std::size_t size = block.xy.size();
    for (bool goes_on = true; goes_on && block.xy.size() < Point_block::usual_size &&
                              lines_.bytes_behind() >= simd::margin &&
                              lines_.buffered().size() >= window + simd::margin;) {
      const std::size_t rows = pairs_.cut(lines_.buffered().substr(0, window));
      const std::size_t taken = add_pairs(rows, block);
      lines_.consume(pairs_.size_of(taken), taken);
      goes_on = rows > 0 && taken == rows && !pairs_.has_met_other_row();
    }
    points_ += block.xy.size() - size;
    counts_.use(block.xy.size() - size);
    if (options_.keep_z) block.z.resize(block.xy.size(), NAN);
  }

  /// Returns how many of the rows that have been cut, from the first, are points.
  std::size_t add_pairs(std::size_t rows, Point_block& block) const {
    const Number_reader numbers(Decimal_mark::point, false);
    for (std::size_t row = 0; row < rows; ++row) {
      Point_2d p{};
      if (!numbers.read_plain(pairs_.content_of(pairs_.cells(0)[row]), p.x) ||
          !numbers.read_plain(pairs_.content_of(pairs_.cells(1)[row]), p.y) ||
          (options_.is_on_sphere && std::abs(p.y) > 90))
        return row;
      block.xy.push_back(p);
    }
    return rows;
  }

  void add(std::string_view value, Point_block& block) {
    if (is_cdd_ && values_.empty() && !std::exchange(has_weight_, true)) {
      if (to_double(value) != 1)
        throw Input_error(place() + ": a point in cdd's format starts with 1");
      return;
    }
    values_.emplace_back(value);
    if (values_.size() < dimension_) return;
    ++points_;
    try {
      add_point(block);
      counts_.use(1);
    } catch (const Invalid_value& fault) {
      context_.skip_or_throw(place(), fault);
    } catch (const Input_error& fault) {
      throw Input_error(place() + ": " + fault.what());
    }
    values_.clear();
    has_weight_ = false;
  }

  void add_point(Point_block& block) {
    double z = NAN;
    if (dimension_ == 3 && options_.keep_z &&
        !numbers_.read_plain(values_[2].substr(values_[2][0] == '+' ? 1 : 0), z)) {
      z = NAN;
      if (!std::exchange(has_bad_height_, true))
        context_.warn(place() + ": " + shown(values_[2]) +
                      " is not a finite number; such points have no Z");
    }
    if (options_.exact) {
      block.add(options_,
                Exact_xy{numbers_.read_exact(values_[0]), numbers_.read_exact(values_[1])}, z);
    } else {
      const Point_2d p{numbers_.read(values_[0]), numbers_.read(values_[1])};
      if (options_.is_on_sphere && std::abs(p.y) > 90)
        throw Invalid_value("the latitude in " + shown(values_[1]) + " is beyond 90 degrees");
      block.add(options_, p, z);
    }
    if (options_.per_feature)
      block.group.push_back(
          context_.groups.add_feature(field_places_, {values_.begin(), values_.end()}));
  }

  void finish() {
    is_finished_ = true;
    if (points_ == promised_ && values_.empty() && !has_weight_) return;
    throw Input_error(bytes_->name() + ": its Qhull header promises " + std::to_string(promised_) +
                      " points, but there are " + std::to_string(points_) +
                      (values_.empty() ? "" : " and part of another") +
                      (first_cut_line_ == 0 ? ""
                                            : "; a comment cuts a point short on line " +
                                                  std::to_string(first_cut_line_)));
  }

  Bytes bytes_;
  Read_context& context_;
  const Read_options& options_;
  Line_reader lines_;
  Number_reader numbers_{Decimal_mark::point, false};
  Plain_cutter pairs_{Layout(), Quoting::none, {0, 1}};
  Cell_cutter cutter_{blank_separator};
  Row words_;
  Record_counts counts_;
  std::string_view rest_;  // Of the current line.
  std::uint64_t line_ = 1;
  std::uint64_t first_cut_line_ = 0;
  std::size_t dimension_ = 0;
  std::uint64_t promised_ = 0;
  std::uint64_t points_ = 0;
  std::vector<std::string> values_;  // Of the point that is being read.
  std::vector<std::size_t> field_places_;
  bool is_cdd_ = false;
  bool has_weight_ = false;
  bool has_bad_height_ = false;
  bool is_finished_ = false;
};

}  // namespace

Reader open_qhull(Bytes bytes, Read_context& context) {
  return std::make_unique<Qhull_reader>(std::move(bytes), context);
}

}  // namespace snughull::io
