#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/interrupt.hpp"
#include "input/document.hpp"
#include "input/point_input.hpp"
#include "output/csv_file.hpp"
#include "output/files.hpp"
#include "output/summary_file.hpp"

namespace cosserat {

ExitStatus point_command(const Options& options) {
  const Stopwatch watch;
  const Entry document = load_document(options.input, options.overrides);
  if (!describes_point(document) && document.kind == Entry::Kind::mapping) {
    document.fail(
        "a material point has a `material` and a `path`; for an analysis on a mesh use `cosserat "
        "run`");
  }
  const PointProblem problem = read_point_problem(document);
  const std::filesystem::path folder = options.results_folder();
  prepare_folder(folder);

  const int fields = problem.material.preconsolidation({}) ? field::total : field::preconsolidation;
  std::vector<std::string> columns = field_names();
  columns.resize(fields);
  columns.insert(columns.begin(), "step");
  write_summary(folder, {}, watch.seconds());
  CsvFile history(folder / "history.csv", columns);
  catch_interrupts();
  int step = 0;
  const Summary summary = drive_point(problem, [&](const FieldValues& values) {
    std::vector<CsvFile::Value> row = {step++};
    row.insert(row.end(), values.data(), values.data() + fields);
    history.append(row);
    return !interrupt_requested();
  });
  write_summary(folder, summary, watch.seconds());

  const std::string results = (folder / "history.csv").string();
  if (summary.status == Status::interrupted) return ExitStatus::interrupted;
  if (summary.status != Status::completed) {
    fmt::print(stderr, "error: {}.\nEvery converged step is in {}\n", summary.message, results);
    return ExitStatus::stopped;
  }
  if (!options.quiet) fmt::print("Finished {} steps. The path is in {}\n", step - 1, results);
  return ExitStatus::finished;
}

}  // namespace cosserat
