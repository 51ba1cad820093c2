#include "io/strings.h"
#include "pipeline/warnings/warnings.h"

namespace snughull::pipeline {
namespace {

constexpr std::size_t most_names = 5;

/// Without a CRS or a header, only a hull that hugs both ends of the range of longitudes is a sign.
bool hugs_antimeridian(const io::Shape& shape) {
  constexpr std::size_t most_vertices = 100'000;
  if (shape.size() < 2 || shape.size() > most_vertices) return false;
  if (const double west = shape.at(0).x; west > -160 || west < -180) return false;
  bool all_near = true;
  bool any_east = false;
  shape.for_each([&](const io::Vertex& vertex, std::size_t /*position*/) {
    all_near &= std::abs(vertex.x) >= 160 && std::abs(vertex.x) <= 180 && std::abs(vertex.y) <= 90;
    any_east |= vertex.x > 0;
  });
  return all_near && any_east;
}

}  // namespace

void Globe_watch::observe(const Hull& hull, std::uint64_t number) {
  last_has_degrees_ = hull.longitudes.are_degrees();
  has_degrees_ |= last_has_degrees_;
  const bool may_be_degrees = findings_.x_is_longitude || findings_.crs.definition.empty();
  if (hull.longitudes.surround_a_pole()) {
    add(round_a_pole_, hull, number);
  } else if (hull.longitudes.cross_antimeridian() ||
             (may_be_degrees && hugs_antimeridian(hull.shape))) {
    add(crossing_, hull, number);
  }
}

void Globe_watch::observe_bounding_shape(const io::Shape& shape) {
  if (!last_has_degrees_) return;
  bool is_beyond = false;
  shape.for_each([&is_beyond](const io::Vertex& p, std::size_t /*position*/) {
    is_beyond |= std::abs(p.y) > 90;
  });
  shapes_beyond_a_pole_ += is_beyond ? 1 : 0;
}

void Globe_watch::add(Culprits& culprits, const Hull& hull, std::uint64_t number) const {
  if (++culprits.count > most_names) return;
  std::string name;
  for (const io::Value& value : hull.attributes)
    name += (name.empty() ? "" : "/") + io::shown(io::text_of(value));
  culprits.names.push_back(job_.read.per_feature ? std::to_string(number) : name);
}

std::string Globe_watch::subject(const Culprits& culprits) const {
  if (!job_.has_many_hulls()) return "the data";
  const char* kind = job_.read.per_feature ? "feature " : job_.read.has_groups() ? "group " : "";
  const std::uint64_t more = culprits.count - culprits.names.size();
  return std::string("the data of ") + kind + io::joined(culprits.names) +
         (more > 0 ? " and " + std::to_string(more) + " more" : "");
}

void Globe_watch::warn() const {
  // A GeoJSON file may name a projected CRS only after its features.
  if (!findings_.x_is_longitude && !findings_.crs.definition.empty()) return;
  const std::string reproject = "reproject first, for example with ogr2ogr -t_srs";
  const std::string advice =
      job_.shape == Shape_kind::hull ? "use --sphere, or " + reproject : reproject;
  if (crossing_.count > 0) {
    findings_.warn(
        subject(crossing_) +
        " seems to cross the antimeridian, but the hull is planar and goes the long way round; " +
        advice);
  }
  if (round_a_pole_.count > 0) {
    findings_.warn(
        subject(round_a_pole_) +
        " seems to lie round a pole, but the hull is planar and is cut at the antimeridian; " +
        advice);
  }
  if (!findings_.x_is_longitude) return;
  if (job_.percent && has_degrees_) {
    findings_.warn(
        "--percent takes distances in degrees, which are distorted: a degree of longitude shrinks "
        "towards the poles; " +
        advice);
  }
  if (shapes_beyond_a_pole_ > 0) {
    findings_.warn(std::to_string(shapes_beyond_a_pole_) +
                   (shapes_beyond_a_pole_ == 1 ? " shape reaches" : " shapes reach") +
                   " beyond latitude 90, as they are drawn in the plane of degrees; " + advice);
  }
}

}  // namespace snughull::pipeline
