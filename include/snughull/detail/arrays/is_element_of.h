#pragma once

#include <concepts>
#include <functional>
#include <memory>
#include <vector>

namespace snughull::detail {

/// Whether this very object, and no copy of it, is in the vector. A growing hull passes over its
/// own points when a range gives them back: adding one could move the rest from under the range.
template <class Object, class Element>
bool is_element_of([[maybe_unused]] const Object& object,
                   [[maybe_unused]] const std::vector<Element>& elements) {
  if constexpr (std::same_as<Object, Element>) {
    const std::less<const Element*> before;
    return !before(std::addressof(object), elements.data()) &&
           before(std::addressof(object), elements.data() + elements.size());
  }
  return false;
}

}  // namespace snughull::detail
