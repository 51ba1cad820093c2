#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/byte_buffer.h"

namespace snughull::io {

/// A stream of bytes with a look ahead.
class Byte_source {
 public:
  explicit Byte_source(std::string name) : name_(std::move(name)) {}
  Byte_source(const Byte_source&) = delete;
  Byte_source& operator=(const Byte_source&) = delete;
  virtual ~Byte_source() = default;

  /// For messages.
  const std::string& name() const { return name_; }

  /// Fills `room`, unless the stream ends first; returns how many bytes it read.
  std::size_t read(std::span<char> room);

  /// The next bytes, as many as there are up to `count`, without consuming them.
  std::string_view peek(std::size_t count);

  /// Returns false if the stream ends first.
  bool skip(std::uint64_t count);

  /// The size of a regular file that is read as it is; only such a stream can `seek`.
  virtual std::optional<std::uint64_t> file_size() const { return std::nullopt; }

  /// Makes the stream the bytes [first, last) of the file.
  virtual void seek(std::uint64_t first, std::uint64_t last);

  /// Reads from a stream that can `seek`, without moving it. Returns false unless it fills the
  /// room.
  virtual bool read_at(std::uint64_t /*offset*/, std::span<char> /*room*/) const { return false; }

  /// The encoding that the stream is converted from, or null if its bytes are the file's.
  virtual const char* encoding() const { return nullptr; }

 protected:
  /// At least one byte, or 0 at the end.
  virtual std::size_t read_some(std::span<char> room) = 0;

  void forget_look_ahead() { ahead_ = {}; }
  std::size_t look_ahead_size() const { return ahead_.size(); }
  virtual bool skip_by_seeking(std::uint64_t /*count*/) { return false; }

 private:
  std::size_t fill(std::span<char> room);

  std::string name_;
  Byte_buffer store_;
  std::string_view ahead_;  // Within the store.
};

using Bytes = std::unique_ptr<Byte_source>;

/// Calls `visit(std::string_view)` for all that is left of a stream.
template <class Visit>
void for_each_chunk(Byte_source& bytes, Visit visit) {
  std::string chunk(1 << 16, '\0');
  while (const std::size_t size = bytes.read(chunk)) visit(std::string_view(chunk).substr(0, size));
}

/// A file, or standard input for `-`.
Bytes open_file(const std::string& path);

/// Bytes that are in memory already.
Bytes open_text(std::string name, std::string text);

/// Whether the path names a file that gives the same bytes when it is opened again.
bool is_regular_file(const std::string& path);

/// The stream itself, or what it holds if it is gzip.
Bytes decompressed(Bytes source);

/// The stream itself, or the same text in UTF-8 if it is UTF-16 or UTF-32.
Bytes decoded(Bytes source);

}  // namespace snughull::io
