// Random tables with awkward cells, written in each dialect, are read back as exactly their points.

#include <random>

#include "io/strings.h"
#include "io/text/table_reading.h"

namespace snughull::test {
namespace {

enum class Quoter { never, where_needed, all_text, everything };

struct Dialect {
  const char* name;
  char separator;
  Quoter quoter;
  bool has_decimal_comma;
  const char* line_end;
};

constexpr std::array<Dialect, 9> dialects{{
    {"GBIF", '\t', Quoter::never, false, "\n"},
    {"database dump", '|', Quoter::never, false, "\n"},
    {"hand-made", ',', Quoter::never, false, "\r\n"},
    {"Excel", ',', Quoter::where_needed, false, "\r\n"},
    {"German Excel", ';', Quoter::where_needed, true, "\r\n"},
    {"Excel's text", '\t', Quoter::where_needed, false, "\r"},
    {"R", ',', Quoter::all_text, false, "\n"},
    {"R's table", ' ', Quoter::all_text, false, "\n"},
    {"all quoted", ',', Quoter::everything, true, "\n"},
}};

constexpr std::array awkward_pieces{"a", "Old Weir", "\"", "\"",   "\"\"", "'", " ",  ",",   ";",
                                    "|", "\t",       "\n", "\r\n", "#",    "%", "//", "7",   "1.5",
                                    "-", "NA",       "é",  "\\",   "(",    ")", "x",  "5\"", "N"};

class Random_table {
 public:
  Random_table(const Dialect& dialect, unsigned seed) : dialect_(dialect), random_(seed) {
    names_ = {"lon", "lat"};
    for (std::size_t i = below(5); i > 0; --i) names_.push_back("note" + std::to_string(i));
    for (std::size_t i = 1; i < names_.size(); ++i) std::swap(names_[i], names_[below(i + 1)]);
    if (below(4) == 0) text += "\uFEFF";
    if (below(4) == 0) add_other("# made \"up", "comment");
    add_row(names_);
    counts["header"] = 1;
    for (std::size_t rows = 1 + below(12); rows > 0; --rows) {
      if (below(10) == 0) add_other("", "blank");
      add_point();
    }
  }

  std::string text;
  Points points;
  Record_counts counts;

 private:
  std::size_t below(std::size_t limit) { return random_() % limit; }

  void add_other(const std::string& line, const std::string& reason) {
    text += line + dialect_.line_end;
    ++counts[reason];
  }

  void add_point() {
    const auto degrees = [this] { return static_cast<double>(below(2880)) / 16 - 90; };
    const Point_2d p = points.emplace_back(Point_2d{degrees(), degrees()});
    std::vector<std::string> cells;
    for (const std::string& name : names_)
      cells.push_back(name == "lon"   ? number(p.x)
                      : name == "lat" ? number(p.y)
                                      : note(cells.empty()));
    add_row(cells);
    ++counts["used"];
  }

  std::string number(double value) const {
    std::string digits = io::number_text(value);
    if (dialect_.has_decimal_comma && digits.find('.') != std::string::npos) {
      digits[digits.find('.')] = ',';
      digits += "000";  // `1,125` could be a thousand and more.
    }
    return digits;
  }

  std::string note(bool is_first) {
    std::string cell;
    for (std::size_t pieces = below(5); pieces > 0; --pieces)
      cell += awkward_pieces[below(awkward_pieces.size())];
    if (dialect_.quoter == Quoter::never)
      std::erase_if(cell,
                    [this](char c) { return c == dialect_.separator || c == '\n' || c == '\r'; });
    // A mark and a blank start a comment, as another test shows.
    const std::size_t after_mark = cell.find_first_not_of("#%/", cell.find_first_not_of(" \t"));
    if (is_first && after_mark < cell.size() && io::is_space(cell[after_mark]))
      cell[after_mark] = '_';
    return cell;
  }

  void add_row(const std::vector<std::string>& cells) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const bool is_text = &cells == &names_ || names_[i].starts_with("note");
      const bool is_needed =
          cells[i].find_first_of(std::string("\"\r\n") + dialect_.separator) != std::string::npos;
      const Quoter quoter = dialect_.quoter;
      const bool is_quoted = quoter == Quoter::everything ||
                             (quoter == Quoter::all_text && is_text) ||
                             (quoter != Quoter::never && is_needed);
      if (i > 0) text += dialect_.separator;
      text += is_quoted ? quoted(cells[i]) : cells[i];
    }
    text += dialect_.line_end;
  }

  static std::string quoted(const std::string& cell) {
    std::string all = "\"";
    for (const char c : cell) all.append(c == '"' ? 2 : 1, c);
    return all + '"';
  }

  const Dialect& dialect_;
  std::mt19937 random_;
  std::vector<std::string> names_;
};

void expect_read_back(unsigned first_seed, unsigned last_seed) {
  for (const Dialect& dialect : dialects) {
    for (unsigned seed = first_seed; seed < last_seed; ++seed) {
      const Random_table table(dialect, seed);
      const io::Quoting told =
          dialect.quoter == Quoter::never ? io::Quoting::none : io::Quoting::double_quotes;
      const Account account =
          account_of(table.text, {.quoting = seed % 4 == 0 ? told : io::Quoting::unknown});
      const bool is_right =
          account.error.empty() && account.points == table.points && account.counts == table.counts;
      EXPECT_TRUE(is_right) << dialect.name << ", seed " << seed << ": " << account.error
                            << account.warnings << testing::PrintToString(account.counts) << '\n'
                            << table.text;
      if (!is_right) break;
    }
  }
}

TEST(Dialects, RandomTablesAreReadBackAsTheirPoints) {
  expect_read_back(0, 40);
}

TEST(SlowDialects, ManyMoreRandomTablesAreReadBackAsTheirPoints) {
  expect_read_back(40, 1000);
}

}  // namespace
}  // namespace snughull::test
