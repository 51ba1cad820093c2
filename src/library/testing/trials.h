#pragma once

// One run of the code under test, however it is reached.

#include <snughull/testing/stress.h>

#include <functional>
#include <string>
#include <vector>

namespace snughull::detail {

/// Either a ring, or a kind of fault with its detail.
struct Trial {
  std::vector<Point_2d> ring = {};
  std::string kind = {};
  std::string cause = {};
  std::string detail = {};

  bool fails_as(const auto& other) const { return kind == other.kind && cause == other.cause; }
};

using Try = std::function<Trial(const std::vector<Point_2d>&)>;

Try try_function(const Hull_function& hull, const Stress_options& options);
Try try_command(const std::vector<std::string>& command, const Stress_options& options);

/// `x y`, in the shortest form that reads back the same.
std::string to_text(Point_2d p);

}  // namespace snughull::detail
