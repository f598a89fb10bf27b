#include <fmt/core.h>

#include <unistd.h>

#include "analysis/analysis.hpp"
#include "cli/commands.hpp"
#include "cli/interrupt.hpp"
#include "cli/progress.hpp"
#include "cli/threads.hpp"
#include "core/machine.hpp"
#include "input/document.hpp"
#include "input/point_input.hpp"
#include "input/problem_input.hpp"

#include "output/csv_file.hpp"
#include "output/files.hpp"
#include "output/summary_file.hpp"
#include "output/vtk_series.hpp"

namespace cosserat {
namespace {

std::vector<std::string> history_columns(const Problem& problem) {
  std::vector<std::string> columns(fixed_history_columns.begin(), fixed_history_columns.end());
  for (const HistoryEntry& entry : problem.history) columns.push_back(entry.name);
  return columns;
}

/// Sends an analysis's results to the folder and its progress to the terminal.
class Recorder final : public Observer {
 public:
  Recorder(const std::filesystem::path& folder, const Problem& problem, const ResultMesh& mesh,
           Progress& progress, const Stopwatch& watch)
      : folder_(folder),
        history_(folder / "history.csv", history_columns(problem)),
        series_(folder, mesh),
        progress_(progress),
        watch_(watch) {}

  void on_snapshot(int step, const Snapshot& snapshot) override { series_.append(step, snapshot); }

  void on_row(const HistoryRow& row, const Summary& summary) override {
    std::vector<CsvFile::Value> values = {row.step, row.stage, row.load_factor, row.iterations};
    values.insert(values.end(), row.values.begin(), row.values.end());
    history_.append(values);
    if (watch_.seconds() >= next_summary_) {
      write_summary(folder_, summary, watch_.seconds());
      next_summary_ = watch_.seconds() + 0.2;  // replacing a file can take longer than a small step
    }
    progress_.on_row(row, summary);
  }

  bool on_progress(const Summary& summary) override {
    progress_.on_iteration(summary);
    return !interrupt_requested();
  }

 private:
  std::filesystem::path folder_;
  CsvFile history_;
  VtkSeries series_;
  Progress& progress_;
  const Stopwatch& watch_;
  double next_summary_ = 0;
};

ExitStatus announce_end(const Summary& summary, const Options& options, double seconds) {
  const std::string results = (options.results_folder() / "results.pvd").string();
  if (summary.status != Status::completed) {
    const bool interrupted = summary.status == Status::interrupted;
    fmt::print(stderr, "{}: {}\nEvery converged step is in {}\n",
               interrupted ? "interrupted" : "error", summary.message, results);
    return interrupted ? ExitStatus::interrupted : ExitStatus::stopped;
  }
  int iterations = 0;
  for (const StageSummary& stage : summary.stages) iterations += stage.stepping.iterations;
  if (!options.quiet) {
    fmt::print("Finished in {:.1f} s and {} iterations. Open {} in ParaView.\n", seconds,
               iterations, results);
  }
  return ExitStatus::finished;
}

}  // namespace

ExitStatus run_command(const Options& options) {
  const Stopwatch watch;
  const Entry document = load_document(options.input, options.overrides);
  if (describes_point(document))
    document.fail("this file describes a material point; use `cosserat point`");
  const Problem problem = read_problem(document, options.input.parent_path());
  use_threads(options.threads);
  keep_freed_memory();
  Analysis analysis(problem);
  require_memory(problem.mesh_source, analysis.memory_estimate(), "about");
  const Summary& summary = analysis.summary();
  const std::filesystem::path folder = options.results_folder();
  prepare_folder(folder);

  ProgressStyle style = ProgressStyle::silent;
  if (!options.quiet) {
    style = isatty(STDOUT_FILENO) != 0 ? ProgressStyle::bar : ProgressStyle::lines;
    fmt::print("{}\n{} cells, {} unknowns\n",
               problem.title.empty() ? options.input.string() : problem.title, summary.cells,
               summary.unknowns);
  }
  Progress progress(problem, style);
  write_summary(folder, summary, watch.seconds());
  Recorder recorder(folder, problem, analysis.result_mesh(), progress, watch);
  catch_interrupts();
  analysis.run(recorder);

  progress.warn(summary);
  progress.clear();
  write_summary(folder, summary, watch.seconds());
  return announce_end(summary, options, watch.seconds());
}

}  // namespace cosserat
