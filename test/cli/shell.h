#pragma once

#include <gmock/gmock.h>
#include <sys/wait.h>

#include <cstdlib>
#include <sstream>

#include "support/points.h"

namespace snughull::test {

struct Outcome {
  int status;
  std::string out;
  std::string err;

  Points points() const { return parse_points(std::istringstream(out)); }
};

/// The script's commands, split at `;` and line ends, without what they have in quotes.
inline std::vector<std::string> commands_of(const std::string& script) {
  std::vector<std::string> commands(1);
  char quote = 0;
  for (std::size_t i = 0; i < script.size(); ++i) {
    const char c = script[i];
    std::string& command = commands.back();
    if (c == '\\' && quote != '\'')
      ++i;
    else if (quote != 0)
      quote = c == quote ? '\0' : quote;
    else if (c == '\'' || c == '"')
      quote = c;
    else if (c == ';' || c == '\n')
      commands.emplace_back();
    else if (c != ' ' || !command.empty())
      command += c;
  }
  std::erase(commands, "");
  return commands;
}

/// `set -e` overlooks `a && b` and `! a` unless they end the script. Returns the first such list
/// that is no condition, or nothing.
inline std::string unchecked_list_in(const std::string& script) {
  const std::vector<std::string> commands = commands_of(script);
  for (std::size_t i = 0; i + 1 < commands.size(); ++i) {
    const std::string& list = commands[i];
    const std::string next = commands[i + 1] + ' ';
    if (next.starts_with("then ") || next.starts_with("do ") || list.find("||") != list.npos)
      continue;
    if (list.find("&&") != list.npos || list.starts_with("! ") || list.starts_with("do ! ") ||
        list.starts_with("then ! "))
      return list;
  }
  return "";
}

/// Runs bash in an empty folder of its own, with `snughull` on the path and `$TMPDIR` at `./tmp`.
class Shell : public testing::Test {
 protected:
  Shell() {
    std::string name = std::filesystem::temp_directory_path() / "snughull-test-XXXXXX";
    root_ = mkdtemp(name.data());
    std::filesystem::create_directories(folder() / "tmp");
  }

  ~Shell() override { std::filesystem::remove_all(root_); }

  std::filesystem::path folder() const { return root_ / "work"; }
  void write(const std::string& name, const std::string& bytes) const {
    std::ofstream(folder() / name) << bytes;
  }

  std::string read(const std::filesystem::path& name) const {
    std::ostringstream text;
    text << std::ifstream(folder() / name).rdbuf();
    return text.str();
  }

  /// The first command that fails ends the script and gives its status, also from inside a pipe, a
  /// function, `$(...)` or `<(...)`. Write `command || true` where a failure is allowed.
  Outcome run(const std::string& script) const {
    EXPECT_EQ(unchecked_list_in(script), "") << "bash would ignore its failure in: " << script;
    write("../failed", "");
    write("../script",
          "set -eE -o pipefail; shopt -s inherit_errexit\n"
          "trap \"echo \\$? >>'$PWD/../failed'\" ERR\n"
          "export PATH=\"" SNUGHULL_PROGRAM_DIR
          ":$PATH\" TMPDIR=$PWD/tmp\n"
          "DATA='" +
              data_sets_folder.string() + "'\n" + script);
    const int ending = std::system(
        ("cd '" + folder().string() + "' && bash ../script </dev/null >../out 2>../err").c_str());
    int status = WIFEXITED(ending) ? WEXITSTATUS(ending) : 128 + WTERMSIG(ending);
    if (status == 0) std::istringstream(read("../failed")) >> status;
    return {status, read("../out"), read("../err")};
  }

  /// The output of a script that must succeed.
  std::string output(const std::string& script) const {
    const Outcome outcome = run(script);
    EXPECT_EQ(outcome.status, 0) << script << '\n' << outcome.err;
    return outcome.out;
  }

  Points points(const std::string& script) const {
    return parse_points(std::istringstream(output(script)));
  }

  /// The script must fail so, print no data, and give a message that matches `pattern` somewhere.
  void expect_failure(const std::string& script, int status, const std::string& pattern) const {
    const Outcome outcome = run(script);
    EXPECT_EQ(outcome.status, status) << script;
    EXPECT_EQ(outcome.out, "") << script;
    EXPECT_THAT(outcome.err, testing::ContainsRegex(pattern)) << script;
  }

 private:
  std::filesystem::path root_;
};

}  // namespace snughull::test
