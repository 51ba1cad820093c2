#include <snughull/kernel/geometry.h>

#include <sstream>
#include <stdexcept>

namespace snughull::detail {

void throw_not_finite(Point_2d point) {
  const Default_floating_point_mode guard;
  std::ostringstream message;
  message << "snughull: the point (" << point.x << ", " << point.y
          << ") has a NaN or infinite coordinate";
  throw std::invalid_argument(message.str());
}

}  // namespace snughull::detail
