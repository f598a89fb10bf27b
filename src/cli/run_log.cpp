#include "cli/run_log.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "cli/job_record.hpp"
#include "cli/solver_note.hpp"
#include "cli/threads.hpp"
#include "linear_solver/engine.hpp"
#include "output/disk_sync.hpp"
#include "output/files.hpp"
#include "output/pass_folders.hpp"
#include "output/summary_file.hpp"
#include "platform/ranks.hpp"
#include "report/report.hpp"

namespace cosserat::cli {
namespace {

/// MPI's launcher lends each rank a terminal, even if its own output goes to a file.
bool has_own_terminal() {
  return ranks::count() == 1 && std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr &&
         isatty(STDOUT_FILENO) != 0;
}

ProgressStyle style_for(const Options& options) {
  if (options.quiet) return ProgressStyle::silent;
  return has_own_terminal() ? ProgressStyle::bar : ProgressStyle::lines;
}

int iterations_of(const results::Summary& summary) {
  if (summary.passes.empty()) return summary.iterations();
  int iterations = 0;
  for (const results::PassSummary& pass : summary.passes) iterations += pass.iterations;
  return iterations;
}

/// Points to the last pass that ran to its end, if the present one has not.
std::string note_of_earlier_pass(const std::filesystem::path& folder,
                                 const results::Summary& summary) {
  if (summary.status == results::Status::collapsed) return "";
  for (int pass = count(summary.passes); pass > 0; --pass) {
    if (!summary.passes[pass - 1].has_converged) continue;
    return fmt::format("Pass {} is whole, with a mesh error of about {:.1f}%, in {}\n", pass,
                       100 * summary.passes[pass - 1].mesh_error,
                       output::pass_folder(folder, pass).string());
  }
  return "";
}

}  // namespace

RunLog::RunLog(const Options& options, const problem::Problem& problem, output::Job job,
               const Stopwatch& watch)
    : options_(options), problem_(problem), job_(std::move(job)), watch_(watch) {}

results::Observer& RunLog::begin_pass(simulation::Study& study,
                                      std::optional<Records>& checkpoint) {
  open_results(study, checkpoint);
  checkpoint.reset();
  const results::Summary& summary = study.simulation().summary();
  if (!options_.quiet) announce_start(summary);
  if (!progress_) {
    progress_.emplace(problem_, style_for(options_));
    progress_->warn(summary);
  }
  // What a coarse pass warns of may be gone in the last.
  if (problem_.adapt) progress_->begin_pass();
  return recorder_.emplace(*results_, *progress_, watch_);
}

void RunLog::open_results(simulation::Study& study, const std::optional<Records>& checkpoint) {
  const std::filesystem::path folder = options_.results_folder();
  const results::Summary& summary = study.simulation().summary();
  const model::Model& model = study.simulation().state().model;
  const output::Job job = described_job(job_, model.domain, &model);
  output::prepare_folder(folder);
  if (checkpoint) results_.emplace(folder, *checkpoint, problem_, options_.trace);
  output::write_summary(folder, summary, problem_.adapt ? watch_.seconds() : 0);
  if (!checkpoint) {
    const Records earlier_passes = summary.passes.empty() ? Records() : study.checkpoint();
    results_.emplace(folder, problem_, options_.trace,
                     summary.passes.empty() ? nullptr : &earlier_passes);
  }
  for (int pass = count(summary.passes) + 1; output::holds_pass(folder, pass); ++pass) {
    report::remove_report(output::pass_folder(folder, pass));
    output::remove_pass(folder, pass);
  }
  report::remove_report(folder);
  output::write_job(folder, job);
}

void RunLog::end_pass(const results::Summary& summary) {
  output::keep_pass(results_->path(), summary);
  progress_->clear();
  announce_pass(summary);
}

void RunLog::end_run(results::Summary summary) {
  std::ranges::copy(linear_solver::EngineSession::warnings(), std::back_inserter(summary.warnings));
  progress_->clear();
  if (problem_.adapt && summary.status != results::Status::interrupted) announce_pass(summary);
  progress_->warn(summary);
  std::ranges::copy(thread_warnings(), std::back_inserter(summary.warnings));
  output::write_summary(results_->path(), summary, watch_.seconds());
  report::write_report(results_->path());
  output::wait_for_disk();
  announce_end(summary);
}

void RunLog::report_broken_run() const {
  if (!recorder_) return;
  try {
    report::write_report(options_.results_folder());
  } catch (const std::runtime_error& error) {
    fmt::print(stderr, "warning: there is no report: {}\n", error.what());
  }
}

void RunLog::announce_start(const results::Summary& summary) const {
  if (!progress_)
    fmt::print("{}\n", problem_.title.empty() ? options_.input.string() : problem_.title);
  show(fmt::format("{}{} cells, {} unknowns{}\n",
                   problem_.adapt ? fmt::format("pass {}: ", summary.passes.size() + 1) : "",
                   summary.cells, summary.unknowns,
                   ranks::count() > 1 ? fmt::format(", {} ranks", ranks::count()) : ""));
  if (summary.linear_method == LinearMethod::two_level)
    show(fmt::format("The linear solver is {}.\n", note_of_two_levels(summary)));
}

void RunLog::announce_pass(const results::Summary& summary) const {
  if (options_.quiet) return;
  const results::PassSummary& pass = summary.passes.back();
  std::string answers;
  for (const results::Answer& answer : pass.answers)
    answers += fmt::format("{} = {:.5g}, ", answer.name, answer.value);
  show(!pass.has_converged ? fmt::format("pass {} did not converge\n", summary.passes.size())
                           : fmt::format("pass {}: {}mesh error about {:.2f}%\n",
                                         summary.passes.size(), answers, 100 * pass.mesh_error));
}

void RunLog::announce_end(const results::Summary& summary) const {
  const std::filesystem::path folder = options_.results_folder();
  const std::string results = (folder / "results.pvd").string();
  if (summary.status != results::Status::completed) {
    const bool interrupted = summary.status == results::Status::interrupted;
    fmt::print(stderr, "{}: {}\nEvery converged step is in {}{}\n{}", opening_word(summary.status),
               summary.message, results, interrupted ? "; add --resume to go on" : "",
               note_of_earlier_pass(folder, summary));
  } else if (!options_.quiet) {
    fmt::print("Finished in {:.1f} s and {} iterations. Open {} in ParaView, or {} in a browser.\n",
               watch_.seconds(), iterations_of(summary), results,
               (folder / "report.html").string());
  }
}

}  // namespace cosserat::cli
