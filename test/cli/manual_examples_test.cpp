#include "cli/shell.h"

namespace snughull::test {
namespace {

using ManualExamples = Shell;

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

TEST_F(ManualExamples, PrintWhatTheManualShows) {
  output("cp -r '" + (source_folder / "doc/examples").string() + "'/* .");
  for (const std::string page : {"command-line.md", "sphere.md"}) {
    const std::vector<Example> examples = examples_in(page);
    EXPECT_GE(examples.size(), 3) << page;
    for (const Example& example : examples)
      EXPECT_EQ(output(example.command), example.output) << example.command;
  }
}

}  // namespace
}  // namespace snughull::test
