#include "io/binary/las_selection.h"

#include <array>

namespace snughull::io {
namespace {

constexpr std::uint32_t unknown_group = UINT32_MAX;

/// Where a field lies in LAS 1.0, in later point formats up to 5, and in those from 6 on.
struct Named_field {
  const char* name;
  std::array<Las_field, 3> by_layout;
};

// clang-format off
constexpr std::array<Named_field, 10> fields{{
    {"classification",    {{{15, 0, 8},  {15, 0, 5},  {16, 0, 8}}}},
    {"return_number",     {{{14, 0, 3},  {14, 0, 3},  {14, 0, 4}}}},
    {"number_of_returns", {{{14, 3, 3},  {14, 3, 3},  {14, 4, 4}}}},
    {"intensity",         {{{12, 0, 16}, {12, 0, 16}, {12, 0, 16}}}},
    {"user_data",         {{{17, 0, 8},  {17, 0, 8},  {17, 0, 8}}}},
    {"point_source_id",   {{{18, 0, 16}, {18, 0, 16}, {20, 0, 16}}}},
    {"synthetic",         {{{},          {15, 5, 1},  {15, 0, 1}}}},
    {"key_point",         {{{},          {15, 6, 1},  {15, 1, 1}}}},
    {"overlap",           {{{},          {},          {15, 3, 1}}}},
    {"withheld",          {{{},          {15, 7, 1},  {15, 2, 1}}}},
}};
// clang-format on

Las_field field_named(const std::string& name, const Las_header& header,
                      const std::string& prefix) {
  std::vector<std::string> names;
  for (const Named_field& field : fields) names.emplace_back(field.name);
  const std::size_t layout = header.point_format >= 6 ? 2 : header.minor_version == 0 ? 0 : 1;
  return fields[place_of_field(name, names, prefix)].by_layout[layout];
}

}  // namespace

Las_selection::Las_selection(const std::string& file, const Las_header& header,
                             Read_context& context)
    : file_(file), context_(context) {
  const Read_options& options = context.options;
  if (!options.keep_withheld) withheld_ = field_named("withheld", header, file);
  for (const Condition& condition : options.where) {
    const Las_field field = field_named(condition.field(), header, file + ": --where");
    tests_.push_back({&condition, field, std::vector<Verdict>(std::size_t{1} << field.bits)});
  }
  if (options.group_by.empty()) return;
  int bits = 0;
  for (const std::string& name : context.groups.key_fields(
           options.group_by, [](const std::string& /*name*/) { return false; })) {
    keys_.push_back(field_named(name, header, file + ": --group-by"));
    bits += keys_.back().bits;
  }
  // All the fields together have 60 bits.
  if (bits > 64) throw Input_error(file + ": --group-by names a field twice");
}

bool Las_selection::meets_conditions(std::string_view record) {
  for (Test& test : tests_) {
    const unsigned value = test.field.value_in(record);
    Verdict& verdict = test.verdicts[value];
    try {
      if (verdict == Verdict::unknown)
        verdict = test.condition->holds(std::to_string(value)) ? Verdict::kept : Verdict::left_out;
    } catch (const Invalid_value& fault) {
      // Every field is a number, so the fault is the condition's and no point's.
      throw Input_error(file_ + ": " + fault.what());
    }
    if (verdict == Verdict::left_out) return false;
  }
  return true;
}

void Las_selection::find_groups(std::string_view records, std::size_t record_size,
                                std::span<std::uint32_t> groups) {
  if (groups.empty()) return;
  const Las_field key = keys_[0];
  group_of_value_.resize(std::size_t{1} << key.bits, unknown_group);
  std::uint32_t* const table = group_of_value_.data();
  const char* record = records.data();
  for (std::uint32_t& group : groups) {
    const std::string_view bytes(record, record_size);
    group = table[key.value_in(bytes)];
    if (group == unknown_group) [[unlikely]] {
      group = group_of(bytes);
      if (keys_.size() == 1) table[key.value_in(bytes)] = group;
    }
    record += record_size;
  }
}

std::optional<std::uint32_t> Las_selection::known_group_of(std::string_view record) const {
  const auto known = groups_.find(packed_keys_of(record));
  return known == groups_.end() ? std::nullopt : std::optional(known->second);
}

std::uint64_t Las_selection::packed_keys_of(std::string_view record) const {
  std::uint64_t packed = 0;
  for (const Las_field& key : keys_) packed = packed << key.bits | key.value_in(record);
  return packed;
}

std::uint32_t Las_selection::group_of(std::string_view record) {
  if (const auto known = known_group_of(record)) return *known;
  std::vector<std::string> texts;
  for (const Las_field& key : keys_) texts.push_back(std::to_string(key.value_in(record)));
  const std::uint32_t group =
      context_.groups.group_of(std::vector<Key>(texts.begin(), texts.end()));
  // The table knows them all anyway, in less room.
  constexpr std::size_t most_remembered = 1 << 12;
  if (groups_.size() < most_remembered) groups_.emplace(packed_keys_of(record), group);
  return group;
}

}  // namespace snughull::io
