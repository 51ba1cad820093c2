#include "io/geojson/feature_attributes.h"

#include <algorithm>
#include <utility>

#include "io/strings.h"

namespace snughull::io {
namespace {

constexpr std::size_t most_names_shown = 100;

void read_value(Json_cursor& cursor, Json_member& member) {
  member.text.clear();
  member.is_string = cursor.peek() == '"';
  if (member.is_string) {
    member.text += cursor.string();
  } else {
    cursor.copy_to(member.text);
  }
}

Key key_of(const Json_member* member) {
  if (member == nullptr || (!member->is_string && member->text == "null")) return std::nullopt;
  std::string_view text = member->text;
  // 2.50 and 2.5 are one number, and so are 2.0 and 2.
  if (!member->is_string && is_digit(text.back()) && text.find('.') != std::string_view::npos &&
      text.find_first_of("eE") == std::string_view::npos) {
    text = text.substr(0, text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.remove_suffix(1);
  }
  return text;
}

}  // namespace

Feature_attributes::Feature_attributes(std::string file, Read_context& context)
    : file_(std::move(file)),
      context_(context),
      options_(context.options),
      is_needed_(options_.has_groups() || !options_.where.empty()),
      fields_(context.groups) {
  for (const Condition& condition : options_.where)
    wanted_.push_back({condition.field(), lowercase(condition.field())});
}

bool Feature_attributes::is_wanted(const std::string& name) const {
  return options_.per_feature || !has_found_all_ ||
         std::ranges::any_of(wanted_, [&name](const Wanted& w) { return is_word(name, w.lower); });
}

void Feature_attributes::read_properties(Json_cursor& cursor) {
  has_properties_ = true;
  if (!is_needed_ || cursor.peek() != '{') return cursor.skip();
  cursor.enter();
  while (cursor.next_member()) {
    if (!is_wanted(cursor.name())) {
      cursor.skip();
      continue;
    }
    if (property_count_ == properties_.size()) properties_.emplace_back();
    Json_member& property = properties_[property_count_++];
    property.name = cursor.name();
    read_value(cursor, property);
  }
}

void Feature_attributes::read_id(Json_cursor& cursor) {
  if (!is_needed_) return cursor.skip();
  has_id_ = true;
  read_value(cursor, id_);
}

bool Feature_attributes::are_complete() const {
  if (!is_needed_) return true;
  if (options_.per_feature || !has_properties_) return false;
  const auto may_name_id = [](const std::string& word) {
    std::string list = "," + lowercase(word) + ",";
    std::erase(list, ' ');
    return list.find(",id,") != std::string::npos;
  };
  const auto is_id = [](const Wanted& wanted) { return wanted.lower == "id"; };
  return has_id_ || (std::ranges::none_of(options_.group_by, may_name_id) &&
                     std::ranges::none_of(wanted_, is_id));
}

void Feature_attributes::choose_keys() {
  has_chosen_keys_ = true;
  if (options_.group_by.empty()) return;
  const auto has_field = [this](const std::string& name) {
    return std::ranges::any_of(properties(), [&](const Json_member& p) { return p.name == name; });
  };
  for (const std::string& name : context_.groups.key_fields(options_.group_by, has_field))
    wanted_.push_back({name, lowercase(name)});
}

/// The property of that very name. While the file has shown none, another may stand in.
void Feature_attributes::find(Wanted& wanted) {
  const Json_member* loose = has_id_ && wanted.lower == "id" ? &id_ : nullptr;
  wanted.member = nullptr;
  for (const Json_member& property : properties()) {
    if (property.name == wanted.name) {
      wanted.member = &property;
    } else if (is_word(property.name, wanted.lower)) {
      loose = &property;
    }
  }
  if (wanted.member == nullptr && !wanted.was_exact) {
    wanted.member = loose;
    wanted.was_loose |= loose != nullptr;
  } else if (!std::exchange(wanted.was_exact, true) && wanted.was_loose) {
    context_.warn(file_ + ": the first features have no property " + shown(wanted.name) +
                  ", so their id member, or a property of that name in another case, was used");
  }
}

bool Feature_attributes::is_kept() {
  if (!is_needed_) return true;
  if (!has_chosen_keys_) choose_keys();
  for (Wanted& wanted : wanted_) find(wanted);
  if (!has_found_all_) {
    has_found_all_ =
        std::ranges::all_of(wanted_, [](const Wanted& w) { return w.was_exact || w.was_loose; });
    for (const Json_member& property : properties()) {
      if (names_seen_.size() < most_names_shown &&
          std::ranges::find(names_seen_, property.name) == names_seen_.end()) {
        names_seen_.push_back(property.name);
      }
    }
  }
  for (std::size_t i = 0; i < options_.where.size(); ++i) {
    const Json_member* member = wanted_[i].member;
    if (!options_.where[i].holds(key_of(member) ? Key(member->text) : std::nullopt)) return false;
  }
  return true;
}

std::uint32_t Feature_attributes::group() {
  if (options_.per_feature) return fields_.add_feature(properties(), has_id_ ? &id_ : nullptr);
  keys_.clear();
  for (std::size_t i = options_.where.size(); i < wanted_.size(); ++i)
    keys_.push_back(key_of(wanted_[i].member));
  return context_.groups.group_of(keys_);
}

void Feature_attributes::finish() {
  // A file without features has no fields to miss.
  if (!has_chosen_keys_) return choose_keys();
  for (std::size_t i = 0; i < wanted_.size(); ++i) {
    if (wanted_[i].was_exact || wanted_[i].was_loose) continue;
    place_of_field(wanted_[i].name, names_seen_,
                   file_ + (i < options_.where.size() ? ": --where" : ": --group-by"));
  }
}

}  // namespace snughull::io
