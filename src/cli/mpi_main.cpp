// `snughull-mpi`: each rank reads a stretch of the input, and the hulls are merged up a tree.

#include <snughull/streaming/mpi_convex_hull_2.h>

#include <algorithm>
#include <filesystem>
#include <numeric>

#include "cli/commands.h"
#include "cli/point_types.h"

namespace snughull::cli {
namespace {

using World = detail::Private_communicator;
using Pieces = std::vector<Input::Piece>;

/// Lays the files end to end and gives each rank an equal stretch, so that ranks follow the order
/// of the input. Whole files go to the rank that has their middle, and the others are divided among
/// all ranks that they reach.
Pieces pieces_of(const Hull_request& request, const World& world, bool may_divide) {
  std::vector<double> starts{0};
  for (const std::string& path : request.files) {
    std::error_code missing;
    const auto size = std::filesystem::file_size(path, missing);
    starts.push_back(starts.back() + 1 + (missing ? 0 : static_cast<double>(size)));
  }
  // Rank 0's view counts, in case ranks see a file differently.
  detail::check_mpi(
      MPI_Bcast(starts.data(), static_cast<int>(starts.size()), MPI_DOUBLE, 0, world.handle));
  // A pipe reaches only rank 0, and could not be read again if dividing failed.
  int ranks = std::ranges::all_of(request.files, io::is_regular_file) ? world.size : 1;
  detail::check_mpi(MPI_Bcast(&ranks, 1, MPI_INT, 0, world.handle));
  const auto boundary_near = [&](double offset) {
    return static_cast<int>(std::lround(offset / starts.back() * ranks));
  };
  Pieces pieces;
  for (std::size_t i = 0; i < request.files.size(); ++i) {
    int first = boundary_near(starts[i]);
    int count = boundary_near(starts[i + 1]) - first;
    if (count == 0)
      first = std::min(ranks - 1,
                       static_cast<int>((starts[i] + starts[i + 1]) / 2 / starts.back() * ranks));
    if (count == 0 || !may_divide) count = 1;
    if (world.rank < first || world.rank >= first + count) continue;
    pieces.push_back(
        {request.files[i],
         {static_cast<std::uint64_t>(world.rank - first), static_cast<std::uint64_t>(count)}});
  }
  return pieces;
}

/// Every rank gets every rank's values, in rank order.
template <class T>
std::vector<std::vector<T>> from_all(const std::vector<T>& own, const World& world) {
  std::vector<int> sizes(static_cast<std::size_t>(world.size));
  const auto own_size = static_cast<int>(own.size() * sizeof(T));
  detail::check_mpi(MPI_Allgather(&own_size, 1, MPI_INT, sizes.data(), 1, MPI_INT, world.handle));
  std::vector<int> offsets(sizes.size() + 1);
  std::partial_sum(sizes.begin(), sizes.end(), offsets.begin() + 1);
  std::vector<T> flat(static_cast<std::size_t>(offsets.back()) / sizeof(T));
  detail::check_mpi(MPI_Allgatherv(own.data(), own_size, MPI_BYTE, flat.data(), sizes.data(),
                                   offsets.data(), MPI_BYTE, world.handle));
  std::vector<std::vector<T>> all;
  for (std::size_t i = 0; i < sizes.size(); ++i)
    all.emplace_back(flat.data() + offsets[i] / sizeof(T),
                     flat.data() + offsets[i + 1] / sizeof(T));
  return all;
}

std::vector<std::string> text_from_all(const std::string& own, const World& world) {
  std::vector<std::string> all;
  for (const auto& text : from_all(std::vector(own.begin(), own.end()), world))
    all.emplace_back(text.begin(), text.end());
  return all;
}

std::vector<std::uint64_t> number_from_all(std::uint64_t own, const World& world) {
  std::vector<std::uint64_t> all;
  for (const auto& numbers : from_all(std::vector{own}, world)) all.push_back(numbers[0]);
  return all;
}

/// Runs `work` on every rank. All return the first rank's failure, so that none waits for another.
Failure attempt_together(const World& world, const std::function<void()>& work) {
  const Failure own = attempt(work);
  const auto statuses = number_from_all(static_cast<std::uint64_t>(own.status), world);
  const auto messages = text_from_all(own.message, world);
  for (std::size_t i = 0; i < statuses.size(); ++i) {
    if (statuses[i] != done) return {static_cast<Status>(statuses[i]), messages[i]};
  }
  return {};
}

/// Gives `whole` what each rank has learnt from its own part. Only then can their CRSs conflict.
std::vector<io::Crs> pool_findings(const Input& own, const std::vector<std::string>& warnings,
                                   Input& whole, const World& world) {
  io::Read_context& context = whole.context;
  for (const std::uint64_t skipped : number_from_all(own.context.skipped, world))
    context.skipped += skipped;
  for (const auto text : {&io::Read_context::first_skipped, &io::Read_context::unreadable_crs}) {
    for (const std::string& value : text_from_all(own.context.*text, world)) {
      if ((context.*text).empty()) context.*text = value;
    }
  }
  for (const auto& sample : from_all(own.sample.points(), world)) {
    for (const Point_2d p : sample) whole.sample.add(p);
  }
  whole.longitudes = {0};
  for (const std::uint64_t bits :
       number_from_all(own.longitudes.empty() ? 0 : own.longitudes[0], world))
    whole.longitudes[0] |= bits;
  for (const std::string& warning : warnings) print_warning(warning);

  const auto definitions = text_from_all(own.context.crs.definition, world);
  const auto sources = text_from_all(own.context.crs.source, world);
  const auto srids =
      number_from_all(static_cast<std::uint64_t>(own.context.crs.srid.value_or(0)), world);
  std::vector<io::Crs> found;
  for (std::size_t i = 0; i < definitions.size(); ++i) {
    if (!definitions[i].empty())
      found.push_back({definitions[i], sources[i],
                       srids[i] > 0 ? std::optional<long>(srids[i]) : std::nullopt});
  }
  return found;
}

class Rank {
 public:
  Rank(const Hull_request& request, const World& world) : request_(request), world_(world) {}

