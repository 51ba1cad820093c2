#pragma once

// How files are divided among threads or ranks.

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "io/reading.h"

namespace snughull::pipeline {

/// A file, or a share of it.
struct Piece {
  std::string path;
  io::Share share = {};
};

/// Lays the files end to end, and gives where each starts and where the last ends. Each is one byte
/// longer than it is, so that an empty or missing one has a place too.
std::vector<double> starts_of(std::span<const std::string> files);

/// Gives each worker an equal stretch, so that workers follow the order of the input. Whole files
/// go to the worker that has their middle. If it `may_divide`, a file that several workers reach is
/// divided among them.
std::vector<Piece> pieces_for(io::Share worker, std::span<const std::string> files,
                              std::span<const double> starts, bool may_divide);

}  // namespace snughull::pipeline
