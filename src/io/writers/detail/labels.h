#pragma once

#include <snughull/kernel/point_2d.h>

#include <cstdint>
#include <string>
#include <vector>

namespace snughull::io {

/// A name for a shape in a picture. All is in pixels, with y downwards.
struct Label {
  std::string text;  ///< UTF-8.
  Point_2d middle;
  Point_2d shape_size;  ///< The width and height of the shape's box.
  const char* colour = "";
  bool is_minor = false;  ///< It names a place and no shape, and yields to those that do.
};

/// Chooses labels that cover neither each other nor the picture's edge. Larger shapes come first.
class Label_layout {
 public:
  Label_layout(Point_2d picture_size, double font_size)
      : picture_size_(picture_size), font_size_(font_size) {}

  /// `label.middle` is that of its shape.
  void offer(Label label);

  /// Those that fit, each on its shape or next to it.
  std::vector<Label> placed() const;

 private:
  struct Candidate {
    Label label;
    std::uint64_t arrival;
  };

  static bool comes_first(const Candidate& a, const Candidate& b);

  Point_2d picture_size_;
  double font_size_;
  std::vector<Candidate> candidates_;  // A heap, with the one that comes last on top.
  std::uint64_t offered_ = 0;
};

}  // namespace snughull::io
