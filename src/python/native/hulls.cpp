// The hulls of a table: of all its rows, of runs of rows, and of the rows of each key.

#include <snughull/online/hull_accumulator_2.h>
#include <snughull/sphere/spherical_hull_accumulator.h>

#include <bit>
#include <unordered_map>
#include <variant>

#include "python/native/arrays.h"
#include "python/native/bindings.h"
#include "python/native/point_table.h"

namespace snughull::python {
namespace {

template <class Point>
using Planar_accumulator = Hull_accumulator_2<Coordinate_traits_2<Point>>;

/// Hulls, one after another. A vertex is a `Point_2d` or its row.
template <class Vertex>
struct Hull_list {
  std::vector<Vertex> vertices;
  std::vector<std::int64_t> sizes;

  void append(const auto& accumulator) {
    if constexpr (requires { accumulator.is_whole_sphere(); }) {
      if (accumulator.is_whole_sphere()) return sizes.push_back(whole_sphere_size);
    }
    const auto& hull = accumulator.hull();
    sizes.push_back(std::ssize(hull));
    if constexpr (std::same_as<Vertex, Point_2d>) {
      vertices.insert(vertices.end(), hull.begin(), hull.end());
    } else {
      for (const auto& vertex : hull) vertices.push_back(vertex.row);
    }
  }
};

using Any_hull_list = std::variant<Hull_list<Point_2d>, Hull_list<std::int64_t>>;

/// Runs `job(empty accumulator, list, work)` without the GIL, on the fastest type that is exact for
/// the table. Rows are needed for all but planar vertices as float64.
template <class Job>
Any_hull_list run(const Point_table& table, bool as_rows, std::size_t block_size, Job job) {
  Without_gil work(table.size());
  if (!as_rows) {
    if (table.is_on_sphere()) throw std::invalid_argument("spherical hulls come as rows");
    Hull_list<Point_2d> hulls;
    job(Planar_accumulator<Point_2d>({}, block_size), hulls, work);
    return hulls;
  }
  Hull_list<std::int64_t> hulls;
  if (table.is_on_sphere()) {
    job(Spherical_hull_accumulator<Row_point<double>>(block_size), hulls, work);
  } else if (table.needs_integers(work)) {
    job(Planar_accumulator<Row_point<std::int64_t>>({}, block_size), hulls, work);
  } else {
    job(Planar_accumulator<Row_point<double>>({}, block_size), hulls, work);
  }
  return hulls;
}

nanobind::object take_vertices(Any_hull_list& hulls) {
  return std::visit([](auto& list) { return array_of(std::move(list.vertices)); }, hulls);
}

std::vector<std::int64_t>& sizes_of(Any_hull_list& hulls) {
  return std::visit([](auto& list) -> std::vector<std::int64_t>& { return list.sizes; }, hulls);
}

/// The library checks points as it filters them, at no cost. Only if it refuses one are the rows
/// read again, to find the one to blame or to skip. What is inserted twice changes nothing.
template <class Accumulator, class Point, class Insert_unchecked>
void insert_checked(const Point_table& table, std::size_t first, std::size_t last,
                    Accumulator& accumulator, std::vector<Point>& room, Without_gil& work,
                    Insert_unchecked insert_unchecked) {
  try {
    if (!table.has_mask()) return insert_unchecked();
  } catch (const std::invalid_argument&) {
    // The loop below meets that row again.
  }
  for_each_block(first, last, work, [&](std::size_t from, std::size_t to) {
    table.load(from, to, room);
    accumulator.insert(room.cbegin(), room.cend());
  });
}

template <class Accumulator, class Point>
void insert_copy(const Point_table& table, std::size_t first, std::size_t last,
                 Accumulator& accumulator, std::vector<Point>& room) {
  table.copy_unchecked(first, last, room);
  // A ring's closing point would send a small hull the slow way of ties.
  const auto bits_of = [](const Point& p) {
    return std::pair(std::bit_cast<std::uint64_t>(p.x), std::bit_cast<std::uint64_t>(p.y));
  };
  if (room.size() > 1 && bits_of(room.back()) == bits_of(room.front())) room.pop_back();
  accumulator.insert(room.cbegin(), room.cend());
  // An up-to-date hull makes a better filter for the next block than its own sample does.
  if (last - first == block_rows && accumulator.points_held() < block_rows / 16) accumulator.hull();
}

template <class Accumulator, class Point>
void insert_rows(const Point_table& table, std::size_t first, std::size_t last,
                 Accumulator& accumulator, std::vector<Point>& room, Without_gil& work) {
  constexpr bool may_be_packed = std::same_as<Point, Point_2d>;
  const bool is_packed = may_be_packed && last - first > block_rows && !table.packed().empty();
  const auto insert_piece = [&](std::size_t from, std::size_t to) {
    insert_checked(table, from, to, accumulator, room, work, [&] {
      if constexpr (may_be_packed) {
        if (is_packed) return accumulator.insert(table.packed().subspan(from, to - from));
      }
      insert_copy(table, from, to, accumulator, room);
    });
  };
  // Each piece of an array pays for a sample of its own, and usually takes some milliseconds.
  for_each_block(first, last, work, insert_piece, is_packed ? std::size_t{1} << 22 : block_rows);
}

Any_hull_list hulls_of_runs(const Point_table& table, std::span<const std::int64_t> lengths,
                            bool as_rows) {
  return run(table, as_rows, block_rows / 2, [&](auto accumulator, auto& hulls, Without_gil& work) {
    std::vector<typename decltype(accumulator)::Point_2> room;
    std::size_t first = 0;
    for (const auto length : lengths) {
      const auto size = static_cast<std::size_t>(length);
      if (size > table.size() - first) throw std::invalid_argument("the runs exceed the rows");
      accumulator.clear();
      if constexpr (requires { accumulator.reserve(size); })
        accumulator.reserve(std::min<std::size_t>(size, 256));
      insert_rows(table, first, first + size, accumulator, room, work);
      hulls.append(accumulator);
      first += size;
    }
    if (first != table.size()) throw std::invalid_argument("the runs leave rows out");
  });
}

/// Numbers keys in the order in which they first appear.
class Key_numbers {
 public:
  std::size_t number_of(std::int64_t key, std::size_t row) {
    std::size_t& number = slot_of(key);
    if (number == 0) {
      first_rows_.push_back(static_cast<std::int64_t>(row));
      number = first_rows_.size();
    }
    return number - 1;
  }

