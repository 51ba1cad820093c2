#pragma once

// Reading one part of the input on several threads, each with its own share of the files.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "pipeline/read.h"

namespace snughull::pipeline {

/// Where a share's points stand in the whole.
struct Share_place {
  std::uint64_t first_index;
  std::vector<std::uint32_t> groups;  ///< The number of each of its own groups.
};

/// Into how many shares the input's part, which is still unread, is best divided; often 1.
std::size_t share_count_of(const Job& job, const Input& input, std::size_t threads);

/// Calls `read(share, its_input)` for each share, at once. Each must read all of its input, or
/// throw.
///
/// If all went plainly, `input` is then at the end of its part, and has the findings and has given
/// the warnings that it would after reading that by itself. After any error or doubt, nothing is
/// returned and nothing has changed: one thread must then read the part, and so every message names
/// the first fault and its line.
std::optional<std::vector<Share_place>> read_on_threads(
    const Job& job, Input& input, std::size_t share_count,
    const std::function<void(std::size_t, Input&)>& read);

}  // namespace snughull::pipeline
