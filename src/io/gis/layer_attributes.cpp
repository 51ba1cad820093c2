#include "io/gis/layer_attributes.h"

#include <cpl_string.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "io/strings.h"

namespace snughull::io {
namespace {

bool is_list(OGRFieldType type) {
  return type == OFTIntegerList || type == OFTInteger64List || type == OFTRealList ||
         type == OFTStringList;
}

/// GDAL's own text for a list is neither exact nor unambiguous, so lists become JSON.
std::string list_in(OGRFeatureH feature, int field, OGRFieldType type) {
  int size = 0;
  std::vector<std::string> items;
  if (type == OFTRealList) {
    const double* reals = OGR_F_GetFieldAsDoubleList(feature, field, &size);
    for (int i = 0; i < size; ++i)
      items.push_back(std::isfinite(reals[i]) ? number_text(reals[i]) : "null");
  } else if (type == OFTIntegerList) {
    const int* integers = OGR_F_GetFieldAsIntegerList(feature, field, &size);
    for (int i = 0; i < size; ++i) items.push_back(std::to_string(integers[i]));
  } else if (type == OFTInteger64List) {
    const GIntBig* integers = OGR_F_GetFieldAsInteger64List(feature, field, &size);
    for (int i = 0; i < size; ++i) items.push_back(std::to_string(integers[i]));
  } else {
    for (char** text = OGR_F_GetFieldAsStringList(feature, field);
         text != nullptr && *text != nullptr; ++text)
      items.push_back(json_string(*text));
  }
  return "[" + joined(items) + "]";
}

Value long_integer_of(std::string_view digits, const Field& field) {
  if (digits.empty()) return {};
  if (field.gdal_type != OFTInteger64) return std::string(digits);
  std::int64_t integer = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), integer);
  return integer;
}

}  // namespace

Layer_attributes::Layer_attributes(Gdal_source& source, OGRLayerH layer)
    : source_(&source), layer_(layer) {
  OGRFeatureDefnH definition = OGR_L_GetLayerDefn(layer);
  for (int i = 0; i < OGR_FD_GetFieldCount(definition); ++i) {
    OGRFieldDefnH field = OGR_FD_GetFieldDefn(definition, i);
    const OGRFieldType type = OGR_Fld_GetType(field);
    columns_.push_back({{to_utf8(OGR_Fld_GetNameRef(field)), is_list(type) ? OFTString : type,
                         is_list(type) ? OFSTJSON : OGR_Fld_GetSubType(field)},
                        type});
  }
  const std::string id = OGR_L_GetFIDColumn(layer);
  if (id.empty() || OGR_FD_GetFieldIndex(definition, id.c_str()) >= 0) return;
  id_place_ = static_cast<int>(columns_.size());
  columns_.push_back({{id, OFTInteger64}, OFTInteger64});
}

std::vector<Layer_attributes> Layer_attributes::of(Gdal_source& source) {
  std::vector<Layer_attributes> all;
  std::vector<std::string> names;
  for (const Source_layer& layer : source.layers) {
    all.push_back({source, layer.handle});
    for (const Column& column : all.back().columns_) {
      if (std::ranges::count(names, column.field.name) == 0) names.push_back(column.field.name);
    }
  }
  const auto is_empty = [](const Source_layer& l) {
    return OGR_L_GetFeatureCount(l.handle, TRUE) == 0;
  };
  const auto use_everywhere = [&](const std::string& wanted, const char* flag, auto places) {
    // A file without features may have no fields either.
    if (std::ranges::count(names, wanted) == 0 && std::ranges::all_of(source.layers, is_empty))
      return;
    const std::string& name = names[place_of_field(wanted, names, source.file + ": " + flag)];
    for (Layer_attributes& layer : all) (layer.*places).push_back(layer.use(name));
  };
  const Read_options& options = source.context.options;
  for (const Condition& condition : options.where)
    use_everywhere(condition.field(), "--where", &Layer_attributes::tested_);
  if (!options.group_by.empty()) {
    const auto has_field = [&](const std::string& name) {
      return std::ranges::count(names, name) > 0;
    };
    for (const std::string& key : source.context.groups.key_fields(options.group_by, has_field))
      use_everywhere(key, "--group-by", &Layer_attributes::keys_);
  }
  for (Layer_attributes& layer : all) {
    std::vector<Field> fields;
    for (std::size_t i = 0; options.per_feature && i < layer.columns_.size(); ++i) {
      layer.use(i);
      fields.push_back(layer.columns_[i].field);
    }
    layer.places_in_table_ = source.context.groups.add_fields(fields);
    layer.ignore_unused_columns();
  }
  return all;
}

