#include "cli/report.h"

#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <new>
#include <string_view>
#include <utility>

#include "io/errors.h"

namespace snughull::cli {
namespace {

bool progress_is_shown = false;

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
  Progress::erase();
  std::fprintf(stderr, "%s%s\n",
               message.starts_with("snughull: ") ? "" : "snughull: ", message.c_str());
}

void print_warning(const std::string& message) {
  print_message("warning: " + message);
}

void prepare_signals() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

void Progress::erase() {
  if (std::exchange(progress_is_shown, false)) std::fputs("\r\033[K", stderr);
}

void Progress::show(const char* activity, std::uint64_t points) {
  static const bool on_terminal = isatty(STDERR_FILENO) != 0;
  if (!on_terminal || std::chrono::steady_clock::now() < next_) return;
  next_ = std::chrono::steady_clock::now() + std::chrono::milliseconds(200);
  progress_is_shown = true;
  std::fprintf(stderr, "\r\033[Ksnughull: %s: %.1f million points", activity,
               static_cast<double>(points) / 1e6);
}

}  // namespace snughull::cli
