#include "io/output_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <random>
#include <vector>

#include "io/deferred_signals.h"
#include "io/errors.h"

namespace snughull::io {
namespace {

namespace fs = std::filesystem;

/// An entry of `/dev/fd` or `/proc/PID/fd`. It looks like a link to a file, but stands for a
/// descriptor, whose holder may have written there or be appending.
struct Descriptor_entry {
  int number;
  bool is_ours;
};

std::optional<Descriptor_entry> descriptor_entry(const fs::path& path) {
  const std::string name = path.filename();
  int number = 0;
  const auto [end, fault] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (fault != std::errc() || end != name.data() + name.size()) return std::nullopt;
  if (path.parent_path() == "/dev/fd") return {{number, true}};
  std::error_code missing;
  const fs::path folder = fs::canonical(path.parent_path(), missing);
  if (folder.filename() != "fd" || !folder.string().starts_with("/proc/")) return std::nullopt;
  return {
      {number, folder.string().starts_with(fs::canonical("/proc/self", missing).string() + "/")}};
}

/// Writing through a link changes the file that it leads to, even one that is not there yet.
fs::path followed(fs::path path) {
  std::error_code unreadable;
  for (int links = 0; links < 40 && !descriptor_entry(path) && fs::is_symlink(path, unreadable);
       ++links)
    path = path.parent_path() / fs::read_symlink(path);
  return path;
}

/// A copy of one of our descriptors, or -1 if it cannot be written.
int writable_copy(int descriptor) {
  const int flags = fcntl(descriptor, F_GETFL);
  if (flags >= 0 && (flags & O_ACCMODE) != O_RDONLY)
    return fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  errno = EBADF;
  return -1;
}

/// Gives a new file the owner, group and permissions of an old one, as far as that is allowed.
void inherit_access(int descriptor, const std::string& old_path, const struct stat& old) {
  fchmod(descriptor, old.st_mode & 0777);
  constexpr const char* access_list = "system.posix_acl_access";
  std::vector<char> list(1 << 16);
  if (const ssize_t size = getxattr(old_path.c_str(), access_list, list.data(), list.size());
      size > 0)
    fsetxattr(descriptor, access_list, list.data(), static_cast<std::size_t>(size), 0);
  // Only root can give a file away, but its owner can choose among their own groups.
  for (const uid_t owner : {old.st_uid, static_cast<uid_t>(-1)}) {
    if (fchown(descriptor, owner, old.st_gid) == 0) return;
  }
}

std::string spare_name_beside(const fs::path& target) {
  return target.parent_path() / (".snughull-" + std::to_string(std::random_device()()));
}

}  // namespace

void reserve_standard_descriptors() {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    // `open` gives the lowest free number. In the wrong direction, any use fails with EBADF.
    if (fcntl(descriptor, F_GETFD) < 0)
      open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

Output_file::Output_file(const std::string& path)
    : name_(path.empty() || path == "-" ? "standard output" : path) {
  if (path.empty() || path == "-" || path == "/dev/stdout") {
    descriptor_ = writable_copy(STDOUT_FILENO);
  } else {
    open_path(path);
  }
  if (descriptor_ < 0) fail();
}

void Output_file::open_path(const std::string& path) {
  const fs::path target = followed(fs::absolute(path));
  struct stat old{};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (!exists && errno != ENOENT) return;
  if (const auto entry = descriptor_entry(target)) {
    descriptor_ = entry->is_ours ? writable_copy(entry->number)
                                 : open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  } else if (exists && !S_ISREG(old.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (!exists || access(path.c_str(), W_OK) == 0) {
    target_ = target;
    create_beside_target();
    if (exists && descriptor_ >= 0) inherit_access(descriptor_, target_, old);
  }
}

void Output_file::create_beside_target() {
  const bool can_link = access("/proc/self/fd", F_OK) == 0;
  if (can_link)
    descriptor_ =
        open(fs::path(target_).parent_path().c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
  if (descriptor_ >= 0 || (can_link && errno != EOPNOTSUPP && errno != EISDIR)) return;
  const std::string name = spare_name_beside(target_);
  descriptor_ = open(name.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666);
  if (descriptor_ >= 0) stand_in_ = name;
}

Output_file::~Output_file() {
  close(descriptor_);
  if (!stand_in_.empty()) unlink(stand_in_.c_str());
}

void Output_file::flush() {
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t size = write(descriptor_, rest.data(), rest.size());
    if (size < 0 && errno != EINTR) fail();
    if (size > 0) rest.remove_prefix(static_cast<std::size_t>(size));
  }
  buffer_.clear();
}

void Output_file::write_at(std::uint64_t offset, std::span<const std::byte> bytes) {
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t size =
        pwrite(descriptor_, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
    if (size < 0 && errno != EINTR) fail();
    if (size > 0) done += static_cast<std::size_t>(size);
  }
}

void Output_file::read_at(std::uint64_t offset, std::span<std::byte> bytes) const {
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t size =
        pread(descriptor_, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
    if (size == 0) errno = EIO;
    if (size <= 0 && errno != EINTR) fail();
    if (size > 0) done += static_cast<std::size_t>(size);
  }
}

void Output_file::resize(std::uint64_t size) {
  if (ftruncate(descriptor_, static_cast<off_t>(size)) != 0) fail();
}

void Output_file::finish() {
  flush();
  if (is_file() && fdatasync(descriptor_) != 0 && errno != EINVAL) fail();
}

void Output_file::commit() {
  finish();
  if (!is_file()) return;
  const Deferred_signals deferred;
  if (stand_in_.empty()) {
    const std::string self = "/proc/self/fd/" + std::to_string(descriptor_);
    const auto link_as = [&self](const std::string& name) {
      return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
    };
    if (link_as(target_)) return;
    // A link cannot replace a file, so the output has another name for an instant.
    if (errno != EEXIST) fail();
    const std::string name = spare_name_beside(target_);
    if (!link_as(name)) fail();
    stand_in_ = name;
  }
  if (std::rename(stand_in_.c_str(), target_.c_str()) != 0) fail();
  stand_in_.clear();
}

void Output_file::fail() const {
  throw_errno("cannot write " + name_);
}

}  // namespace snughull::io
