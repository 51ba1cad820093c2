#include "io/ply/ply_reader.h"

#include <algorithm>
#include <array>
#include <utility>

#include "io/ply/ply_records.h"
#include "io/strings.h"
#include "io/text/column_names.h"

namespace snughull::io {
namespace {

class Ply_reader final : public Point_reader {
 public:
  Ply_reader(Bytes bytes, Read_context& context)
      : bytes_(std::move(bytes)),
        context_(context),
        options_(context.options),
        header_(read_ply_header(*bytes_)),
        vertices_(header_.elements[header_.vertices]),
        records_(open_ply_records(*bytes_, header_, options_)) {
    for (const Ply_property& property : vertices_.properties) names_.push_back(property.name);
    choose_coordinates();
    choose_fields();
    constexpr std::array encodings{"ascii", "binary_little_endian", "binary_big_endian"};
    context.report("encoding",
                   json_string(encodings.at(static_cast<std::size_t>(header_.encoding))));
    context.report("columns", "{\"x\": " + json_string(names_[x_]) +
                                  ", \"y\": " + json_string(names_[y_]) +
                                  (z_ ? ", \"z\": " + json_string(names_[*z_]) : "") + "}");
    context.schema_is_known = true;
    for (std::size_t i = 0; i < header_.vertices; ++i) pass_over(header_.elements[i]);
  }

  bool read(Point_block& block) override {
    block.clear();
    if (next_ == vertices_.count) {
      if (!std::exchange(is_finished_, true)) finish();
      return false;
    }
    std::uint64_t unmet = 0;
    for (; next_ < vertices_.count && block.xy.size() < Point_block::usual_size; ++next_) {
      const bool is_sound = read_record(vertices_, next_, [&] {
        if (meets_conditions()) return add_vertex(block);
        block.leave_out(1);
        ++unmet;
      });
      if (!is_sound) throw_truncated(vertices_, next_);
    }
    context_.used += block.xy.size();
    if (unmet > 0) context_.left_out["where"] += unmet;
    return true;
  }

 private:
  std::size_t scalar_called(const std::string& name, const std::string& flag) const {
    const std::string prefix = bytes_->name() + ": " + flag;
    const std::size_t place = place_of_field(name, names_, prefix);
    if (vertices_.properties[place].count_type)
      throw Input_error(prefix + ": " + shown(name) + " is a list");
    return place;
  }

  bool has_field(const std::string& name) const {
    return std::ranges::count(names_, lowercase(name), lowercase) > 0;
  }

  void choose_coordinates() {
    std::string x = "x";
    std::string y = "y";
    const Named_columns named(has_field(x) && has_field(y) ? std::vector<std::string>() : names_);
    if (!options_.x_column.empty()) {
      std::tie(x, y) = std::tie(options_.x_column, options_.y_column);
    } else if (named.x.size() == 1 && named.y.size() == 1) {
      std::tie(x, y) = std::tie(names_[named.x[0]], names_[named.y[0]]);
    }
    x_ = scalar_called(x, "--x-column");
    y_ = scalar_called(y, "--y-column");
    if (x_ == y_)
      throw Input_error(bytes_->name() + ": --x-column and --y-column name the same property");
    if (!options_.z_column.empty() || has_field("z"))
      z_ = scalar_called(options_.z_column.empty() ? "z" : options_.z_column, "--z-column");
    if (options_.z_column.empty() && (z_ == x_ || z_ == y_)) z_.reset();
  }

  void choose_fields() {
    for (const Condition& condition : options_.where)
      tested_.push_back(scalar_called(condition.field(), "--where"));
    if (options_.group_by.empty()) return;
    const auto is_field = [this](const std::string& name) { return has_field(name); };
    for (const std::string& name : context_.groups.key_fields(options_.group_by, is_field))
      keys_.push_back(scalar_called(name, "--group-by"));
    key_texts_.resize(keys_.size());
    key_views_.resize(keys_.size());
  }

