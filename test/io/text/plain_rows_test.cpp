// The quick reading of plain rows must give just what the careful reading does.

#include "io/read_inputs.h"
#include "io/simd/text_scan.h"
#include "io/text/plain_cutter.h"
#include "support/targets.h"

namespace snughull::test {
namespace {

using Random = detail::Random;
using Texts = std::vector<std::string>;

const std::string& one_of(const Texts& texts, Random& random) {
  return texts[random.below(std::ssize(texts))];
}

std::vector<double> decimals_in(const Texts& cells, char point = '.') {
  std::string text(io::simd::margin, '7');
  std::vector<io::simd::Cell> places;
  for (const std::string& cell : cells) {
    const auto begin = static_cast<std::uint32_t>(text.size());
    places.push_back({begin, static_cast<std::uint32_t>(begin + cell.size())});
    text += cell + ";";
  }
  std::vector<double> values(cells.size());
  io::simd::read_decimals(text.data(), places, point, values.data());
  return values;
}

TEST(VectorDecimals, AreTheNearestDoublesOnEveryTarget) {
  Texts cells{"0",
              "-0",
              "-0.0",
              "  12.5",
              "9007199254740994",
              "9007199254740992.9999999",
              "9007199254740993.0000001",
              ".5",
              "0.0000000000000000000001",
              "9999999999999999999",
              "0.30000000000000004"};
  Random random(1);
  while (cells.size() < 20'000) {
    std::string cell = std::to_string(random.bits()).substr(0, 1 + random.below(19));
    if (cell.size() > 1) cell.insert(1 + random.below(std::ssize(cell) - 1), ".");
    cells.push_back((cells.size() % 2 == 0 ? "-" : "") + std::string(random.below(4), '0') + cell);
  }
  int vector_targets = 0;
  on_every_target([&] {
    const std::vector<double> values = decimals_in(cells);
    if (std::isnan(values[0])) return;  // Without vectors, the rows are left to another parser.
    ++vector_targets;
    // Ties are left to it too; only numbers of 17 digits or so can be such.
    EXPECT_LT(std::ranges::count_if(values, [](double value) { return std::isnan(value); }), 100);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (std::isnan(values[i])) continue;
      ASSERT_EQ(bits_of({values[i], 0}), bits_of({std::strtod(cells[i].c_str(), nullptr), 0}))
          << cells[i];
    }
  });
  if (vector_targets == 0) GTEST_SKIP() << "this processor has no fused multiply-add";
}

TEST(VectorDecimals, LeaveEveryOtherFormAlone) {
  const Texts cells{"",
                    " ",
                    "-",
                    ".",
                    "-.",
                    "1.",
                    "--1",
                    "+1",
                    "1.2.3",
                    "1e5",
                    "1 ",
                    "1 2",
                    "1,5",
                    "1-",
                    "1/2",
                    "1:2",
                    "0x10",
                    "nan",
                    "\"1\"",
                    "100000000000000000000000",
                    "9007199254740993",
                    "0.00000000000000000000001"};
  on_every_target([&] {
    const std::vector<double> values = decimals_in(cells);
    for (std::size_t i = 0; i < cells.size(); ++i) EXPECT_TRUE(std::isnan(values[i])) << cells[i];
    EXPECT_TRUE(std::isnan(decimals_in({"1.5"}, io::simd::no_point)[0]));
  });
}

TEST(PlainCutter, TakesOrdinaryRowsAndStopsAtTheFirstOtherOne) {
  const auto rows_in = [](char separator, const std::string& rows) {
    const io::Layout layout{.separator = separator, .width = 3, .x = {1}, .y = {2}};
    const std::string text = std::string(64, ' ') + rows + std::string(64, ' ');
    return io::Plain_cutter(layout, io::Quoting::unknown, {1, 2})
        .cut(std::string_view(text).substr(64, rows.size()));
  };
  on_every_target([&] {
    EXPECT_EQ(rows_in(',', "a,1,2\n\"b\",1,2\r\n,1,2\nc,1,"), 3);
    EXPECT_EQ(rows_in(' ', "a 1 2\n  b \t 1  2  \r\nc 1 2 3\na 1 2\n"), 2);
    for (const std::string other : {"a,1", "a,1,2,3", "#a,1,2", "Total,1,2", "\"a,1,2", "a\r,1,2"})
      EXPECT_EQ(rows_in(',', "a,1,2\n" + other + "\na,1,2\n"), 1) << other;
  });
}

/// Mostly plain rows of the `columns`, with every sort of oddity now and then.
std::string random_table(const std::string& columns, Random& random) {
  static const Texts odd_cells{
      "",        " ",       "NA",      "#",           "# x",    "#7",
      "%",       "//",      "Total",   "North Total", "sum",    "\"",
      "\"\"",    "\"1\"",   "\"1.5\"", "\"a,b\"",     "\"a\"b", " \"a\"",
      "a\"",     " a",      "a ",      "\t1",         "1e3",    "1e999",
      "0e99999", "+1",      "1.",      ".5",          "1,5",    "1,234",
      "90",      "-90.5",   "1/2",     "12N",         "\x1a",   "\xfe",
      "\xe9",    "\uFEFF1", "1\r2",    "-0",          "\f#",    "0.12345678901234567890123456789"};
  const std::string separator = one_of({",", ",", ";", "\t", " ", "  ", ", ", "|"}, random);
  const std::string line_end = one_of({"\n", "\n", "\r\n", " \n"}, random);
  const std::string point = separator[0] == ',' ? "." : one_of({".", ".", ",", ""}, random);
  const std::string quote = one_of({"", "", "\""}, random);
  const auto cell_for = [&](char column) {
    if (column == 'k') return quote + one_of({"fox", "owl", "7", "Grasshopper"}, random) + quote;
    const std::string whole = std::to_string(random.below(160) - 80);
    return point.empty() ? whole
                         : whole + point + std::to_string(random.bits() >> random.below(64));
  };
  const bool is_in_degrees = random.below(2) == 0;
  std::string text;
  for (const char column : columns) {
    text += column == 'x' && is_in_degrees   ? "lon"
            : column == 'y' && is_in_degrees ? "lat"
                                             : std::string(1, column);
    text += column == columns.back() ? line_end : separator;
  }
  const std::ptrdiff_t rarity = random.below(2) == 0 ? 40 : 600;
  for (int row = 0; text.size() < 12'000; ++row) {
    for (const char column : columns) {
      const bool is_odd = row > 20 && random.below(rarity) == 0;
      text += is_odd ? one_of(odd_cells, random) : cell_for(column).substr(0, 20);
      const bool ends = (column == columns.back()) != (row > 20 && random.below(4 * rarity) == 0);
      text += ends ? line_end : separator;
    }
  }
  return text;
}

auto all_about(const std::string& table, const io::Read_options& options) {
  Inputs read(options);
  read.bytes(table);
  std::vector<std::pair<std::uint64_t, std::uint64_t>> bits;
  for (std::size_t i = 0; i < read.points.size(); ++i) {
    bits.push_back(bits_of(read.points[i]));
    if (options.keep_z) bits.push_back(bits_of({std::isnan(read.z[i]) ? 1e99 : read.z[i], 0}));
  }
  return std::tuple(read.error, read.warnings(), read.counts(), read.context.first_skipped,
                    read.context.files.back().facts, read.rows(), read.groups, read.indices, bits);
}

void expect_the_careful_reading(std::uint64_t first_seed, std::uint64_t count) {
  std::uint64_t read_whole = 0;
  for (std::uint64_t seed = first_seed; seed < first_seed + count; ++seed) {
    Random random(seed);
    const std::string columns = one_of({"xy", "xyz", "kxy", "yxk", "kxyz", "zkyx"}, random);
    const std::string table = random_table(columns, random);
    io::Read_options options{.quoting = static_cast<io::Quoting>(random.below(5) % 3),
                             .skip_invalid = random.below(8) > 0,
                             .exact = random.below(6) == 0,
                             .keep_z = random.below(2) == 0};
    const bool has_key = columns.find('k') != std::string::npos;
    if (has_key && random.below(2) == 0) options.group_by = {"k"};
    if (random.below(3) == 0) options.where.emplace_back(has_key ? "k!=owl" : "1>-30");
    const auto quick = all_about(table, options);
    options.reads_plain_rows = false;
    ASSERT_EQ(quick, all_about(table, options)) << "seed " << seed;
    read_whole += std::get<0>(quick).empty() ? 1 : 0;
  }
  EXPECT_GT(4 * read_whole, count);
}

TEST(PlainRows, AreReadAsTheCarefulReaderReadsThem) {
  expect_the_careful_reading(0, 150);
}

TEST(SlowPlainRows, AreReadSoOnEveryTarget) {
  std::uint64_t seed = 0;
  on_every_target([&] { expect_the_careful_reading(seed += 1000, 60); });
}

}  // namespace
}  // namespace snughull::test
