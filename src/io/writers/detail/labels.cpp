#include "io/writers/detail/labels.h"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <tuple>

namespace snughull::io {
namespace {

/// Several times as many as a picture has room for.
constexpr std::size_t most_candidates = 4096;

/// In pixels, between two labels, and between a label and a shape that it stands next to.
constexpr double gap = 3;

/// In ems, from the first byte of a character. The viewer chooses the font, so these are for a wide
/// one such as DejaVu Sans.
double width_of(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  if (code >= 0xE0) return 1.1;  // Among them Chinese, Japanese and Korean.
  if (code >= 0xC0) return 0.8;
  if (code >= 0x80) return 0;
  if (std::string_view("mwMW@%").find(byte) != std::string_view::npos) return 1;
  if (std::string_view(" .,'ijlI").find(byte) != std::string_view::npos) return 0.4;
  return code >= 'a' || (code >= '0' && code <= '9') ? 0.64 : 0.8;
}

struct Box {
  Point_2d middle;
  Point_2d size;

  bool is_near(const Box& other) const {
    return std::abs(middle.x - other.middle.x) < (size.x + other.size.x) / 2 + gap &&
           std::abs(middle.y - other.middle.y) < (size.y + other.size.y) / 2;
  }
};

/// How far below the shape's middle a label may go, the best place first.
std::vector<double> drops_for(const Label& label, double line_height) {
  if (label.is_minor) return {0};
  const double beside = (label.shape_size.y + line_height) / 2 + gap;
  if (std::max(label.shape_size.x, label.shape_size.y) < line_height) return {-beside, beside};
  std::vector<double> drops{0};
  for (const double drop : {line_height / 2, line_height}) {
    if (3 * drop <= label.shape_size.y) drops.insert(drops.end(), {-drop, drop});
  }
  return drops;
}

}  // namespace

bool Label_layout::comes_first(const Candidate& a, const Candidate& b) {
  const auto rank = [](const Candidate& candidate) {
    const Point_2d size = candidate.label.shape_size;
    return std::tuple(candidate.label.is_minor, -(size.x + 1) * (size.y + 1), candidate.arrival);
  };
  return rank(a) < rank(b);
}

void Label_layout::offer(Label label) {
  candidates_.push_back({std::move(label), offered_++});
  std::ranges::push_heap(candidates_, comes_first);
  if (candidates_.size() <= most_candidates) return;
  std::ranges::pop_heap(candidates_, comes_first);
  candidates_.pop_back();
}

std::vector<Label> Label_layout::placed() const {
  std::vector<Candidate> candidates = candidates_;
  std::ranges::sort(candidates, comes_first);
  std::vector<Label> labels;
  std::vector<Box> taken;
  for (Candidate& candidate : candidates) {
    Label& label = candidate.label;
    Point_2d size{0, 1.3 * font_size_};
    for (const char byte : label.text) size.x += width_of(byte) * font_size_;
    if (size.x > picture_size_.x || size.y > picture_size_.y) continue;
    for (const double drop : drops_for(label, size.y)) {
      const Box box{{std::clamp(label.middle.x, size.x / 2, picture_size_.x - size.x / 2),
                     std::clamp(label.middle.y + drop, size.y / 2, picture_size_.y - size.y / 2)},
                    size};
      if (std::ranges::any_of(taken, [&box](const Box& other) { return box.is_near(other); }))
        continue;
      taken.push_back(box);
      label.middle = box.middle;
      labels.push_back(std::move(label));
      break;
    }
  }
  return labels;
}

}  // namespace snughull::io
