#include "support/manual.h"

#include "cli/shell.h"

namespace snughull::test {
namespace {

using Manual = Shell;

std::string function_of_algorithm(std::string name) {
  if (name == "online") return "Online_hull_2";
  std::ranges::replace(name, '-', '_');
  return name.ends_with("convex_hull_2") ? name : "ch_" + name;
}

/// A cell without the remark that follows a comma or a semicolon, spelled as the program does.
std::string bound_in(std::string cell) {
  for (const auto& [sign, ascii] :
       {std::pair<std::string, std::string>("³", "^3"), {"⌈", "ceil("}, {"⌉", ")"}, {"`", ""}}) {
    for (std::size_t at = 0; (at = cell.find(sign)) != std::string::npos;)
      cell.replace(at, sign.size(), ascii);
  }
  return cell.substr(0, cell.find_first_of(",;"));
}

TEST_F(Manual, GivesEachAlgorithmTheInputAndBoundsThatTheProgramPrints) {
  std::istringstream table(output("snughull algorithms"));
  int checked = 0;
  for (std::string name; std::getline(table, name, '\t'); ++checked) {
    const Table_row row =
        row_in_manual("choosing-an-algorithm.md", "Function", function_of_algorithm(name));
    std::string printed;
    std::getline(table, printed);
    EXPECT_EQ(printed, bound_in(row.at("Input")) + '\t' + bound_in(row.at("Time")) + '\t' +
                           bound_in(row.at("Extra space")))
        << name;
  }
  EXPECT_GE(checked, 21);
}

}  // namespace
}  // namespace snughull::test
