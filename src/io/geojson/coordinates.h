#pragma once

#include <string>

#include "io/geojson/json_cursor.h"
#include "io/reading.h"

namespace snughull::io {

/// The first thing that is wrong with a feature. Reading goes on to its end, since `--where` or
/// `--skip-invalid` may leave it out.
struct Feature_fault {
  std::string place;
  std::string cause;  ///< Empty if there is no fault.

  void note(Json_cursor& cursor, const std::string& what) {
    if (cause.empty()) *this = {cursor.place(), what};
  }
};

/// How the arrays of a `coordinates` member lie. The outermost one has depth 1.
struct Nesting {
  int positions = 0;  ///< The depth of the first position; 0 if there is none.
  int deepest_empty = 0;
  bool is_even = true;  ///< Whether all positions have one depth.

  bool fits(int depth) const {
    return positions == 0 || (is_even && positions == depth && deepest_empty < depth);
  }
};

/// Reads a `coordinates` member, in as many parts as its caller likes. It needs no geometry type,
/// which may come later.
class Coordinate_reader {
 public:
  Coordinate_reader(Json_cursor& cursor, const Read_options& options, Feature_fault& fault)
      : cursor_(cursor), options_(options), fault_(fault) {}

  /// The cursor must be at the member's `[`.
  void start(Point_block& block);

  /// Adds positions until the member ends, or the block has `size` points.
  void read(Point_block& block, std::size_t size);

  bool is_done() const { return depth_ == 0; }
  const Nesting& nesting() const { return nesting_; }

 private:
  void open_arrays(Point_block& block);
  bool read_plain_position(Point_block& block);
  void read_any_position(Point_block& block);
  std::string take_spelling();
  void note_position(int depth);

  Json_cursor& cursor_;
  const Read_options& options_;
  Feature_fault& fault_;
  Nesting nesting_;
  int depth_ = 0;
};

}  // namespace snughull::io
