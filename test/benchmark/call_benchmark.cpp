// Prints the best time, in seconds, of `convex_hull_2` on the f64 file that is its argument. The
// Python benchmark holds its own call against that.

#include <snughull/copying/convex_hull_2.h>
#include <sys/mman.h>

#include <chrono>
#include <filesystem>
#include <fstream>
#include <iostream>

int main(int count, char** arguments) {
  if (count != 2) return 2;
  const std::size_t bytes = std::filesystem::file_size(arguments[1]);
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) return 3;
  madvise(memory, bytes, MADV_HUGEPAGE);  // As NumPy does for its arrays.
  if (!std::ifstream(arguments[1]).read(static_cast<char*>(memory), std::streamsize(bytes)))
    return 3;
  const std::span points(static_cast<const snughull::Point_2d*>(memory),
                         bytes / sizeof(snughull::Point_2d));
  std::chrono::duration<double> best = std::chrono::hours(1);
  std::vector<snughull::Point_2d> hull;
  for (int round = 0; round < 15; ++round) {
    hull.clear();
    const auto start = std::chrono::steady_clock::now();
    snughull::convex_hull_2(points, std::back_inserter(hull));
    best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
  }
  std::cout << best.count() << ' ' << hull.size() << '\n';
}
