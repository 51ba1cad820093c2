#include "io/byte_source.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "io/errors.h"

namespace snughull::io {
namespace {

/// A larger look ahead is given back once it has been read.
constexpr std::size_t most_kept_bytes = 1 << 20;

class File_source final : public Byte_source {
 public:
  explicit File_source(const std::string& path)
      : Byte_source(path == "-" ? "standard input" : path),
        descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    struct stat status{};
    if (descriptor_ < 0 || fstat(descriptor_, &status) != 0) throw_errno("cannot open " + name());
    if (S_ISREG(status.st_mode) && path != "-") size_ = status.st_size;
    // A larger pipe wakes both sides less often. It is only a wish.
    if (S_ISFIFO(status.st_mode)) fcntl(descriptor_, F_SETPIPE_SZ, 1 << 20);
  }

  ~File_source() override { close(descriptor_); }

  std::optional<std::uint64_t> file_size() const override { return size_; }

  void seek(std::uint64_t first, std::uint64_t last) override {
    if (lseek(descriptor_, static_cast<off_t>(first), SEEK_SET) < 0)
      throw_errno("cannot read " + name());
    forget_look_ahead();
    position_ = first;
    end_ = last;
  }

  bool read_at(std::uint64_t offset, std::span<char> room) const override {
    return size_ && pread(descriptor_, room.data(), room.size(), static_cast<off_t>(offset)) ==
                        std::ssize(room);
  }

 private:
  std::size_t read_some(std::span<char> room) override {
    for (;;) {
      const ssize_t size =
          ::read(descriptor_, room.data(), std::min<std::uint64_t>(room.size(), end_ - position_));
      if (size < 0 && errno != EINTR) throw_errno("cannot read " + name());
      if (size < 0) continue;
      position_ += static_cast<std::uint64_t>(size);
      return static_cast<std::size_t>(size);
    }
  }

  bool skip_by_seeking(std::uint64_t count) override {
    const std::uint64_t here = position_ - look_ahead_size();
    if (!size_ || here > *size_ || count > std::min(*size_, end_) - here) return false;
    seek(here + count, end_);
    return true;
  }

  int descriptor_;
  std::optional<std::uint64_t> size_;
  std::uint64_t position_ = 0;
  std::uint64_t end_ = UINT64_MAX;
};

class Text_source final : public Byte_source {
 public:
  Text_source(std::string name, std::string text)
      : Byte_source(std::move(name)), text_(std::move(text)) {}

 private:
  std::size_t read_some(std::span<char> room) override {
    const std::size_t size = text_.copy(room.data(), room.size(), next_);
    next_ += size;
    return size;
  }

  std::string text_;
  std::size_t next_ = 0;
};

}  // namespace

std::size_t Byte_source::fill(std::span<char> room) {
  std::size_t done = 0;
  while (done < room.size()) {
    const std::size_t size = read_some(room.subspan(done));
    if (size == 0) break;
    done += size;
  }
  return done;
}

std::size_t Byte_source::read(std::span<char> room) {
  const std::size_t early = ahead_.copy(room.data(), room.size());
  ahead_.remove_prefix(early);
  if (ahead_.empty() && store_.size() > most_kept_bytes) {
    ahead_ = {};
    store_ = {};
  }
  return early + fill(room.subspan(early));
}

std::string_view Byte_source::peek(std::size_t count) {
  if (const std::size_t had = ahead_.size(); had < count) {
    if (had > 0) std::memmove(store_.data(), ahead_.data(), had);
    if (store_.size() < count) store_.resize(count);
    ahead_ = {store_.data(), had};
    ahead_ = {store_.data(), had + fill({store_.data() + had, count - had})};
  }
  return ahead_.substr(0, count);
}

bool Byte_source::skip(std::uint64_t count) {
  if (skip_by_seeking(count)) return true;
  for (std::array<char, 16384> discarded; count > 0;) {
    const std::size_t size =
        read(std::span(discarded).first(std::min<std::uint64_t>(count, discarded.size())));
    if (size == 0) return false;
    count -= size;
  }
  return true;
}

void Byte_source::seek(std::uint64_t /*first*/, std::uint64_t /*last*/) {
  throw std::logic_error(name_ + " cannot seek");
}

Bytes open_file(const std::string& path) {
  return std::make_unique<File_source>(path);
}

Bytes open_text(std::string name, std::string text) {
  return std::make_unique<Text_source>(std::move(name), std::move(text));
}

bool is_regular_file(const std::string& path) {
  struct stat status{};
  return path != "-" && stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

}  // namespace snughull::io
