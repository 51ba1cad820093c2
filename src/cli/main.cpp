#include <variant>

#include "cli/commands.h"

int main(int argc, char** argv) {
  using namespace snughull::cli;
  prepare_process();
  Status status = done;
  const Failure failure = attempt([&] {
    status =
        std::visit([](const auto& request) { return run(request); }, parse_arguments(argc, argv));
  });
  if (failure.status == done) return status;
  print_message(failure.message);
  return failure.status;
}
