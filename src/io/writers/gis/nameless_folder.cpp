#include "io/writers/gis/nameless_folder.h"

#include <cpl_vsi.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <mutex>

namespace snughull::io {
namespace {

constexpr const char* prefix = "/vsisnughull/";
constexpr std::size_t buffer_size = std::size_t{1} << 18;

// GDAL may build a GeoPackage's index in a thread of its own, so its calls take turns.
std::mutex turn;
std::map<std::string, Nameless_folder*, std::less<>> folders;

/// What GDAL holds of an open file.
struct Handle {
  Nameless_folder& folder;
  std::shared_ptr<Nameless_file> file;
  std::uint64_t position = 0;
  bool at_end = false;
};

Handle& handle_of(void* opaque) {
  return *static_cast<Handle*>(opaque);
}

/// Gives `work(folder, name)` for a path after the prefix, or else `failed`.
template <class Outcome, class Work>
Outcome at_path(std::string_view path, Outcome failed, Work work) {
  const std::scoped_lock lock(turn);
  const std::string_view id = path.substr(0, path.find('/'));
  const auto folder = folders.find(id);
  errno = ENOENT;
  if (folder == folders.end()) return failed;
  try {
    return work(*folder->second, std::string(path.substr(std::min(path.size(), id.size() + 1))));
  } catch (...) {
    folder->second->note_failure();
    return failed;
  }
}

/// Gives `work(handle)`, or else `failed`.
template <class Outcome, class Work>
Outcome at_handle(void* opaque, Outcome failed, Work work) {
  const std::scoped_lock lock(turn);
  try {
    return work(handle_of(opaque));
  } catch (...) {
    handle_of(opaque).folder.note_failure();
    return failed;
  }
}

int stat_file(void* /*user*/, const char* path, VSIStatBufL* facts, int /*flags*/) {
  return at_path(path, -1, [facts](Nameless_folder& folder, const std::string& name) {
    const auto file = folder.find(name);
    facts->st_mode = file ? S_IFREG | 0600 : S_IFDIR | 0700;
    facts->st_size = file ? static_cast<off_t>(file->size()) : 0;
    return file || name.empty() ? 0 : -1;
  });
}

int unlink_file(void* /*user*/, const char* path) {
  return at_path(path, -1, [](Nameless_folder& folder, const std::string& name) {
    return folder.remove(name) ? 0 : -1;
  });
}

void* open_handle(void* /*user*/, const char* path, const char* mode) {
  return at_path<void*>(path, nullptr, [mode](Nameless_folder& folder, const std::string& name) {
    auto file = mode[0] == 'w' ? folder.create(name) : folder.find(name);
    return file && mode[0] != 'a' ? new Handle{folder, std::move(file)} : nullptr;
  });
}

int seek(void* opaque, vsi_l_offset offset, int whence) {
  return at_handle(opaque, -1, [=](Handle& handle) {
    if (whence != SEEK_CUR) handle.position = whence == SEEK_END ? handle.file->size() : 0;
    handle.position += offset;
    handle.at_end = false;
    return 0;
  });
}

std::size_t read_items(void* opaque, void* items, std::size_t size, std::size_t count) {
  return at_handle(opaque, std::size_t{0}, [=](Handle& handle) {
    const std::uint64_t left = handle.file->size() - std::min(handle.position, handle.file->size());
    const std::size_t bytes = std::min(size * count, left);
    handle.file->read_at(handle.position, {static_cast<std::byte*>(items), bytes});
    handle.position += bytes;
    handle.at_end = bytes < size * count;
    return size == 0 ? 0 : bytes / size;
  });
}

std::size_t write_items(void* opaque, const void* items, std::size_t size, std::size_t count) {
  return at_handle(opaque, std::size_t{0}, [=](Handle& handle) {
    handle.file->write_at(handle.position, {static_cast<const std::byte*>(items), size * count});
    handle.position += size * count;
    return count;
  });
}

int truncate_file(void* opaque, vsi_l_offset size) {
  return at_handle(opaque, -1, [size](Handle& handle) {
    handle.file->resize(size);
    return 0;
  });
}

bool install_file_system() {
  VSIFilesystemPluginCallbacksStruct* calls = VSIAllocFilesystemPluginCallbacksStruct();
  calls->stat = stat_file;
  calls->unlink = unlink_file;
  calls->open = open_handle;
  calls->seek = seek;
  calls->read = read_items;
  calls->write = write_items;
  calls->truncate = truncate_file;
  calls->tell = [](void* opaque) -> vsi_l_offset { return handle_of(opaque).position; };
  calls->eof = [](void* opaque) { return handle_of(opaque).at_end ? 1 : 0; };
  calls->flush = [](void* /*opaque*/) { return 0; };
  calls->close = [](void* opaque) {
    delete &handle_of(opaque);
    return 0;
  };
  VSIInstallPluginHandler(prefix, calls);
  VSIFreeFilesystemPluginCallbacksStruct(calls);
  return true;
}

}  // namespace

Nameless_file::Nameless_file(Output_file* output, const std::string& folder) : output_(output) {
  if (output == nullptr) temporary_.emplace(folder);
}

void Nameless_file::resize(std::uint64_t size) {
  flush();
  // What lay beyond an earlier end must not come back.
  const std::vector<std::byte> zeros(size > size_ ? std::min(size - size_, buffer_size) : 0);
  for (; size_ < size; size_ += zeros.size()) store(size_, zeros);
  size_ = size;
}

void Nameless_file::write_at(std::uint64_t offset, std::span<const std::byte> bytes) {
  if (bytes.empty()) return;
  if (offset > size_) resize(offset);
  const std::uint64_t end = offset + bytes.size();
  if (offset < pending_start_ || offset > pending_start_ + pending_.size() ||
      end > pending_start_ + buffer_size) {
    flush();
    pending_start_ = offset;
  }
  size_ = std::max(size_, end);
  if (bytes.size() > buffer_size) return store(offset, bytes);
  pending_.resize(std::max(pending_.size(), end - pending_start_));
  std::ranges::copy(bytes, &pending_[offset - pending_start_]);
}

void Nameless_file::read_at(std::uint64_t offset, std::span<std::byte> bytes) {
  if (offset < pending_start_ + pending_.size() && offset + bytes.size() > pending_start_) flush();
  temporary_ ? temporary_->read_at(offset, bytes) : output_->read_at(offset, bytes);
}

void Nameless_file::flush() {
  store(pending_start_, pending_);
  pending_.clear();
}

void Nameless_file::store(std::uint64_t offset, std::span<const std::byte> bytes) {
  temporary_ ? temporary_->write_at(offset, bytes) : output_->write_at(offset, bytes);
}

Nameless_folder::Nameless_folder(const std::string& name, Output_file& output)
    : id_("snughull-" + std::to_string(reinterpret_cast<std::uintptr_t>(this))),
      disk_folder_(std::filesystem::path(output.target()).parent_path()) {
  [[maybe_unused]] static const bool installed = install_file_system();
  bind(name, output);
  const std::scoped_lock lock(turn);
  folders[id_] = this;
}

Nameless_folder::~Nameless_folder() {
  const std::scoped_lock lock(turn);
  folders.erase(id_);
}

std::string Nameless_folder::path(const std::string& name) const {
  return prefix + id_ + "/" + name;
}

std::shared_ptr<Nameless_file> Nameless_folder::find(const std::string& name) const {
  const auto file = files_.find(name);
  return file == files_.end() ? nullptr : file->second;
}

std::shared_ptr<Nameless_file> Nameless_folder::create(const std::string& name) {
  const auto output = outputs_.find(name);
  const bool is_direct = output != outputs_.end() && output->second->is_file();
  return files_[name] =
             std::make_shared<Nameless_file>(is_direct ? output->second : nullptr, disk_folder_);
}

bool Nameless_folder::remove(const std::string& name) {
  return files_.erase(name) > 0;
}

void Nameless_folder::run(const std::function<void()>& work) const {
  try {
    work();
  } catch (...) {
    if (!failure_) throw;
  }
  if (failure_) std::rethrow_exception(failure_);
}

void Nameless_folder::note_failure() {
  if (!failure_) failure_ = std::current_exception();
}

void Nameless_folder::deliver() {
  for (const auto& [name, output] : outputs_) {
    const auto file = find(name);
    if (!file) continue;
    file->flush();
    if (output->is_file()) output->resize(file->size());
    std::string block;
    for (std::uint64_t done = 0; !output->is_file() && done < file->size(); done += block.size()) {
      block.resize(std::min(buffer_size, file->size() - done));
      file->read_at(done, std::as_writable_bytes(std::span(block)));
      *output << block;
    }
    output->finish();
  }
}

}  // namespace snughull::io
