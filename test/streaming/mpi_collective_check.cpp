// Run under mpirun by the command line's tests. Exits with 0 if every rank is right.

#include <snughull/copying/convex_hull_2.h>
#include <snughull/streaming/mpi_convex_hull_2.h>

#include "kernel/floating_point_modes.h"
#include "support/points.h"

int main(int argc, char** argv) {
  using namespace snughull;
  MPI_Init(&argc, &argv);
  int rank = 0;
  int ranks = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  bool is_right = true;
  for (const char* name : {"circle", "signed-zeros", "collinear", "subnormal"}) {
    const auto part_of = [name](int owner) {
      return test::family(name, owner == 1 ? 0 : 1000, owner);
    };
    test::Points all;
    for (int owner = 0; owner < ranks; ++owner)
      std::ranges::copy(part_of(owner), std::back_inserter(all));
    all.erase(convex_hull_2(all.begin(), all.end(), all.begin()), all.end());
    const test::Points own = part_of(rank);
    test::Points hull;
    mpi_convex_hull_2(own.begin(), own.end(), std::back_inserter(hull), MPI_COMM_WORLD);
    is_right &= test::same_bits(hull, all);
    for (const test::Mode& mode : test::unusual_modes) {
      const test::Scoped_mode scope(mode);
      hull.clear();
      mpi_convex_hull_2(own.begin(), own.end(), std::back_inserter(hull), MPI_COMM_WORLD);
      is_right &= test::same_bits(hull, all) && scope.is_intact();
    }
  }
  try {
    test::Points own{{0, rank == ranks - 1 ? NAN : 0}};
    mpi_convex_hull_2(own.begin(), own.end(), own.begin(), MPI_COMM_WORLD);
    is_right = false;
  } catch (const std::invalid_argument&) {
    is_right &= rank == ranks - 1;
  } catch (const std::runtime_error&) {
    is_right &= rank != ranks - 1;
  }
  MPI_Finalize();
  return is_right ? 0 : 1;
}
