// Each rank brings its own points, and every rank gets the hull of all.

#include <snughull/streaming/mpi_convex_hull_2.h>
#include <snughull/testing/generators.h>

#include <iostream>

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  const auto points = snughull::generate_points(
      "disk", {.count = 100'000, .seed = static_cast<std::uint64_t>(rank)});
  std::vector<snughull::Point_2d> hull;
  snughull::mpi_convex_hull_2(points.begin(), points.end(), std::back_inserter(hull),
                              MPI_COMM_WORLD);
  if (rank == 0) std::cout << hull.size() << " vertices\n";
  MPI_Finalize();
}