  /// Returns false if the file ends first.
  template <class Use>
  bool read_record(const Ply_element& element, std::uint64_t number, Use use) {
    const auto place = [&] {
      return bytes_->name() + records_->line() + ": " + element.name + " " +
             std::to_string(number + 1);
    };
    try {
      if (!records_->next(element)) return false;
      use();
    } catch (const Invalid_value& fault) {
      context_.skip_or_throw(place(), fault);
    } catch (const Input_error& fault) {
      throw Input_error(place() + ": " + fault.what());
    }
    return true;
  }

  [[noreturn]] void throw_truncated(const Ply_element& element, std::uint64_t number) const {
    throw Input_error(bytes_->name() + ": the file is truncated at " + element.name + " " +
                      std::to_string(number + 1) + " of the " + std::to_string(element.count) +
                      " that its header counts");
  }

  void pass_over(const Ply_element& element) {
    std::uint64_t sound = 0;
    for (std::uint64_t i = 0; i < element.count && !element.properties.empty(); ++i) {
      if (!read_record(element, i, [&sound] { ++sound; })) throw_truncated(element, i);
    }
    if (sound > 0) context_.left_out["not_a_vertex"] += sound;
  }

  bool meets_conditions() const {
    for (std::size_t i = 0; i < tested_.size(); ++i) {
      if (!options_.where[i].holds(records_->text(tested_[i]))) return false;
    }
    return true;
  }

  double height() {
    try {
      return options_.keep_z && z_ ? records_->number(*z_) : NAN;
    } catch (const Invalid_value& fault) {
      if (!std::exchange(has_bad_height_, true))
        context_.warn(bytes_->name() + records_->line() + ": " + fault.what() +
                      "; such points have no Z");
      return NAN;
    }
  }

  /// A real in binary is the rational that its bits are, and anything else that which it spells.
  Exact_number exact(std::size_t property, double value) const {
    const bool is_bits = header_.encoding != Ply_header::Encoding::ascii &&
                         vertices_.properties[property].type.kind == Ply_type::Kind::real;
    return is_bits ? exact_of(value) : parse_exact(records_->text(property));
  }

  void add_vertex(Point_block& block) {
    const Point_2d p{records_->number(x_), records_->number(y_)};
    if (options_.is_on_sphere && std::abs(p.y) > 90)
      throw Invalid_value("the latitude is beyond 90 degrees");
    if (options_.exact) {
      block.add(options_, Exact_xy{exact(x_, p.x), exact(y_, p.y)}, height());
    } else {
      block.add(options_, p, height());
    }
    for (std::size_t i = 0; i < keys_.size(); ++i)
      key_views_[i] = key_texts_[i] = records_->text(keys_[i]);
    if (!keys_.empty()) block.group.push_back(context_.groups.group_of(key_views_));
  }

  void finish() {
    for (std::size_t i = header_.vertices + 1; i < header_.elements.size(); ++i)
      pass_over(header_.elements[i]);
    if (!records_->has_more()) return;
    throw Input_error(bytes_->name() + records_->line() +
                      ": there is more data than the PLY header counts");
  }

  Bytes bytes_;
  Read_context& context_;
  const Read_options& options_;
  Ply_header header_;
  const Ply_element& vertices_;
  std::unique_ptr<Ply_records> records_;
  std::vector<std::string> names_;
  std::size_t x_ = 0;
  std::size_t y_ = 0;
  std::optional<std::size_t> z_;
  std::vector<std::size_t> tested_;
  std::vector<std::size_t> keys_;
  std::vector<std::string> key_texts_;
  std::vector<Key> key_views_;
  std::uint64_t next_ = 0;
  bool has_bad_height_ = false;
  bool is_finished_ = false;
};

}  // namespace

Reader open_ply(Bytes bytes, Read_context& context) {
  return std::make_unique<Ply_reader>(std::move(bytes), context);
}

}  // namespace snughull::io
