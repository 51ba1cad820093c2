#include "io/conditions.h"

#include <gmock/gmock.h>

#include "io/errors.h"

namespace snughull::test {
namespace {

using Cells = std::initializer_list<std::optional<std::string_view>>;
using testing::HasSubstr;
using testing::ThrowsMessage;

void expect_split(const std::string& text, Cells kept, Cells left_out) {
  const io::Condition condition(text);
  for (const auto cell : kept)
    EXPECT_TRUE(condition.holds(cell)) << text << ": " << cell.value_or("");
  for (const auto cell : left_out)
    EXPECT_FALSE(condition.holds(cell)) << text << ": " << cell.value_or("");
}

TEST(Where, NumbersAreComparedExactly) {
  expect_split("n=2", {"2", "2.0", "+02", " 0.2e1 "}, {"20", "-2", "2.0000000000000000001", "two"});
  expect_split("n<10", {"9", "-100", "9.99999999999999999999", "-inf"},
               {"10", "1e1", "100", "inf"});
  expect_split("n<=-0.5", {"-.5", "-0.51", "-1e400"}, {"-0.49", "0", "-1e-400"});
  expect_split("n>1.2", {"1,25", "1234,567"}, {"0,999", "-1,5"});
  expect_split("n>0", {"1e-999"}, {"-0", "0.000"});
  expect_split("n>=9223372036854775807", {"9223372036854775807", "18446744073709551615"},
               {"9223372036854775806"});
}

TEST(Where, AListHoldsForAnyOfItsValues) {
  expect_split("k=a, 2 ,c", {"a", "2.0", "c"}, {"b", "A", "", std::nullopt});
  expect_split("k!=a,2", {"b", "", std::nullopt}, {"a", "2"});
  expect_split("k=Smith, John", {"Smith, John", "Smith"}, {"Smith, Jo"});
}

TEST(Where, AQuotedValueIsJustText) {
  expect_split("k='007'", {"007"}, {"7"});
  expect_split("k=\"a,b\",c", {"a,b", "c"}, {"a", "b"});
  expect_split("k<'9'", {"10"}, {"9"});
  expect_split("k='s-Hertogenbosch", {"'s-Hertogenbosch"}, {"s-Hertogenbosch"});
  EXPECT_EQ(io::Condition("'a<b' = 1").field(), "a<b");
  EXPECT_EQ(io::Condition(" depth (m) >= 1").field(), "depth (m)");
}

TEST(Where, TruthsAndAccentsMatchHoweverTheyAreWritten) {
  expect_split("ok=true", {"true", "TRUE", "t", "1"}, {"false", "0", "", "truest"});
  expect_split("ok==False", {"false", "0"}, {"true", std::nullopt});
  expect_split("town=Zürich", {"Zürich", "Z\xFCrich"}, {"Zurich"});
}

TEST(Where, NothingIsNeitherLessNorGreater) {
  expect_split("k=", {"", " ", std::nullopt}, {"0"});
  expect_split("k<>", {"0"}, {"", std::nullopt});
  for (const char* text : {"k<5", "k>=5", "k<2024-01-01"})
    expect_split(text, {}, {"", "NA", "NaN", std::nullopt});
  expect_split("k<b", {"a", "NA"}, {"", "b", std::nullopt});
}

TEST(Where, ADateStandsForItsWholeDay) {
  expect_split("t<=2024-05-17", {"2024-05-17T23:59:59.9Z", "2024/05/17 12:00:00+00", "1960-12-31"},
               {"2024-05-18"});
  expect_split("t>2024-02", {"2024-03-01"}, {"2024-02-29 23:00"});
  expect_split("t=2024", {"2024", "2024-12-31"}, {"2025-01-01", "2023-12-31T23:59:59"});
  expect_split("t>2024-05-17T12:00", {"2024-05-17 12:00:00.001"}, {"2024-05-17 12:00:00.000"});
  expect_split("t=2024-05-17T12:00Z", {"2024-05-17T14:30:00+02:30", "2024-05-17 12:00:00 UTC"},
               {"2024-05-17T12:00-0100"});
}

TEST(Where, WhatCannotBeOrderedIsAnInvalidValue) {
  EXPECT_THAT([] { io::Condition("n<5").holds("<0.5"); },
              ThrowsMessage<io::Invalid_value>(HasSubstr("'n' is '<0.5', which cannot")));
  EXPECT_THAT([] { io::Condition("t<2024-05-17").holds("05/01/2024"); },
              ThrowsMessage<io::Invalid_value>(HasSubstr("the date 2024-05-17")));
}

TEST(Where, AnUnsoundConditionIsRefused) {
  for (const char* text : {"", "k", "=1", "k=>1", "k<", "k<1,5", "k<10m", "t>17/05/2024",
                           "t>2024-02-30", "k>1 and k<5"})
    EXPECT_THROW(io::Condition{text}, io::Input_error) << text;
}

TEST(Where, AnUnknownFieldIsRefusedWithASuggestion) {
  EXPECT_EQ(io::place_of_field("ab", {"AB", "ab"}, ""), 1U);
  EXPECT_EQ(io::place_of_field("Year", {"id", "year"}, ""), 1U);
  EXPECT_THAT([] { io::place_of_field("yaer", {"id", "year"}, "in: --where"); },
              ThrowsMessage<io::Input_error>(
                  HasSubstr("in: --where: there is no field 'yaer' (did you mean 'year'?)")));
  EXPECT_THROW(io::place_of_field("Ab", {"AB", "ab"}, ""), io::Input_error);
}

}  // namespace
}  // namespace snughull::test
