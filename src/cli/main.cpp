#include <CLI/CLI.hpp>
#include <iostream>

#include "cli/commands.hpp"
#include "cli/threads.hpp"
#include "core/machine.hpp"

namespace cosserat {
namespace {

/// Those that were installed with the program, or else those of its source.
std::filesystem::path examples_folder() {
  std::error_code ignored;
  const std::filesystem::path installed =
      (program_folder() / COSSERAT_EXAMPLES_FOLDER).lexically_normal();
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

ExitStatus dispatch(int argc, char** argv) {
  CLI::App app(
      "Finite element analysis of softening and non-associated solids as a Cosserat continuum",
      "cosserat");
  app.set_version_flag("--version", "cosserat " COSSERAT_VERSION);
  app.require_subcommand(0, 1);
  app.footer("Try an example:\n  cosserat run " +
             (examples_folder() / "slope" / "slope.yaml").string() +
             "\n\n`cosserat COMMAND --help` lists a command's options.\nExit status: 0 finished, 1 "
             "stopped before the end, 2 bad input, 130 interrupted.");

  Options options;
  CLI::App* run = add_command(app, "run", "Run an analysis", options);
  add_result_options(*run, options);
  run->add_option("--threads", options.threads, "The number of threads (default: all cores)")
      ->check(CLI::Range(1, 1024));
  run->add_flag("--resume", options.resume, "Go on from the checkpoint in the results folder");
  CLI::App* check = add_command(
      app, "check", "Validate an analysis and print its size, without solving", options);
  CLI::App* point =
      add_command(app, "point", "Drive one material point along a path, with no mesh", options);
  add_result_options(*point, options);
  CLI::App* report = app.add_subcommand("report", "Write report.html again from a results folder");
  report->add_option("DIR", options.output, "The results folder")->required()->type_name("");
  const CLI::App* schema =
      app.add_subcommand("schema", "Print the JSON Schema of the input file, for editors");
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? ExitStatus::finished : ExitStatus::bad_input;
  }
  if (run->parsed()) {
    restart_with_yielding_threads(argv);
    return run_command(options);
  }
  if (point->parsed()) return point_command(options);
  if (check->parsed()) return check_command(options);
  if (report->parsed()) return report_command(options);
  if (schema->parsed()) return schema_command();
  std::cerr << app.help();
  return ExitStatus::bad_input;
}

int report(const char* message, ExitStatus status) {
  std::cerr << "error: " << message << '\n';
  return static_cast<int>(status);
}

}  // namespace
}  // namespace cosserat

int main(int argc, char** argv) {
  using cosserat::ExitStatus;
  try {
    return static_cast<int>(cosserat::dispatch(argc, argv));
  } catch (const cosserat::InputError& error) {
    return cosserat::report(error.what(), ExitStatus::bad_input);
  } catch (const std::bad_alloc&) {
    return cosserat::report(
        "out of memory; use a coarser mesh (`cosserat check` estimates the need)",
        ExitStatus::stopped);
  } catch (const std::exception& error) {
    return cosserat::report(error.what(), ExitStatus::stopped);
  }
}
