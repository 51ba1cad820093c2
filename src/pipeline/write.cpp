#include "pipeline/write.h"

#include <utility>

#include "pipeline/shape.h"

namespace snughull::pipeline {
namespace {

auto writer_for(const Job& job, const io::Read_context& findings, io::Output_file& file) {
  const io::Write_options options{
      .format = job.to,
      .is_table = job.has_many_hulls() || job.product == Product::shapes_with_measures,
      .measures = measure_fields(job),
      .memory = job.memory};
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
      globe_(job, findings) {}

void Output::settle() {
  if (!std::exchange(is_settled_, true)) writer_->settle();
}

void Output::write(Hull hull) {
  globe_.observe(hull, ++hulls_);
  vertices_ += hull.shape.size();
  points_in_hulls_ += hull.shape.input_points;
  const io::Result result = result_of(std::move(hull), job_);
  if (!file_.is_file()) listener_.before_output();
  writer_->write(result);
}

Summary Output::finish(std::uint64_t points, std::span<const Point_2d> sample,
                       const Stream_costs& costs) {
  warn_of_missing_points(findings_, points);
  globe_.warn();
  if (!file_.is_file()) listener_.before_output();
  writer_->finish(sample);
  return {std::move(findings_), points, points - points_in_hulls_, hulls_, vertices_, costs};
}

}  // namespace snughull::pipeline
