#include "pipeline/write.h"

#include <utility>

#include "pipeline/shape.h"

namespace snughull::pipeline {
namespace {

auto writer_for(const Job& job, const io::Read_context& findings, io::Output_file& file) {
  const io::Write_options options{.format = job.to,
                                  .is_table = job.is_table(),
                                  .measures = measure_fields(job),
                                  .memory = job.memory,
                                  .is_on_sphere = job.is_on_sphere()};
  return job.product == Product::measures ? io::open_measures_writer(options, findings, file)
                                          : io::open_writer(options, findings, file);
}

}  // namespace

Output::Output(const Job& job, io::Read_context& findings, const Listener& listener)
    : job_(job),
      findings_(findings),
      listener_(listener),
      file_(job.output),
      writer_(writer_for(job, findings, file_)),
      globe_(job, findings),
      spherical_(job, findings) {}

void Output::settle() {
  if (!std::exchange(is_settled_, true)) writer_->settle();
}

io::Result Output::shaped(Hull hull) {
  if (job_.is_on_sphere()) return spherical_.result_of(std::move(hull));
  try {
    return result_of(std::move(hull), job_);
  } catch (const io::Input_error& error) {
    if (!job_.has_many_hulls()) throw;
    throw io::Input_error("hull " + std::to_string(hulls_) + ": " + error.what());
  }
}

void Output::write(Hull hull) {
  ++hulls_;
  if (!job_.is_on_sphere()) globe_.observe(hull, hulls_);
  if (!job_.is_on_sphere() || !is_whole_sphere(hull.shape)) vertices_ += hull.shape.size();
  points_in_hulls_ += hull.shape.input_points;
  const io::Result result = shaped(std::move(hull));
  if (job_.shape != Shape_kind::hull) globe_.observe_bounding_shape(result.shape);
  if (!file_.is_file()) listener_.before_output();
  writer_->write(result);
}

Summary Output::finish(std::uint64_t points, std::span<const Point_2d> sample,
                       const Stream_costs& costs) {
  warn_of_missing_points(findings_, points);
  if (job_.percent && *job_.percent < 1)
    findings_.warn("--percent is below 1%; for 95%, write 95 and not 0.95");
  job_.is_on_sphere() ? spherical_.finish() : globe_.warn();
  if (!file_.is_file()) listener_.before_output();
  writer_->finish(sample);
  return {std::move(findings_), points, points - points_in_hulls_, hulls_, vertices_, costs};
}

}  // namespace snughull::pipeline
