#pragma once

/// \file
/// A hull of points that are spread over the ranks of an MPI communicator. This header alone needs
/// MPI, so `snughull.h` leaves it out; link `MPI::MPI_CXX` yourself.

#include <mpi.h>
#include <snughull/online/hull_accumulator_2.h>
#include <snughull/streaming/tape.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <span>
#include <stdexcept>
#include <vector>

namespace snughull {
namespace detail {

inline void check_mpi(int status) {
  if (status != MPI_SUCCESS) throw std::runtime_error("snughull: an MPI call failed");
}

/// A copy of the caller's communicator, on which our messages cannot meet theirs.
class Private_communicator {
 public:
  explicit Private_communicator(MPI_Comm original) {
    check_mpi(MPI_Comm_dup(original, &handle));
    check_mpi(MPI_Comm_rank(handle, &rank));
    check_mpi(MPI_Comm_size(handle, &size));
  }
  Private_communicator(const Private_communicator&) = delete;
  Private_communicator& operator=(const Private_communicator&) = delete;
  ~Private_communicator() { MPI_Comm_free(&handle); }

  MPI_Comm handle{};
  int rank = 0;
  int size = 0;
};

/// Passes a vector's size and then its bytes to `transfer(data, int bytes)`, which sends or
/// receives them, in pieces that an `int` can count.
template <class Point, class Transfer>
void transfer_points(std::vector<Point>& points, Transfer transfer) {
  constexpr std::size_t piece = std::size_t{1} << 30;
  std::uint64_t size = points.size();
  check_mpi(transfer(&size, static_cast<int>(sizeof size)));
  points.resize(size);
  const auto bytes = std::as_writable_bytes(std::span(points));
  for (std::size_t done = 0; done < bytes.size(); done += piece) {
    check_mpi(transfer(&bytes[done], static_cast<int>(std::min(piece, bytes.size() - done))));
  }
}

/// See `mpi_merge_points`.
template <class Point, class Reduce>
std::vector<Point> merge_to_first_rank(std::vector<Point> hull, const Private_communicator& world,
                                       Reduce reduce) {
  for (int step = 1; step < world.size; step *= 2) {
    if ((world.rank & step) != 0) {
      detail::transfer_points(hull, [&](void* data, int bytes) {
        return MPI_Send(data, bytes, MPI_BYTE, world.rank - step, 0, world.handle);
      });
      return {};
    }
    if (world.rank + step >= world.size) continue;
    std::vector<Point> later;
    detail::transfer_points(later, [&](void* data, int bytes) {
      return MPI_Recv(data, bytes, MPI_BYTE, world.rank + step, 0, world.handle, MPI_STATUS_IGNORE);
    });
    hull.insert(hull.end(), later.begin(), later.end());
    reduce(hull);
  }
  return hull;
}

}  // namespace detail

/// A collective call for other kinds of hull: merges the ranks' points up a binomial tree. Rank 0
/// gets the result, and the others nothing. `reduce(points)` gets a lower rank's points followed by
/// a higher one's, and keeps those that matter; if it throws, other ranks are left waiting.
template <Bitwise_point Point, std::invocable<std::vector<Point>&> Reduce>
std::vector<Point> mpi_merge_points(std::vector<Point> points, MPI_Comm communicator,
                                    Reduce reduce) {
  const detail::Private_communicator world(communicator);
  return detail::merge_to_first_rank(std::move(points), world, reduce);
}

/// A collective call: each rank passes its own points, perhaps none, and each gets the canonical
/// hull of all of them in `out`. It is bit for bit what `convex_hull_2` gives for the ranges in
/// rank order. Only hulls travel, over ⌈log2 ranks⌉ levels, as bytes; so all ranks must lay a point
/// out alike, and it must mean the same on each, which an index does not.
///
/// If reading throws on one rank, that rank rethrows and the others throw `std::runtime_error`.
template <class Iterator, class Output, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Input_iterator_for<Iterator, Traits> && Output_iterator_for<Output, Traits> &&
           Bitwise_point<typename Traits::Point_2>
Output mpi_convex_hull_2(Iterator first, Iterator last, Output out, MPI_Comm communicator,
                         const Traits& traits = Traits()) {
  const detail::Private_communicator world(communicator);
  std::vector<typename Traits::Point_2> hull;
  std::exception_ptr failure;
  try {
    Hull_accumulator_2<Traits> own(traits);
    own.insert(first, last);
    hull = own.hull();
  } catch (...) {
    failure = std::current_exception();
  }
  int failed = failure ? 1 : 0;
  detail::check_mpi(MPI_Allreduce(MPI_IN_PLACE, &failed, 1, MPI_INT, MPI_MAX, world.handle));
  if (failure) std::rethrow_exception(failure);
  if (failed != 0) throw std::runtime_error("snughull: another rank could not read its points");

  hull = detail::merge_to_first_rank(std::move(hull), world, [&traits](auto& both) {
    detail::reduce_to_hull(both, detail::geometry_of(traits));
  });
  detail::transfer_points(hull, [&](void* data, int bytes) {
    return MPI_Bcast(data, bytes, MPI_BYTE, 0, world.handle);
  });
  return std::copy(hull.begin(), hull.end(), out);
}

}  // namespace snughull
