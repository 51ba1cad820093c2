#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

namespace snughull {

/// A file with no name, which the system reclaims however the process ends. Every failure is a
/// `std::system_error` that names the folder.
class Temporary_file {
 public:
  /// An empty `folder` means `$TMPDIR`, or else `/tmp`.
  explicit Temporary_file(std::string folder);
  Temporary_file(Temporary_file&& other) noexcept;             ///< Takes its file.
  Temporary_file& operator=(Temporary_file&& other) noexcept;  ///< Takes its file.
  ~Temporary_file();

  /// The file grows as far as it has to.
  void write_at(std::uint64_t offset, std::span<const std::byte> bytes);
  /// All those bytes must have been written.
  void read_at(std::uint64_t offset, std::span<std::byte> bytes) const;
  /// Empties the file.
  void clear();

  /// A name by which this process can open it again, while it lives.
  std::string path() const { return "/proc/self/fd/" + std::to_string(descriptor_); }

 private:
  [[noreturn]] void fail(const char* action) const;

  std::string folder_;
  int descriptor_ = -1;
};

}  // namespace snughull
