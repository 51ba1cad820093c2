#pragma once

#include <stdexcept>

#include "battery/algorithms.h"

namespace snughull::test {

/// What a description of a model need not say. It must give `Point`, `name` and `make(p)`.
struct Model_defaults {
  static constexpr bool has_all_predicates = true;
  static constexpr bool has_doubles = false;
  static constexpr bool keeps_zero_signs = true;
  static constexpr bool is_slow = false;
  static constexpr bool holds_only_integers = false;
  static bool holds(Point_2d /*p*/) { return true; }
  static Point_2d value(const auto& p) {
    const auto [x, y] = detail::coordinates_of(p);
    return {static_cast<double>(x), static_cast<double>(y)};
  }
};

struct Plain_points : Model_defaults {
  using Point = Point_2d;
  static constexpr const char* name = "Point_2d";
  static constexpr bool has_doubles = true;
  static Point make(Point_2d p) { return p; }
};

/// A description with a `traits()` passes them; the others rely on the default traits.
template <class Description>
class Enrolled_algorithms {
  using Point = typename Description::Point;
  using Range = std::vector<Point>;

  static auto traits_of(Description& description) {
    if constexpr (requires { description.traits(); }) {
      return description.traits();
    } else {
      return Default_hull_traits_2<Point>();
    }
  }

  static auto call(Description& description, auto function, auto&&... arguments) {
    if constexpr (requires { description.traits(); }) {
      return function(arguments..., description.traits());
    } else {
      return function(arguments...);
    }
  }

 public:
  using Traits = decltype(traits_of(std::declval<Description&>()));
  static constexpr bool has_all_predicates = Description::has_all_predicates;
  static constexpr bool has_doubles = Description::has_doubles;

  void in_place(Entry entry, auto function, auto... options) {
    entries_.emplace_back(entry, [=](Description& description, Range& range) {
      return call(description, function, range.begin(), range.end(), options...) - range.begin();
    });
  }

  void copying(Entry entry, auto function, auto... options) {
    writing(entry, [=](Description& description, const Range& input, auto out) {
      call(description, function, input.begin(), input.end(), out, options...);
    });
  }

  void streaming(Entry entry, auto function, auto... options) {
    writing(entry, [=](Description& description, const Range& input, auto out) {
      Range_source source(input.begin(), input.end());
      call(description, function, source, out, options...);
    });
  }

  template <class Container>
  void inserting(Entry entry, auto... options) {
    writing(entry, [=](Description& description, const Range& input, auto out) {
      Container container(traits_of(description), options...);
      for (const Point& p : input) container.insert(p);
      if constexpr (requires { container.hull(); }) {
        std::ranges::copy(container.hull(), out);
      } else {
        std::ranges::copy(container, out);
      }
    });
  }

  void operator()(const Points& points, Input_kind kind, const Mode& mode,
                  const Judge& judge) const {
    Description description;
    Range input;
    for (const Point_2d p : points) input.push_back(description.make(p));
    for (const auto& [entry, run] : entries_) {
      if (entry.input != kind || points.size() > entry.max_size) continue;
      Range range = input;
      std::ptrdiff_t size = 0;
      {
        const Scoped_mode scope(mode);
        size = run(description, range);
        if (!scope.is_intact()) throw std::logic_error(entry.name + " changed the mode");
      }
      Points after;
      for (const Point& p : std::span(range).first(entry.permutes ? range.size() : size))
        after.push_back(description.value(p));
      judge(entry, Points(after.begin(), after.begin() + size), after);
    }
  }

 private:
  void writing(Entry entry, auto write) {
    entry.permutes = false;
    entries_.emplace_back(entry, [=](Description& description, Range& range) {
      Range hull;
      write(description, range, std::back_inserter(hull));
      range = hull;
      return std::ssize(hull);
    });
  }

  std::vector<std::pair<Entry, std::function<std::ptrdiff_t(Description&, Range&)>>> entries_;
};

template <class Description>
Model make_model() {
  Enrolled_algorithms<Description> battery;
  enrol_algorithms(battery);
  return {Description::name,
          Description::holds,
          Description::holds_only_integers,
          Description::keeps_zero_signs,
          Description::is_slow,
          battery};
}

}  // namespace snughull::test
