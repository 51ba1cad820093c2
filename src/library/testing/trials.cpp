#include "testing/trials.h"

#include <snughull/kernel/floating_point_mode.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <boost/core/demangle.hpp>
#include <cctype>
#include <charconv>
#include <cstring>
#include <optional>
#include <sstream>
#include <stdexcept>

#include "testing/child_process.h"

namespace snughull::detail {
namespace {

std::string to_lines(const std::vector<Point_2d>& points) {
  std::string text;
  for (const Point_2d p : points) text += to_text(p) + '\n';
  return text;
}

std::optional<double> to_number(std::string_view word) {
  if (word.starts_with('+')) word.remove_prefix(1);
  double value = 0;
  const auto [end, error] = in_default_mode(
      [&] { return std::from_chars(word.data(), word.data() + word.size(), value); });
  return error == std::errc() && end == word.data() + word.size() ? std::optional(value)
                                                                  : std::nullopt;
}

Trial from_lines(const std::string& text) {
  Trial trial;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream stream(line);
    std::array<std::string, 3> words;
    stream >> words[0] >> words[1] >> words[2];
    if (words[0].empty()) continue;
    const auto x = to_number(words[0]);
    const auto y = to_number(words[1]);
    if (!x || !y || !words[2].empty())
      return {.kind = "bad-output", .detail = "not an 'x y' line: " + line.substr(0, 80)};
    trial.ring.push_back({*x, *y});
  }
  return trial;
}

/// Interpreters print the cause last, after the traceback.
std::string last_line(std::string text) {
  text.erase(text.find_last_not_of(" \r\n") + 1);
  return text.substr(text.rfind('\n') + 1);
}

/// The `ZeroDivisionError` of `ZeroDivisionError: float division by zero`, after a dash.
std::string error_name(const std::string& line) {
  const std::string word = line.substr(0, line.find(':'));
  const auto is_letter = [](char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0; };
  return (word.ends_with("Error") || word.ends_with("Exception")) &&
                 std::ranges::all_of(word, is_letter)
             ? "-" + word
             : "";
}

Trial judge(const Child_result& child) {
  const std::string line = last_line(child.messages);
  const std::string said = line.empty() ? "" : ": " + line;
  const std::string code = std::to_string(child.code);
  using enum Child_result::Ending;
  if (child.ending == timed_out) return {.kind = "timeout", .detail = "it did not end in time"};
  if (child.ending == flooded) return {.kind = "bad-output", .detail = "it printed without end"};
  if (child.ending == signalled)
    return {.kind = "crash", .cause = code, .detail = strsignal(child.code) + said};
  if (child.code != 0)
    return {.kind = "exit-status",
            .cause = code + error_name(line),
            .detail = "it exited with " + code + said};
  return from_lines(child.output);
}

Trial call(const Hull_function& hull, const std::vector<Point_2d>& points) {
  try {
    return {.ring = hull(points)};
  } catch (const Hull_function_error& error) {
    return {.kind = "exception", .cause = error.cause, .detail = error.what()};
  } catch (const std::exception& error) {
    return {.kind = "exception",
            .cause = boost::core::demangle(typeid(error).name()),
            .detail = error.what()};
  } catch (...) {
    return {.kind = "exception", .detail = "not a std::exception"};
  }
}

}  // namespace

std::string to_text(Point_2d p) {
  return in_default_mode([p] {
    std::array<char, 64> text{};
    char* end = std::to_chars(text.data(), &text[30], p.x).ptr;
    *end++ = ' ';
    return std::string(text.data(), std::to_chars(end, &text.back(), p.y).ptr);
  });
}

Try try_function(const Hull_function& hull, const Stress_options& options) {
  if (!options.isolate)
    return [&hull](const std::vector<Point_2d>& points) { return call(hull, points); };
  return [&hull, &options](const std::vector<Point_2d>& points) -> Trial {
    constexpr int threw = 86;
    const auto body = [&] {
      // What the function itself prints must not be taken for its answer.
      const int answer = dup(STDOUT_FILENO);
      dup2(STDERR_FILENO, STDOUT_FILENO);
      const Trial trial = call(hull, points);
      write_all(answer,
                trial.kind.empty() ? to_lines(trial.ring) : trial.cause + '\n' + trial.detail);
      return trial.kind.empty() ? 0 : threw;
    };
    const Child_result child = run_in_child(body, "", options.timeout);
    if (child.ending != Child_result::Ending::exited || child.code != threw) return judge(child);
    const std::size_t end = child.output.find('\n');
    return {.kind = "exception",
            .cause = child.output.substr(0, end),
            .detail = child.output.substr(end + 1)};
  };
}

Try try_command(const std::vector<std::string>& command, const Stress_options& options) {
  if (command.empty()) throw std::invalid_argument("there is no command to stress");
  return [&command, &options](const std::vector<Point_2d>& points) {
    return judge(run_command(command, to_lines(points), options.timeout));
  };
}

}  // namespace snughull::detail
