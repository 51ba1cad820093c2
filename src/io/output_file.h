#pragma once

#include <string>
#include <string_view>

namespace snughull::io {

/// Call it first in `main`. A standard descriptor that is closed would go to the next file opened,
/// and messages would land in that file. Each gets a stand-in that fails as a closed one does.
void reserve_standard_descriptors();

/// An output that appears whole or not at all. It is written to a file with no name, which gets
/// its name in `commit`; so a failure or a signal leaves nothing behind, and an older file as it
/// was. Standard output, devices and pipes are written directly.
class Output_file {
 public:
  /// An empty path, or `-`, is standard output.
  explicit Output_file(const std::string& path);
  Output_file(const Output_file&) = delete;
  Output_file& operator=(const Output_file&) = delete;
  ~Output_file();

  const std::string& name() const { return name_; }

  /// Whether it is a file with a path, beside which others can be put.
  bool is_file() const { return !target_.empty(); }

  Output_file& operator<<(std::string_view text) {
    buffer_ += text;
    if (buffer_.size() >= flush_size) flush();
    return *this;
  }

  /// Writes all that is pending, so that a full disk shows before anything is replaced.
  void finish();
  void commit();

 private:
  static constexpr std::size_t flush_size = 1 << 16;

  void flush();
  void create_beside_target();
  [[noreturn]] void fail() const;

  std::string name_;
  std::string target_;
  std::string stand_in_;  // Its name meanwhile, on a file system that has no nameless files.
  int descriptor_ = -1;
  std::string buffer_;
};

}  // namespace snughull::io
