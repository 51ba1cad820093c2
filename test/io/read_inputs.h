#pragma once

#include <gmock/gmock.h>

#include <map>
#include <memory>

#include "io/reading.h"
#include "support/points.h"

namespace snughull::test {

/// All that the readers tell of the inputs of one run.
struct Inputs {
  using Counts = std::map<std::string, std::uint64_t>;

  explicit Inputs(const io::Read_options& options = {}) : context{options} {
    context.warn = [all = warnings_](const std::string& warning) { *all += warning + "\n"; };
  }

  /// The bytes are a stream called "in1", "in2" and so on.
  Inputs& bytes(const std::string& content) {
    const std::string name = "in" + std::to_string(context.files.size() + 1);
    return read([&] { return io::open_reader(io::open_text(name, content), context); });
  }

  Inputs& file(const std::filesystem::path& path, io::Share share = {}) {
    return read([&] { return io::open_reader(path, context, share); });
  }

  template <class Open>
  Inputs& read(Open open) {
    try {
      const io::Reader reader = open();
      for (io::Point_block block; reader->read(block);) take(block);
      EXPECT_TRUE(context.schema_is_known);
    } catch (const io::Input_error& fault) {
      if (error.empty()) error = fault.what();
    }
    return *this;
  }

  const std::string& warnings() const { return *warnings_; }

  /// The records by what became of them.
  Counts counts() const {
    Counts all = context.left_out;
    if (context.used > 0) all["used"] = context.used;
    if (context.skipped > 0) all["skipped"] = context.skipped;
    return all;
  }

  /// Each group's values, as `a|b`; `~` is null.
  std::vector<std::string> rows() const {
    std::vector<std::string> all(context.groups.size());
    for (std::size_t group = 0; group < all.size(); ++group) {
      const char* bar = "";
      for (const io::Value& value : context.groups.values(group)) {
        all[group] += bar + (io::is_null(value) ? "~" : io::text_of(value));
        bar = "|";
      }
    }
    return all;
  }

  io::Read_context context;
  Points points;
  std::vector<double> z;
  std::vector<std::uint32_t> groups;
  std::vector<std::uint64_t> indices;  ///< These count the points that are left out too.
  std::size_t largest_block = 0;
  std::string error;

 private:
  void take(const io::Point_block& block) {
    points.insert(points.end(), block.xy.begin(), block.xy.end());
    z.insert(z.end(), block.z.begin(), block.z.end());
    groups.insert(groups.end(), block.group.begin(), block.group.end());
    largest_block = std::max(largest_block, block.xy.size());
    auto gap = block.gaps.begin();
    for (std::size_t i = 0; i <= block.xy.size(); ++i) {
      if (gap != block.gaps.end() && gap->before == i) next_index_ += (gap++)->points;
      if (i < block.xy.size()) indices.push_back(next_index_++);
    }
  }

  std::shared_ptr<std::string> warnings_ = std::make_shared<std::string>();
  std::uint64_t next_index_ = 0;
};

inline io::Read_options keeping(const std::string& condition, io::Read_options options = {}) {
  options.where.emplace_back(condition);
  return options;
}

}  // namespace snughull::test
