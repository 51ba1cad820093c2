#include "cli/measuring.h"

#include <snughull/measure/measures.h>

#include <algorithm>
#include <array>

#include "io/strings.h"

namespace snughull::cli {
namespace {

/// Cursors over a shape, each with a small window, so that a hull on disk stays there.
template <class Coordinates>
class Shape_cursors final : public detail::Vertex_cursors<Coordinates> {
 public:
  explicit Shape_cursors(const io::Shape& shape) : shape_(shape) { this->size = shape.size(); }

  Coordinates at(std::size_t cursor, std::size_t position) override {
    if constexpr (std::same_as<Coordinates, Point_2d>) {
      std::vector<io::Vertex>& window = windows_[cursor];
      if (const std::size_t start = position - position % window_size;
          window.empty() || start != starts_[cursor]) {
        starts_[cursor] = start;
        window.resize(std::min(window_size, this->size - start));
        shape_.store().read(start, window);
      }
      return {window[position % window_size].x, window[position % window_size].y};
    } else {
      return {shape_.exact[position].x.value, shape_.exact[position].y.value};
    }
  }

 private:
  static constexpr std::size_t window_size = 1024;

  const io::Shape& shape_;
  std::array<std::size_t, detail::cursor_count> starts_{};
  std::array<std::vector<io::Vertex>, detail::cursor_count> windows_;
};

/// `measure(cursors, measures)` picks one of the library's measures.
template <class Measure>
auto measured(const io::Shape& hull, Measure measure) {
  const auto on = [&]<class Coordinates>(Shape_cursors<Coordinates> cursors) {
    return measure(cursors, detail::Measures<Coordinates>());
  };
  return hull.exact.empty() ? on(Shape_cursors<Point_2d>(hull))
                            : on(Shape_cursors<detail::Rational_point>(hull));
}

Hull_diameter diameter_of(const io::Shape& hull) {
  return measured(hull, [](auto& cursors, auto all) { return all.diameter(cursors); });
}

Hull_rectangle rectangle_of(const io::Shape& hull) {
  return measured(hull, [](auto& cursors, auto all) { return all.min_rectangle(cursors); });
}

io::Shape diameter_shape(const io::Shape& hull) {
  const Hull_diameter diameter = diameter_of(hull);
  io::Shape shape(std::vector{hull.at(diameter.from), hull.at(diameter.to)});
  if (!hull.exact.empty()) shape.exact = {hull.exact[diameter.from], hull.exact[diameter.to]};
  return shape;
}

io::Shape rectangle_shape(const io::Shape& hull) {
  auto corners = rectangle_of(hull).corners;
  if (!corners) throw io::Input_error("--shape rectangle: a corner lies beyond the largest double");
  std::ranges::rotate(*corners, std::ranges::min_element(
                                    *corners, {}, [](Point_2d p) { return std::pair(p.x, p.y); }));
  io::Shape shape(std::vector(corners->begin(), corners->end()));
  // Read exactly, a double's shortest form is another number, which might not cover the points.
  for (std::size_t i = 0; !hull.exact.empty() && i < corners->size(); ++i) {
    shape.exact.push_back({io::exact_decimal((*corners)[i].x), io::exact_decimal((*corners)[i].y)});
  }
  return shape;
}

}  // namespace

std::string json_measures(const io::Shape& hull) {
  std::string json = "\"points\": " + std::to_string(hull.input_points) +
                     ", \"vertices\": " + std::to_string(hull.size());
  const auto add = [&json](const std::string& name, double value) {
    json += ", \"" + name + "\": " + (std::isfinite(value) ? io::number_text(value) : "null");
  };
  add("area", measured(hull, [](auto& cursors, auto all) { return all.area(cursors); }));
  add("perimeter", measured(hull, [](auto& cursors, auto all) { return all.perimeter(cursors); }));
  add("diameter", diameter_of(hull).length);
  add("width", measured(hull, [](auto& cursors, auto all) { return all.width(cursors); }).width);
  add("rectangle_area", rectangle_of(hull).area);
  return json;
}

void reshape(io::Results& results, const Hull_request& request) {
  for (io::Shape& shape : results.shapes) {
    // A point or a segment is its own diameter and rectangle.
    if (request.shape != Shape_kind::hull && !shape.is_flat) {
      const std::uint64_t points = shape.input_points;
      shape =
          request.shape == Shape_kind::diameter ? diameter_shape(shape) : rectangle_shape(shape);
      shape.input_points = points;
    }
    shape.is_reversed = request.clockwise && !shape.is_flat;
  }
}

}  // namespace snughull::cli
