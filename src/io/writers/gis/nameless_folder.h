#pragma once

// GDAL's drivers want files with names, and a process that is killed would leave those behind. So
// they get a folder in GDAL's virtual file system whose files are on disk, but have no names there.

#include <snughull/streaming/temporary_file.h>

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/output_file.h"

namespace snughull::io {

/// Bytes on disk, with a buffer for runs of small writes. One thread at a time may use it.
class Nameless_file {
 public:
  /// The bytes go into `output` if there is one, and otherwise into a temporary file in `folder`.
  Nameless_file(Output_file* output, const std::string& folder);

  std::uint64_t size() const { return size_; }
  void resize(std::uint64_t size);
  void write_at(std::uint64_t offset, std::span<const std::byte> bytes);
  /// All those bytes must exist.
  void read_at(std::uint64_t offset, std::span<std::byte> bytes);
  void flush();

 private:
  void store(std::uint64_t offset, std::span<const std::byte> bytes);

  Output_file* output_;
  std::optional<Temporary_file> temporary_;
  std::uint64_t size_ = 0;
  std::uint64_t pending_start_ = 0;
  std::vector<std::byte> pending_;
};

class Nameless_folder {
 public:
  /// The file `name`, once it is made, is to be `output`. Files that are no output go beside it.
  Nameless_folder(const std::string& name, Output_file& output);
  Nameless_folder(const Nameless_folder&) = delete;
  Nameless_folder& operator=(const Nameless_folder&) = delete;
  ~Nameless_folder();

  /// Another such output.
  void bind(const std::string& name, Output_file& output) { outputs_[name] = &output; }

  /// The name by which GDAL finds a file.
  std::string path(const std::string& name) const;

  /// Null if there is no such file.
  std::shared_ptr<Nameless_file> find(const std::string& name) const;
  /// An empty file.
  std::shared_ptr<Nameless_file> create(const std::string& name);
  bool remove(const std::string& name);

  /// Runs calls to GDAL. If the disk fails it meanwhile, that is what is thrown, whatever GDAL has
  /// made of it.
  void run(const std::function<void()>& work) const;

  /// Keeps the exception in flight for `run`, as none may pass through GDAL.
  void note_failure();

  /// Puts all bytes into the outputs, and finishes them. They are not committed.
  void deliver();

 private:
  std::string id_;
  std::string disk_folder_;
  std::map<std::string, Output_file*> outputs_;
  std::map<std::string, std::shared_ptr<Nameless_file>> files_;
  std::exception_ptr failure_;
};

}  // namespace snughull::io
