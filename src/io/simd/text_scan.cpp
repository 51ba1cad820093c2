#include "io/simd/text_scan.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "io/simd/text_scan.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace snughull::io::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// The kernels need the number of lanes at compile time, which scalable vectors do not give.
template <std::size_t most>
using Byte_tag = hn::CappedTag<std::uint8_t, HWY_HAVE_SCALABLE ? 16 : most>;

template <class Tag>
HWY_INLINE auto bytes_at(Tag tag, const char* bytes) {
  return hn::LoadU(tag, reinterpret_cast<const std::uint8_t*>(bytes));
}

/// Bit i is lane i of the mask.
template <class Tag>
HWY_INLINE std::uint64_t bits_of(Tag tag, hn::Mask<Tag> mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(tag, mask, bytes.data());
  return std::bit_cast<std::uint64_t>(bytes);
}

/// Which of 64 bytes are one of two letters.
HWY_INLINE std::uint64_t letter_bits(const char* bytes, char first, char second) {
  constexpr Byte_tag<64> tag;
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < 64; i += hn::MaxLanes(tag)) {
    const auto letters = bytes_at(tag, bytes + i);
    bits |= bits_of(tag, hn::Or(hn::Eq(letters, hn::Set(tag, static_cast<std::uint8_t>(first))),
                                hn::Eq(letters, hn::Set(tag, static_cast<std::uint8_t>(second)))))
            << i;
  }
  return bits;
}

Marks find_marks_here(std::string_view text, char separator, std::uint32_t* const marks) {
  const bool has_blanks = separator == ' ';
  std::uint32_t* next = marks;
  std::uint64_t quotes = 0;
  std::uint64_t follows_gap = 1;
  for (std::uint32_t base = 0; base < text.size(); base += 64) {
    const char* const bytes = text.data() + base;
    const std::uint64_t line_ends = letter_bits(bytes, '\n', '\r');
    const std::uint64_t separators = letter_bits(bytes, separator, has_blanks ? '\t' : separator);
    quotes |= letter_bits(bytes, '"', has_blanks ? '#' : '"');
    const std::uint64_t gaps = line_ends | separators;
    std::uint64_t bits = has_blanks ? line_ends | (separators & ~(gaps << 1 | follows_gap)) : gaps;
    follows_gap = gaps >> 63;
    if (text.size() - base < 64) bits &= (std::uint64_t{1} << (text.size() - base)) - 1;
    // Writing too many, four at a time, spares most of the mispredicted branches.
    std::uint32_t* const end = next + std::popcount(bits);
    for (; next < end; next += 4) {
#pragma GCC unroll 4
      for (int i = 0; i < 4; ++i, bits &= bits - 1)
        next[i] = base + static_cast<std::uint32_t>(std::countr_zero(bits));
    }
    next = end;
  }
  return {static_cast<std::size_t>(next - marks), quotes != 0};
}

#if HWY_NATIVE_FMA && HWY_TARGET != HWY_SCALAR

// A number is read in two steps, each short enough for the processor to overlap many. The first
// takes one cell at a time, and lays its digits out at the end of a window. The second takes a
// vector of windows.

constexpr std::size_t window = 32;
constexpr std::size_t most_bytes = 24;
using Window = std::array<std::uint64_t, window / 8>;
using Tag = hn::CappedTag<double, HWY_HAVE_SCALABLE ? 2 : 8>;
using Word_tag = hn::RebindToUnsigned<Tag>;
using Doubles = hn::Vec<Tag>;
using Words = hn::Vec<Word_tag>;

/// What the digits are divided by: for each sign, and each number of them after a point. Only the
/// powers up to 10^22 are doubles.
constexpr auto divisors = [] {
  std::array<std::array<double, window>, 2> table{};
  double power = 1;
  for (std::size_t places = 0; places < window; ++places) {
    table[0][places] = places <= 22 ? power : NAN;
    table[1][places] = places <= 22 ? -power : NAN;
    if (places < 22) power *= 10;
  }
  return table;
}();

/// A window of it has zeros from any place on.
alignas(2 * window) constexpr auto ones_then_zeros = [] {
  std::array<std::uint8_t, 2 * window> bytes{};
  std::fill_n(bytes.begin(), window, 0xFF);
  return bytes;
}();

/// Writes the value of each byte as a digit, without the sign and one point, and returns the
/// divisor.
HWY_INLINE double lay_out(const char* first, const char* last, char point, Window& digits) {
  constexpr Byte_tag<window> tag;
  while (*first == ' ') ++first;
  const auto minus = static_cast<std::size_t>(*first == '-');
  const std::size_t size = static_cast<std::size_t>(last - first) - minus;
  if (size - 1 >= most_bytes || last[-1] == point) return NAN;

  const char* const bytes = last - window;
  std::uint64_t points = 0;
  for (std::size_t i = 0; i < window; i += hn::MaxLanes(tag)) {
    const auto wanted = hn::Set(tag, static_cast<std::uint8_t>(point));
    points |= bits_of(tag, hn::Eq(bytes_at(tag, bytes + i), wanted)) << i;
  }
  // The bytes after the last point stay where they are, and those before it move up by one.
  const auto after_point =
      static_cast<std::size_t>(std::countl_zero(static_cast<std::uint32_t>(points | 1)));
  const bool has_point = after_point < size;
  const std::size_t count = has_point ? size - 1 : size;
  for (std::size_t i = 0; i < window; i += hn::MaxLanes(tag)) {
    const auto moves = hn::LoadU(tag, &ones_then_zeros[after_point + i]);
    const auto letters = hn::Or(hn::And(moves, bytes_at(tag, bytes + i - 1)),
                                hn::AndNot(moves, bytes_at(tag, bytes + i)));
    hn::StoreU(hn::AndNot(hn::LoadU(tag, &ones_then_zeros[count + i]),
                          hn::Sub(letters, hn::Set(tag, '0'))),
               tag, reinterpret_cast<std::uint8_t*>(digits.data()) + i);
  }
  return divisors[minus][has_point ? after_point : 0];
}

