#pragma once

#include <string>
#include <vector>

#include "io/geojson/json_cursor.h"
#include "io/geojson/json_fields.h"
#include "io/reading.h"

namespace snughull::io {

/// The properties and the id of the feature that is being read, as far as the options need them.
class Feature_attributes {
 public:
  Feature_attributes(std::string file, Read_context& context);

  void start_feature() {
    property_count_ = 0;
    has_properties_ = has_id_ = false;
  }

  void read_properties(Json_cursor& cursor);
  void read_id(Json_cursor& cursor);

  /// Whether the rest of the feature cannot change what `is_kept` and `group` say.
  bool are_complete() const;

  /// Applies `--where`, and must come before `group`. Throws `Invalid_value` as a condition does.
  bool is_kept();
  std::uint32_t group();

  /// Throws if the options name a field that no feature had.
  void finish();

 private:
  /// A field that `--where` or `--group-by` names.
  struct Wanted {
    std::string name;
    std::string lower;
    bool was_exact = false;  ///< A property has had this very name.
    bool was_loose = false;  ///< One in another case, or the id member, has stood in for it.
    const Json_member* member = nullptr;
  };

  std::span<const Json_member> properties() const { return {properties_.data(), property_count_}; }
  void choose_keys();
  bool is_wanted(const std::string& name) const;
  void find(Wanted& wanted);

  std::string file_;
  Read_context& context_;
  const Read_options& options_;
  bool is_needed_;
  Json_fields fields_;
  std::vector<Wanted> wanted_;  // One for each condition, and then one for each key.
  bool has_chosen_keys_ = false;
  bool has_found_all_ = false;
  std::vector<std::string> names_seen_;  // For a message.
  std::vector<Json_member> properties_;  // Those beyond the count only keep their room.
  std::size_t property_count_ = 0;
  Json_member id_;
  bool has_properties_ = false;
  bool has_id_ = false;
  std::vector<Key> keys_;
};

}  // namespace snughull::io
