#pragma once

#include <snughull/kernel/geometry.h>
#include <snughull/online/detail/node_pool.h>
#include <snughull/online/detail/online_chain.h>

#include <array>
#include <cstddef>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>

namespace snughull {

/// The hull of the points so far, after Preparata, "An optimal real-time algorithm for planar
/// convex hulls". It keeps a lower and an upper chain, where Preparata keeps one ring. Each is a
/// balanced tree that guides the tangent search and is then split and spliced.
///
/// Every insertion and query takes O(log h) time at worst, also an insertion that removes a million
/// vertices: those are set aside as one tree, and reused one by one. Memory is O(the largest hull
/// so far). Of equal points, the first inserted is kept.
template <Hull_traits_2 Traits, class Allocator = std::allocator<typename Traits::Point_2>>
class Online_hull_2 {
  using Pool = detail::Node_pool<typename Traits::Point_2, Allocator>;
  using Link = typename Pool::Link;
  using Tree = detail::Chain_tree<Link>;
  using Allocator_traits = std::allocator_traits<Allocator>;

 public:
  using Point_2 = typename Traits::Point_2;  ///< The point type.
  using value_type = Point_2;                ///< The point type.
  using allocator_type = Allocator;          ///< Rebound to the tree's nodes.

  /// Walks the vertices in canonical order. Any change or move of the hull invalidates it.
  class const_iterator {
   public:
    /// \cond
    using iterator_category = std::bidirectional_iterator_tag;
    using value_type = Point_2;
    using difference_type = std::ptrdiff_t;
    using pointer = const Point_2*;
    using reference = const Point_2&;

    const_iterator() = default;
    reference operator*() const { return *node_->point; }
    pointer operator->() const { return std::addressof(**this); }
    bool operator==(const const_iterator& other) const { return node_ == other.node_; }

    // The walk leaves out each chain's last node, which is the other chain's first; so the upper
    // chain's last node is the end.
    const_iterator& operator++() {
      node_ = node_->next;
      if (!node_ || node_ == hull_->lower_.last()) node_ = hull_->upper_.first();
      return *this;
    }

    const_iterator& operator--() {
      if (node_ == hull_->upper_.first()) node_ = hull_->lower_.last();
      if (node_->previous) node_ = node_->previous;
      return *this;
    }

    const_iterator operator++(int) { return std::exchange(*this, std::next(*this)); }
    const_iterator operator--(int) { return std::exchange(*this, std::prev(*this)); }
    /// \endcond

   private:
    friend Online_hull_2;
    const_iterator(const Online_hull_2* hull, Link node) : hull_(hull), node_(node) {}

    const Online_hull_2* hull_ = nullptr;
    Link node_{};
  };
  using iterator = const_iterator;  ///< Vertices cannot be changed.

  /// An empty hull.
  Online_hull_2() : Online_hull_2(Traits()) {}

  /// An empty hull.
  explicit Online_hull_2(const Traits& traits, const Allocator& allocator = Allocator())
      : traits_(traits), pool_(allocator) {}

  /// An empty hull.
  explicit Online_hull_2(const Allocator& allocator) : Online_hull_2(Traits(), allocator) {}

  /// Copies the vertices, not the spare nodes, in O(h log h) and without predicates.
  Online_hull_2(const Online_hull_2& other, const Allocator& allocator)
      : Online_hull_2(other.traits_, allocator) {
    for (const auto chain : {&Online_hull_2::lower_, &Online_hull_2::upper_}) {
      for (Link node = (other.*chain).first(); node; node = node->next) {
        const typename Tree::Position end{Link(), (this->*chain).size()};
        (this->*chain).replace(end, end, pool_.take(*node->point));
      }
    }
  }

  /// As above.
  Online_hull_2(const Online_hull_2& other)
      : Online_hull_2(
            other, Allocator_traits::select_on_container_copy_construction(other.get_allocator())) {
  }

  /// Leaves `other` empty.
  Online_hull_2(Online_hull_2&& other) noexcept
      : Online_hull_2(other.traits_, other.get_allocator()) {
    swap_vertices(other);
  }

  /// If it throws, nothing changes.
  Online_hull_2& operator=(const Online_hull_2& other) {
    constexpr bool propagate = Allocator_traits::propagate_on_container_copy_assignment::value;
    if (this != &other)
      adopt<propagate>(Online_hull_2(other, (propagate ? other : *this).get_allocator()));
    return *this;
  }

  /// Copies only if the allocators differ and stay.
  // NOLINTNEXTLINE(performance-noexcept-move-constructor): such a copy can throw.
  Online_hull_2& operator=(Online_hull_2&& other) noexcept(
      Allocator_traits::is_always_equal::value) {
    constexpr bool propagate = Allocator_traits::propagate_on_container_move_assignment::value;
    const bool can_take = propagate || get_allocator() == other.get_allocator();
    adopt<propagate>(can_take ? Online_hull_2(std::move(other))
                              : Online_hull_2(other, get_allocator()));
    return *this;
  }

  ~Online_hull_2() { clear(); }

  /// Adds a point, and returns whether the hull changed. If it throws, nothing changes.
  bool insert(const Point_2& p) {
    const Plan plan = plan_for(p);
    std::array<Link, 2> fresh{};
    try {
      if (plan.lower) fresh[0] = pool_.take(p);
      if (plan.upper) fresh[1] = pool_.take(p);
    } catch (...) {
      pool_.give_back(fresh[0]);
      throw;
    }
    if (plan.lower)
      pool_.give_back(lower_.replace(plan.lower->first, plan.lower->second, fresh[0]));
    if (plan.upper)
      pool_.give_back(upper_.replace(plan.upper->first, plan.upper->second, fresh[1]));
    return plan.lower || plan.upper;
  }

