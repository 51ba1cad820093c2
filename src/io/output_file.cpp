#include "io/output_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <filesystem>
#include <random>

#include "io/errors.h"

namespace snughull::io {
namespace {

namespace fs = std::filesystem;

/// Writing through a link changes the file that it leads to, even one that is not there yet.
fs::path followed(fs::path path) {
  for (int links = 0; links < 40 && fs::is_symlink(path); ++links)
    path = path.parent_path() / fs::read_symlink(path);
  return path;
}

std::string spare_name_beside(const fs::path& target) {
  return target.parent_path() / (".snughull-" + std::to_string(std::random_device()()));
}

class Signals_held {
 public:
  Signals_held() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  Signals_held(const Signals_held&) = delete;
  Signals_held& operator=(const Signals_held&) = delete;
  ~Signals_held() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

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
  struct stat old{};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (path.empty() || path == "-" || path == "/dev/stdout") {
    descriptor_ = dup(STDOUT_FILENO);
  } else if (exists && !S_ISREG(old.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (!exists || access(path.c_str(), W_OK) == 0) {
    target_ = followed(fs::absolute(path));
    create_beside_target();
    if (exists && descriptor_ >= 0) fchmod(descriptor_, old.st_mode & 0777);
  }
  if (descriptor_ < 0) fail();
}

void Output_file::create_beside_target() {
  const bool can_link = access("/proc/self/fd", F_OK) == 0;
  if (can_link)
    descriptor_ =
        open(fs::path(target_).parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor_ >= 0 || (can_link && errno != EOPNOTSUPP && errno != EISDIR)) return;
  const std::string name = spare_name_beside(target_);
  descriptor_ = open(name.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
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

void Output_file::finish() {
  flush();
  if (is_file() && fdatasync(descriptor_) != 0 && errno != EINVAL) fail();
}

void Output_file::commit() {
  finish();
  if (!is_file()) return;
  const Signals_held held;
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
