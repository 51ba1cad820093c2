// Byte sources that undo gzip and wide encodings.

#include <iconv.h>
#include <zlib.h>

#include <algorithm>
#include <new>
#include <vector>

#include "io/byte_source.h"
#include "io/errors.h"

namespace snughull::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t chunk_size = 1 << 16;

class Gzip_source final : public Byte_source {
 public:
  explicit Gzip_source(Bytes source)
      : Byte_source(source->name()), source_(std::move(source)), chunk_(chunk_size) {
    constexpr int gzip_only = 16 + MAX_WBITS;
    if (inflateInit2(&stream_, gzip_only) != Z_OK) throw std::bad_alloc();
  }

  ~Gzip_source() override { inflateEnd(&stream_); }

 private:
  std::size_t read_some(std::span<char> room) override {
    const auto wanted = static_cast<uInt>(std::min<std::size_t>(room.size(), 1 << 30));
    stream_.next_out = reinterpret_cast<Bytef*>(room.data());
    stream_.avail_out = wanted;
    while (stream_.avail_out == wanted) {
      if (stream_.avail_in == 0) {
        stream_.next_in = reinterpret_cast<Bytef*>(chunk_.data());
        stream_.avail_in = static_cast<uInt>(source_->read(chunk_));
      }
      if (stream_.avail_in == 0 && between_members_) return 0;
      // Tapes and archivers pad a file to a whole block with zeros.
      for (; between_members_ && stream_.avail_in > 0 && *stream_.next_in == 0; ++stream_.next_in)
        --stream_.avail_in;
      if (stream_.avail_in == 0 && between_members_) continue;
      const int status = inflate(&stream_, Z_NO_FLUSH);
      between_members_ = status == Z_STREAM_END;
      if (between_members_) inflateReset(&stream_);
      if (status == Z_BUF_ERROR) throw Input_error(name() + ": the gzip data is truncated");
      if (status != Z_OK && !between_members_)
        throw Input_error(name() + ": the gzip data is damaged");
    }
    return wanted - stream_.avail_out;
  }

  Bytes source_;
  std::vector<char> chunk_;
  z_stream stream_{};
  bool between_members_ = false;
};

class Wide_text_source final : public Byte_source {
 public:
  Wide_text_source(Bytes source, const char* encoding)
      : Byte_source(source->name()),
        source_(std::move(source)),
        encoding_(encoding),
        converter_(iconv_open("UTF-8", encoding)) {
    if (converter_ == reinterpret_cast<iconv_t>(-1))
      throw_errno(name() + ": cannot convert from " + encoding);
  }

  ~Wide_text_source() override { iconv_close(converter_); }

  const char* encoding() const override { return encoding_; }

 private:
  std::size_t read_some(std::span<char> room) override {
    if (next_ == narrow_.size()) convert_chunk();
    const std::size_t size = narrow_.copy(room.data(), room.size(), next_);
    next_ += size;
    return size;
  }

  /// A character that the chunk's end cuts in two waits for the next.
  void convert_chunk() {
    std::string wide(source_->peek(chunk_size));
    narrow_.resize(2 * wide.size());
    char* in = wide.data();
    char* out = narrow_.data();
    std::size_t in_left = wide.size();
    std::size_t out_left = narrow_.size();
    iconv(converter_, &in, &in_left, &out, &out_left);
    if (!wide.empty() && in_left == wide.size()) {
      throw Input_error(name() + ": byte " + std::to_string(offset_) + " is not valid " +
                        encoding_);
    }
    source_->skip(wide.size() - in_left);
    offset_ += wide.size() - in_left;
    narrow_.resize(narrow_.size() - out_left);
    next_ = 0;
  }

  Bytes source_;
  const char* encoding_;
  iconv_t converter_;
  std::string narrow_;
  std::size_t next_ = 0;
  std::uint64_t offset_ = 0;
};

/// Without a byte-order mark, UTF-16 shows as ASCII with a zero beside each character.
bool is_wide_ascii(std::string_view start, std::size_t zero_at) {
  for (std::size_t i = 0; i + 1 < start.size(); i += 2) {
    if (start[i + zero_at] != '\0' || start[i + 1 - zero_at] < '\t') return false;
  }
  return start.size() >= 4;
}

const char* wide_encoding(std::string_view start) {
  if (start.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (start.starts_with("\xFF\xFE") || is_wide_ascii(start, 1)) return "UTF-16LE";
  if (start.starts_with("\xFE\xFF") || is_wide_ascii(start, 0)) return "UTF-16BE";
  return nullptr;
}

}  // namespace

Bytes decompressed(Bytes source) {
  const std::string_view start = source->peek(4);
  if (start.size() < 4 || !start.starts_with("\x1f\x8b\x08") || (start[3] & 0xE0) != 0)
    return source;
  return std::make_unique<Gzip_source>(std::move(source));
}

Bytes decoded(Bytes source) {
  const char* encoding = wide_encoding(source->peek(8));
  if (encoding == nullptr) return source;
  return std::make_unique<Wide_text_source>(std::move(source), encoding);
}

}  // namespace snughull::io
