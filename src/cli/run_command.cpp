#include <fmt/core.h>

#include <unistd.h>

#include "analysis/analysis.hpp"
#include "cli/commands.hpp"
#include "cli/interrupt.hpp"
#include "cli/progress.hpp"
#include "cli/threads.hpp"
#include "core/machine.hpp"
#include "input/point_input.hpp"
#include "input/problem_input.hpp"
#include "report/report.hpp"

#include "output/checkpoint_file.hpp"
#include "output/files.hpp"
#include "output/results_folder.hpp"
#include "output/summary_file.hpp"

namespace cosserat {
namespace {

/// Sends an analysis's results to the folder and its progress to the terminal.
class Recorder final : public Observer {
 public:
  Recorder(std::filesystem::path folder, ResultsFolder& results, Progress& progress,
           const Stopwatch& watch)
      : folder_(std::move(folder)), results_(results), progress_(progress), watch_(watch) {}

  void on_snapshot(int step, const ResultMesh& mesh, const Snapshot& snapshot) override {
    results_.add_snapshot(step, mesh, snapshot);
  }

  void on_checkpoint(Records& records) override { results_.add_checkpoint(records); }

  void on_row(const HistoryRow& row, const Summary& summary) override {
    results_.add_row(row);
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
  ResultsFolder& results_;
  Progress& progress_;
  const Stopwatch& watch_;
  double next_summary_ = 0;
};

/// Whether a run in the folder was stopped before its first checkpoint, and so has nothing to lose.
bool has_barely_begun(const std::filesystem::path& folder) {
  return std::filesystem::exists(folder / "summary.json") &&
         !std::filesystem::exists(checkpoint_path(folder)) &&
         std::ranges::count(contents_of(folder / "history.csv").value_or(""), '\n') <= 2;
}

ResultsFolder open_results(const Options& options, const Problem& problem, Analysis& analysis) {
  const std::filesystem::path folder = options.results_folder();
  if (!options.resume || has_barely_begun(folder)) {
    prepare_folder(folder);
    write_summary(folder, analysis.summary(), 0);
    return {folder, problem};
  }
  const Records checkpoint = read_checkpoint(folder);
  try {
    analysis.resume_from(checkpoint);
    prepare_folder(folder);
    ResultsFolder results(folder, checkpoint);
    write_summary(folder, analysis.summary(), 0);
    return results;
  } catch (const std::out_of_range&) {
    refuse_damaged_checkpoint(folder);
  }
}

ExitStatus announce_end(const Summary& summary, const Options& options, double seconds) {
  const std::string results = (options.results_folder() / "results.pvd").string();
  if (summary.status != Status::completed) {
    const bool interrupted = summary.status == Status::interrupted;
    fmt::print(stderr, "{}: {}\nEvery converged step is in {}{}\n",
               interrupted ? "interrupted" : "error", summary.message, results,
               interrupted ? "; add --resume to go on" : "");
    return interrupted ? ExitStatus::interrupted : ExitStatus::stopped;
  }
  int iterations = 0;
  for (const StageSummary& stage : summary.stages) iterations += stage.stepping.iterations;
  if (!options.quiet) {
    fmt::print("Finished in {:.1f} s and {} iterations. Open {} in ParaView, or {} in a browser.\n",
               seconds, iterations, results, (options.results_folder() / "report.html").string());
  }
  return ExitStatus::finished;
}

}  // namespace

ExitStatus run_command(const Options& options) {
  const Stopwatch watch;
  auto [job, document] = LoadedInput(options);
  if (describes_point(document))
    document.fail("this file describes a material point; use `cosserat point`");
  const Problem problem = read_problem(document, options.input.parent_path());
  use_threads(options.threads);
  keep_freed_memory();
  Analysis analysis(problem);
  require_memory(problem.mesh_source, analysis.memory_estimate(), "about");
  const Summary& summary = analysis.summary();
  const std::filesystem::path folder = options.results_folder();
  ResultsFolder results = open_results(options, problem, analysis);

  remove_report(folder);
  job.title = problem.title;
  std::ranges::transform(problem.history, std::back_inserter(job.quantities), quantity_of);
  write_job(folder, job);

  ProgressStyle style = ProgressStyle::silent;
  if (!options.quiet) {
    style = isatty(STDOUT_FILENO) != 0 ? ProgressStyle::bar : ProgressStyle::lines;
    fmt::print("{}\n{} cells, {} unknowns\n",
               problem.title.empty() ? options.input.string() : problem.title, summary.cells,
               summary.unknowns);
  }
  Progress progress(problem, style);
  Recorder recorder(folder, results, progress, watch);
  catch_interrupts();
  analysis.run(recorder);

  progress.warn(summary);
  progress.clear();
  write_summary(folder, summary, watch.seconds());
  write_report(folder);
  return announce_end(summary, options, watch.seconds());
}

}  // namespace cosserat
