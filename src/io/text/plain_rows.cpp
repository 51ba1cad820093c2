#include "io/text/plain_rows.h"

#include <algorithm>
#include <cmath>

#include "io/text/totals.h"

namespace snughull::io {
namespace {

/// The text is taken in windows, which grow while rows are plain: what follows a row that is not
/// has been scanned in vain. The usual one keeps its marks and numbers in the first-level cache.
constexpr std::size_t least_window = 256;
constexpr std::size_t usual_window = 1 << 13;
constexpr std::size_t largest_window = 1 << 16;

constexpr std::size_t y_place = 1;
constexpr std::size_t z_place = 2;

static_assert(Totals::closing_bytes >= simd::margin);

std::vector<std::size_t> columns_to_cut(const Layout& layout, const Read_options& options) {
  std::vector columns{layout.x.column, layout.y.column};
  if (options.keep_z && layout.z) columns.push_back(*layout.z);
  columns.insert(columns.end(), layout.tested.begin(), layout.tested.end());
  columns.insert(columns.end(), layout.keys.begin(), layout.keys.end());
  return columns;
}

char point_for(Decimal_mark mark) {
  if (mark == Decimal_mark::unknown) return simd::no_point;
  return mark == Decimal_mark::point ? '.' : ',';
}

}  // namespace

bool Plain_rows::can_read(const Layout& layout, const Read_options& options) {
  // A row of just the table's width has all of its label, unless the labels vary.
  return options.reads_plain_rows && !layout.geometry && layout.x.is_one_cell() &&
         layout.y.is_one_cell() && !(layout.label && layout.labels_vary) && !options.per_feature &&
         layout.separator != no_separator && layout.width >= 2 &&
         std::ranges::max(columns_to_cut(layout, options)) < layout.width;
}

Plain_rows::Plain_rows(const Layout& layout, Read_context& context, const Row_reader& rows,
                       Record_counts& counts)
    : layout_(layout),
      context_(context),
      options_(context.options),
      rows_(rows),
      counts_(counts),
      number_count_(options_.keep_z && layout.z ? 3 : 2),
      cutter_(layout, options_.quoting, columns_to_cut(layout, options_)),
      keys_(layout.keys.size()),
      window_(least_window) {}

std::uint64_t Plain_rows::read(Line_reader& lines, Point_block& block) {
  if (lines.bytes_behind() < simd::margin || back_off_.skips_turn()) return 0;
  spellings_.clear();
  std::uint64_t total = 0;
  bool has_met_other_row = false;
  // Near the end of a file, any cell may label a row of totals.
  while (!has_met_other_row && block.xy.size() < Point_block::usual_size &&
         lines.buffered().size() > Totals::closing_bytes) {
    const std::size_t size = std::min(window_, lines.buffered().size() - Totals::closing_bytes);
    const std::size_t rows = read_window(lines.buffered().substr(0, size), block);
    lines.consume(cutter_.size_of(rows), rows);
    total += rows;
    has_met_other_row = cutter_.has_met_other_row() || rows < cutter_.cells(0).size();
    if (has_met_other_row) {
      window_ = std::max(least_window, window_ / 2);
    } else if (rows == 0 && (size < window_ || window_ == largest_window)) {
      break;
    } else if (window_ < usual_window || (rows < 8 && window_ < largest_window)) {
      window_ *= 2;
    }
  }
  back_off_.note_attempt(total == 0 && has_met_other_row);
  if (!spellings_.empty()) {
    block.deferred_exact = [this, first = block.exact.size()](std::size_t i) {
      Number_reader numbers = numbers_of(0);
      return Exact_xy{numbers.read_exact(spellings_[2 * (i - first)]),
                      numbers.read_exact(spellings_[2 * (i - first) + 1])};
    };
  }
  return total;
}

/// Returns the number of rows that it has dealt with.
std::size_t Plain_rows::read_window(std::string_view text, Point_block& block) {
  std::size_t rows = cutter_.cut(text);
  for (std::size_t place = 0; place < number_count_; ++place)
    rows = read_column(text.data(), place, rows);
  if (layout_.tested.empty() && keys_.empty()) {
    add(0, rows, block);
  } else {
    rows = add_chosen(rows, block);
  }
  if (cutter_.has_quotes_in(rows)) counts_.quotes.has_quotes = true;
  return rows;
}

const Number_reader& Plain_rows::numbers_of(std::size_t place) const {
  return place == z_place ? rows_.heights() : rows_.coordinates();
}

/// Returns how many of the rows, from the first, have a plain number there.
std::size_t Plain_rows::read_column(const char* text, std::size_t place, std::size_t rows) {
  std::vector<double>& values = numbers_[place];
  if (values.size() < rows) values.resize(rows);
  const auto cells = cutter_.cells(place).first(rows);
  simd::read_decimals(text, cells, point_for(numbers_of(place).mark()), values.data());
  const double limit = place == y_place && layout_.is_in_degrees ? 90 : HUGE_VAL;
  const std::span read(values.data(), rows);
  const auto is_plain = [limit](double value) { return std::abs(value) < limit; };
  for (auto value = read.begin();
       (value = std::find_if_not(value, read.end(), is_plain)) != read.end(); ++value) {
    const auto row = static_cast<std::size_t>(value - read.begin());
    if (!read_cell(place, cells[row], *value) || std::abs(*value) >= limit) return row;
  }
  return rows;
}

/// For the cells that the vectors have left, such as those with an exponent.
bool Plain_rows::read_cell(std::size_t place, simd::Cell cell, double& value) const {
  const std::string_view content = cutter_.content_of(cell);
  if (place == z_place && content.empty()) return true;
  // A zero or a long number may be past the limits of `--exact`.
  return numbers_of(place).read_plain(content, value) &&
         (!options_.exact || (value != 0 && content.size() < 100));
}

std::size_t Plain_rows::add_chosen(std::size_t rows, Point_block& block) {
  std::size_t first = 0;  // The rows from here on are kept, and not added yet.
  std::size_t row = 0;
  for (; row < rows; ++row) {
    const std::optional<bool> is_kept = meets_conditions(row);
    if (!is_kept) break;
    if (!*is_kept) {
      add(std::exchange(first, row + 1), row, block);
      counts_.leave_out(Reason::where);
      block.leave_out(1);
    } else if (!keys_.empty()) {
      const std::optional<std::uint32_t> group = group_of(row);
      if (!group) break;
      block.group.push_back(*group);
    }
  }
  add(first, row, block);
  return row;
}

/// Nothing if a cell may be a number with a comma, or is of the wrong kind.
inline std::optional<bool> Plain_rows::meets_conditions(std::size_t row) const {
  try {
    for (std::size_t i = 0; i < layout_.tested.size(); ++i) {
      const std::string_view cell = cutter_.content_of(cutter_.cells(number_count_ + i)[row]);
      if (cell.find(',') != std::string_view::npos) return std::nullopt;
      if (!options_.where[i].holds(cell)) return false;
    }
    return true;
  } catch (const Invalid_value&) {
    return std::nullopt;
  }
}

/// Nothing if blanks round a key may be part of it.
inline std::optional<std::uint32_t> Plain_rows::group_of(std::size_t row) {
  for (std::size_t i = 0; i < keys_.size(); ++i) {
    const simd::Cell cell = cutter_.cells(number_count_ + layout_.tested.size() + i)[row];
    const std::string_view key = cutter_.content_of(cell);
    if (key.size() != cell.end - cell.begin && !layout_.keys_are_padded && !cutter_.is_quoted(cell))
      return std::nullopt;
    keys_[i] = key;
  }
  return context_.groups.group_of(keys_);
}

void Plain_rows::add(std::size_t first, std::size_t last, Point_block& block) {
  const std::size_t size = block.xy.size();
  block.xy.resize(size + last - first);
  Point_2d* point = block.xy.data() + size;
  for (std::size_t row = first; row < last; ++row) *point++ = {numbers_[0][row], numbers_[1][row]};
  if (number_count_ > z_place) {
    const double* const heights = numbers_[z_place].data();
    block.z.insert(block.z.end(), heights + first, heights + last);
  } else if (options_.keep_z) {
    block.z.resize(block.xy.size(), NAN);
  }
  for (std::size_t row = first; options_.exact && row < last; ++row) {
    spellings_.push_back(cutter_.content_of(cutter_.cells(0)[row]));
    spellings_.push_back(cutter_.content_of(cutter_.cells(y_place)[row]));
  }
  counts_.use(last - first);
}

}  // namespace snughull::io
