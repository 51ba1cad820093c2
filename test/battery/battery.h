#pragma once

// Every algorithm on every kind of point, behind one interface on doubles.

#include <functional>
#include <string>
#include <vector>

#include "kernel/floating_point_modes.h"
#include "support/points.h"

namespace snughull::test {

enum class Yields { hull, lower_hull, upper_hull, maxima, vertex_set };

struct Entry {
  std::string name;
  Input_kind input = Input_kind::points;
  Yields yields = Yields::hull;
  bool permutes = true;
  std::size_t max_size = SIZE_MAX;
};

/// Gets the result, and the whole range afterwards if the algorithm permutes it.
using Judge = std::function<void(const Entry&, const Points& result, const Points& range)>;

/// A point type with its traits.
struct Model {
  std::string name;
  bool (*holds)(Point_2d);
  bool holds_only_integers;
  bool keeps_zero_signs;
  bool is_slow;  ///< Computes in rationals.
  /// Runs, in that mode, the entries that need that kind of input. Throws if one changes the mode.
  std::function<void(const Points&, Input_kind, const Mode&, const Judge&)> run;
};

inline void PrintTo(const Model& model, std::ostream* out) {
  *out << model.name;
}

/// Those of this program: `plain_models.cpp` defines it for one, and `kernel_models.cpp` for the
/// other, which takes minutes to build and to run.
std::vector<Model> models();

std::vector<Model> inexact_kernel_models();
std::vector<Model> exact_kernel_models();

}  // namespace snughull::test
