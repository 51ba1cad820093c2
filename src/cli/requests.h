#pragma once

// What the user asked for, once it has been checked.

#include <snughull/testing/stress.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "pipeline/job.h"

namespace snughull::cli {

/// In the order of `pipeline::Shape_kind`.
inline constexpr std::array shape_names{"hull",   "rectangle",           "diameter",
                                        "circle", "narrowest-rectangle", "envelope"};

/// `hull` and `measure`.
struct Hull_request : pipeline::Job {
  bool stats = false;
};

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
  bool is_on_sphere = false;
};

struct Algorithms_request {};

/// Help or the version has been printed.
struct Nothing_to_do {};

using Request = std::variant<Nothing_to_do, Hull_request, Check_request, Generate_request,
                             Stress_request, Algorithms_request>;

/// Each throws `io::Input_error` on bad usage. The second is `snughull-mpi`'s, and prints help only
/// if it `may_print`.
Request parse_arguments(int argc, char** argv);
std::optional<Hull_request> parse_mpi_arguments(int argc, char** argv, bool may_print);

/// Reads `64M`, `64MB`, `2GiB` or `1g`; every unit is a power of 1024.
std::size_t parse_memory(const std::string& text);

/// Reads `95`, `99.9` or `95%`.
double parse_percent(const std::string& text);

/// `to`, or else what the path's extension says, or else `fallback`.
io::Format output_format(const std::string& path, const std::optional<io::Format>& to,
                         io::Format fallback);

/// Settles the output format, and refuses by name what cannot go together.
void complete(Hull_request& request, const std::optional<io::Format>& to);

}  // namespace snughull::cli
