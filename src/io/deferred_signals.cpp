#include "io/deferred_signals.h"

#include <atomic>

namespace snughull::io {
namespace {

std::atomic<unsigned> arrived = 0;  // One bit for each signal.

}  // namespace

Deferred_signals::Deferred_signals() {
  struct sigaction note{};
  note.sa_handler = [](int signal) { arrived |= 1U << signal; };
  note.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &note, &before_[i]);
}

Deferred_signals::~Deferred_signals() {
  for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &before_[i], nullptr);
  const unsigned waiting = arrived.exchange(0);
  for (const int signal : signals) {
    if ((waiting >> signal & 1U) != 0) std::raise(signal);
  }
}

}  // namespace snughull::io
