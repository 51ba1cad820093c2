#pragma once

#include <snughull/measure/measures.h>
#include <snughull/streaming/point_source.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <vector>

namespace snughull {

/// The measures of `measures.h` for a hull on a tape or any other source, in O(s) points of memory:
/// corollary 5 of Farach-Colton, Li and Tsai. Each caliper reads through a window of s / 4 vertices
/// that one pass refills, so a measure other than the circle takes O(⌈h/s⌉) passes. The first one
/// takes one more, to check that the ring is convex.
template <Point_source Source,
          Hull_traits_2 Traits = Default_hull_traits_2<typename Source::Point_2>>
  requires Point_source_for<Source, Traits>
class Stream_measures_2 : private detail::Cursors_for<Traits> {
  using Point = typename Traits::Point_2;
  using Measures = detail::Measures_for<Traits>;

 public:
  /// Takes one pass, to count the vertices. `hull` must outlive this object.
  Stream_measures_2(Source& hull, std::size_t space, const Traits& traits = Traits())
      : source_(hull),
        traits_(traits),
        window_size_(std::max<std::size_t>(1, space / detail::cursor_count)) {
    std::vector<Point> block(std::min(window_size_, max_counting_block));
    hull.rewind();
    while (const std::size_t count = hull.read(std::span(block))) this->size += count;
    costs_.peak_points = block.size();
    costs_.passes = 1;
  }

  double area() { return measure(Measures::area); }                 ///< As `hull_area_2`.
  double perimeter() { return measure(Measures::perimeter); }       ///< As `hull_perimeter_2`.
  Hull_diameter diameter() { return measure(Measures::diameter); }  ///< As `hull_diameter_2`.
  Hull_width width() { return measure(Measures::width); }           ///< As `hull_width_2`.

  /// As `hull_min_rectangle_2`.
  Hull_rectangle min_rectangle() { return measure(Measures::min_rectangle); }
  /// As `hull_rectangle_sides_2`.
  Hull_rectangle_sides rectangle_sides() { return measure(Measures::rectangle_sides); }
  /// As `hull_narrowest_rectangle_2`.
  Hull_rectangle narrowest_rectangle() { return measure(Measures::narrowest_rectangle); }
  /// As `hull_envelope_2`.
  std::optional<Hull_envelope> envelope() { return measure(Measures::envelope); }
  /// As `hull_min_circle_2` on forward iterators: one pass for each vertex that it takes in.
  Hull_circle min_circle() { return measure(Measures::min_circle); }
  /// As `hull_measures_2`.
  Hull_measures measures() { return measure(Measures::all); }

  /// Of all calls so far.
  const Stream_costs& costs() const { return costs_; }

 private:
  /// Larger blocks no longer make reading cheaper.
  static constexpr std::size_t max_counting_block = 4096;

  struct Window {
    std::vector<Point> vertices;
    std::size_t start = 0;
    std::size_t end = 0;
  };

  template <class Result>
  Result measure(Result (*compute)(detail::Cursors_for<Traits>&)) {
    read_so_far_ = this->size;  // The caller may have used the source since, so it is rewound.
    return compute(*this);
  }

  detail::Exact_coordinates_for<Traits> at(std::size_t cursor, std::size_t position) override {
    Window& window = windows_[cursor];
    if (position < window.start || position >= window.end) refill(window, position);
    return detail::exact_coordinates(traits_, window.vertices[position - window.start]);
  }

  void refill(Window& window, std::size_t start) {
    window.end = 0;  // It stays empty if the source throws.
    window.vertices.resize(std::min(window_size_, this->size));
    const std::span<Point> room(window.vertices);
    const std::size_t end = std::min(this->size, start + room.size());
    if (read_so_far_ > start) {
      source_.rewind();
      read_so_far_ = 0;
      ++costs_.passes;
    }
    // What comes before the window is read into it too, and overwritten.
    for (std::size_t& done = read_so_far_; done < end;) {
      const std::size_t count =
          source_.read(done < start ? room.first(std::min(room.size(), start - done))
                                    : room.subspan(done - start, end - done));
      if (count == 0) throw std::runtime_error("snughull: the point source changed between passes");
      done += count;
    }
    window.start = start;
    window.end = end;
    std::size_t held = 0;
    for (const Window& other : windows_) held += other.vertices.size();
    costs_.peak_points = std::max<std::uint64_t>(costs_.peak_points, held);
  }

  Source& source_;
  Traits traits_;
  std::size_t window_size_;
  std::size_t read_so_far_ = 0;
  std::array<Window, detail::cursor_count> windows_;
  Stream_costs costs_;
};

}  // namespace snughull
