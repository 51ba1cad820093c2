#pragma once

#include <snughull/streaming/detail/passes.h>

#include <algorithm>
#include <cstddef>
#include <span>

namespace snughull::detail {

/// Writes an empty tape in blocks.
template <class Tape>
class Tape_writer {
  using Record = typename Tape::Point_2;

 public:
  Tape_writer(Tape& tape, std::size_t block_size, Cost_meter& meter)
      : tape_(tape), meter_(meter), block_(meter) {
    tape.clear();
    block_.reserve(std::clamp<std::size_t>(block_size, 1, max_stream_block));
  }

  void put(const Record& record) {
    block_.push_back(record);
    if (block_.size() == block_.capacity()) flush();
  }

  void flush() {
    tape_.write(std::span<const Record>(block_));
    meter_.costs.bytes_written += block_.size() * sizeof(Record);
    block_.clear();
  }

 private:
  Tape& tape_;
  Cost_meter& meter_;
  Metered_vector<Record> block_;
};

}  // namespace snughull::detail
