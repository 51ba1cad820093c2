#pragma once

// All that goes to standard error.

#include <chrono>
#include <cstdint>
#include <functional>
#include <string>

namespace snughull::cli {

enum Status : int { done = 0, check_failed = 1, bad_input = 2, system_failure = 3 };

struct Failure {
  Status status = done;
  std::string message = {};
};

/// Runs `work`, and turns what it throws into a status and a message.
Failure attempt(const std::function<void()>& work);

void print_message(const std::string& message);
void print_warning(const std::string& message);

/// Makes a closed pipe and a file size limit errors that are reported, not silent deaths.
void prepare_signals();

/// One line that shows a long run's progress, if standard error is a terminal.
class Progress {
 public:
  Progress() = default;
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { erase(); }

  /// Clears the line for something else.
  static void erase();

  /// Cheap enough to call for each block.
  void show(const char* activity, std::uint64_t points);

 private:
  std::chrono::steady_clock::time_point next_ =
      std::chrono::steady_clock::now() + std::chrono::milliseconds(500);
};

}  // namespace snughull::cli
