#include <fcntl.h>
#include <snughull/streaming/temporary_file.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

namespace snughull {

Temporary_file::Temporary_file(std::string folder) : folder_(std::move(folder)) {
  if (folder_.empty()) {
    const char* chosen = std::getenv("TMPDIR");
    folder_ = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  }
  descriptor_ = open(folder_.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
  if (descriptor_ < 0 && (errno == EOPNOTSUPP || errno == EISDIR)) {
    // This file system has no nameless files, so the name goes at once.
    std::string path = folder_ + "/snughull-XXXXXX";
    descriptor_ = mkostemp(path.data(), O_CLOEXEC);
    if (descriptor_ >= 0) unlink(path.c_str());
  }
  if (descriptor_ < 0) fail("create");
}

Temporary_file::Temporary_file(Temporary_file&& other) noexcept
    : folder_(std::move(other.folder_)), descriptor_(std::exchange(other.descriptor_, -1)) {}

Temporary_file& Temporary_file::operator=(Temporary_file&& other) noexcept {
  std::swap(folder_, other.folder_);
  std::swap(descriptor_, other.descriptor_);
  return *this;
}

Temporary_file::~Temporary_file() {
  if (descriptor_ >= 0) close(descriptor_);
}

void Temporary_file::write_at(std::uint64_t offset, std::span<const std::byte> bytes) {
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t size =
        pwrite(descriptor_, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
    if (size < 0 && errno != EINTR) fail("write");
    if (size > 0) done += static_cast<std::size_t>(size);
  }
}

void Temporary_file::read_at(std::uint64_t offset, std::span<std::byte> bytes) const {
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t size =
        pread(descriptor_, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
    if (size == 0) errno = EIO;
    if (size <= 0 && errno != EINTR) fail("read");
    if (size > 0) done += static_cast<std::size_t>(size);
  }
}

void Temporary_file::clear() {
  if (ftruncate(descriptor_, 0) != 0) fail("empty");
}

void Temporary_file::fail(const char* action) const {
  const int error = errno;
  throw std::system_error(error, std::generic_category(),
                          std::string("cannot ") + action + " a temporary file in " + folder_);
}

}  // namespace snughull
