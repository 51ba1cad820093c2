#pragma once

#include <snughull/streaming/temporary_file.h>

#include <algorithm>
#include <string>

#include "io/byte_source.h"

namespace snughull::io {

/// The rest of a stream, copied to a temporary file for a library that needs a path.
class Spooled_source final : public Byte_source {
 public:
  explicit Spooled_source(Byte_source& stream) : Byte_source(stream.name()) {
    for_each_chunk(stream, [this](std::string_view chunk) {
      file_.write_at(size_, std::as_bytes(std::span(chunk)));
      size_ += chunk.size();
    });
    end_ = size_;
  }

  std::string path() const { return file_.path(); }
  std::optional<std::uint64_t> file_size() const override { return size_; }

  void seek(std::uint64_t first, std::uint64_t last) override {
    forget_look_ahead();
    end_ = std::min(last, size_);
    next_ = std::min(first, end_);
  }

 private:
  std::size_t read_some(std::span<char> room) override {
    room = room.first(std::min<std::uint64_t>(room.size(), end_ - next_));
    file_.read_at(next_, std::as_writable_bytes(room));
    next_ += room.size();
    return room.size();
  }

  Temporary_file file_{""};
  std::uint64_t size_ = 0;
  std::uint64_t next_ = 0;
  std::uint64_t end_ = 0;
};

}  // namespace snughull::io
