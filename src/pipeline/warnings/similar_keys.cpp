#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <memory>
#include <new>

#include "io/strings.h"
#include "pipeline/warnings/warnings.h"

namespace snughull::pipeline {
namespace {

/// Unicode's NFKC_Casefold of UTF-8 text.
std::string folded(const std::string& text) {
  if (std::ranges::all_of(text, [](char c) { return (c & 0x80) == 0; })) return io::lowercase(text);
  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t size = utf8proc_map(
      reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &bytes,
      static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | UTF8PROC_COMPAT |
                                     UTF8PROC_CASEFOLD | UTF8PROC_IGNORE));
  const std::unique_ptr<void, void (*)(void*)> owner(bytes, std::free);
  if (size == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  return size < 0 ? text : std::string(bytes, bytes + size);
}

/// Equal for the groups that a reader would take for one.
std::string outline_of(const std::vector<io::Value>& key) {
  std::string outline;
  for (const io::Value& value : key) {
    outline += io::is_null(value) ? "\xfe" : io::trimmed(folded(io::text_of(value)));
    outline += '\xff';
  }
  return outline;
}

std::string shown(const std::vector<io::Value>& key) {
  std::vector<std::string> parts;
  for (const io::Value& value : key) {
    if (!io::is_null(value)) parts.push_back(io::shown(io::text_of(value)));
  }
  return parts.size() == 1 ? parts[0] : "(" + io::joined(parts) + ")";
}

}  // namespace

void warn_of_similar_keys(const io::Read_context& findings, std::size_t first) {
  const io::Group_table& groups = findings.groups;
  // A hash and a number for each group: a table of the outlines would add a third to its memory.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> hashed;
  hashed.reserve(groups.size() - first);
  for (std::size_t group = first; group < groups.size(); ++group) {
    const std::size_t hash = std::hash<std::string>()(outline_of(groups.values(group)));
    hashed.emplace_back(static_cast<std::uint32_t>(hash), static_cast<std::uint32_t>(group));
  }
  std::ranges::sort(hashed);
  std::uint64_t similar = 0;
  std::pair<std::uint32_t, std::uint32_t> earliest{UINT32_MAX, UINT32_MAX};
  for (std::size_t start = 0, end = 0; start < hashed.size(); start = end) {
    while (end < hashed.size() && hashed[end].first == hashed[start].first) ++end;
    std::map<std::string, std::uint32_t> first_groups;
    for (std::size_t i = start; end - start > 1 && i < end; ++i) {
      const std::uint32_t group = hashed[i].second;
      const auto [known, is_new] = first_groups.emplace(outline_of(groups.values(group)), group);
      if (is_new) continue;
      ++similar;
      if (group < earliest.second) earliest = {known->second, group};
    }
  }
  if (similar == 0) return;
  const std::string example =
      shown(groups.values(earliest.first)) + " and " + shown(groups.values(earliest.second));
  findings.warn("the keys " + example +
                " differ only in case, outer blanks or Unicode normalisation, and stay apart" +
                (similar > 1 ? "; so do " + std::to_string(similar - 1) + " more" : ""));
}

}  // namespace snughull::pipeline
