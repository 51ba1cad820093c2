#pragma once

#include <snughull/streaming/point_source.h>
#include <snughull/testing/generators.h>

#include <cstddef>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

namespace snughull::pipeline {

/// A `Point_source` of any kind.
struct Any_source {
  using Point_2 = Point_2d;
  std::function<std::size_t(std::span<Point_2d>)> read;
  std::function<void()> rewind;
};

/// The points that a W-stream algorithm holds when there is no budget: 16 MiB.
inline constexpr std::size_t default_space = 1 << 20;

/// What a named algorithm works on, and where its vertices go.
struct Task {
  Any_source source;
  std::function<void(Point_2d)> emit;
  std::size_t space;  ///< The points that a W-stream algorithm may hold.
  bool tapes_in_memory;
  std::size_t threads;
};

struct Algorithm {
  std::string_view name;
  Input_kind input;
  std::string_view time;
  std::string_view space;
  /// Emits the canonical hull. Null for the tuned single pass, which is not run as a task.
  Stream_costs (*run)(Task&);
  bool streams = false;       ///< It never holds all points.
  bool keeps_budget = false;  ///< It can stay within `--memory`.
};

/// Without `auto`.
std::span<const Algorithm> named_algorithms();

/// Throws `io::Input_error`, with a suggestion, if there is none.
const Algorithm& algorithm_named(std::string_view name);

}  // namespace snughull::pipeline
