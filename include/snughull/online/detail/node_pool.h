#pragma once

#include <snughull/online/detail/chain_tree.h>

#include <cstddef>
#include <memory>
#include <utility>

namespace snughull::detail {

/// Spare nodes, kept as a list of whole trees. Giving a tree back is O(1) whatever its size; it
/// is taken apart one node at a time, as nodes are needed. A node is allocated only if there is no
/// spare one, so their number never exceeds the most that were in use at once, or reserved.
template <class Point, class Allocator>
class Node_pool {
  using Node = Chain_node<Point, typename std::allocator_traits<Allocator>::void_pointer>;
  using Node_allocator = typename std::allocator_traits<Allocator>::template rebind_alloc<Node>;
  using Node_traits = std::allocator_traits<Node_allocator>;

 public:
  using Link = typename Node::Link;

  explicit Node_pool(const Allocator& allocator) : allocator_(allocator) {}
  Node_pool(const Node_pool&) = delete;
  Node_pool& operator=(const Node_pool&) = delete;

  /// All nodes must have been given back.
  ~Node_pool() {
    while (spare_) {
      const Link node = take_spare();
      Node_traits::destroy(allocator_, std::to_address(node));
      Node_traits::deallocate(allocator_, node, 1);
    }
  }

  Allocator allocator() const { return Allocator(allocator_); }

  /// Makes the number of all nodes, spare or in use, at least `count`.
  void reserve(std::size_t count) {
    while (total_ < count) add_spare();
  }

  /// A node that holds `point`. If this throws, no node is lost.
  Link take(const Point& point) {
    if (!spare_) add_spare();
    spare_->point = point;
    return take_spare();
  }

  void give_back(Link tree) {
    if (!tree) return;
    tree->next = spare_;
    spare_ = tree;
  }

  /// Exchanges the nodes; the allocators must be equal, or be exchanged too.
  void swap_nodes(Node_pool& other) noexcept {
    std::swap(spare_, other.spare_);
    std::swap(total_, other.total_);
  }

  void swap_allocators(Node_pool& other) noexcept {
    std::ranges::swap(allocator_, other.allocator_);
  }

 private:
  void add_spare() {
    const Link node = Node_traits::allocate(allocator_, 1);
    Node_traits::construct(allocator_, std::to_address(node));
    give_back(node);
    ++total_;
  }

  Link take_spare() {
    const Link node = std::exchange(spare_, spare_->next);
    give_back(std::exchange(node->left, Link()));
    give_back(std::exchange(node->right, Link()));
    return node;
  }

  [[no_unique_address]] Node_allocator allocator_;
  Link spare_{};
  std::size_t total_ = 0;
};

}  // namespace snughull::detail
