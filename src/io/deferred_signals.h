#pragma once

#include <array>
#include <csignal>

namespace snughull::io {

/// While it lives, a signal that would end the process waits, whichever thread gets it. It is for
/// the few system calls that put an output's files in their places.
class Deferred_signals {
 public:
  Deferred_signals();
  Deferred_signals(const Deferred_signals&) = delete;
  Deferred_signals& operator=(const Deferred_signals&) = delete;
  ~Deferred_signals();

 private:
  static constexpr std::array signals{SIGHUP,  SIGINT,  SIGQUIT, SIGTERM,
                                      SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU};

  std::array<struct sigaction, signals.size()> before_{};
};

}  // namespace snughull::io
