#pragma once

// The rows and columns of the manual's table of counts, for the benchmark that prints it and the
// test that holds it.

#include <snughull/copying/ch_chan.h>
#include <snughull/copying/ch_farach_colton_li_tsai.h>
#include <snughull/inplace/ch_inplace_chan.h>
#include <snughull/inplace/ch_inplace_graham.h>
#include <snughull/inplace/ch_insitu_chan_snoeyink_yap.h>
#include <snughull/inplace/ch_insitu_kirkpatrick_seidel.h>

#include "support/counting.h"
#include "support/hard_inputs.h"

namespace snughull::test {

inline std::vector<std::pair<std::string, Counted_hull>> counted_algorithms() {
  return {{"ch_inplace_graham", SNUGHULL_CALL(ch_inplace_graham)},
          {"ch_inplace_graham_optimized", SNUGHULL_CALL(ch_inplace_graham_optimized)},
          {"ch_insitu_chan_snoeyink_yap", SNUGHULL_CALL(ch_insitu_chan_snoeyink_yap)},
          {"ch_insitu_kirkpatrick_seidel", SNUGHULL_CALL(ch_insitu_kirkpatrick_seidel)},
          {"ch_inplace_chan", SNUGHULL_CALL(ch_inplace_chan)},
          {"ch_chan",
           [](auto first, auto last, auto traits) { return ch_chan(first, last, first, traits); }},
          {"ch_farach_colton_li_tsai", [](auto first, auto last, auto traits) {
             return ch_farach_colton_li_tsai(first, last, first, traits);
           }}};
}

inline std::vector<std::pair<std::string, Points>> counted_inputs() {
  return {{"easy, n = 2^14, h = 12", with_vertices(12, 1 << 14)},
          {"easy, h = 12", with_vertices(12, 1 << 20)},
          {"easy, h = 4096", with_vertices(4096, 1 << 20)},
          {"hard, h = 12", hugging_edges(12, 1 << 20)},
          {"hard, h = 512", hugging_edges(512, 1 << 20)}};
}

}  // namespace snughull::test
