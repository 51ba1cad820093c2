#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/read_text.h"

namespace snughull::test {

using Record_counts = std::map<std::string, std::uint64_t>;

/// All that a reading tells.
struct Account {
  Points points;
  std::vector<double> z;
  std::vector<std::uint64_t> indices;  ///< Of the points, among those that count.
  std::vector<std::string> groups;     ///< For each point, its group's values with `|` between.
  Record_counts counts;                ///< By reason, with "used" and "invalid".
  std::map<std::string, std::string> facts;
  std::string warnings;
  std::string error;
  std::size_t most_features_in_block = 0;
};

inline void add_block(const io::Point_block& block, const io::Read_context& context,
                      std::uint64_t& index, Account& account) {
  auto gap = block.gaps.begin();
  for (std::size_t i = 0; i <= block.xy.size(); ++i) {
    for (; gap != block.gaps.end() && gap->before == i; ++gap) index += gap->points;
    if (i < block.xy.size()) account.indices.push_back(index++);
  }
  account.points.insert(account.points.end(), block.xy.begin(), block.xy.end());
  account.z.insert(account.z.end(), block.z.begin(), block.z.end());
  for (const std::uint32_t group : block.group) {
    std::string text;
    for (const io::Value& value : context.groups.values(group)) text += "|" + io::text_of(value);
    account.groups.push_back(text.substr(1));
  }
}

/// Reads `count` shares one after another. `open` takes the context and the share.
template <class Open>
Account account_with(const io::Read_options& options, std::uint64_t count, Open open) {
  Account account;
  io::Read_context context{options,
                           [&](const std::string& text) { account.warnings += text + "\n"; }};
  std::uint64_t index = 0;
  std::size_t groups = 0;
  try {
    for (std::uint64_t share = 0; share < count; ++share) {
      const io::Reader reader = open(context, io::Share{share, count});
      for (io::Point_block block; reader->read(block); groups = context.groups.size()) {
        add_block(block, context, index, account);
        account.most_features_in_block =
            std::max(account.most_features_in_block, context.groups.size() - groups);
      }
    }
  } catch (const io::Input_error& error) {
    account.error = error.what();
  }
  account.counts = context.left_out;
  if (context.used > 0) account.counts["used"] = context.used;
  if (context.skipped > 0) account.counts["invalid"] = context.skipped;
  for (const io::File_report& file : context.files)
    account.facts.insert(file.facts.begin(), file.facts.end());
  return account;
}

/// Reads the bytes as a file called "in".
inline Account account_of(const std::string& bytes, const io::Read_options& options = {}) {
  return account_with(options, 1, [&](io::Read_context& context, io::Share /*share*/) {
    return io::open_reader(io::open_text("in", bytes), context);
  });
}

/// The text must give these points and a warning that matches the pattern, or if that is empty,
/// none.
inline void expect_reading(const std::string& text, const Points& points,
                           const std::string& warning, const io::Read_options& options = {}) {
  const Account account = account_of(text, options);
  SCOPED_TRACE(text.substr(0, 200));
  EXPECT_EQ(account.error, "");
  EXPECT_EQ(account.points, points);
  EXPECT_THAT(account.warnings, testing::ContainsRegex(warning.empty() ? "^$" : warning));
}

inline std::vector<io::Condition> where(std::initializer_list<std::string> texts) {
  return {texts.begin(), texts.end()};
}

inline std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) all += text;
  return all;
}

}  // namespace snughull::test
