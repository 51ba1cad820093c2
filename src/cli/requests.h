#pragma once

// What the user asked for, once it has been checked.

#include <snughull/testing/stress.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "io/reading.h"

namespace snughull::cli {

enum class Shape_kind : std::uint8_t { hull, rectangle, diameter };

/// The least `--memory`. Half of it is set aside for the blocks of readers and writers.
inline constexpr std::size_t min_memory = std::size_t{8} << 20;

struct Hull_request {
  std::vector<std::string> files;
  io::Read_options read;
  std::string output;
  io::Format to = io::Format::xy;
  std::string algorithm = "auto";
  std::size_t threads = 1;
  std::optional<std::size_t> memory;
  Shape_kind shape = Shape_kind::hull;
  bool keep_collinear = false;
  bool clockwise = false;
  bool stats = false;

  /// Whether a point's height or position must travel with it.
  bool needs_origins() const { return read.keep_z || to == io::Format::indices; }

  /// The bytes that the algorithm itself may hold.
  std::optional<std::size_t> working_memory() const {
    return memory ? std::optional(*memory - min_memory / 2) : std::nullopt;
  }
};

struct Measure_request : Hull_request {};

struct Check_request : Hull_request {
  std::string hull_file;
};

struct Generate_request {
  std::string family;
  Generator_options options;
  bool list = false;
  std::string output;
  io::Format to = io::Format::xy;
};

struct Stress_request {
  std::vector<std::string> command;
  Stress_options options;
  std::string folder;
};

struct Algorithms_request {};

/// Help or the version has been printed.
struct Nothing_to_do {};

using Request = std::variant<Nothing_to_do, Hull_request, Measure_request, Check_request,
                             Generate_request, Stress_request, Algorithms_request>;

/// Each throws `io::Input_error` on bad usage. The second is `snughull-mpi`'s, and prints help only
/// if it `may_print`.
Request parse_arguments(int argc, char** argv);
std::optional<Hull_request> parse_mpi_arguments(int argc, char** argv, bool may_print);

/// Reads `64M`, `64MB`, `2GiB` or `1g`; every unit is a power of 1024.
std::size_t parse_memory(const std::string& text);

/// `to`, or else what the path's extension says, or else `fallback`.
io::Format output_format(const std::string& path, const std::optional<io::Format>& to,
                         io::Format fallback);

/// Settles the output format, and refuses by name what cannot go together.
void complete(Hull_request& request, const std::optional<io::Format>& to);

}  // namespace snughull::cli
