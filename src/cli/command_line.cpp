#include "cli/command_line.hpp"

#include <CLI/CLI.hpp>
#include <sstream>

#include "platform/machine.hpp"

namespace cosserat::cli {
namespace {

/// Those that were installed with the program, or else those of its source.
std::filesystem::path examples_folder() {
  std::error_code ignored;
  const std::filesystem::path installed =
      (platform::program_folder() / COSSERAT_EXAMPLES_FOLDER).lexically_normal();
  return std::filesystem::exists(installed, ignored) ? installed : "input_examples";
}

CLI::App* add_command(CLI::App& app, const std::string& name, const std::string& description,
                      Options& options) {
  CLI::App* command = app.add_subcommand(name, description);
  command->add_option("FILE", options.input, "The YAML input file")->required()->type_name("");
  command
      ->add_option("--set", options.overrides,
                   "Override a value, such as mesh.refine=1; may be repeated")
      ->type_name("PATH=VALUE")
      ->allow_extra_args(false);
  return command;
}

void add_result_options(CLI::App& command, Options& options) {
  command
      .add_option("--output", options.output, "The results folder (default: <FILE's stem>_results)")
      ->type_name("DIR");
  command.add_flag("--quiet", options.quiet, "Print only warnings and errors");
}

/// PETSc's options have one dash, and may have a value. An option of `run` with one dash is a slip,
/// and is left for the parser to refuse.
std::vector<std::string> take_engine_options(std::vector<std::string>& words, const CLI::App& run) {
  const auto is_flag = [](const std::string& word) {
    return word.size() > 2 && word[0] == '-' &&
           (word[1] == '-' || (word[1] >= 'a' && word[1] <= 'z'));
  };
  const auto is_name = [&](const std::string& word) {
    return is_flag(word) && word[1] != '-' &&
           run.get_option_no_throw("-" + word.substr(0, word.find('='))) == nullptr;
  };
  std::vector<std::string> taken;
  std::vector<std::string> left;
  std::string previous;
  for (const std::string& word : words) {
    const bool is_own_value = previous == "--output" || previous == "--set" ||
                              previous == "--picture" || previous == "--";
    const bool is_value =
        !taken.empty() && previous == taken.back() && is_name(previous) && !is_flag(word);
    (!is_own_value && (is_name(word) || is_value) ? taken : left).push_back(word);
    previous = word;
  }
  words = std::move(left);
  return taken;
}

}  // namespace

CommandLine read_command_line(std::vector<std::string> words) {
  CLI::App app(
      "Finite element analysis of softening and non-associated solids as a Cosserat continuum",
      "cosserat");
  app.set_version_flag("--version", "cosserat " COSSERAT_VERSION);
  app.require_subcommand(0, 1);
  app.footer("Try an example:\n  cosserat run " +
             (examples_folder() / "slope" / "slope.yaml").string() +
             "\n\n`cosserat COMMAND --help` lists a command's options.\nExit status: 0 finished, 1 "
             "stopped before the end, 2 bad input, 130 interrupted.");

  CommandLine line;
  Options& options = line.options;
  CLI::App* run = add_command(app, "run", "Run an analysis", options);
  add_result_options(*run, options);
  run->add_option("--threads", options.threads, "The number of threads (default: all cores)")
      ->check(CLI::Range(1, 1024));
  run->add_flag("--resume", options.resume, "Go on from the checkpoint in the results folder");
  run->add_flag("--trace", options.trace, "Write trace.csv, with a row for each iteration");
  CLI::App* check = add_command(
      app, "check", "Validate an analysis and print its size, without solving", options);
  check
      ->add_option_function<std::string>(
          "--picture", [&](const std::string& path) { options.picture = path; },
          "Draw the model, stage by stage, in a page for a browser")
      ->type_name("PAGE.html");
  CLI::App* point =
      add_command(app, "point", "Drive one material point along a path, with no mesh", options);
  add_result_options(*point, options);
  CLI::App* report = app.add_subcommand("report", "Write report.html again from a results folder");
  report->add_option("DIR", options.output, "The results folder")->required()->type_name("");
  const CLI::App* schema =
      app.add_subcommand("schema", "Print the JSON Schema of the input file, for editors");
  run->footer("The MPI build hands options with one dash, after FILE, to PETSc.");

  if (!words.empty() && (words[0] == "run" || words[0] == "check"))
    options.engine_options = take_engine_options(words, *run);
  try {
    std::ranges::reverse(words);  // as CLI11 wants them
    app.parse(words);
  } catch (const CLI::ParseError& error) {
    std::ostringstream output;
    std::ostringstream complaint;
    app.exit(error, output, complaint);
    if (!complaint.view().empty() && !options.engine_options.empty()) {
      complaint << "'" << options.engine_options.front()
                << "' was taken for an option of PETSc; cosserat's start with two dashes.\n";
    }
    return {nullptr, {}, output.str(), complaint.str()};
  }
  if (run->parsed()) line.command = run_command;
  if (point->parsed()) line.command = point_command;
  if (check->parsed()) line.command = check_command;
  if (report->parsed()) line.command = report_command;
  if (schema->parsed()) line.command = schema_command;
  if (line.command == nullptr) line.complaint = app.help();
  return line;
}

}  // namespace cosserat::cli