  Failure run() {
    Failure failure = attempt_together(world_, [this] {
      if (world_.rank == 0) out_.emplace(request_.output);
    });
    if (failure.status == done) failure = read(true);
    // A text file that its shares cannot settle, or that has a bad line, is read by one rank.
    if (failure.message == io::Cannot_divide().what()) failure = read(false);
    if (failure.status != done) return failure;

    Input whole(request_, {});
    const std::vector<io::Crs> found = pool_findings(*input_, warnings_, whole, world_);
    const auto counts = number_from_all(input_->position(), world_);
    const std::uint64_t before = std::reduce(counts.begin(), counts.begin() + world_.rank);
    for (io::Vertex& vertex : hull_) vertex.index += request_.needs_origins() ? before : 0;
    hull_ = detail::merge_to_first_rank(std::move(hull_), world_, Traits_for<io::Vertex>());
    return attempt_together(world_, [&] {
      if (world_.rank != 0) return;
      for (const io::Crs& crs : found) whole.context.set_crs(crs);
      whole.take_totals(*input_, std::reduce(counts.begin(), counts.end()));
      Hulls hulls{{{io::Shape(std::move(hull_))}, whole.sample.points()}, costs_};
      hulls.results.shapes[0].input_points = whole.position();
      deliver(std::move(hulls), request_, whole, *out_);
    });
  }

 private:
  Failure read(bool may_divide) {
    const Pieces pieces = pieces_of(request_, world_, may_divide);
    input_.emplace(request_, pieces);
    warnings_.clear();
    hull_.clear();
    // Each share of a file meets the same title, but only its first one tells of it.
    input_->context.warn = [this, pieces](const std::string& warning) {
      if (pieces[0].share.index == 0 || !warning.starts_with(pieces[0].path + ":"))
        warnings_.push_back(warning);
    };
    return attempt_together(world_, [this] {
      const Hulls own = compute_hulls(request_, *input_);
      own.results.shapes[0].for_each(
          [this](const io::Vertex& vertex, std::size_t /*position*/) { hull_.push_back(vertex); });
      costs_ = own.costs;
    });
  }

  const Hull_request& request_;
  const World& world_;
  std::optional<io::Output_file> out_;
  std::optional<Input> input_;
  std::vector<std::string> warnings_;
  std::vector<io::Vertex> hull_;
  Stream_costs costs_;
};

Status run_job(int argc, char** argv) {
  const World world(MPI_COMM_WORLD);
  std::optional<Hull_request> request;
  Failure failure =
      attempt_together(world, [&] { request = parse_mpi_arguments(argc, argv, world.rank == 0); });
  if (failure.status == done && request) failure = Rank(*request, world).run();
  if (failure.status != done && world.rank == 0) print_message(failure.message);
  // The launcher may end the job as soon as one rank fails, which must not cut the message off.
  detail::check_mpi(MPI_Barrier(world.handle));
  return failure.status;
}

}  // namespace
}  // namespace snughull::cli

int main(int argc, char** argv) {
  using namespace snughull::cli;
  MPI_Init(&argc, &argv);
  prepare_signals();
  Status status = done;
  // What fails outside a collective attempt leaves the other ranks waiting.
  if (const Failure failure = attempt([&] { status = run_job(argc, argv); });
      failure.status != done) {
    print_message(failure.message);
    MPI_Abort(MPI_COMM_WORLD, failure.status);
  }
  MPI_Finalize();
  return status;
}
