#pragma once

#include <boost/container/static_vector.hpp>
#include <cstddef>

namespace snughull::detail {

/// A stack in automatic storage, for users who know that it never overflows.
template <class T, std::size_t capacity>
using Bounded_stack = boost::container::static_vector<
    T, capacity,
    boost::container::static_vector_options_t<boost::container::throw_on_overflow<false>>>;

}  // namespace snughull::detail
