#pragma once

// The default algorithm with its filter, sorts and scans spread over threads.

#include <snughull/detail/tuned/parallel.h>
#include <snughull/detail/tuned/tuned_hull.h>

#include <algorithm>
#include <cstddef>

namespace snughull::detail {

/// A task of fewer points takes about as long as waking a thread.
inline constexpr std::ptrdiff_t min_task_size = 1 << 14;

/// Puts [middle, last) before [first, middle), each in any order, and returns the new middle.
template <class Iterator>
Iterator exchange_parts(Iterator first, Iterator middle, Iterator last) {
  const auto shorter = std::min(middle - first, last - middle);
  std::swap_ranges(first, first + shorter, last - shorter);
  return first + (last - middle);
}

template <class Iterator, class Filter>
Iterator keep_survivors_in_parallel(Iterator first, Iterator last, const Filter& filter,
                                    std::ptrdiff_t task_size) {
  if (last - first <= task_size) return detail::keep_survivors(first, last, filter);
  const Iterator middle = first + (last - first) / 2;
  Iterator left_end = first;
  Iterator right_end = middle;
  detail::run_both(
      [&] { left_end = detail::keep_survivors_in_parallel(first, middle, filter, task_size); },
      [&] { right_end = detail::keep_survivors_in_parallel(middle, last, filter, task_size); });
  return detail::exchange_parts(left_end, middle, right_end);
}

template <class Iterator, class Point, class Steps>
Bins<Iterator> bin_in_parallel(Iterator first, Iterator last, const Point& a, const Point& b,
                               const Steps& steps, std::ptrdiff_t task_size) {
  if (last - first <= task_size) return steps.bin_by_line(first, last, a, b);
  const Iterator middle = first + (last - first) / 2;
  Bins<Iterator> head{first};
  Bins<Iterator> tail{middle};
  detail::run_both([&] { head = detail::bin_in_parallel(first, middle, a, b, steps, task_size); },
                   [&] { tail = detail::bin_in_parallel(middle, last, a, b, steps, task_size); });
  //  | below | above | on the line | below | above | on the line |
  const Iterator second_below_end = detail::exchange_parts(head.right_end, middle, tail.left_end);
  return {detail::exchange_parts(head.left_end, head.right_end, second_below_end),
          detail::exchange_parts(second_below_end, tail.left_end, tail.right_end)};
}

/// Partitions round the median of a sample until the parts have `task_size` points. After `depth`
/// levels it stops splitting, which keeps bad pivots from costing more than O(n log n).
template <class Iterator, class Steps, class Order>
void sort_in_parallel(Iterator first, Iterator last, const Steps& steps, const Order& order,
                      std::ptrdiff_t task_size, int depth = 12) {
  if (last - first <= task_size || depth == 0) return steps.sort(first, last, order);
  Iterator sample_end = first;
  detail::for_each_run(first, last, 255, 1, [&](Iterator point, Iterator /*run_last*/) {
    std::iter_swap(sample_end++, point);
  });
  steps.sort(first, sample_end, order);
  std::iter_swap(first, first + (sample_end - first) / 2);
  const Iterator middle =
      std::partition(first + 1, last, [&](const auto& p) { return order.less(p, *first); });
  std::iter_swap(first, middle - 1);
  detail::run_both(
      [&] { detail::sort_in_parallel(first, middle - 1, steps, order, task_size, depth - 1); },
      [&] { detail::sort_in_parallel(middle, last, steps, order, task_size, depth - 1); });
}

template <class Iterator, class Steps>
Iterator parallel_hull(Iterator first, Iterator last, const Steps& steps) {
  // Asking for the threads starts the scheduler, which a small hull would feel.
  const std::ptrdiff_t threads = last - first <= min_task_size ? 1 : detail::thread_count();
  if (threads == 1) return detail::sequential_hull(first, last, steps);
  last = detail::keep_candidates(first, last, steps, [&](auto from, auto end, const auto& filter) {
    const std::ptrdiff_t task_size = std::max(min_task_size, (end - from) / (4 * threads));
    return detail::keep_survivors_in_parallel(from, end, filter, task_size);
  });
  if (last - first <= min_task_size) return detail::hull_by_sorting(first, last, steps);
  if (!steps.place_extremes(first, last)) return first + 1;

  // A quarter above the even share, so that two nearly equal chains on two threads stay whole.
  const std::ptrdiff_t task_size = std::max(min_task_size, (last - first) / threads * 5 / 4);
  const auto chain = [&](Iterator from, Iterator end, const auto& to, const auto& order) {
    detail::sort_in_parallel(from + 1, end, steps, order, task_size);
    return detail::scan_towards(from, end, to, order);
  };
  // Neither scan writes to its first point, which the other one reads.
  const Sides<Iterator> sides = detail::split_by_line(first, last, [&](const auto&... arguments) {
    return detail::bin_in_parallel(arguments..., steps, task_size);
  });
  Iterator lower_end = first;
  Iterator upper_end = sides.largest;
  detail::run_both([&] { lower_end = chain(first, sides.largest, *sides.largest, steps.geometry); },
                   [&] {
                     upper_end =
                         chain(sides.largest, sides.last, *first, detail::reversed(steps.geometry));
                   });
  return detail::move_down(lower_end, sides.largest, upper_end);
}

/// The parallel default, through the compiled code where the range allows it.
template <class Iterator, class Geometry>
Iterator tuned_parallel_hull(Iterator first, Iterator last, const Geometry& geometry) {
  if (const auto packed = detail::packed_span<Geometry>(first, last); !packed.empty()) {
    return first + static_cast<std::ptrdiff_t>(detail::in_default_mode(
                       geometry.mode, [packed] { return detail::parallel_packed_hull(packed); }));
  }
  return detail::parallel_hull(first, last, Generic_steps<Geometry>{geometry});
}

}  // namespace snughull::detail