  std::size_t size() const { return first_rows_.size(); }
  std::vector<std::int64_t> take_first_rows() { return std::move(first_rows_); }

 private:
  /// One more than the key's number, or 0.
  std::size_t& slot_of(std::int64_t key) {
    // Most keys are small codes, which need no hashing.
    constexpr std::uint64_t small = 1 << 16;
    const auto index = static_cast<std::uint64_t>(key);
    if (index >= small) return of_large_keys_[key];
    if (index >= of_small_keys_.size()) of_small_keys_.resize(index + 1);
    return of_small_keys_[index];
  }

  std::vector<std::size_t> of_small_keys_;
  std::unordered_map<std::int64_t, std::size_t> of_large_keys_;
  std::vector<std::int64_t> first_rows_;
};

Any_hull_list hulls_of_groups(const Point_table& table, const Column& keys, Key_numbers& numbers,
                              bool as_rows) {
  // Each group holds up to this many points beside its hull.
  constexpr std::size_t group_block = 1 << 10;
  return run(table, as_rows, group_block, [&](auto empty, auto& hulls, Without_gil& work) {
    std::vector<decltype(empty)> groups;
    std::vector<typename decltype(empty)::Point_2> room;
    std::vector<std::size_t> group_of;
    for_each_block(0, table.size(), work, [&](std::size_t first, std::size_t last) {
      // A group of only invalid rows is a group all the same.
      group_of.resize(last - first);
      for (std::size_t row = first; row < last; ++row)
        group_of[row - first] = numbers.number_of(keys.integer_at(row), row);
      groups.resize(numbers.size(), empty);
      table.for_each_point(first, last, room, [&](std::size_t row, const auto& p) {
        groups[group_of[row - first]].insert(p);
      });
    });
    for (auto& group : groups) {
      work.count_work(group.points_held());
      hulls.append(std::exchange(group, empty));
    }
  });
}

}  // namespace

void bind_hulls(nanobind::module_& module) {
  module.def("hull", [](const nanobind::tuple& points, bool as_rows) {
    const Point_table table(points);
    const auto length = static_cast<std::int64_t>(table.size());
    Any_hull_list hulls = hulls_of_runs(table, {&length, 1}, as_rows);
    return sizes_of(hulls)[0] == whole_sphere_size ? nanobind::none() : take_vertices(hulls);
  });
  module.def("run_hulls", [](const nanobind::tuple& points, const Size_array& runs, bool as_rows) {
    Any_hull_list hulls = hulls_of_runs(Point_table(points), span_of(runs), as_rows);
    return nanobind::make_tuple(take_vertices(hulls), array_of(std::move(sizes_of(hulls))));
  });
  module.def("group_hulls", [](const nanobind::tuple& points, nanobind::handle keys, bool as_rows) {
    const Point_table table(points);
    const Column column(keys);
    if (!column.holds_integers() || column.size() != table.size())
      throw std::invalid_argument("each row needs one integer as its key");
    Key_numbers numbers;
    Any_hull_list hulls = hulls_of_groups(table, column, numbers, as_rows);
    return nanobind::make_tuple(take_vertices(hulls), array_of(std::move(sizes_of(hulls))),
                                array_of(numbers.take_first_rows()));
  });
}

}  // namespace snughull::python
