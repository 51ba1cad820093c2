#pragma once

#include <optional>
#include <string>

#include "io/reading.h"
#include "io/zip/zip_archive.h"

namespace snughull::io {

struct Member_choice {
  std::optional<Zip_archive::Member> member;  ///< Nothing for a KMZ, which is read as a whole.
  std::string layer;                          ///< Within the member.
  std::string warning = "";                   ///< About other members that may hold points too.
};

/// Throws, with the names to choose from, unless there is just one.
Member_choice choose_member(const Zip_archive& zip, const Read_options& options);

}  // namespace snughull::io
