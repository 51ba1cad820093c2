#pragma once

// What every reader takes and gives.

#include <snughull/kernel/point_2d.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/byte_source.h"
#include "io/conditions.h"
#include "io/errors.h"
#include "io/exact_number.h"
#include "io/formats.h"
#include "io/groups.h"
#include "io/text/table_tally.h"

namespace snughull {
class Interior_sieve;
}  // namespace snughull

namespace snughull::io {

enum class Decimal_mark : std::uint8_t { unknown, point, comma };
enum class Quoting : std::uint8_t { unknown, none, double_quotes };

struct Read_options {
  std::optional<Format> format;
  std::string layer;
  std::string x_column;  ///< A column is a header's name, or a number from 1.
  std::string y_column;
  std::string z_column;
  std::string geometry_column;
  std::string crs;  ///< That of the inputs which do not give one.
  Decimal_mark decimal = Decimal_mark::unknown;
  Quoting quoting = Quoting::unknown;
  std::vector<Condition> where;
  bool keep_withheld = false;
  std::vector<std::string> group_by;  ///< See `Group_table::key_fields`.
  bool per_feature = false;
  bool skip_invalid = false;
  bool exact = false;
  bool keep_z = false;
  bool has_budget = false;
  bool is_on_sphere = false;  ///< Then y is a latitude, whatever its column is called.
  std::size_t max_line_bytes = std::size_t{256} << 20;
  bool defers_exact = false;   ///< Blocks may come with `deferred_exact`.
  bool wants_preview = false;  ///< Blocks may come with a `preview`.
  bool reads_plain_rows =
      true;  ///< Tests hold the quick reading of tables against the careful one.
  /// Other threads read other pieces. Formats whose features bring fields then throw
  /// `Cannot_divide`.
  bool is_on_thread = false;

  bool has_groups() const { return per_feature || !group_by.empty(); }
};

struct Exact_xy {
  Exact_number x;
  Exact_number y;

  Point_2d truncated() const { return {x.value.get_d(), y.value.get_d()}; }
};

/// Finite points in input order. The other vectors are as long as `xy` if the options ask for them,
/// and otherwise empty.
struct Point_block {
  /// Readers stop at about this size, which stays in the second-level cache.
  static constexpr std::size_t usual_size = 1 << 15;

  std::vector<Point_2d> xy;  ///< With `exact`, only near the true values, and perhaps infinite.
  std::vector<double> z;     ///< NaN where a point has none.
  std::vector<std::uint32_t> group;
  std::vector<Exact_xy> exact;
  /// If set, `exact` ends early, and this makes the numbers of a later point, until the next read.
  std::function<Exact_xy(std::size_t)> deferred_exact;

  /// Now and then, for a large file: some of its points from all along it, by their group or else
  /// under 0. They all come in their turn too. They let a filter drop most points even where the
  /// file's order follows the ground.
  using Preview = std::map<std::uint32_t, std::vector<Point_2d>>;
  static constexpr std::size_t most_previewed_groups = 64;
  Preview preview;

  /// Points that `--where` or their own flags leave out, and which still count for indices.
  struct Gap {
    std::size_t before;  ///< They came before this point of the block, or at its end.
    std::uint64_t points;
  };
  std::vector<Gap> gaps;
  /// Of the points in the gaps, those that do count, but that the context's sieve covers.
  std::uint64_t covered = 0;

  void leave_out(std::uint64_t points) { add_gap(gaps, {xy.size(), points}); }

  /// Appends a gap, or widens the last one if it is in the same place.
  static void add_gap(std::vector<Gap>& list, Gap gap) {
    if (list.empty() || list.back().before != gap.before) list.push_back({gap.before, 0});
    list.back().points += gap.points;
  }

  void clear() {
    shrink_to(0);
    gaps.clear();
    covered = 0;
    preview.clear();
    deferred_exact = nullptr;
  }

  /// Makes all the numbers that are deferred.
  void make_exact();

  /// Appends a point, but not its group.
  void add(const Read_options& options, Point_2d p, double height) {
    xy.push_back(p);
    if (options.keep_z) z.push_back(height);
    if (options.exact) exact.push_back({exact_of(p.x), exact_of(p.y)});
  }

