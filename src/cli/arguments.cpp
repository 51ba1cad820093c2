// The command line's grammar and help.

#include <CLI/CLI.hpp>
#include <charconv>
#include <iostream>

#include "cli/requests.h"
#include "io/strings.h"
#include "pipeline/methods/algorithms.h"

namespace snughull::cli {
namespace {

using Names = std::vector<std::string>;

[[noreturn]] void throw_unknown(const std::string& flag, const std::string& word,
                                const Names& choices) {
  throw io::Input_error(flag + ": " + io::shown(word) + " is not known" +
                        io::suggestion(word, choices) + "; the choices are " + io::joined(choices));
}

CLI::Option* add_text(CLI::App& app, const std::string& flag, const std::string& type,
                      const std::string& help,
                      const std::function<void(const std::string&)>& take) {
  const auto take_filled = [flag, take](const std::string& text) {
    if (text.empty()) throw io::Input_error(flag + " needs a value");
    take(text);
  };
  return app.add_option_function<std::string>(flag, take_filled, help)->type_name(type);
}

CLI::Option* add_text(CLI::App& app, const std::string& flag, const std::string& type,
                      const std::string& help, std::string& target) {
  return add_text(app, flag, type, help, [&target](const std::string& text) { target = text; });
}

/// A flag with one value, which may be given several times.
void add_repeated(CLI::App& app, const std::string& flag, const std::string& type,
                  const std::string& help, const std::function<void(const std::string&)>& take) {
  add_text(app, flag, type, help, take)->trigger_on_parse();
}

/// Sets `target` to the enumerator at the chosen name's position, counted from `first`.
template <class Enum>
void add_choice(CLI::App& app, const std::string& flag, const Names& names, const std::string& help,
                Enum& target, int first = 0) {
  add_text(app, flag, "NAME", help + ": " + io::joined(names),
           [=, &target](const std::string& word) {
             const auto found = std::ranges::find(names, word);
             if (found == names.end()) throw_unknown(flag, word, names);
             target = static_cast<Enum>(found - names.begin() + first);
           });
}

/// Takes `1000000` or `1e6`.
template <class Count>
CLI::Option* add_count(CLI::App& app, const std::string& flag, const std::string& help,
                       Count& target, Count least = 0) {
  return add_text(app, flag, "N", help, [=, &target](const std::string& text) {
    const char* end = text.data() + text.size();
    double real = 0;
    if (const auto whole = std::from_chars(text.data(), end, target);
        whole.ptr != end || whole.ec != std::errc()) {
      const bool is_whole = std::from_chars(text.data(), end, real).ptr == end && real >= 1 &&
                            real <= 0x1p53 && real == std::floor(real);
      if (!is_whole)
        throw io::Input_error(flag + ": " + io::shown(text) + " is not a whole number");
      target = static_cast<Count>(real);
    }
    if (target < least) throw io::Input_error(flag + " must be at least " + std::to_string(least));
  });
}

void add_format(CLI::App& app, const std::string& flag, const std::string& help,
                std::optional<io::Format>& target,
                const std::function<bool(const io::Format_facts&)>& is_offered) {
  Names names;
  for (const io::Format_facts& facts : io::all_formats()) {
    if (is_offered(facts)) names.emplace_back(facts.name);
  }
  add_text(app, flag, "FORMAT", help + ": " + io::joined(names),
           [=, &target](const std::string& word) {
             target = io::format_named(word);
             if (!target || !is_offered(io::facts_of(*target))) throw_unknown(flag, word, names);
           });
}

void add_reading(CLI::App& app, Hull_request& request) {
  io::Read_options& read = request.read;
  add_format(app, "--from", "Input format, if neither content nor extension tells", read.format,
             &io::Format_facts::readable);
  add_text(app, "--layer", "NAME", "The layer to read, of several", read.layer);
  add_text(app, "--x-column", "COLUMN", "The column of x: its name, or its number from 1",
           read.x_column);
  add_text(app, "--y-column", "COLUMN", "The column of y", read.y_column);
  add_text(app, "--z-column", "COLUMN", "The column of heights", read.z_column);
  add_text(app, "--geometry-column", "COLUMN", "The column of WKT or hex WKB",
           read.geometry_column);
  add_choice(app, "--decimal", {"point", "comma"},
             "The decimal mark; the other may then separate thousands", read.decimal, 1);
  add_choice(app, "--quote", {"none", "double"}, "How a table quotes its cells", read.quoting, 1);
  add_text(app, "--crs", "CRS", "The CRS of files that do not give one, such as EPSG:4326",
           read.crs);
  add_repeated(app, "--where", "FIELD=VALUE",
               "Keep the rows that match; also !=, <, <=, >, >= and =A,B; repeat it for 'and'",
               [&read](const std::string& text) { read.where.emplace_back(text); });
  app.add_flag("--keep-withheld", read.keep_withheld, "Use LAS points that are marked as withheld");
  app.add_flag("--sphere", read.is_on_sphere,
               "Points are longitude and latitude, and edges are great-circle arcs");
  app.add_flag("--skip-invalid", read.skip_invalid,
               "Count and report bad rows instead of stopping");
  app.add_flag("--stats", request.stats, "Print one JSON object of figures to standard error");
}

void add_arithmetic(CLI::App& app, Hull_request& request) {
  app.add_flag("--exact", request.read.exact,
               "Read decimals and fractions as the rationals that they spell");
  add_text(app, "--memory", "SIZE", "Stay within this budget, such as 64M; spills to $TMPDIR",
           [&request](const std::string& text) { request.memory = parse_memory(text); });
}

/// What `snughull-mpi` can do too.
void add_selecting(CLI::App& app, Hull_request& request) {
  app.add_flag("--per-file", request.per_file, "One hull for each input file, with its name");
  add_text(app, "--percent", "P", "The hull of the P% of the points that are nearest their mean",
           [&request](const std::string& text) { request.percent = parse_percent(text); });
}

void add_computing(CLI::App& app, Hull_request& request) {
  add_selecting(app, request);
  add_arithmetic(app, request);
  add_text(app, "--algorithm", "NAME", "auto, or a name from 'snughull algorithms'",
           [&request](const std::string& name) {
             request.algorithm = pipeline::algorithm_named(name).name;
           });
  add_count<std::size_t>(app, "--threads",
                         "Threads for reading and sorting (default: the available cores)",
                         request.threads, 1);
  app.add_flag("--per-feature", request.read.per_feature,
               "One hull for each feature, with its attributes");
  add_repeated(app, "--group-by", "FIELD",
               "One hull for each value of this field, or of several: A,B",
               [&request](const std::string& text) { request.read.group_by.push_back(text); });
}

void add_files(CLI::App& app, Hull_request& request) {
  app.add_option("FILE", request.files, "Input files; none, or -, is standard input")
      ->type_name("");
  add_text(app, "-o,--output", "OUT", "Write here, whole or not at all", request.output);
}

void add_writing(CLI::App& app, Hull_request& request, std::optional<io::Format>& to) {
  add_format(app, "--to", "Output format, if OUT's extension does not tell", to,
             &io::Format_facts::writable);
  add_choice(app, "--shape", {shape_names.begin(), shape_names.end()}, "What to write",
             request.shape);
  app.add_flag_callback(
      "--measures", [&request] { request.product = pipeline::Product::shapes_with_measures; },
      "Add the hull's measures as attributes");
  add_choice(app, "--edges", {"planar", "spherical"},
             "With --sphere, how the program that reads the geometry draws edges", request.edges,
             1);
  app.add_flag("--clockwise", request.clockwise, "Write rings clockwise");
}

void add_generating(CLI::App& app, Generate_request& request, std::optional<io::Format>& to) {
  add_text(app, "FAMILY", "", "A name from --list", request.family);
  app.add_flag("--list", request.list, "Print each family's name, kind and description");
  add_count(app, "-n", "The number of points (default 1000)", request.options.count);
  add_count(app, "--seed", "The same seed gives the same points (default 0)", request.options.seed);
  add_count<std::uint64_t>(app, "--vertices", "The hull size of exact-h (default 12)",
                           request.options.vertices, 1);
  add_text(app, "-o,--output", "OUT", "Write here, whole or not at all", request.output);
  add_format(app, "--to", "Output format", to, [](const io::Format_facts& facts) {
    return facts.format == io::Format::xy || facts.format == io::Format::csv ||
           facts.format == io::Format::f64;
  });
}

void add_stressing(CLI::App& app, Stress_request& request) {
  Stress_options& options = request.options;
  add_count<std::uint64_t>(app, "--cases", "How many to try (default 1000)", options.cases, 1);
  add_count(app, "--seed", "The same seed gives the same cases (default 0)", options.seed);
  add_text(app, "-o,--output", "DIR", "Write each fault here, as NAME.xy and NAME.hull",
           request.folder);
  add_text(
      app, "--timeout", "SECONDS", "For one case (default 5)", [&options](const std::string& text) {
        double seconds = 0;
        if (!CLI::detail::lexical_cast(text, seconds) || !(seconds >= 0.001 && seconds <= 1e6)) {
          throw io::Input_error("--timeout: " + io::shown(text) +
                                " is not a number of seconds from 0.001 up");
        }
        options.timeout = std::chrono::milliseconds(static_cast<long>(1000 * seconds));
      });
  add_choice(app, "--input", {"points", "sorted", "polygon", "polyline", "extreme-ends"},
             "What COMMAND needs", options.input);
  app.add_flag_callback(
      "--keep-collinear", [&options] { options.collinear = Collinear_vertices::allowed; },
      "Accept vertices inside edges");
  app.add_flag("--sphere", request.is_on_sphere, "COMMAND finds hulls on the sphere");
}

/// CLI11 would only call a mistyped word unexpected.
void refuse_unknown_flags(const CLI::App& app, const Names& words) {
  Names flags;
  for (const CLI::Option* option : app.get_options()) {
    for (const std::string& name : option->get_lnames()) flags.push_back("--" + name);
  }
  for (const std::string& word : words) {
    if (word == "--") return;
    const std::string flag = word.substr(0, word.find('='));
    if (flag.starts_with("--") && std::ranges::count(flags, flag) == 0) {
      throw io::Input_error(app.get_name() + " has no option " + io::shown(flag) +
                            io::suggestion(flag, flags) + "; see --help");
    }
  }
}

/// Returns false if help or the version was asked for.
bool parse(CLI::App& app, Names words, std::ostream& out) {
  const CLI::App* command = &app;
  Names commands;
  for (const CLI::App* subcommand : app.get_subcommands({})) {
    commands.push_back(subcommand->get_name());
    if (!words.empty() && words[0] == commands.back()) command = subcommand;
  }
  if (command == &app && !commands.empty() && !words.empty() && !words[0].starts_with('-'))
    throw_unknown("the command", words[0], commands);
  refuse_unknown_flags(*command, words);
  try {
    std::ranges::reverse(words);
    app.parse(words);
    return true;
  } catch (const CLI::Success& success) {
    app.exit(success, out);
    return false;
  } catch (const CLI::ParseError& error) {
    throw io::Input_error(std::string(error.what()) + "; see --help");
  }
}

CLI::App& add_command(CLI::App& app, const char* name, const char* summary,
                      std::string_view examples) {
  return *app.add_subcommand(name, summary)->footer("Examples:\n" + std::string(examples));
}

void complete(Generate_request& request, const std::optional<io::Format>& to) {
  Names families;
  for (const Point_family& family : point_families()) families.emplace_back(family.name);
  for (const Point_family& family : spherical_point_families()) families.emplace_back(family.name);
  if (!request.list && request.family.empty())
    throw io::Input_error("generate needs a FAMILY; --list shows them");
  if (!request.list && std::ranges::count(families, request.family) == 0)
    throw_unknown("the family", request.family, families);
  request.to = output_format(request.output, to, io::Format::xy);
  if (request.to != io::Format::xy && request.to != io::Format::csv &&
      request.to != io::Format::f64) {
    throw io::Input_error(request.output + ": generate writes only xy, csv and f64");
  }
}

}  // namespace

Request parse_arguments(int argc, char** argv) {
  CLI::App app("Exact planar convex hulls in almost no memory.", "snughull");
  app.set_version_flag("--version", "snughull " SNUGHULL_VERSION);
  app.require_subcommand(1);
  app.footer(
      "Examples:\n  snughull hull points.csv\n  snughull hull tiles/*.las -o footprint.gpkg\n  "
      "snughull hull --help\n\n"
      "Exit status: 0 done, 1 a check failed, 2 bad usage or input, 3 an I/O or resource failure.");
  std::optional<io::Format> to;
  Check_request request;

  CLI::App& hull = add_command(
      app, "hull", "Write the hull of all the points",
      "  snughull hull points.csv --to wkt\n  snughull hull places.gpkg --group-by country -o "
      "hulls.gpkg\n"
      "  snughull generate disk -n 1e8 --to f64 | snughull hull --from f64 --memory 64M");
  add_files(hull, request);
  add_writing(hull, request, to);
  hull.add_flag("--keep-collinear", request.keep_collinear, "Keep the points inside edges too");
  CLI::App& measure = add_command(
      app, "measure",
      "Print the hull's area, width, least circle and more, as JSON or, to a .csv, as CSV",
      "  snughull measure survey.las\n  snughull measure parcels.shp --per-feature");
  add_files(measure, request);
  for (CLI::App* command : {&hull, &measure}) {
    add_reading(*command, request);
    add_computing(*command, request);
  }

  CLI::App& check = add_command(
      app, "check", "Tell whether HULL is exactly the hull of POINTS, and if not, why",
      "  snughull check points.xy hull.wkt\n  their-tool points.xy | snughull check points.xy -");
  add_text(check, "POINTS", "", "The options for input apply to this file",
           [&](const std::string& path) { request.files = {path}; })
      ->required();
  add_text(check, "HULL", "", "From any start, either way round, closed or not", request.hull_file)
      ->required();
  check.add_flag("--keep-collinear", request.keep_collinear, "Accept vertices inside edges");
  check.add_flag("--exact", request.read.exact,
                 "Read decimals and fractions as the rationals that they spell");
  add_reading(check, request);

  Generate_request generation;
  generation.options.count = 1000;
  CLI::App& generate =
      add_command(app, "generate", "Write a seeded family of points",
                  "  snughull generate --list\n  snughull generate near-line -n 100 --seed 7");
  add_generating(generate, generation, to);

  Stress_request stressing;
  CLI::App& stress =
      add_command(app, "stress", "Find and shrink faults of the hull program that follows --",
                  "  snughull stress -o faults -- ./my-hull\n  snughull stress --cases 200 --input "
                  "polygon -- python3 melkman.py");
  add_stressing(stress, stressing);
  const CLI::App& algorithms =
      add_command(app, "algorithms", "List each algorithm's name, input, time and space",
                  "  snughull algorithms");

  Names words(argv + 1, argv + argc);
  if (const auto dashes = std::ranges::find(words, "--");
      !words.empty() && words[0] == "stress" && dashes != words.end()) {
    stressing.command.assign(dashes + 1, words.end());
    words.erase(dashes, words.end());
  }
  if (!parse(app, words, std::cout)) return Nothing_to_do();
  if (algorithms.parsed()) return Algorithms_request();
  if (stress.parsed() && stressing.command.empty())
    throw io::Input_error("stress needs a command: snughull stress -- COMMAND...");
  if (stress.parsed()) return stressing;
  if (generate.parsed()) {
    complete(generation, to);
    return generation;
  }
  if (!check.parsed() && request.is_on_sphere() && request.keep_collinear)
    throw io::Input_error(
        "--sphere cannot be combined with --keep-collinear: only check takes both");
  if (!hull.parsed()) request.product = pipeline::Product::measures;
  cli::complete(request, to);
  return check.parsed() ? Request(request) : Request(Hull_request(request));
}

std::optional<Hull_request> parse_mpi_arguments(int argc, char** argv, bool may_print) {
  CLI::App app("The hull of files that are divided among the ranks of an MPI job.", "snughull-mpi");
  app.set_version_flag("--version", "snughull-mpi " SNUGHULL_VERSION);
  app.footer("Example:\n  mpirun -n 4 snughull-mpi tiles/*.las -o footprint.gpkg");
  Hull_request request;
  std::optional<io::Format> to;
  add_files(app, request);
  add_writing(app, request, to);
  add_reading(app, request);
  add_selecting(app, request);
  std::ostream discarded(nullptr);
  if (!parse(app, Names(argv + 1, argv + argc), may_print ? std::cout : discarded))
    return std::nullopt;
  if (request.percent && !request.per_file)
    throw io::Input_error(
        "--percent needs all of a hull's points on one rank; add --per-file, or use snughull hull");
  cli::complete(request, to);
  return request;
}

}  // namespace snughull::cli
