#pragma once

// Melkman's algorithm on a deque whose middle lives in the part of the array that has been read:
// section 3 of Brönnimann and Chan. A store keeps that middle, in blocks, and has
//
//   max_block_size, block_size()
//   empty()
//   put(end, stack)         takes a block off the bottom of that end's stack
//   get(end, stack, apex)   pushes the outermost block in that same order, given a further vertex
//   discard(point)          takes a point that is no vertex
//   unload(apex)            leaves its vertices at the front of the array, counterclockwise
//   append(point)           adds one more vertex there, and returns their end

#include <snughull/detail/arrays/bounded_stack.h>
#include <snughull/detail/scan/chains.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <optional>
#include <utility>

namespace snughull::detail {

/// Counterclockwise order runs from the apex to the front, on to the back and to the apex again.
enum End : std::size_t { front, back };

inline End other(End end) {
  return end == front ? back : front;
}

/// The hull so far: the vertex added last, the apex, and a deque of the others. Each end of the
/// deque is a small stack. It passes a block to the store when it holds more than two, and fetches
/// one when it runs out, so that O(block) operations separate such events.
template <class Point, class Store>
class Melkman_deque {
 public:
  Melkman_deque(Store& store, Point&& first, Point&& second, Point&& apex)
      : store_(store), apex_(std::move(apex)) {
    stacks_[front].push_back(std::move(first));
    stacks_[back].push_back(std::move(second));
  }

  Melkman_deque(const Melkman_deque&) = delete;
  Melkman_deque& operator=(const Melkman_deque&) = delete;

  /// If the traits have thrown, the points go back into the array.
  ~Melkman_deque() {
    for (auto& stack : stacks_) {
      for (Point& p : stack) store_.discard(std::move(p));
    }
    if (apex_) store_.discard(std::move(*apex_));
  }

  const Point& apex() const { return *apex_; }
  std::ptrdiff_t size() const { return size_; }

  /// Makes the `count` outermost vertices at that end available, and returns the end of them.
  const Point* outermost(End end, std::ptrdiff_t count) {
    while (std::ssize(stacks_[end]) < count) [[unlikely]] {
      refill(end);
    }
    return stacks_[end].data() + stacks_[end].size();
  }

  /// Drops the outermost vertex, which must be available.
  void pop(End end) {
    auto& stack = stacks_[end];
    store_.discard(std::move(stack.back()));
    stack.pop_back();
    --size_;
  }

  /// The old apex joins the deque at `kept_at`, or is dropped.
  void replace_apex(Point&& p, std::optional<End> kept_at) {
    Point old = std::exchange(*apex_, std::move(p));
    if (!kept_at) return store_.discard(std::move(old));
    auto& stack = stacks_[*kept_at];
    stack.push_back(std::move(old));
    ++size_;
    if (std::ssize(stack) > 2 * store_.block_size()) [[unlikely]] {
      store_.put(*kept_at, stack);
    }
  }

  /// Leaves all vertices at the front of the array, and returns their end.
  auto unload() {
    store_.unload(*apex_);
    for (Point& p : stacks_[back]) store_.append(std::move(p));
    auto end = store_.append(std::move(*apex_));
    std::reverse(stacks_[front].begin(), stacks_[front].end());
    for (Point& p : stacks_[front]) end = store_.append(std::move(p));
    for (auto& stack : stacks_) stack.clear();
    apex_.reset();
    return end;
  }

 private:
  void refill(End end) {
    auto& stack = stacks_[end];
    const std::ptrdiff_t had = std::ssize(stack);
    if (!store_.empty()) {
      store_.get(end, stack, *apex_);
    } else {
      auto& donor = stacks_[other(end)];
      const std::ptrdiff_t half = (std::ssize(donor) + 1) / 2;
      for (std::ptrdiff_t i = half; i-- > 0;) stack.push_back(std::move(donor.begin()[i]));
      donor.erase(donor.begin(), donor.begin() + half);
    }
    std::rotate(stack.begin(), stack.begin() + had, stack.end());
  }

