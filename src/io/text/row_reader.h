#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/text/position_reader.h"
#include "io/text/table_reports.h"

namespace snughull::io {

/// Does with each row of a table one of three things: it adds its points to a block, counts it
/// under a reason, or throws.
class Row_reader {
 public:
  /// The references must outlive it. Only the reader of a whole file knows line numbers, so that of
  /// a share throws `Cannot_divide` where it would need one.
  Row_reader(std::string file, const Layout& layout, Read_context& context, Record_counts& counts,
             bool is_share);

  void read(Record& record, Point_block& block);

  /// The row's point, if it has a sound one.
  std::optional<Point_2d> point_of(const Record& record) const;

  /// Warns, unless `has_warned`.
  void warn_once(bool& has_warned, const Record& record, const std::string& remark) const;

  const Number_reader& coordinates() const { return positions_.numbers(); }
  const Number_reader& heights() const { return heights_; }
  Decimal_mark mark() const { return coordinates().mark(); }

  /// Whether the rows have shown a decimal mark that the layout did not know.
  bool has_learnt_mark() const { return mark() != layout_.mark || heights_.mark() != layout_.mark; }

 private:
  void add_fields();
  void check_shape(Record& record);
  bool meets_conditions(const Record& record);
  void leave_out(const Record& record, Point_block& block);
  void add_points(const Record& record, Point_block& block);
  double read_height(const Record& record);
  void note_srid(std::optional<long> srid);
  std::uint32_t group_of(const Record& record);
  std::string place(const Record& record) const;

  std::string file_;
  const Layout& layout_;
  Read_context& context_;
  const Read_options& options_;
  Record_counts& counts_;
  bool is_share_;
  Position_reader positions_;
  Number_reader heights_;
  bool has_bad_height_ = false;
  bool is_reading_position_ = false;
  std::optional<std::size_t> column_;  // The one that is being read, for messages.
  std::optional<long> srid_;
  std::vector<std::size_t> field_places_;
  std::vector<Key> keys_;
};

}  // namespace snughull::io
