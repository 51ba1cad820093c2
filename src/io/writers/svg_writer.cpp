#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "io/strings.h"
#include "io/writers/detail/format_writers.h"
#include "io/writers/detail/labels.h"
#include "io/writers/detail/result_names.h"
#include "io/writers/detail/sphere_map.h"
#include "io/writers/detail/viewport.h"

namespace snughull::io {
namespace {

struct Colour {
  const char* shape;
  const char* label;  ///< Dark enough to read.
};

constexpr std::array<Colour, 6> colours{{{"#0072b2", "#004c77"},
                                         {"#d55e00", "#963f00"},
                                         {"#009e73", "#00664a"},
                                         {"#cc79a7", "#90386a"},
                                         {"#e69f00", "#805800"},
                                         {"#56b4e9", "#1a6f9f"}}};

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

  void begin() {
    const std::string width = pixels(view_.size().x);
    const std::string height = pixels(view_.size().y);
    out_
        << R"(<svg xmlns="http://www.w3.org/2000/svg" width=")" << width << "\" height=\"" << height
        << "\" viewBox=\"0 0 " << width << " " << height << "\" stroke-width=\""
        << style_.stroke_width
        << "\" stroke-linejoin=\"round\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n";
  }

  void draw(std::span<const Point_2d> sample) {
    out_ << "<g fill=\"#777\" fill-opacity=\"0.7\">\n";
    for (const Point_2d p : sample) draw_dot(view_(p), "1.2");
    out_ << "</g>\n";
  }

  void draw(const Graticule_line& line) {
    const Point_2d size = view_.size();
    const double inset = style_.font_size;
    bool has_label = false;
    out_ << R"(<polyline fill="none" stroke="#ddd" stroke-width="0.7" points=")";
    for (const Point_2d place : line.points) {
      const Point_2d p = view_(place);
      out_ << pixels(p.x) << "," << pixels(p.y) << " ";
      const bool is_inside =
          p.x > inset && p.y > inset && p.x < size.x - inset && p.y < size.y - inset;
      if (is_inside && !std::exchange(has_label, true))
        labels_.offer({line.name, p, {}, "#999", true});
    }
    out_ << "\"/>\n";
  }

  /// The hull is filled and has its vertices marked. Another shape is a dashed line around it.
  void draw(const Result& result, Colour colour) {
    const Result_names names = names_of(result, to_);
    const Shape& hull = result.hull ? *result.hull : result.shape;
    const bool has_other_shape = result.hull && !to_.options.is_on_sphere;
    out_ << "<g fill=\"" << colour.shape << "\"><title>"
         << xml_text(tooltip_of(result, hull, names.full)) << "</title>\n";
    if (has_other_shape) {
      for (const Outline& outline : outlines_of(result.shape, view_))
        draw_outline(outline, colour.shape, R"(fill="none" stroke-dasharray="5 3")");
    }
    std::optional<Label> label;
    for (const Outline& outline : outlines_of(has_other_shape ? hull : result.shape, view_)) {
      draw_outline(outline, colour.shape, R"(fill-opacity="0.12")");
      const Label on_part = label_for(outline);
      if (!label || on_part.shape_size.x > label->shape_size.x) label = on_part;
    }
    for (const Outline& vertices : outlines_of(hull, view_)) {
      for (const Point_2d p : vertices) draw_dot(p, hull.size() == 1 ? "3" : style_.dot_radius);
    }
    out_ << "</g>\n";
    if (label && !names.label.empty())
      labels_.offer({names.label, label->middle, label->shape_size, colour.label});
  }

  void end() {
    out_
        << R"(<g font-family="sans-serif" text-anchor="middle" font-size=")"
        << number_text(style_.font_size)
        << R"(" stroke="white" stroke-width="2.5" stroke-opacity="0.8" paint-order="stroke" pointer-events="none">)"
        << "\n";
    for (const Label& label : labels_.placed()) {
      const double baseline = label.middle.y + 0.35 * style_.font_size;
      out_ << "<text x=\"" << pixels(label.middle.x) << "\" y=\"" << pixels(baseline)
           << "\" fill=\"" << label.colour << "\">" << xml_text(label.text) << "</text>\n";
    }
    out_ << "</g>\n</svg>\n";
  }

 private:
  static std::string tooltip_of(const Result& result, const Shape& hull, const std::string& name) {
    std::string text = name.empty() ? "" : name + ": ";
    text += result.shape.is_whole_sphere ? "the whole sphere"
                                         : std::to_string(hull.size()) + " vertices";
    return text + ", " + std::to_string(result.shape.input_points) + " points";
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

void draw_all(const Result_spool& results, std::span<const Point_2d> sample,
              const std::vector<Graticule_line>& graticule, const Destination& to) {
  Extent extent;
  results.for_each([&extent](const Result& result) { extent.add(result); });
  // With `--percent`, points lie outside the hulls.
  for (const Point_2d p : sample) extent.add(clamped(p));
  Picture picture(extent, style_for(results.census().shapes), to);
  picture.begin();
  for (const Graticule_line& line : graticule) picture.draw(line);
  picture.draw(sample);
  std::uint64_t left = results.census().shapes;
  const bool is_alone = left == 1;
  for (int layer = 0; layer < Picture::layers && left > 0; ++layer) {
    std::size_t number = 0;
    results.for_each([&](const Result& result) {
      const Colour colour = colours[number++ % colours.size()];
      if (!is_alone && picture.layer_of(result) != layer) return;
      picture.draw(result, colour);
      --left;
    });
  }
  picture.end();
  to.out.commit();
}

}  // namespace

void write_svg(const Result_spool& results, std::span<const Point_2d> sample,
               const Destination& to) {
  if (!to.options.is_on_sphere) return draw_all(results, sample, {}, to);
  // On the map, a result's shape is its outline, and its hull has the vertices.
  const Sphere_map map(results, sample);
  Result_spool mapped;
  results.for_each([&](const Result& result) {
    mapped.add(
        {map.outline_of(result.shape), result.attributes, {}, map.vertices_of(result.shape)});
  });
  std::vector<Point_2d> dots(sample.size());
  std::ranges::transform(sample, dots.begin(), map);
  draw_all(mapped, dots, map.graticule(), to);
}

}  // namespace snughull::io
