#include "pipeline/mpi/world.h"

#include <mpi.h>

#include <algorithm>
#include <new>
#include <stdexcept>

#include "io/errors.h"

namespace snughull::pipeline {
namespace {

/// What another rank must know of an exception's type to end with the same status.
enum class Cause : char { bad_input, out_of_memory, other };

std::string described(const std::exception_ptr& failure) {
  const auto as = [](Cause cause, const char* message) {
    return static_cast<char>(cause) + std::string(message);
  };
  try {
    std::rethrow_exception(failure);
  } catch (const io::Input_error& error) {
    return as(Cause::bad_input, error.what());
  } catch (const std::invalid_argument& error) {
    return as(Cause::bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return as(Cause::out_of_memory, "");
  } catch (const std::exception& error) {
    return as(Cause::other, error.what());
  }
}

std::exception_ptr failure_of(const std::string& description) {
  const auto cause = static_cast<Cause>(description[0]);
  if (cause == Cause::out_of_memory) return std::make_exception_ptr(std::bad_alloc());
  if (cause == Cause::bad_input)
    return std::make_exception_ptr(io::Input_error(description.substr(1)));
  return std::make_exception_ptr(std::runtime_error(description.substr(1)));
}

/// Passes the size and then the bytes to `transfer(data, int bytes)`, which sends or receives them.
template <class Transfer>
void transfer_bytes(std::string& bytes, Transfer transfer) {
  constexpr std::size_t most_at_once = std::size_t{1} << 30;
  std::uint64_t size = bytes.size();
  transfer(&size, static_cast<int>(sizeof size));
  bytes.resize(size);
  for (std::size_t done = 0; done < size; done += most_at_once)
    transfer(&bytes[done], static_cast<int>(std::min(most_at_once, bytes.size() - done)));
}

}  // namespace

World::World() {
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
}

void World::together(const std::function<void()>& work) const {
  std::string failure;
  try {
    work();
  } catch (const std::exception&) {
    failure = described(std::current_exception());
  }
  int first_failed = failure.empty() ? size_ : rank_;
  MPI_Allreduce(MPI_IN_PLACE, &first_failed, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
  if (first_failed == size_) return;
  transfer_bytes(failure, [first_failed](void* data, int bytes) {
    MPI_Bcast(data, bytes, MPI_BYTE, first_failed, MPI_COMM_WORLD);
  });
  throw Shared_failure{failure_of(failure)};
}

bool World::on_any(bool holds) const {
  int any = holds ? 1 : 0;
  MPI_Allreduce(MPI_IN_PLACE, &any, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD);
  return any != 0;
}

std::uint64_t World::sum_of_lower_ranks(std::uint64_t own) const {
  std::uint64_t sum = 0;
  MPI_Scan(&own, &sum, 1, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
  return sum - own;
}

void World::share_from_first(std::vector<double>& values) const {
  MPI_Bcast(values.data(), static_cast<int>(values.size()), MPI_DOUBLE, 0, MPI_COMM_WORLD);
}

void World::visit_on_first(const std::string& own,
                           const std::function<void(const std::string&)>& visit) const {
  std::string bytes = own;
  if (rank_ != 0) {
    transfer_bytes(
        bytes, [](void* data, int size) { MPI_Send(data, size, MPI_BYTE, 0, 0, MPI_COMM_WORLD); });
  }
  // After a failure the rest is still received, as its senders are waiting.
  std::exception_ptr failure;
  for (int from = 0; rank_ == 0 && from < size_; ++from) {
    if (from > 0) {
      transfer_bytes(bytes, [from](void* data, int size) {
        MPI_Recv(data, size, MPI_BYTE, from, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
      });
    }
    try {
      if (!failure) visit(bytes);
    } catch (const std::exception&) {
      failure = std::current_exception();
    }
  }
  together([&failure] {
    if (failure) std::rethrow_exception(failure);
  });
}

}  // namespace snughull::pipeline
