#pragma once

// The ranks of an MPI job, and the few collective calls that a pipeline needs. MPI's default
// handler ends the job if one of them fails.

#include <cstdint>
#include <exception>
#include <functional>
#include <string>
#include <vector>

namespace snughull::pipeline {

/// Thrown on every rank at once, so that none waits for another. Any other exception is one rank's
/// alone.
struct Shared_failure {
  std::exception_ptr cause;
};

class World {
 public:
  /// MPI must have been started.
  World();

  int rank() const { return rank_; }
  int size() const { return size_; }

  /// Runs `work`. If it throws on any rank, all throw a `Shared_failure` with the first one's
  /// cause.
  void together(const std::function<void()>& work) const;

  bool on_any(bool holds) const;
  std::uint64_t sum_of_lower_ranks(std::uint64_t own) const;
  /// Every rank gets rank 0's values; all must pass as many.
  void share_from_first(std::vector<double>& values) const;
  /// Rank 0 visits every rank's bytes in rank order, and holds one rank's at a time. If `visit`
  /// throws, all ranks throw as in `together`.
  void visit_on_first(const std::string& own,
                      const std::function<void(const std::string&)>& visit) const;

 private:
  int rank_ = 0;
  int size_ = 0;
};

}  // namespace snughull::pipeline
