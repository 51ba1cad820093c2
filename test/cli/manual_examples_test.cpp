#include "cli/shell.h"

namespace snughull::test {
namespace {

class ManualExamples : public Shell, public testing::WithParamInterface<const char*> {};

struct Example {
  std::string command;
  std::string output = {};
};

/// The lines of `console` blocks that begin with `$ `, each with the lines under it.
std::vector<Example> examples_in(const std::string& page) {
  std::vector<Example> examples;
  std::ifstream text(source_folder / "doc" / page);
  bool is_in_block = false;
  for (std::string line; std::getline(text, line);) {
    if (line.starts_with("```")) {
      is_in_block = line == "```console";
    } else if (is_in_block && line.starts_with("$ ")) {
      examples.push_back({line.substr(2)});
    } else if (is_in_block) {
      examples.at(examples.size() - 1).output += line + '\n';
    }
  }
  return examples;
}

/// Whether a line is one of the program's messages, and no warning.
bool shows_an_error(const std::string& output) {
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("snughull: ") && !line.starts_with("snughull: warning: ")) return true;
  }
  return false;
}

TEST_P(ManualExamples, PrintWhatTheManualShows) {
  output("cp -r '" + (source_folder / "doc/examples").string() + "'/* .");
  const std::vector<Example> examples = examples_in(std::string(GetParam()) + ".md");
  EXPECT_GE(examples.size(), 2);
  for (const auto& [command, shown] : examples) {
    // A page brings a file of its own by showing it.
    if (command.starts_with("cat ") && !std::filesystem::exists(folder() / command.substr(4))) {
      write(command.substr(4), shown);
      continue;
    }
    const Outcome outcome = run("exec 2>&1\n" + command);
    EXPECT_EQ(outcome.out, shown) << command;
    EXPECT_EQ(outcome.status != 0, shows_an_error(shown)) << command;
  }
}

INSTANTIATE_TEST_SUITE_P(Pages, ManualExamples,
                         testing::Values("command-line", "formats", "outputs", "sphere",
                                         "streams-and-mpi", "testing-kit", "text-files"));

}  // namespace
}  // namespace snughull::test