  void add(const Read_options& options, Exact_xy p, double height) {
    xy.push_back(p.truncated());
    if (options.keep_z) z.push_back(height);
    exact.push_back(std::move(p));
  }

  void shrink_to(std::size_t size) {
    const auto shrink = [size](auto& column) { column.resize(std::min(size, column.size())); };
    shrink(xy);
    shrink(z);
    shrink(group);
    shrink(exact);
  }
};

/// A coordinate reference system, as anything that GDAL's `SetFromUserInput` takes.
struct Crs {
  std::string definition = {};    ///< Empty if unknown.
  std::string source = {};        ///< The file that first gave it.
  std::optional<long> srid = {};  ///< If it came from EWKT or EWKB.
  double height_unit = 0;         ///< In metres, if the file gives it apart from the definition.
};

/// How one input was read, for `--stats`.
struct File_report {
  std::string name;
  /// Such as "separator" and `"\t"`; each value is JSON.
  std::vector<std::pair<std::string, std::string>> facts = {};
  bool is_later_share = false;
  std::optional<Table_tally> tally = {};  ///< Only for a share of a table.
};

/// What reading finds out besides points. All inputs of a run share one.
struct Read_context {
  Read_options options;
  std::function<void(const std::string&)> warn = [](const std::string& /*message*/) {};
  Group_table groups = {};
  Crs crs = {};
  std::vector<Crs> crs_claims = {};  ///< Each different thing that an input has said of its CRS.
  bool x_is_longitude = false;
  bool may_be_degrees = false;  ///< Geometries came as text, without a CRS.
  std::uint64_t skipped = 0;
  std::string first_skipped = {};

  /// The records that gave no point, other than invalid ones, by their reason.
  std::map<std::string, std::uint64_t> left_out = {};
  /// The records that did give points.
  std::uint64_t used = 0;
  std::vector<File_report> files = {};
  /// The current reader has told all its fields, their types and its CRS.
  bool schema_is_known = false;
  /// While it is set, a reader's later blocks may leave out points that it covers.
  const Interior_sieve* sieve = nullptr;

  /// States, or restates, a fact about the input that is being read.
  void report(const std::string& fact, std::string json);

  /// States the CRS of the input that is being read. Throws if another has given a different one.
  void set_crs(Crs found);
  /// The same for an input that has its report already.
  void claim_crs(Crs found);

  /// Sets the CRS that the options give, if any. Throws if it is not known.
  void apply_crs_option();

  void warn_of_unreadable_crs(const std::string& file, const std::string& cause);

  /// Counts the row if the options say so, and otherwise throws.
  void skip_or_throw(const std::string& place, const Invalid_value& fault);
};

class Point_reader {
 public:
  virtual ~Point_reader() = default;

  /// Replaces the block by the next points, of which there may be none. Returns false, with an
  /// empty block, at the end. With `per_feature`, a block holds whole features, and at most a few
  /// thousand.
  virtual bool read(Point_block& block) = 0;
};

using Reader = std::unique_ptr<Point_reader>;

/// One of several parts of a file that hold each of its points once, in order.
struct Share {
  std::uint64_t index = 0;
  std::uint64_t count = 1;

  std::uint64_t first_of(std::uint64_t total) const {
    return static_cast<std::uint64_t>(__uint128_t{total} * index / count);
  }
  std::uint64_t last_of(std::uint64_t total) const {
    return Share{index + 1, count}.first_of(total);
  }
};

/// A share's reader has met something that only a reader of the whole file can get right.
struct Cannot_divide : std::runtime_error {
  Cannot_divide() : std::runtime_error("the file cannot be divided") {}
};

/// Chooses the format by the options, the extension or the content. Of a file that cannot be
/// divided, share 0 reads all and the others nothing. The context must outlive the reader.
Reader open_reader(const std::string& path, Read_context& context, Share share = {});

/// The same for bytes that have no path.
Reader open_reader(Bytes bytes, Read_context& context);

}  // namespace snughull::io
