#pragma once

#include <cerrno>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>

namespace snughull::io {

/// Bad usage or input: exit status 2. Failures of the system are `std::system_error`s: status 3.
struct Input_error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A fault of one row or feature, which `--skip-invalid` may pass over. Its reader adds the place.
struct Invalid_value : Input_error {
  using Input_error::Input_error;
};

[[noreturn]] inline void throw_errno(const std::string& what) {
  throw std::system_error(errno, std::generic_category(), what);
}

/// Input text for a message: quoted, short, and without control characters.
std::string shown(std::string_view text);

}  // namespace snughull::io
