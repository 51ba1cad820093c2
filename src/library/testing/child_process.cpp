#include "testing/child_process.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <system_error>
#include <thread>

namespace snughull::detail {
namespace {

using Clock = std::chrono::steady_clock;
using Ending = Child_result::Ending;

/// No hull of a generated case comes near this.
constexpr std::size_t max_output = std::size_t{16} << 20;
constexpr std::size_t max_messages = 400;

int checked(int result, const char* call) {
  if (result < 0) throw std::system_error(errno, std::generic_category(), call);
  return result;
}

struct Descriptor {
  int number = -1;

  Descriptor() = default;
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { reset(); }

  void reset() {
    if (number >= 0) close(number);
    number = -1;
  }
};

struct Pipe {
  Descriptor read_end;
  Descriptor write_end;

  Pipe() {
    std::array<int, 2> ends{};
    checked(pipe2(ends.data(), O_CLOEXEC), "pipe");
    read_end.number = ends[0];
    write_end.number = ends[1];
  }
};

/// Appends what is there, and closes the pipe at its end.
void drain(Descriptor& pipe, std::string& text) {
  std::array<char, 16384> block;
  const ssize_t size = read(pipe.number, block.data(), block.size());
  if (size == 0 || (size < 0 && errno != EINTR)) pipe.reset();
  if (size > 0) text.append(block.data(), static_cast<std::size_t>(size));
}

int wait_for(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

/// A process group that ends with this object, or with this process however that ends: its leader
/// only waits for a pipe to close, and then kills the group.
class Process_group {
 public:
  Process_group() : leader_(checked(fork(), "fork")) {
    setpgid(leader_, leader_);
    if (leader_ != 0) return;
    lifeline_.write_end.reset();
    for (char byte = 0; read(lifeline_.read_end.number, &byte, 1) != 0;) {
    }
    kill(-getpid(), SIGKILL);
    _exit(0);
  }

  Process_group(const Process_group&) = delete;
  Process_group& operator=(const Process_group&) = delete;

  ~Process_group() {
    kill(-leader_, SIGKILL);
    wait_for(leader_);
  }

  /// For a forked child.
  void join() {
    setpgid(0, leader_);
    lifeline_.write_end.reset();
  }

 private:
  Pipe lifeline_;
  pid_t leader_;
};

/// Leaves the child unreaped, so that its number cannot be reused before it is killed.
bool has_ended(pid_t child) {
  siginfo_t info{};
  return waitid(P_PID, static_cast<id_t>(child), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         info.si_pid != 0;
}

Ending collect(pid_t child, Descriptor& output, Descriptor& messages, Clock::time_point deadline,
               Child_result& result) {
  while (Clock::now() < deadline) {
    const bool ended = has_ended(child);
    const bool closed = output.number < 0 && messages.number < 0;
    std::array<pollfd, 2> pipes{{{output.number, POLLIN, 0}, {messages.number, POLLIN, 0}}};
    // Something that the child left running may hold the pipes open.
    if (poll(pipes.data(), pipes.size(), ended || closed ? 0 : 10) == 0 && ended)
      return Ending::exited;
    if (pipes[0].revents != 0) drain(output, result.output);
    if (pipes[1].revents != 0) drain(messages, result.messages);
    result.messages.erase(0, std::max(result.messages.size(), max_messages) - max_messages);
    if (result.output.size() >= max_output) return Ending::flooded;
    if (closed) std::this_thread::sleep_for(std::chrono::microseconds(50));
  }
  return Ending::timed_out;
}

[[noreturn]] void become_child(const std::function<int()>& body,
                               std::array<int, 3> streams) noexcept {
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  std::signal(SIGPIPE, SIG_DFL);
  for (int stream = 0; stream < 3; ++stream) dup2(streams[stream], stream);
  _exit(body());
}

}  // namespace

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t size = write(descriptor, text.data(), text.size());
    if (size < 0 && errno != EINTR) return false;
    text.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(size, 0)));
  }
  return true;
}

Child_result run_in_child(const std::function<int()>& body, std::string_view input,
                          std::chrono::milliseconds timeout) {
  Process_group group;
  // The input is a file in memory, so a child that does not read it blocks nobody.
  Descriptor input_file;
  input_file.number = checked(memfd_create("points", MFD_CLOEXEC), "memfd_create");
  checked(write_all(input_file.number, input)
              ? static_cast<int>(lseek(input_file.number, 0, SEEK_SET))
              : -1,
          "write");
  Pipe output;
  Pipe messages;
  std::fflush(nullptr);
  const pid_t child = checked(fork(), "fork");
  if (child == 0) {
    group.join();
    become_child(body, {input_file.number, output.write_end.number, messages.write_end.number});
  }
  output.write_end.reset();
  messages.write_end.reset();

  Child_result result;
  result.ending =
      collect(child, output.read_end, messages.read_end, Clock::now() + timeout, result);
  kill(child, SIGKILL);
  const int status = wait_for(child);
  if (result.ending == Ending::exited && WIFSIGNALED(status)) result.ending = Ending::signalled;
  result.code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
  return result;
}

Child_result run_command(const std::vector<std::string>& command, std::string_view input,
                         std::chrono::milliseconds timeout) {
  std::vector<char*> arguments;
  for (const std::string& argument : command)
    arguments.push_back(const_cast<char*>(argument.c_str()));
  arguments.push_back(nullptr);
  Pipe failure;  // Carries errno if the program does not start.
  const auto execute = [&] {
    execvp(arguments[0], arguments.data());
    const char error = static_cast<char>(errno);
    write_all(failure.write_end.number, {&error, 1});
    return 127;
  };
  Child_result result = run_in_child(execute, input, timeout);
  failure.write_end.reset();
  if (unsigned char error = 0; read(failure.read_end.number, &error, 1) == 1) {
    throw std::system_error(error, std::generic_category(), "cannot run " + command.front());
  }
  return result;
}

}  // namespace snughull::detail
