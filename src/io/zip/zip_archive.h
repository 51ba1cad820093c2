#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "io/spooled_source.h"

namespace snughull::io {

/// A zip file, whose faults are `Input_error`s.
class Zip_archive {
 public:
  struct Member {
    std::string name;  ///< With its folders.
    std::size_t index;
  };

  /// A zip's directory is at its end, so a stream that is no plain file at `path` is first copied
  /// to a temporary file.
  Zip_archive(Bytes bytes, const std::string& path);

  /// For messages.
  const std::string& name() const { return name_; }

  /// By which it can be opened again, while it lives.
  const std::string& path() const { return path_; }

  /// Its files, without those that macOS adds.
  const std::vector<Member>& members() const { return members_; }

  /// The stream tests the member's checksum when it reaches its end.
  Bytes open(const Member& member) const;

 private:
  std::string name_;
  std::optional<Spooled_source> copy_;
  std::string path_;
  std::vector<Member> members_;
};

}  // namespace snughull::io