/// The number that each word's eight digits spell. Each step joins neighbours, of which the first
/// is the lower half of a lane and the higher part of the number.
HWY_INLINE Doubles joined(Words digits) {
  constexpr hn::Repartition<std::uint16_t, Tag> twos;
  constexpr hn::Repartition<std::uint32_t, Tag> fours;
  const auto of_two = hn::ShiftRight<8>(hn::Mul(hn::BitCast(twos, digits), hn::Set(twos, 0xA01)));
  const auto of_four =
      hn::ShiftRight<16>(hn::Mul(hn::BitCast(fours, of_two), hn::Set(fours, 0x64'0001)));
  const Words of_eight = hn::Add(hn::MulEven(of_four, hn::Set(fours, 10'000)),
                                 hn::ShiftRight<32>(hn::BitCast(Word_tag(), of_four)));
  const Doubles unit_ulp = hn::Set(Tag(), 0x1p52);
  return hn::Sub(hn::Or(hn::BitCast(Tag(), of_eight), unit_ulp), unit_ulp);
}

/// The nearest double to (10^8 high + low) / divisor, for whole numbers high < 2^53 and low < 10^8;
/// NaN where that is too close to a tie.
///
/// `head + tail` is the dividend, exactly: a product's error and `low` add up to a small whole
/// number, and the product is 0 or exceeds it. With u = 2^-53, `quotient` is within 4u of the true
/// one, relative to that. The four roundings that lead to `rest` each err by u of a term that is no
/// larger than that error, so `quotient + rest` is within 2^-101. It lies between the two sums that
/// are 2^-90 either way, and rounding never reverses an order.
HWY_INLINE Doubles nearest(Doubles high, Doubles low, Doubles divisor) {
  constexpr Tag tag;
  const Doubles product = hn::Mul(high, hn::Set(tag, 1e8));
  const Doubles small = hn::Add(hn::MulSub(high, hn::Set(tag, 1e8), product), low);
  const Doubles head = hn::Add(product, small);
  const Doubles tail = hn::Sub(small, hn::Sub(head, product));
  const Doubles inverse = hn::Div(hn::Set(tag, 1), divisor);
  const Doubles quotient = hn::Mul(head, inverse);
  const Doubles rest = hn::Mul(hn::Add(hn::NegMulAdd(quotient, divisor, head), tail), inverse);
  const Doubles slack = hn::Mul(quotient, hn::Set(tag, 0x1p-90));
  const Doubles one_way = hn::Add(quotient, hn::Add(rest, slack));
  return hn::IfThenElse(hn::Eq(one_way, hn::Add(quotient, hn::Sub(rest, slack))),
                        hn::CopySign(one_way, divisor), hn::Set(tag, NAN));
}

HWY_INLINE Doubles values_of(const Window* windows, Doubles divisor) {
  constexpr Word_tag words;
  Words zeros;
  Words first;
  Words second;
  Words third;
  hn::LoadInterleaved4(words, windows->data(), zeros, first, second, third);
  constexpr hn::Repartition<std::uint8_t, Tag> bytes;
  const auto greatest = hn::Max(hn::BitCast(bytes, first),
                                hn::Max(hn::BitCast(bytes, second), hn::BitCast(bytes, third)));
  const Words beyond_nine = hn::BitCast(words, hn::SaturatedSub(greatest, hn::Set(bytes, 9)));
  const Doubles high = hn::MulAdd(joined(first), hn::Set(Tag(), 1e8), joined(second));
  const auto is_plain = hn::And(hn::RebindMask(Tag(), hn::Eq(beyond_nine, hn::Zero(words))),
                                hn::Lt(high, hn::Set(Tag(), 0x1p53)));
  return hn::IfThenElse(is_plain, nearest(high, joined(third), divisor), hn::Set(Tag(), NAN));
}

void read_decimals_here(const char* text, std::span<const Cell> cells, char point, double* values) {
  constexpr std::size_t batch = 32;
  constexpr Tag tag;
  HWY_ALIGN std::array<Window, batch> windows{};
  HWY_ALIGN std::array<double, batch> numbers{};
  for (std::size_t base = 0; base < cells.size(); base += batch) {
    const std::size_t count = std::min(batch, cells.size() - base);
    for (std::size_t i = 0; i < count; ++i) {
      const Cell& cell = cells[base + i];
      numbers[i] = lay_out(text + cell.begin, text + cell.end, point, windows[i]);
    }
    for (std::size_t i = 0; i < count; i += hn::MaxLanes(tag))
      hn::Store(values_of(&windows[i], hn::Load(tag, &numbers[i])), tag, &numbers[i]);
    std::copy_n(numbers.begin(), count, values + base);
  }
}

#else

void read_decimals_here(const char* /*text*/, std::span<const Cell> cells, char /*point*/,
                        double* values) {
  std::fill_n(values, cells.size(), NAN);
}

#endif

}  // namespace snughull::io::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace snughull::io::simd {

HWY_EXPORT(find_marks_here);
HWY_EXPORT(read_decimals_here);

Marks find_marks(std::string_view text, char separator, std::uint32_t* marks) {
  return HWY_DYNAMIC_DISPATCH(find_marks_here)(text, separator, marks);
}

void read_decimals(const char* text, std::span<const Cell> cells, char point, double* values) {
  HWY_DYNAMIC_DISPATCH(read_decimals_here)(text, cells, point, values);
}

}  // namespace snughull::io::simd
#endif
