#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace snughull::io {

/// Call it first in `main`. A standard descriptor that is closed would go to the next file opened,
/// and messages would land in that file. Each gets a stand-in that fails as a closed one does.
void reserve_standard_descriptors();

/// An output that appears whole or not at all. It is written to a file with no name, which gets
/// its name in `commit`; so a failure or a signal leaves nothing behind, and an older file as it
/// was. Devices, pipes and descriptors that are open already, such as `/dev/fd/1`, are written
/// directly.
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

  /// For such a file, its absolute path, past any links.
  const std::string& target() const { return target_; }

  // For such a file, in the place of `<<`. All bytes to be read must exist.
  void write_at(std::uint64_t offset, std::span<const std::byte> bytes);
  void read_at(std::uint64_t offset, std::span<std::byte> bytes) const;
  void resize(std::uint64_t size);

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
  void open_path(const std::string& path);
  void create_beside_target();
  [[noreturn]] void fail() const;

  std::string name_;
  std::string target_;
  std::string stand_in_;  // Its name meanwhile, on a file system that has no nameless files.
  int descriptor_ = -1;
  std::string buffer_;
};

}  // namespace snughull::io
