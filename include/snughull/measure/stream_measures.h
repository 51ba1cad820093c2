#pragma once

#include <snughull/measure/measures.h>
#include <snughull/streaming/detail/passes.h>
#include <snughull/streaming/point_source.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace snughull {

/// The measures of `measures.h` for a hull on a tape or any other source, in O(s) points of memory:
/// corollary 5 of Farach-Colton, Li and Tsai. Each caliper reads through a window of s / 4 vertices
/// that one pass refills, so a measure takes O(⌈h/s⌉) passes.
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
    detail::Cost_meter meter;
    size_ = detail::for_each_point(hull, window_size_, meter, [](const Point& /*vertex*/) {});
    costs_ = meter.result<Point>(0);
    costs_.passes = 1;
  }

  double area() { return measure(Measures::area); }                 ///< As `hull_area_2`.
  double perimeter() { return measure(Measures::perimeter); }       ///< As `hull_perimeter_2`.
  Hull_diameter diameter() { return measure(Measures::diameter); }  ///< As `hull_diameter_2`.
  Hull_width width() { return measure(Measures::width); }           ///< As `hull_width_2`.
  Hull_rectangle min_rectangle() {
    return measure(Measures::rectangle);
  }  ///< As `hull_min_rectangle_2`.

  /// Of all calls so far.
  const Stream_costs& costs() const { return costs_; }

 private:
  struct Window {
    std::vector<Point> vertices;
    std::size_t start = 0;
    std::size_t next = 0;
  };

  template <class Result>
  Result measure(Result (*compute)(detail::Cursors_for<Traits>&)) {
    for (Window& window : windows_) window.next = 0;
    return compute(*this);
  }

  std::size_t size() const override { return size_; }

  decltype(std::declval<detail::Cursors_for<Traits>&>().next(0)) next(std::size_t cursor) override {
    Window& window = windows_[cursor];
    if (window.next == size_) window.next = 0;
    if (window.next < window.start || window.next - window.start >= window.vertices.size())
      refill(window);
    return detail::exact_coordinates(traits_, window.vertices[window.next++ - window.start]);
  }

  void refill(Window& window) {
    window.start = window.next;
    window.vertices.resize(std::min(window_size_, size_));
    const std::span<Point> room(window.vertices);
    const std::size_t end = std::min(size_, window.start + room.size());
    source_.rewind();
    // What comes before the window is read into it too, and overwritten.
    for (std::size_t done = 0; done < end;) {
      const std::size_t size =
          source_.read(done < window.start ? room.first(std::min(room.size(), window.start - done))
                                           : room.subspan(done - window.start, end - done));
      if (size == 0) detail::throw_source_changed();
      done += size;
    }
    ++costs_.passes;
    std::size_t held = 0;
    for (const Window& other : windows_) held += other.vertices.size();
    costs_.peak_points = std::max<std::uint64_t>(costs_.peak_points, held);
  }

  Source& source_;
  Traits traits_;
  std::size_t window_size_;
  std::size_t size_ = 0;
  std::array<Window, detail::cursor_count> windows_;
  Stream_costs costs_;
};

}  // namespace snughull
