#pragma once

#include <snughull/streaming/detail/cost_meter.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>

namespace snughull::detail {

/// Greenwald and Khanna's summary, with ε = 1 / (2 * period): any rank to within εn, from
/// O(log(εn) / ε) values. Values are only compared, so exact slopes stay exact.
///
/// A tuple's least possible rank is the sum of `gap` up to it, and its greatest is `doubt` more.
/// Always gap + doubt <= max(1, 2εn). New values wait for a period and are merged in together,
/// which makes an insertion O(log n) amortised without a search tree.
template <class Value>
class Quantile_summary {
 public:
  Quantile_summary(std::size_t period, Cost_meter& meter)
      : period_(period), waiting_(meter), tuples_(meter) {}

  std::uint64_t count() const { return count_ + waiting_.size(); }
  std::size_t size() const { return tuples_.size() + waiting_.size(); }

  template <class Less>
  void insert(const Value& value, Less less) {
    waiting_.push_back(value);
    if (waiting_.size() < period_) return;
    merge_waiting(less);
    compress();
  }

  /// Appends the values that cut all into `cuts + 1` nearly equal parts, in order. Not if empty.
  template <class Less, class Values>
  void append_quantiles(std::size_t cuts, Less less, Values& out) {
    merge_waiting(less);
    auto tuple = tuples_.begin();
    std::uint64_t least_rank = tuple->gap;
    for (std::size_t cut = 1; cut <= cuts; ++cut) {
      const auto rank = static_cast<std::uint64_t>(__uint128_t{count_} * cut / (cuts + 1)) + 1;
      while (tuple + 1 != tuples_.end() &&
             least_rank + tuple[1].gap + tuple[1].doubt <= rank + capacity() / 2) {
        least_rank += (++tuple)->gap;
      }
      out.push_back(tuple->value);
    }
  }

 private:
  struct Tuple {
    Value value;
    std::uint64_t gap;
    std::uint64_t doubt;
  };

  std::uint64_t capacity() const { return std::max<std::uint64_t>(1, count_ / period_); }

  template <class Less>
  void merge_waiting(Less less) {
    std::sort(waiting_.begin(), waiting_.end(), less);
    Metered_vector<Tuple> merged(tuples_.get_allocator());
    merged.reserve(size());
    auto old = tuples_.begin();
    for (const Value& value : waiting_) {
      while (old != tuples_.end() && !less(value, old->value)) merged.push_back(*old++);
      // Outside all old tuples, its rank is known.
      merged.push_back(
          {value, 1, old == tuples_.begin() || old == tuples_.end() ? 0 : capacity() - 1});
    }
    merged.insert(merged.end(), old, tuples_.end());
    tuples_.swap(merged);
    count_ += waiting_.size();
    waiting_.clear();
  }

  /// Older tuples have less doubt and higher bands, and a tuple never absorbs one of a higher band.
  int band(const Tuple& tuple) const {
    const std::uint64_t most = capacity() - 1;
    if (tuple.doubt == 0) return 64;
    int band = 0;
    while (most >> band > 0 && tuple.doubt <= ((most >> band) - 1) << band) ++band;
    return band;
  }

  /// From the right, merges each tuple and its descendants, the run of lower bands before it, into
  /// its successor where that has room. The first tuple stays.
  void compress() {
    auto kept = tuples_.end() - 1;
    for (auto next = kept; next - tuples_.begin() > 1;) {
      const auto tuple = next - 1;
      auto family = tuple;
      std::uint64_t gap = tuple->gap;
      const auto fits = [&] { return gap + kept->gap + kept->doubt <= capacity(); };
      const int own_band = band(*tuple);
      while (fits() && family - tuples_.begin() > 1 && band(family[-1]) < own_band)
        gap += (--family)->gap;
      if (fits() && own_band <= band(*kept)) {
        kept->gap += gap;
        next = family;
      } else {
        *--kept = *--next;
      }
    }
    if (kept != tuples_.begin()) tuples_.erase(tuples_.begin() + 1, kept);
  }

  std::size_t period_;
  std::uint64_t count_ = 0;
  Metered_vector<Value> waiting_;
  Metered_vector<Tuple> tuples_;
};

}  // namespace snughull::detail
