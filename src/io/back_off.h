#pragma once

#include <algorithm>

namespace snughull::io {

/// Makes a shortcut cheap on input that never suits it: the more attempts fail in a row, the more
/// turns go by without one. The second failure brings a pause of one turn, and each further one
/// doubles it.
template <unsigned longest_pause>
class Back_off {
 public:
  /// Starts a turn, and says whether the shortcut should sit it out.
  bool skips_turn() {
    if (turns_to_skip_ == 0) return false;
    --turns_to_skip_;
    return true;
  }

  void note_attempt(bool has_failed) {
    turns_to_skip_ = has_failed ? next_pause_ : 0;
    next_pause_ = has_failed ? std::clamp(2 * next_pause_, 1U, longest_pause) : 0;
  }

 private:
  unsigned turns_to_skip_ = 0;
  unsigned next_pause_ = 0;
};

}  // namespace snughull::io