  /// After this, `insert` allocates no node while the hull has at most `vertices` vertices.
  /// Assigning to the hull gives that room up.
  void reserve(std::size_t vertices) {
    pool_.reserve(vertices + 4);  // Both ends stand twice, and a new end needs two more first.
  }

  /// Forgets all points in O(1), and keeps the memory.
  void clear() noexcept {
    for (Tree* chain : {&lower_, &upper_}) pool_.give_back(std::exchange(*chain, Tree()).root());
  }

  /// The number of vertices.
  std::size_t size() const {
    return lower_.size() < 2 ? lower_.size() : lower_.size() + upper_.size() - 2;
  }

  bool empty() const { return size() == 0; }                       ///< Whether no point was added.
  const_iterator begin() const { return {this, lower_.first()}; }  ///< The smallest vertex.
  const_iterator end() const { return {this, upper_.last()}; }     ///< Past the last vertex.
  Allocator get_allocator() const { return pool_.allocator(); }    ///< A copy of the allocator.

  /// Where `p` lies. A hull of one or two vertices is all boundary.
  CGAL::Bounded_side bounded_side(const Point_2& p) const {
    const auto geometry = detail::geometry_of(traits_);
    detail::require_finite(geometry, p);
    return std::min(detail::locate_on_chain(lower_, p, geometry).side,
                    detail::locate_on_chain(upper_, p, detail::reversed(geometry)).side);
  }

  /// For a point strictly outside, the vertices that would come before and after it if it were
  /// inserted. Where a tangent runs along an edge, that is the edge's far end.
  std::optional<std::pair<Point_2, Point_2>> tangents(const Point_2& p) const {
    const Plan plan = plan_for(p);
    Link before{};
    Link after{};
    for (const auto& [chain, hidden] :
         {std::pair(&lower_, plan.lower), std::pair(&upper_, plan.upper)}) {
      if (!hidden) continue;
      if (hidden->first.rank > 0) before = chain->before(hidden->first);
      if (hidden->second.node) after = hidden->second.node;
    }
    if (!before) return std::nullopt;
    return std::pair(*before->point, *after->point);
  }

  /// The vertex that is farthest in the direction (dx, dy); of two, the one that starts their edge.
  /// Throws `std::invalid_argument` if the hull is empty, or the direction is zero, not finite or
  /// not exact in the points' number type.
  template <class Number>
    requires Slope_hull_traits_2<Traits>
  const Point_2& extreme_vertex(const Number& dx, const Number& dy) const {
    if constexpr (std::floating_point<Number>) {
      detail::require_finite(detail::Plain_geometry(), Point_2d{dx, dy});
    }
    return *detail::keeping_subnormals(detail::Callers_mode(), [&] {
              return extreme_node(dx, dy);
            })->point;
  }

  /// The same for a CGAL `Vector_2` or `Direction_2`.
  template <class Direction>
    requires Slope_hull_traits_2<Traits>
  const Point_2& extreme_vertex(const Direction& direction) const {
    if constexpr (requires { direction.dx(); }) {
      return extreme_vertex(direction.dx(), direction.dy());
    } else {
      return extreme_vertex(direction.x(), direction.y());
    }
  }

 private:
  /// What a point would replace in each chain that it changes.
  struct Plan {
    std::optional<std::pair<typename Tree::Position, typename Tree::Position>> lower;
    std::optional<std::pair<typename Tree::Position, typename Tree::Position>> upper;
  };

  Plan plan_for(const Point_2& p) const {
    const auto geometry = detail::geometry_of(traits_);
    detail::require_finite(geometry, p);
    // Strictly between the ends, a point can change only the chain on its own side of their line.
    const bool is_between = !empty() && geometry.less(*lower_.first()->point, p) &&
                            geometry.less(p, *lower_.last()->point);
    const bool is_below =
        is_between &&
        geometry.orientation(*lower_.first()->point, *lower_.last()->point, p) == CGAL::RIGHT_TURN;
    Plan plan;
    if (!is_between || is_below) plan.lower = detail::hidden_vertices(lower_, p, geometry);
    if (!is_below) plan.upper = detail::hidden_vertices(upper_, p, detail::reversed(geometry));
    return plan;
  }

  template <class Number>
  Link extreme_node(const Number& dx, const Number& dy) const {
    if (empty() || (dx == 0 && dy == 0)) {
      throw std::invalid_argument("snughull: an extreme vertex needs a point and a direction");
    }
    const Tree& chain = dy < 0 || (dy == 0 && dx > 0) ? lower_ : upper_;
    return chain
        .first_failing([&](Link node) {
          return node->next &&
                 detail::compare_slope_across(traits_, *node->point, *node->next->point, dx, dy) ==
                     CGAL::SMALLER;
        })
        .node;
  }

  void swap_vertices(Online_hull_2& other) noexcept {
    std::swap(lower_, other.lower_);
    std::swap(upper_, other.upper_);
    pool_.swap_nodes(other.pool_);
  }

  template <bool with_allocator>
  void adopt(Online_hull_2&& other) {
    traits_ = other.traits_;
    swap_vertices(other);
    if constexpr (with_allocator) pool_.swap_allocators(other.pool_);
  }

  Traits traits_;
  Pool pool_;
  Tree lower_;  // From the smallest vertex to the largest,
  Tree upper_;  // and back again.
};

}  // namespace snughull
