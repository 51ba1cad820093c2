#include "io/gis/dbf_table.h"

#include <algorithm>
#include <charconv>

#include "io/binary/little_endian.h"
#include "io/errors.h"
#include "io/strings.h"

namespace snughull::io {

std::optional<Dbf_table> Dbf_table::open(const std::string& path) {
  constexpr std::size_t entry_size = 32;
  VSIStatBufL status{};
  Dbf_table table;
  table.file_.reset(VSIFOpenL(path.c_str(), "rb"));
  if (!table.file_ || VSIStatL(path.c_str(), &status) != 0) return std::nullopt;
  std::string header(1 << 16, '\0');
  header.resize(VSIFReadL(header.data(), 1, header.size(), table.file_.get()));
  if (header.size() < entry_size) return std::nullopt;
  table.header_size_ = number_at<std::uint16_t>(header, 8);
  table.row_.resize(number_at<std::uint16_t>(header, 10));
  if (table.header_size_ > header.size() || table.row_.empty()) return std::nullopt;

  std::size_t offset = 1;
  for (std::size_t at = entry_size; at + entry_size <= table.header_size_ && header[at] != '\r';
       at += entry_size) {
    const std::size_t width = number_at<std::uint8_t>(header, at + 16);
    const bool is_number = header[at + 11] == 'N' || header[at + 11] == 'F';
    table.columns_.push_back({offset, width, is_number && width >= 19 && header[at + 17] == 0});
    offset += width;
  }
  if (offset > table.row_.size()) return std::nullopt;
  const std::uint64_t room = (status.st_size - table.header_size_) / table.row_.size();
  table.rows_ =
      static_cast<std::int64_t>(std::min<std::uint64_t>(number_at<std::uint32_t>(header, 4), room));
  return table;
}

std::string_view Dbf_table::number_in(std::int64_t row, std::size_t column) {
  if (row != row_at_hand_) {
    if (row != row_at_hand_ + 1 || row == 0)
      VSIFSeekL(file_.get(), header_size_ + row * row_.size(), SEEK_SET);
    if (VSIFReadL(row_.data(), row_.size(), 1, file_.get()) != 1)
      throw Input_error("row " + std::to_string(row + 1) + " of the .dbf cannot be read");
    row_at_hand_ = row;
  }
  std::string_view cell =
      std::string_view(row_).substr(columns_[column].offset, columns_[column].width);
  cell = trimmed(cell.substr(0, cell.find('\0')));
  if (cell.starts_with('+')) cell.remove_prefix(1);
  return cell.starts_with('*') ? std::string_view() : cell;
}

Dbf_table::Integers Dbf_table::long_integers_in(std::size_t column) {
  if (!columns_[column].is_wide_integer) return Integers::none;
  Integers found = Integers::of_64_bits;
  for (std::int64_t row = 0; row < rows_; ++row) {
    const std::string_view cell = number_in(row, column);
    std::int64_t integer = 0;
    const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), integer);
    if (end != cell.data() + cell.size()) return Integers::none;
    if (error == std::errc::result_out_of_range) found = Integers::longer;
  }
  return found;
}

}  // namespace snughull::io
