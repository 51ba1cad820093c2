#include "cli/report.h"

#include <unistd.h>

#include <chrono>
#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <mutex>
#include <new>
#include <optional>
#include <thread>

#include "io/errors.h"
#include "io/output_file.h"

namespace snughull::cli {
namespace {

/// Redraws the line from a thread of its own, so that it moves while the work has nothing to
/// report.
class Progress_line {
 public:
  Progress_line() : thread_([this](const std::stop_token& stop) { redraw_until(stop); }) {}

  void set(const char* activity, std::uint64_t points) {
    const std::lock_guard lock(mutex_);
    activity_ = activity;
    points_ = points;
  }

 private:
  void redraw_until(const std::stop_token& stop) {
    using namespace std::chrono_literals;
    const auto start = std::chrono::steady_clock::now();
    std::unique_lock lock(mutex_);
    bool is_drawn = false;
    for (std::condition_variable_any timer; !timer.wait_for(
             lock, stop, is_drawn ? 200ms : 500ms, [&stop] { return stop.stop_requested(); });
         is_drawn = true) {
      std::fprintf(stderr, "\r\033[Ksnughull: %ld s, %s",
                   static_cast<long>((std::chrono::steady_clock::now() - start) / 1s), activity_);
      if (points_ > 0)
        std::fprintf(stderr, ": %.1f million points", static_cast<double>(points_) / 1e6);
    }
    if (is_drawn) std::fputs("\r\033[K", stderr);
  }

  std::mutex mutex_;
  const char* activity_ = "";
  std::uint64_t points_ = 0;
  std::jthread thread_;
};

std::optional<Progress_line> progress_line;

}  // namespace

Failure attempt(const std::function<void()>& work) {
  try {
    work();
    return {};
  } catch (const io::Input_error& error) {
    return {bad_input, error.what()};
  } catch (const std::invalid_argument& error) {
    return {bad_input, error.what()};
  } catch (const std::bad_alloc&) {
    return {system_failure, "out of memory; --memory sets a budget to stay within"};
  } catch (const std::exception& error) {
    return {system_failure, error.what()};
  }
}

void print_message(const std::string& message) {
  end_progress();
  std::fprintf(stderr, "%s%s\n",
               message.starts_with("snughull: ") ? "" : "snughull: ", message.c_str());
}

void print_warning(const std::string& message) {
  print_message("warning: " + message);
}

void prepare_process() {
  io::reserve_standard_descriptors();
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

pipeline::Listener terminal_listener() {
  const auto clear_the_line = [shares_terminal = isatty(STDOUT_FILENO) != 0] {
    if (shares_terminal) end_progress();
  };
  return {print_warning, show_progress, clear_the_line};
}

void show_progress(const char* activity, std::uint64_t points) {
  static const bool on_terminal = isatty(STDERR_FILENO) != 0;
  if (!on_terminal) return;
  if (!progress_line) progress_line.emplace();
  progress_line->set(activity, points);
}

void end_progress() {
  progress_line.reset();
}

}  // namespace snughull::cli
