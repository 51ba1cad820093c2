#include <algorithm>
#include <array>
#include <cfloat>
#include <charconv>

#include "io/strings.h"
#include "io/writers/detail/format_writers.h"
#include "io/writers/detail/labels.h"

namespace snughull::io {
namespace {

constexpr double margin = 24;
constexpr std::size_t longest_label = 40;
constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};

/// In pixels.
struct Style {
  double picture_size;
  double font_size;
  const char* stroke_width;
  const char* dot_radius;
};

Style style_for(std::uint64_t shapes) {
  if (shapes > 30) return {1440, 11, "1", "1.1"};
  return {720, 13, "1.5", shapes == 1 ? "3.5" : "1.6"};
}

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    const bool is_markup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    // XML has no way to write most control characters.
    escaped += is_markup ? "&#" + std::to_string(int{c}) + ";"
                         : std::string(1, static_cast<unsigned char>(c) < ' ' ? ' ' : c);
  }
  return escaped;
}

std::string pixels(double value) {
  std::array<char, 32> text;
  return {text.data(),
          std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::fixed, 1)
              .ptr};
}

Point_2d clamped(Point_2d p) {
  return {std::clamp(p.x, -DBL_MAX, DBL_MAX), std::clamp(p.y, -DBL_MAX, DBL_MAX)};
}

struct Extent {
  Point_2d low{HUGE_VAL, HUGE_VAL};
  Point_2d high{-HUGE_VAL, -HUGE_VAL};

  bool is_empty() const { return low.x > high.x; }

  void add(Point_2d p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }

  void add(const Shape& shape) {
    shape.for_each([this](const Vertex& vertex, std::size_t /*position*/) {
      add(clamped({vertex.x, vertex.y}));
    });
  }

  void add(const Result& result) {
    add(result.shape);
    if (result.hull) add(*result.hull);
  }
};

/// Maps the data to the picture, at one scale for both axes. Long doubles keep any extent finite.
class Viewport {
 public:
  Viewport(Extent extent, double picture_size) : extent_(extent) {
    if (extent.is_empty()) extent_.add(Point_2d{0, 0});
    const long double width = span(extent_.low.x, extent_.high.x);
    const long double height = span(extent_.low.y, extent_.high.y);
    scale_ = width + height > 0 ? picture_size / std::max(width, height) : 0;
    // A narrow picture keeps some room for labels.
    const auto drawn_width = static_cast<double>(width * scale_);
    left_ = std::max(margin, (picture_size / 3 - drawn_width) / 2);
    size_ = {drawn_width + 2 * left_, static_cast<double>(height * scale_) + 2 * margin};
  }

  Point_2d operator()(Point_2d p) const {
    p = clamped(p);
    return {left_ + static_cast<double>(span(extent_.low.x, p.x) * scale_),
            margin + static_cast<double>(span(p.y, extent_.high.y) * scale_)};
  }

  Point_2d size() const { return size_; }

 private:
  static long double span(long double from, long double to) { return to - from; }

  Extent extent_;
  long double scale_;
  double left_;
  Point_2d size_;
};

using Outline = std::vector<Point_2d>;

/// Each part's vertices in the picture, but for those within a pixel of the one before.
std::vector<Outline> outlines_of(const Shape& shape, const Viewport& view) {
  std::vector<Outline> outlines(shape.parts());
  for (std::size_t part = 0; part < outlines.size(); ++part) {
    Outline& visible = outlines[part];
    shape.for_each_in(part, [&](const Vertex& vertex, std::size_t /*position*/) {
      const Point_2d p = view({vertex.x, vertex.y});
      if (visible.empty() || std::hypot(p.x - visible.back().x, p.y - visible.back().y) >= 1)
        visible.push_back(p);
    });
  }
  return outlines;
}

/// A label for the centre of an outline's area, or of its box if it has next to none.
Label label_for(const Outline& outline) {
  Extent box;
  double area = 0;
  Point_2d moment{};
  Point_2d p = outline.back();
  for (const Point_2d q : outline) {
    const double cross = p.x * q.y - p.y * q.x;
    area += cross / 2;
    moment = {moment.x + (p.x + q.x) * cross / 6, moment.y + (p.y + q.y) * cross / 6};
    box.add(p = q);
  }
  const Point_2d size{box.high.x - box.low.x, box.high.y - box.low.y};
  if (std::abs(area) < 1) return {"", {box.low.x + size.x / 2, box.low.y + size.y / 2}, size};
  return {"", {moment.x / area, moment.y / area}, size};
}

/// A group's keys; or a feature's field called `name`, or else its first.
std::string name_of(const Result& result, const Destination& to) {
  const std::vector<Field>& fields = to.attributes();
  if (!to.context.options.group_by.empty()) {
    std::vector<std::string> keys;
    for (const Value& key : result.attributes) keys.push_back(text_of(key));
    return to_utf8(joined(keys));
  }
  const auto named =
      std::ranges::find(fields, "name", [](const Field& field) { return lowercase(field.name); });
  const auto place = named == fields.end() ? 0 : static_cast<std::size_t>(named - fields.begin());
  return to_utf8(text_of(attribute_of(result, place)));
}

std::string shortened(const std::string& name) {
  std::size_t characters = 0;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if ((name[i] & 0xC0) != 0x80 && ++characters > longest_label) return name.substr(0, i) + "…";
  }
  return name;
}

