#pragma once

#include <snughull/streaming/point_source.h>
#include <snughull/streaming/temporary_file.h>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace snughull {

/// A `Point_source` that can be written: `write(block)` appends, and `clear()` empties it.
template <class T>
concept Tape = Point_source<T> && std::movable<T> &&
               requires(T& tape, std::span<const typename T::Point_2> block) {
                 tape.write(block);
                 tape.clear();
               };

/// Makes empty tapes: `tapes.make<Record>()`, where a record is a point or a struct round one.
template <class Tapes, class Record>
concept Tape_maker_for = requires(const Tapes& tapes) {
  { tapes.template make<Record>() } -> Tape;
};

/// A `Tape` in memory, for any point type.
template <std::semiregular Point>
class Memory_tape {
 public:
  using Point_2 = Point;  ///< The point type.

  /// See `Point_source`.
  std::size_t read(std::span<Point> block) {
    const std::size_t size = std::min(block.size(), points_.size() - next_);
    std::ranges::copy(std::span(points_).subspan(next_, size), block.begin());
    next_ += size;
    return size;
  }

  /// See `Tape`.
  void write(std::span<const Point> block) {
    points_.insert(points_.end(), block.begin(), block.end());
  }

  /// See `Point_source`.
  void rewind() { next_ = 0; }

  /// See `Tape`.
  void clear() {
    points_.clear();
    rewind();
  }

 private:
  std::vector<Point> points_;
  std::size_t next_ = 0;
};

/// A point can go on a file tape if its bytes are all there is to it: Epick's points, plain structs
/// and indices can, while Epeck's and rational points, which own memory, cannot.
template <class Point>
concept Bitwise_point = std::semiregular<Point> && std::is_trivially_copyable_v<Point>;

/// A `Tape` in a temporary file that has no name, so that not even a killed process leaves it
/// behind. It has no buffer of its own. Failures throw `std::system_error`.
template <Bitwise_point Point>
class File_tape {
 public:
  using Point_2 = Point;  ///< The point type.

  /// An empty `folder` means `$TMPDIR`, or else `/tmp`.
  explicit File_tape(std::string folder = {}) : file_(std::move(folder)) {}

  /// See `Point_source`.
  std::size_t read(std::span<Point> block) {
    block =
        block.first(static_cast<std::size_t>(std::min<std::uint64_t>(block.size(), size_ - next_)));
    file_.read_at(next_ * sizeof(Point), std::as_writable_bytes(block));
    next_ += block.size();
    return block.size();
  }

  /// See `Tape`.
  void write(std::span<const Point> block) {
    file_.write_at(size_ * sizeof(Point), std::as_bytes(block));
    size_ += block.size();
  }

  /// See `Point_source`.
  void rewind() { next_ = 0; }

  /// See `Tape`.
  void clear() {
    file_.clear();
    size_ = next_ = 0;
  }

 private:
  Temporary_file file_;
  std::uint64_t size_ = 0;
  std::uint64_t next_ = 0;
};

/// Makes `Memory_tape`s.
struct Memory_tapes {
  /// An empty tape.
  template <std::semiregular Record>
  Memory_tape<Record> make() const {
    return {};
  }
};

/// Makes `File_tape`s.
struct File_tapes {
  std::string folder;  ///< If empty, `$TMPDIR` or else `/tmp`.

  /// An empty tape.
  template <Bitwise_point Record>
  File_tape<Record> make() const {
    return File_tape<Record>(folder);
  }
};

}  // namespace snughull
