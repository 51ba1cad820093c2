#include <algorithm>
#include <array>
#include <cfloat>
#include <cstdio>

#include "io/strings.h"
#include "io/writers/writers.h"

namespace snughull::io {
namespace {

constexpr double picture_size = 720;
constexpr double margin = 24;
constexpr std::size_t max_labels = 300;
constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : to_utf8(text)) {
    const bool is_markup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    // XML has no way to write most control characters.
    escaped += is_markup ? "&#" + std::to_string(int{c}) + ";"
                         : std::string(1, c >= 0 && c < ' ' ? ' ' : c);
  }
  return escaped;
}

std::string pixels(double value) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.1f", value);
  return text.data();
}

/// Maps the data to the picture, at one scale for both axes. Long doubles keep any extent finite.
class Viewport {
 public:
  explicit Viewport(const Results& results) {
    for (const Shape& shape : results.shapes) {
      shape.for_each([this](const Vertex& vertex, std::size_t /*position*/) {
        const Point_2d p = finite({vertex.x, vertex.y});
        low_ = {std::min(low_.x, p.x), std::min(low_.y, p.y)};
        high_ = {std::max(high_.x, p.x), std::max(high_.y, p.y)};
      });
    }
    if (low_.x > high_.x) low_ = high_ = {0, 0};
    const long double extent = std::max(span(low_.x, high_.x), span(low_.y, high_.y));
    scale_ = extent > 0 ? picture_size / extent : 0;
  }

  Point_2d operator()(Point_2d p) const {
    p = finite(p);
    return {margin + static_cast<double>(span(low_.x, p.x) * scale_),
            margin + static_cast<double>(span(p.y, high_.y) * scale_)};
  }

  Point_2d size() const {
    const Point_2d corner = (*this)({high_.x, low_.y});
    return {corner.x + margin, corner.y + margin};
  }

 private:
  static long double span(long double from, long double to) { return to - from; }
  static Point_2d finite(Point_2d p) {
    return {std::clamp(p.x, -DBL_MAX, DBL_MAX), std::clamp(p.y, -DBL_MAX, DBL_MAX)};
  }

  Point_2d low_{HUGE_VAL, HUGE_VAL};
  Point_2d high_{-HUGE_VAL, -HUGE_VAL};
  long double scale_ = 0;
};

std::string dot(Point_2d p, const char* radius) {
  return "<circle cx=\"" + pixels(p.x) + "\" cy=\"" + pixels(p.y) + "\" r=\"" + radius + "\"/>\n";
}

/// The vertices in the picture, but for those within a pixel of the one before.
std::vector<Point_2d> visible_vertices(const Shape& shape, const Viewport& view) {
  std::vector<Point_2d> visible;
  shape.for_each([&](const Vertex& vertex, std::size_t /*position*/) {
    const Point_2d p = view({vertex.x, vertex.y});
    if (visible.empty() || std::hypot(p.x - visible.back().x, p.y - visible.back().y) >= 1)
      visible.push_back(p);
  });
  return visible;
}

std::string name_of(const Group_table& groups, std::size_t group) {
  const auto& fields = groups.fields();
  const auto named =
      std::ranges::find(fields, "name", [](const Field& field) { return lowercase(field.name); });
  return xml_text(text_of(groups.values(group).at(
      named == fields.end() ? 0 : static_cast<std::size_t>(named - fields.begin()))));
}

/// Returns the label, which goes on top of all shapes.
std::string draw(const Shape& shape, const std::string& name, const char* colour,
                 const Viewport& view, bool is_alone, Output_file& out) {
  const std::vector<Point_2d> vertices = visible_vertices(shape, view);
  out << "<g fill=\"" << colour << "\"><title>" << name << (name.empty() ? "" : ": ")
      << std::to_string(shape.size()) << " vertices, " << std::to_string(shape.input_points)
      << " points</title>\n<polygon fill-opacity=\"0.12\" stroke=\"" << colour
      << R"(" stroke-width="1.5" stroke-linejoin="round" points=")";
  Point_2d sum{};
  for (const Point_2d p : vertices) {
    out << pixels(p.x) << "," << pixels(p.y) << " ";
    sum = {sum.x + p.x, sum.y + p.y};
  }
  out << "\"/>\n";
  for (const Point_2d p : vertices) out << dot(p, is_alone ? "3.5" : "1.6");
  out << "</g>\n";
  if (name.empty() || vertices.empty()) return "";
  const auto count = static_cast<double>(vertices.size());
  return "<text x=\"" + pixels(sum.x / count) + "\" y=\"" + pixels(sum.y / count) + "\">" + name +
         "</text>\n";
}

}  // namespace

void write_svg(const Results& results, const Read_context& context, Output_file& out) {
  const Viewport view(results);
  const std::string width = pixels(view.size().x);
  const std::string height = pixels(view.size().y);
  out << R"(<svg xmlns="http://www.w3.org/2000/svg" width=")" << width << "\" height=\"" << height
      << "\" viewBox=\"0 0 " << width << " " << height
      << "\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n<g fill=\"#777\" "
         "fill-opacity=\"0.7\">\n";
  for (const Point_2d p : results.sample) out << dot(view(p), "1.2");
  out << "</g>\n";
  std::string labels;
  for (std::size_t i = 0; i < results.shapes.size(); ++i) {
    const std::string name = context.options.has_groups() ? name_of(context.groups, i) : "";
    const std::string label = draw(results.shapes[i], name, colours[i % colours.size()], view,
                                   results.shapes.size() == 1, out);
    if (results.shapes.size() <= max_labels) labels += label;
  }
  out << R"(<g font-family="sans-serif" text-anchor="middle" fill="#222" font-size=")"
      << (results.shapes.size() > 30 ? "6" : "13") << "\">\n"
      << labels << "</g>\n</svg>\n";
}

}  // namespace snughull::io
