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

  Outcome run(const std::string& script) const {
    write("../script", "set -o pipefail; export PATH=\"" SNUGHULL_PROGRAM_DIR
                       ":$PATH\" TMPDIR=$PWD/tmp\n"
                       "DATA='" +
                           data_sets_folder.string() + "'\n" + script);
    const int status = std::system(
        ("cd '" + folder().string() + "' && bash ../script </dev/null >../out 2>../err").c_str());
    return {WEXITSTATUS(status), read("../out"), read("../err")};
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