class Picture {
 public:
  Picture(Extent extent, Style style, const Destination& to)
      : to_(to),
        out_(to.out),
        style_(style),
        view_(extent, style.picture_size),
        labels_(view_.size(), style.font_size) {}

  static constexpr int layers = 6;

  /// Smaller shapes lie in higher layers, so that a pointer can reach their tooltips.
  int layer_of(const Result& result) const {
    Extent box;
    box.add(result);
    if (box.is_empty()) return layers - 1;
    const Point_2d low = view_(box.low);
    const Point_2d high = view_(box.high);
    const double share =
        (high.x - low.x + 1) * (low.y - high.y + 1) / (view_.size().x * view_.size().y);
    return std::clamp(static_cast<int>(-std::log2(share) / 2), 0, layers - 1);
  }

  void begin(std::span<const Point_2d> sample) {
    const std::string width = pixels(view_.size().x);
    const std::string height = pixels(view_.size().y);
    out_ << R"(<svg xmlns="http://www.w3.org/2000/svg" width=")" << width << "\" height=\""
         << height << "\" viewBox=\"0 0 " << width << " " << height << "\" stroke-width=\""
         << style_.stroke_width
         << "\" stroke-linejoin=\"round\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
            "<g fill=\"#777\" fill-opacity=\"0.7\">\n";
    for (const Point_2d p : sample) draw_dot(view_(p), "1.2");
    out_ << "</g>\n";
  }

  /// The hull is filled and has its vertices marked. Another shape is a dashed line around it.
  void draw(const Result& result, const char* colour) {
    const std::string name = name_of(result, to_);
    out_ << "<g fill=\"" << colour << "\"><title>" << xml_text(tooltip_of(result, name))
         << "</title>\n";
    if (result.hull) {
      for (const Outline& outline : outlines_of(result.shape, view_))
        draw_outline(outline, colour, R"(fill-opacity="0" stroke-dasharray="5 3")");
    }
    std::optional<Label> label;
    for (const Outline& outline : outlines_of(result.hull ? *result.hull : result.shape, view_)) {
      draw_outline(outline, colour, R"(fill-opacity="0.12")");
      for (const Point_2d p : outline) draw_dot(p, outline.size() == 1 ? "3" : style_.dot_radius);
      const Label on_part = label_for(outline);
      if (!label || on_part.shape_size.x > label->shape_size.x) label = on_part;
    }
    out_ << "</g>\n";
    if (label && !name.empty()) labels_.offer({shortened(name), label->middle, label->shape_size});
  }

  void end() {
    out_
        << R"(<g font-family="sans-serif" text-anchor="middle" fill="#222" font-size=")"
        << number_text(style_.font_size)
        << R"(" stroke="white" stroke-width="2.5" stroke-opacity="0.8" paint-order="stroke" pointer-events="none">)"
        << "\n";
    for (const Label& label : labels_.placed()) {
      const double baseline = label.middle.y + 0.35 * style_.font_size;
      out_ << "<text x=\"" << pixels(label.middle.x) << "\" y=\"" << pixels(baseline) << "\">"
           << xml_text(label.text) << "</text>\n";
    }
    out_ << "</g>\n</svg>\n";
  }

 private:
  std::string tooltip_of(const Result& result, const std::string& name) const {
    std::string text = (name.empty() ? "" : name + ": ") +
                       std::to_string((result.hull ? *result.hull : result.shape).size()) +
                       " vertices, " + std::to_string(result.shape.input_points) + " points";
    for (std::size_t i = 0; i < to_.options.measures.size(); ++i) {
      const Measure_field& measure = to_.options.measures[i];
      const Value value = figure_of(result, i + 1, to_.options);
      if (!measure.is_count && !is_null(value)) text += ", " + measure.name + " " + text_of(value);
    }
    return text;
  }

  void draw_dot(Point_2d p, const char* radius) {
    out_ << "<circle cx=\"" << pixels(p.x) << "\" cy=\"" << pixels(p.y) << "\" r=\"" << radius
         << "\"/>\n";
  }

  void draw_outline(const Outline& outline, const char* colour, const char* look) {
    out_ << "<polygon " << look << " stroke=\"" << colour << "\" points=\"";
    for (const Point_2d p : outline) out_ << pixels(p.x) << "," << pixels(p.y) << " ";
    out_ << "\"/>\n";
  }

  const Destination& to_;
  Output_file& out_;
  Style style_;
  Viewport view_;
  Label_layout labels_;
};

}  // namespace

void write_svg(const Result_spool& results, std::span<const Point_2d> sample,
               const Destination& to) {
  Extent extent;
  results.for_each([&extent](const Result& result) { extent.add(result); });
  // With `--percent`, points lie outside the hulls.
  for (const Point_2d p : sample) extent.add(clamped(p));
  Picture picture(extent, style_for(results.census().shapes), to);
  picture.begin(sample);
  std::uint64_t left = results.census().shapes;
  const bool is_alone = left == 1;
  for (int layer = 0; layer < Picture::layers && left > 0; ++layer) {
    std::size_t number = 0;
    results.for_each([&](const Result& result) {
      const char* colour = colours[number++ % colours.size()];
      if (!is_alone && picture.layer_of(result) != layer) return;
      picture.draw(result, colour);
      --left;
    });
  }
  picture.end();
  to.out.commit();
}

}  // namespace snughull::io
