#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace snughull::detail {

struct Child_result {
  enum class Ending { exited, signalled, timed_out, flooded };
  Ending ending = Ending::exited;
  int code = 0;  ///< The exit status, or the signal.
  std::string output;
  std::string messages;  ///< The end of its standard error.
};

/// Forks, and calls `body` in the child with `input` as its standard input; the result is its exit
/// status. The child and whatever it has started are ended before this returns.
Child_result run_in_child(const std::function<int()>& body, std::string_view input,
                          std::chrono::milliseconds timeout);

/// The same for a program, found through `PATH`. Throws `std::system_error` if it cannot be
/// started.
Child_result run_command(const std::vector<std::string>& command, std::string_view input,
                         std::chrono::milliseconds timeout);

/// Writes all of `text`, and returns whether that worked.
bool write_all(int descriptor, std::string_view text);

}  // namespace snughull::detail
