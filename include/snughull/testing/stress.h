#pragma once

/// \file
/// Runs someone's hull code on generated cases, and shrinks each kind of fault that it shows.

#include <snughull/testing/check_convex_hull_2.h>
#include <snughull/testing/generators.h>

#include <chrono>
#include <cstdint>
#include <functional>
#include <ostream>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace snughull {

/// What to try, and what to accept.
struct Stress_options {
  std::uint64_t cases = 1000;             ///< Families take turns, with growing sizes.
  std::uint64_t seed = 0;                 ///< The same seed gives the same cases.
  Input_kind input = Input_kind::points;  ///< Every case, shrunk ones too, is of this kind.
  Collinear_vertices collinear = Collinear_vertices::forbidden;  ///< As for the certifier.
  std::chrono::milliseconds timeout{5000};  ///< For one case. The third time-out ends the run.
  /// Runs each case in a forked process, which is what catches crashes and time-outs. Turn it off
  /// in a debugger, or if the code under test needs threads that already run.
  bool isolate = true;
  std::vector<std::string> families = {};  ///< If not empty, only these.
};

/// A hull function that wraps other code throws this to name the cause of a fault itself. For any
/// other exception the cause is its type.
struct Hull_function_error : std::runtime_error {
  /// `cause_of_fault` must be one line.
  Hull_function_error(std::string cause_of_fault, const std::string& detail)
      : std::runtime_error(detail), cause(std::move(cause_of_fault)) {}

  std::string cause;  ///< Becomes that of the `Stress_fault`.
};

/// One kind of fault, on an input from which no point can be removed.
struct Stress_fault {
  std::string kind;  ///< Such as `point-outside`, `crash` or `timeout`.
  std::string
      cause;  ///< Tells apart faults of one kind: a signal, an exit status, an exception's type.
  std::string detail;              ///< The witness, or the cause of the crash.
  std::string family;              ///< Where it was first found.
  std::uint64_t case_number = 0;   ///< When it was first found, from 1.
  std::vector<Point_2d> points;    ///< The input.
  std::vector<Point_2d> expected;  ///< Its canonical hull.

  /// The kind and the cause, fit for a file name.
  std::string name() const { return cause.empty() ? kind : kind + "-" + cause; }
};

/// The outcome of a run.
struct Stress_report {
  std::uint64_t cases = 0;           ///< How many ran.
  std::uint64_t failed_cases = 0;    ///< How many of those failed.
  std::vector<Stress_fault> faults;  ///< One of each name.
};

/// Prints the counts, and each fault with its input.
std::ostream& operator<<(std::ostream& out, const Stress_report& report);

/// Takes points and returns their hull, from any start, either way round, closed or not.
using Hull_function = std::function<std::vector<Point_2d>(const std::vector<Point_2d>&)>;

/// Stresses a function. An exception from it is a fault of the kind `exception`.
Stress_report stress_hull_function(const Hull_function& hull, const Stress_options& options = {});

/// Stresses a program, which is run directly, with no shell. It reads `x y` lines on its standard
/// input and prints the hull likewise. Throws `std::system_error` if it cannot be started.
Stress_report stress_hull_command(const std::vector<std::string>& command,
                                  const Stress_options& options = {});

/// Stresses a function for hulls on the sphere, with `spherical_point_families()`. It gives the
/// whole sphere as `world_rectangle()`. That is never the right answer unless `options.families`
/// names `sphere-globe`. Throws `std::invalid_argument` unless `options.input` is
/// `Input_kind::points`.
Stress_report stress_spherical_hull_function(const Hull_function& hull,
                                             const Stress_options& options = {});

/// The same for a program, which is run as by `stress_hull_command`.
Stress_report stress_spherical_hull_command(const std::vector<std::string>& command,
                                            const Stress_options& options = {});

/// Where the hulls of a run lie.
enum class Stress_surface : std::uint8_t { plane, sphere };

/// As `stress_hull_function` or `stress_spherical_hull_function`. It calls `before_trial` in this
/// process before each trial, also while shrinking, and what that throws ends the run.
Stress_report stress_interruptibly(Stress_surface surface, const Hull_function& hull,
                                   const Stress_options& options,
                                   const std::function<void()>& before_trial);

/// Whether finite points are of that kind, in O(n²). Chains may repeat consecutive vertices, and a
/// polygon its first one. A polygon of fewer than three distinct vertices counts as simple.
bool is_of_kind(std::span<const Point_2d> points, Input_kind kind);

}  // namespace snughull
