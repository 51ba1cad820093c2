// The hull of a source that is never in memory, and its diameter from a tape.

#include <snughull/measure/stream_measures.h>
#include <snughull/streaming/ch_wstream.h>
#include <snughull/testing/generators.h>

#include <boost/iterator/function_output_iterator.hpp>
#include <iostream>

int main() {
  constexpr std::size_t space = 10'000;
  snughull::Point_generator source("disk", {.count = 200'000, .seed = 1});
  snughull::File_tape<snughull::Point_2d> hull;
  const auto to_tape = [&hull](snughull::Point_2d vertex) { hull.write({&vertex, 1}); };
  const auto costs =
      snughull::ch_wstream(source, boost::make_function_output_iterator(to_tape), space);
  std::cout << costs.passes << " passes, " << costs.peak_points << " points held, diameter "
            << snughull::Stream_measures_2(hull, space).diameter().length << '\n';
}
