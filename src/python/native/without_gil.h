#pragma once

#include <nanobind/nanobind.h>

#include <chrono>
#include <cstddef>
#include <memory>

namespace snughull::python {

/// Lets other threads run for as long as it lives, and lets Ctrl-C end the work.
class Without_gil {
 public:
  explicit Without_gil(std::size_t points) {
    // Getting the GIL back from a busy thread takes milliseconds, far longer than a small hull.
    constexpr std::size_t few_points = 1024;
    if (points <= few_points) return;
    released_ = std::make_unique<nanobind::gil_scoped_release>();
    next_look_ = Clock::now() + interval;
  }

  /// Throws what a signal's handler raises. Call it at least every few milliseconds of work.
  void look_for_signals() {
    if (!released_ || Clock::now() < next_look_) return;
    const nanobind::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw nanobind::python_error();
    next_look_ = Clock::now() + interval;
  }

  /// The same for a loop over small items: it reads the clock only now and then.
  void count_work(std::size_t points) {
    constexpr std::size_t points_between_looks = 1 << 12;
    work_ += points + 1;
    if (work_ < points_between_looks) return;
    work_ = 0;
    look_for_signals();
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds interval{50};

  std::unique_ptr<nanobind::gil_scoped_release> released_;
  Clock::time_point next_look_;
  std::size_t work_ = 0;
};

}  // namespace snughull::python
