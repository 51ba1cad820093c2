#pragma once

// All that goes to standard error.

#include <cstdint>
#include <functional>
#include <string>

#include "pipeline/job.h"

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

/// Comes first in a program. It makes a closed pipe and a file size limit errors that are reported,
/// not silent deaths, and keeps messages out of files if standard error is closed.
void prepare_process();

/// Prints a job's warnings and progress.
pipeline::Listener terminal_listener();

/// Says what a long run is doing. If standard error is a terminal, one line then shows that and the
/// time, until `end_progress`. Cheap enough to call for each block; `activity` must be a literal.
void show_progress(const char* activity, std::uint64_t points = 0);
void end_progress();

}  // namespace snughull::cli
