#include "io/text/row_reader.h"

#include <algorithm>
#include <utility>

#include "io/strings.h"
#include "io/text/row_shape.h"

namespace snughull::io {

Row_reader::Row_reader(std::string file, const Layout& layout, Read_context& context,
                       Record_counts& counts, bool is_share)
    : file_(std::move(file)),
      layout_(layout),
      context_(context),
      options_(context.options),
      counts_(counts),
      is_share_(is_share),
      positions_(layout, options_),
      heights_(layout.mark, options_.decimal != Decimal_mark::unknown) {
  if (options_.per_feature) add_fields();
}

void Row_reader::add_fields() {
  std::vector<Field> fields;
  for (std::size_t column = 0; column < layout_.width; ++column) {
    if (column == layout_.geometry) continue;
    const bool has_name = column < layout_.names.size() && !layout_.names[column].empty();
    fields.push_back({has_name ? layout_.names[column] : "column_" + std::to_string(column + 1)});
  }
  field_places_ = context_.groups.add_fields(fields);
}

void Row_reader::read(Record& record, Point_block& block) {
  const std::size_t size = block.xy.size();
  column_.reset();
  is_reading_position_ = false;
  try {
    if (record.fault != nullptr || !has_usual_shape(record, layout_)) check_shape(record);
    if (!layout_.tested.empty() && !meets_conditions(record)) return leave_out(record, block);
    add_points(record, block);
    if (options_.has_groups()) block.group.resize(block.xy.size(), group_of(record));
    block.xy.size() > size ? counts_.use(1) : counts_.leave_out(Reason::empty_geometry);
  } catch (const Invalid_value& fault) {
    block.shrink_to(size);
    if (is_share_ && !options_.skip_invalid) throw Cannot_divide();
    context_.skip_or_throw(place(record), fault);
  } catch (const Input_error& fault) {
    throw Input_error(place(record) + ": " + fault.what());
  }
}

void Row_reader::check_shape(Record& record) {
  if (record.fault != nullptr) {
    const std::string cause =
        record.fault + std::string(record.has_quotes && options_.quoting == Quoting::unknown
                                       ? "; if the file does not quote, give --quote none"
                                       : "");
    // An open quote may have swallowed good rows, so it is never skipped.
    if (record.lines > 1) throw Input_error(cause);
    throw Invalid_value(cause);
  }
  if (const auto fault = shape_fault(record, layout_)) {
    column_ = fault->column;
    if (record.doubt == Doubt::read_as_one_cell)
      throw Input_error(fault->cause + "; if the file does not quote, give --quote none");
    throw Invalid_value(fault->cause);
  }
  if (layout_.label) join_label(record, layout_);
}

bool Row_reader::meets_conditions(const Record& record) {
  for (std::size_t i = 0; i < layout_.tested.size(); ++i) {
    column_ = layout_.tested[i];
    std::string_view cell = record.cell(*column_);
    // A condition cannot tell by itself what `1,234` is.
    std::string number;
    const bool has_known_mark =
        mark() == Decimal_mark::comma || options_.decimal != Decimal_mark::unknown;
    if (has_known_mark && cell.find(',') != std::string_view::npos && looks_like_number(cell) &&
        mark_shown_by(cell) == Decimal_mark::unknown) {
      const bool is_decimal = mark() == Decimal_mark::comma;
      for (const char c : cell) {
        if (c != (is_decimal ? '.' : ',')) number += c == ',' ? '.' : c;
      }
      cell = number;
    }
    if (!options_.where[i].holds(cell)) return false;
  }
  return true;
}

/// The row counts for indices as one point, or as the vertices of its geometry if that is sound.
void Row_reader::leave_out(const Record& record, Point_block& block) {
  counts_.leave_out(Reason::where);
  if (!layout_.geometry) return block.leave_out(1);
  const std::size_t size = block.xy.size();
  std::size_t points = 0;
  try {
    positions_.read(record, block);
    points = block.xy.size() - size;
  } catch (const Input_error&) {
    points = layout_.geometry_is_position ? 1 : 0;
  }
  block.shrink_to(size);
  if (points > 0) block.leave_out(points);
}

void Row_reader::add_points(const Record& record, Point_block& block) {
  const std::size_t size = block.xy.size();
  is_reading_position_ = true;
  const std::optional<long> srid = positions_.read(record, block);
  if (layout_.geometry && !layout_.geometry_is_position) note_srid(srid);
  is_reading_position_ = false;
  if (options_.keep_z && layout_.z)
    std::fill(block.z.begin() + static_cast<std::ptrdiff_t>(size), block.z.end(),
              read_height(record));
}

/// A bad height costs the point its Z but not its place, so the hull is the same in every format.
double Row_reader::read_height(const Record& record) {
  const std::string_view cell = record.cell(*layout_.z);
  if (cell.empty()) return NAN;
  try {
    return heights_.read(cell);
  } catch (const Input_error& fault) {
    warn_once(has_bad_height_, record,
              layout_.describe(*layout_.z) + ": " + fault.what() + "; such points have no Z");
    return NAN;
  }
}

void Row_reader::note_srid(std::optional<long> srid) {
  if (!srid || *srid <= 0) {
    context_.may_be_degrees = true;
  } else if (srid != srid_) {
    context_.set_crs({"EPSG:" + std::to_string(*srid), file_, srid});
    srid_ = srid;
  }
}

std::uint32_t Row_reader::group_of(const Record& record) {
  if (!options_.per_feature) {
    keys_.clear();
    for (const std::size_t column : layout_.keys)
      keys_.emplace_back(layout_.keys_are_padded ? record.cell(column)
                                                 : record.cell_with_spaces(column));
    return context_.groups.group_of(keys_);
  }
  std::vector<Value> values;
  for (std::size_t column = 0; column < layout_.width; ++column) {
    if (column != layout_.geometry) values.emplace_back(to_utf8(record.cell(column)));
  }
  return context_.groups.add_feature(field_places_, std::move(values));
}

std::optional<Point_2d> Row_reader::point_of(const Record& record) const {
  if (shape_fault(record, layout_)) return std::nullopt;
  try {
    Point_block block;
    Position_reader(positions_).read(record, block);
    return block.xy.empty() ? std::nullopt : std::optional(block.xy[0]);
  } catch (const Input_error&) {
    return std::nullopt;
  }
}

void Row_reader::warn_once(bool& has_warned, const Record& record,
                           const std::string& remark) const {
  if (is_share_) throw Cannot_divide();
  if (!std::exchange(has_warned, true))
    context_.warn(file_ + ":" + std::to_string(record.line) + ": " + remark);
}

std::string Row_reader::place(const Record& record) const {
  const auto column = is_reading_position_ ? positions_.column() : column_;
  return file_ + (is_share_ ? "" : ":" + std::to_string(record.line)) +
         (column ? ": " + layout_.describe(*column) : "");
}

}  // namespace snughull::io