int Layer_attributes::use(const std::string& name) {
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    if (columns_[i].field.name != name) continue;
    use(i);
    return static_cast<int>(i);
  }
  return -1;
}

void Layer_attributes::use(std::size_t place) {
  Column& column = columns_[place];
  std::optional<Dbf_table>& table = source_->table;
  if (std::exchange(column.is_used, true) || !table || table->columns() != columns_.size()) return;
  const Dbf_table::Integers integers = table->long_integers_in(place);
  if (integers == Dbf_table::Integers::none) return;
  column.is_read_from_dbf = true;
  column.field.gdal_type = integers == Dbf_table::Integers::longer ? OFTString : OFTInteger64;
}

void Layer_attributes::ignore_unused_columns() {
  if (OGR_L_TestCapability(layer_, OLCIgnoreFields) == 0) return;
  OGRFeatureDefnH definition = OGR_L_GetLayerDefn(layer_);
  std::vector<const char*> ignored;
  for (int i = 0; i < OGR_FD_GetFieldCount(definition); ++i) {
    const char* name = OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(definition, i));
    // GDAL finds a name in any case, and has names of its own for the geometry.
    if (!columns_[i].is_used && OGR_FD_GetFieldIndex(definition, name) == i &&
        !lowercase(name).starts_with("ogr_")) {
      ignored.push_back(name);
    }
  }
  if (ignored.empty()) return;
  ignored.push_back(nullptr);
  OGR_L_SetIgnoredFields(layer_, ignored.data());
}

Value Layer_attributes::value_of(OGRFeatureH feature, int place) {
  if (place < 0) return {};
  if (place == id_place_) return std::int64_t{OGR_F_GetFID(feature)};
  const Column& column = columns_[place];
  if (column.is_read_from_dbf)
    return long_integer_of(source_->table->number_in(OGR_F_GetFID(feature), place), column.field);
  if (OGR_F_IsFieldSetAndNotNull(feature, place) == 0) return {};
  const OGRFieldType type = column.stored_type;
  if (type == OFTInteger || type == OFTInteger64)
    return std::int64_t{OGR_F_GetFieldAsInteger64(feature, place)};
  if (type == OFTReal) return OGR_F_GetFieldAsDouble(feature, place);
  if (is_list(type)) return list_in(feature, place, type);
  const char* text = OGR_F_GetFieldAsString(feature, place);
  return CPLIsUTF8(text, -1) != 0 ? std::string(text) : to_utf8(text);
}

bool Layer_attributes::keeps(OGRFeatureH feature) {
  for (std::size_t i = 0; i < tested_.size(); ++i) {
    const Value value = value_of(feature, tested_[i]);
    const std::string text = text_of(value);
    if (!source_->context.options.where[i].holds(is_null(value) ? std::nullopt : Key(text)))
      return false;
  }
  return true;
}

std::uint32_t Layer_attributes::group_of(OGRFeatureH feature) {
  Group_table& groups = source_->context.groups;
  if (source_->context.options.per_feature) {
    std::vector<Value> values;
    values.reserve(columns_.size());
    for (int i = 0; i < std::ssize(columns_); ++i) values.push_back(value_of(feature, i));
    return groups.add_feature(places_in_table_, std::move(values));
  }
  key_texts_.resize(keys_.size());
  key_views_.clear();
  for (std::size_t i = 0; i < keys_.size(); ++i) {
    const Value value = value_of(feature, keys_[i]);
    key_texts_[i] = text_of(value);
    key_views_.push_back(is_null(value) ? std::nullopt : Key(key_texts_[i]));
  }
  return groups.group_of(key_views_);
}

}  // namespace snughull::io
