#pragma once

// What a job is asked to do, and how it talks to whoever runs it.

#include <snughull/streaming/point_source.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/reading.h"

namespace snughull::pipeline {

enum class Shape_kind : std::uint8_t {
  hull,
  rectangle,
  diameter,
  circle,
  narrowest_rectangle,
  envelope,
};

/// How the edges of a hull on the sphere are written as a geometry.
enum class Edges : std::uint8_t { unstated, planar, spherical };

/// What is written of each hull.
enum class Product : std::uint8_t { shapes, shapes_with_measures, measures };

/// The least memory budget. Half of it is set aside for the blocks of readers and writers.
inline constexpr std::size_t min_memory = std::size_t{8} << 20;

struct Job {
  std::vector<std::string> files;
  io::Read_options read;
  std::optional<double> percent;
  bool per_file = false;

  std::string algorithm = "auto";
  static constexpr std::size_t available_cores = 0;
  std::size_t threads = available_cores;
  bool is_on_rank = false;  ///< Its files are divided already, and the other cores are in use.
  std::optional<std::size_t> memory;
  bool keep_collinear = false;

  Shape_kind shape = Shape_kind::hull;
  Edges edges = Edges::unstated;
  bool clockwise = false;

  Product product = Product::shapes;
  std::string output;
  io::Format to = io::Format::xy;  ///< Measures alone are JSON, unless this is `csv`.

  bool is_on_sphere() const { return read.is_on_sphere; }
  bool has_many_hulls() const { return read.has_groups() || per_file; }
  /// Whether the output has a row for each hull.
  bool is_table() const { return has_many_hulls() || product == Product::shapes_with_measures; }

  /// Whether it is a list of vertices, and not a geometry.
  bool writes_vertices_alone() const {
    return !io::facts_of(to).holds_groups || (to == io::Format::csv && !is_table());
  }

  /// Whether a point's height or position must travel with it.
  bool needs_origins() const { return read.keep_z || to == io::Format::indices; }

  /// The bytes that the algorithm itself may hold.
  std::optional<std::size_t> working_memory() const {
    return memory ? std::optional(*memory - min_memory / 2) : std::nullopt;
  }
};

struct Listener {
  std::function<void(const std::string& message)> warn;
  /// Called for each block. `activity` is a literal.
  std::function<void(const char* activity, std::uint64_t points)> progress;
  std::function<void()> before_output;
};

/// The figures of a job that is done.
struct Summary {
  io::Read_context findings;
  std::uint64_t points = 0;  ///< That were read and not left out by a reader.
  std::uint64_t beyond_percent = 0;
  std::uint64_t hulls = 0;
  std::uint64_t vertices = 0;
  Stream_costs costs = {};
};

}  // namespace snughull::pipeline
