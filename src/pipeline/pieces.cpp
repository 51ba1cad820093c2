#include "pipeline/pieces.h"

#include <algorithm>
#include <cmath>
#include <filesystem>

namespace snughull::pipeline {

std::vector<double> starts_of(std::span<const std::string> files) {
  std::vector<double> starts{0};
  for (const std::string& path : files) {
    std::error_code missing;
    const auto size = std::filesystem::file_size(path, missing);
    starts.push_back(starts.back() + 1 + (missing ? 0 : static_cast<double>(size)));
  }
  return starts;
}

std::vector<Piece> pieces_for(io::Share worker, std::span<const std::string> files,
                              std::span<const double> starts, bool may_divide) {
  const auto worker_at = [&](double offset) {
    return offset / starts.back() * static_cast<double>(worker.count);
  };
  std::vector<Piece> pieces;
  for (std::size_t i = 0; i < files.size(); ++i) {
    auto first = static_cast<std::uint64_t>(std::round(worker_at(starts[i])));
    auto count = static_cast<std::uint64_t>(std::round(worker_at(starts[i + 1]))) - first;
    if (count == 0 || !may_divide) {
      first = std::min(worker.count - 1,
                       static_cast<std::uint64_t>(worker_at((starts[i] + starts[i + 1]) / 2)));
      count = 1;
    }
    if (worker.index >= first && worker.index < first + count)
      pieces.push_back({files[i], {worker.index - first, count}});
  }
  return pieces;
}

}  // namespace snughull::pipeline