  Store& store_;
  std::optional<Point> apex_;
  std::array<Bounded_stack<Point, 2 * Store::max_block_size + 1>, 2> stacks_;
  std::ptrdiff_t size_ = 2;
};

/// The turn at `near`, counterclockwise positive, where `near` is the outer of two vertices at that
/// end and `p` would follow it.
[[gnu::always_inline]] inline CGAL::Orientation turn_at(End end, const auto& far, const auto& near,
                                                        const auto& p, const auto& geometry) {
  return end == back ? geometry.orientation(far, near, p) : geometry.orientation(near, far, p);
}

/// The turns at the apex, by end, if the point came next to it.
using Turns = std::array<CGAL::Orientation, 2>;

/// Discards the points inside the hull, and returns the first that is not. A simple path can leave
/// the hull only through one of the two edges at the apex.
template <class Deque, class Store, class Iterator, class Geometry>
Iterator skip_inside(Deque& deque, Store& store, Iterator next, Iterator last,
                     const Geometry& geometry, Turns& turns) {
  // Making one end available may take from the other, so both are settled before either is read.
  // They share their vertex only if a path that is not simple has flattened the hull.
  deque.outermost(front, 1);
  const auto* before = deque.outermost(back, 1) - 1;
  const auto* after = deque.size() > 1 ? deque.outermost(front, 1) - 1 : before;
  for (; next != last; ++next) {
    detail::require_finite(geometry, *next);
    turns = {geometry.orientation(deque.apex(), *after, *next),
             geometry.orientation(*before, deque.apex(), *next)};
    if (turns[front] == CGAL::RIGHT_TURN || turns[back] == CGAL::RIGHT_TURN) break;
    store.discard(std::ranges::iter_move(next));
  }
  return next;
}

/// Makes a point outside the hull its apex.
template <class Deque, class Iterator, class Geometry>
void melkman_step(Deque& deque, Iterator next, Turns turns, const Geometry& geometry) {
  std::optional<End> kept_at;
  const auto settle = [&](auto end) {
    if (turns[end] == CGAL::LEFT_TURN) kept_at = end();
    while (turns[end] != CGAL::LEFT_TURN && deque.size() > 1) {
      const auto* top = deque.outermost(end, 2);
      if (detail::turn_at(end, top[-2], top[-1], *next, geometry) == CGAL::LEFT_TURN) break;
      deque.pop(end);
    }
  };
  // A copy of the loop for each end keeps their branches apart for the predictor.
  settle(std::integral_constant<End, front>());
  settle(std::integral_constant<End, back>());
  deque.replace_apex(std::ranges::iter_move(next), kept_at);
}

/// The end of the longest prefix whose points lie on one line.
template <class Iterator, class Geometry>
Iterator collinear_prefix_end(Iterator first, Iterator last, const Geometry& geometry) {
  const Iterator second =
      std::find_if(first, last, [&](const auto& p) { return !detail::equal(geometry, *first, p); });
  return std::find_if(second, last, [&](const auto& p) {
    return geometry.orientation(*first, *second, p) != CGAL::COLLINEAR;
  });
}

/// Throws on a point that is not finite, and otherwise gives the vertices in the order that
/// `Store::unload` gives. `Store(first, holes, last, geometry)` is told that the points before
/// `holes` are no vertices, and that three have been taken from there.
template <class Store, class Iterator, class Geometry>
Iterator melkman_hull(Iterator first, Iterator last, const Geometry& geometry) {
  if (first == last) return last;
  const Iterator apex = detail::collinear_prefix_end(first, last, geometry);
  if (apex != last) detail::require_finite(geometry, *apex);
  if (!detail::place_extremes(first, apex, geometry)) return first + 1;
  if (apex == last) {
    std::iter_swap(first + 1, last - 1);
    return first + 2;
  }
  std::iter_swap(first, apex - 2);
  if (detail::is_below(geometry, apex[-2], apex[-1], *apex)) std::iter_swap(apex - 2, apex - 1);

  Store store(first, apex - 2, last, geometry);
  Melkman_deque<std::iter_value_t<Iterator>, Store> deque(store, std::ranges::iter_move(apex - 2),
                                                          std::ranges::iter_move(apex - 1),
                                                          std::ranges::iter_move(apex));
  Turns turns{};
  for (Iterator next = apex + 1;
       (next = detail::skip_inside(deque, store, next, last, geometry, turns)) != last; ++next) {
    detail::melkman_step(deque, next, turns, geometry);
  }
  return deque.unload();
}

/// Rotates a counterclockwise hull to start at its smallest vertex.
template <class Iterator, class Geometry>
Iterator start_at_smallest(Iterator first, Iterator last, const Geometry& geometry) {
  std::rotate(first, std::min_element(first, last, detail::less_of(geometry)), last);
  return last;
}

}  // namespace snughull::detail
