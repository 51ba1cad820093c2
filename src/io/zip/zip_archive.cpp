#include "io/zip/zip_archive.h"

#include <archive.h>
#include <archive_entry.h>

#include <clocale>
#include <filesystem>
#include <memory>
#include <new>

#include "io/errors.h"
#include "io/strings.h"

namespace snughull::io {
namespace {

/// libarchive converts names to the thread's character set, and drops those that it lacks.
class Utf8_names {
 public:
  Utf8_names() : before_(uselocale(utf8())) {}
  Utf8_names(const Utf8_names&) = delete;
  Utf8_names& operator=(const Utf8_names&) = delete;
  ~Utf8_names() { uselocale(before_); }

 private:
  static locale_t utf8() {
    static const locale_t locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    return locale;
  }

  locale_t before_;
};

/// Goes through the entries in order.
class Entry_cursor {
 public:
  Entry_cursor(std::string name, const std::string& path)
      : name_(std::move(name)), zip_(archive_read_new()) {
    if (!zip_) throw std::bad_alloc();
    // Read as a stream, a truncated archive would show only some of its members.
    archive_read_support_format_zip_seekable(zip_.get());
    if (archive_read_open_filename(zip_.get(), path.c_str(), 1 << 16) != ARCHIVE_OK)
      throw Input_error(name_ +
                        ": the zip file is truncated or damaged: it has no directory at its end");
  }

  /// Null at the end.
  archive_entry* next() {
    const Utf8_names names;
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(zip_.get(), &entry);
    if (status == ARCHIVE_EOF) return nullptr;
    if (status < ARCHIVE_WARN) fail();
    const char* path = archive_entry_pathname(entry);
    entry_name = path != nullptr ? path : "";
    return entry;
  }

  std::size_t read(std::span<char> room) {
    const la_ssize_t size = archive_read_data(zip_.get(), room.data(), room.size());
    if (size < 0) fail();
    return static_cast<std::size_t>(size);
  }

  std::string entry_name;

 private:
  struct Free {
    void operator()(archive* zip) const { archive_read_free(zip); }
  };

  [[noreturn]] void fail() const {
    const char* cause = archive_error_string(zip_.get());
    throw Input_error(name_ +
                      ": the zip data is damaged, or packed in a way that only unzip knows" +
                      (cause != nullptr ? ": " + std::string(trimmed(cause)) : ""));
  }

  std::string name_;
  std::unique_ptr<archive, Free> zip_;
};

class Member_source final : public Byte_source {
 public:
  Member_source(const Zip_archive& zip, const Zip_archive::Member& member)
      : Byte_source(zip.name() + "/" + to_utf8(member.name)), cursor_(name(), zip.path()) {
    archive_entry* entry = nullptr;
    for (std::size_t i = 0; i <= member.index; ++i) entry = cursor_.next();
    if (entry == nullptr) throw Input_error(name() + ": the zip file has changed");
    if (archive_entry_is_encrypted(entry) != 0)
      throw Input_error(name() + ": it is encrypted; unpack it with unzip and its password first");
  }

 private:
  std::size_t read_some(std::span<char> room) override { return cursor_.read(room); }

  Entry_cursor cursor_;
};

bool is_from_macos(std::string_view name) {
  const std::string_view file = name.substr(name.rfind('/') + 1);
  return name.starts_with("__MACOSX/") || file.starts_with("._") || file == ".DS_Store";
}

}  // namespace

Zip_archive::Zip_archive(Bytes bytes, const std::string& path) : name_(bytes->name()) {
  const bool is_empty = bytes->peek(4) == "PK\5\6";
  path_ =
      bytes->file_size() ? std::filesystem::absolute(path).string() : copy_.emplace(*bytes).path();
  if (is_empty) return;
  Entry_cursor cursor(name_, path_);
  for (std::size_t index = 0; archive_entry* entry = cursor.next(); ++index) {
    if (archive_entry_filetype(entry) == AE_IFREG && !is_from_macos(cursor.entry_name))
      members_.push_back({cursor.entry_name, index});
  }
}

Bytes Zip_archive::open(const Member& member) const {
  return std::make_unique<Member_source>(*this, member);
}

}  // namespace snughull::io
