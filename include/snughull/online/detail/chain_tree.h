#pragma once

// A sequence in an AVL tree, with Crane's split and splice in O(log n) at worst. Nodes are also
// linked to their neighbours. Nothing here compares points, allocates or throws.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>

namespace snughull::detail {

template <class Point, class Void_pointer>
struct Chain_node {
  using Link = typename std::pointer_traits<Void_pointer>::template rebind<Chain_node>;

  // What a descent reads comes first, so that it tends to share a cache line.
  std::size_t size : 56 = 1;
  std::size_t height : 8 = 1;
  Link left{};
  Link right{};
  std::optional<Point> point;  // Empty in a node that was reserved and has not been used.
  Link previous{};
  Link next{};
};

template <class Link>
void prefetch_node([[maybe_unused]] Link node) {
  if constexpr (std::is_pointer_v<Link>) __builtin_prefetch(node);
}

template <class Link>
class Chain_tree {
 public:
  /// A node and its rank; past the end, null and the size.
  struct Position {
    Link node{};
    std::size_t rank = 0;
  };

  Link root() const { return root_; }
  Link first() const { return first_; }
  Link last() const { return last_; }
  std::size_t size() const { return size_of(root_); }

  Link before(Position position) const { return position.node ? position.node->previous : last_; }

  /// The first node that fails a test which holds on a prefix, by one descent from the root.
  template <class Test>
  Position first_failing(Test holds) const {
    Position found;
    for (Link node = root_; node;) {
      // Both children will be needed: one to descend, and the other for its size and height.
      detail::prefetch_node(node->left);
      detail::prefetch_node(node->right);
      if (holds(node)) {
        found.rank += size_of(node->left) + 1;
        node = node->right;
      } else {
        found.node = node;
        node = node->left;
      }
    }
    return found;
  }

  /// Puts `fresh` in the place of the nodes [from, to), and returns those as one tree.
  Link replace(Position from, Position to, Link fresh) {
    fresh->previous = before(from);
    fresh->next = to.node;
    (fresh->previous ? fresh->previous->next : first_) = fresh;
    (fresh->next ? fresh->next->previous : last_) = fresh;
    if (from.rank == to.rank) {
      insert(from.rank, fresh);
      return Link();
    }
    const auto [head, after] = split(root_, to.rank);
    const auto [kept, removed] = split(head, from.rank);
    root_ = splice(kept, fresh, after);
    return removed;
  }

 private:
  /// An AVL tree of n nodes is less than 1.45 log2(n + 2) high.
  static constexpr std::size_t max_height = 82;

  static std::size_t size_of(Link tree) { return tree ? tree->size : 0; }
  static int height_of(Link tree) { return tree ? static_cast<int>(tree->height) : 0; }

  static Link attach(Link left, Link node, Link right) {
    node->left = left;
    node->right = right;
    node->size = (size_of(left) + 1 + size_of(right)) & (SIZE_MAX >> 8);
    node->height = static_cast<std::uint8_t>(1 + std::max(height_of(left), height_of(right)));
    return node;
  }

  /// As `attach`, with the rotation that trees two apart in height need.
  static Link balance(Link left, Link node, Link right) {
    if (height_of(left) > height_of(right) + 1) {
      const Link outer = left->left;
      const Link inner = left->right;
      if (height_of(outer) >= height_of(inner))
        return attach(outer, left, attach(inner, node, right));
      return attach(attach(outer, left, inner->left), inner, attach(inner->right, node, right));
    }
    if (height_of(right) > height_of(left) + 1) {
      const Link outer = right->right;
      const Link inner = right->left;
      if (height_of(outer) >= height_of(inner))
        return attach(attach(left, node, inner), right, outer);
      return attach(attach(left, node, inner->left), inner, attach(inner->right, right, outer));
    }
    return attach(left, node, right);
  }

  /// The usual insertion, which stops rebalancing where a subtree's height stays as it was.
  void insert(std::size_t rank, Link fresh) {
    std::array<Link*, max_height> path;
    std::size_t depth = 0;
    Link* slot = &root_;
    for (; *slot; ++depth) {
      const Link node = *(path[depth] = slot);
      const std::size_t skipped = size_of(node->left) + 1;
      const bool goes_right = rank >= skipped;
      rank -= goes_right * skipped;
      ++node->size;
      slot = std::array{&node->left, &node->right}[goes_right];
    }
    *slot = attach(Link(), fresh, Link());
    while (depth > 0) {
      Link& tree = *path[--depth];
      const int height = height_of(tree);
      tree = balance(tree->left, tree, tree->right);
      if (height_of(tree) == height) return;
    }
  }

  /// Costs the difference in height, so the splices of one split add up to O(log n).
  static Link splice(Link left, Link node, Link right) {
    if (height_of(left) > height_of(right) + 1)
      return balance(left->left, left, splice(left->right, node, right));
    if (height_of(right) > height_of(left) + 1)
      return balance(splice(left, node, right->left), right, right->right);
    return attach(left, node, right);
  }

  /// The first `count` nodes, and the others.
  static std::pair<Link, Link> split(Link tree, std::size_t count) {
    if (count == 0) return {Link(), tree};
    if (count == tree->size) return {tree, Link()};
    const Link left = tree->left;
    const Link right = tree->right;
    if (count <= size_of(left)) {
      const auto [head, tail] = split(left, count);
      return {head, splice(tail, tree, right)};
    }
    const auto [head, tail] = split(right, count - size_of(left) - 1);
    return {splice(left, tree, head), tail};
  }

  Link root_{};
  Link first_{};
  Link last_{};
};

}  // namespace snughull::detail
