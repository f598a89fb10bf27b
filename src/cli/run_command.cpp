

#include "cli/commands.hpp"
#include "cli/interrupt.hpp"
#include "cli/run_log.hpp"
#include "cli/threads.hpp"
#include "input/point_input.hpp"
#include "linear_solver/engine.hpp"
#include "output/checkpoint_file.hpp"
#include "output/files.hpp"
#include "platform/machine.hpp"
#include "platform/ranks.hpp"

namespace cosserat::cli {
namespace {

/// Whether a run in the folder was stopped before its first checkpoint, and so has nothing to lose.
bool has_barely_begun(const std::filesystem::path& folder) {
  return std::filesystem::exists(folder / "summary.json") &&
         !std::filesystem::exists(output::checkpoint_path(folder)) &&
         std::ranges::count(output::contents_of(folder / "history.csv").value_or(""), '\n') <= 2;
}

/// Empty unless the run is to go on from one.
std::optional<Records> checkpoint_to_resume(const Options& options) {
  const std::filesystem::path folder = options.results_folder();
  if (!options.resume || ranks::any(has_barely_begun(folder))) return {};
  return output::read_checkpoint(folder);
}

ExitStatus exit_status_of(const results::Summary& summary) {
  if (summary.status == results::Status::completed) return ExitStatus::finished;
  return summary.status == results::Status::interrupted ? ExitStatus::interrupted
                                                        : ExitStatus::stopped;
}

/// `log` is null on all but the first rank.
void run_passes(const Options& options, simulation::Study& study,
                std::optional<Records>& checkpoint, RunLog* log) {
  PieceWriter pieces(options.results_folder());
  for (;;) {
    const Stopwatch watch;
    results::Observer& observer = log != nullptr ? log->begin_pass(study, checkpoint) : pieces;
    checkpoint.reset();
    try {
      study.simulation().run(observer);
    } catch (const std::runtime_error&) {
      if (log != nullptr) log->report_broken_run();
      throw;
    }
    if (!study.go_on(watch.seconds())) break;
    if (log != nullptr) log->end_pass(study.summary());
  }
  if (log != nullptr) log->end_run(study.summary());
}

ExitStatus run_analysis(const Options& options) {
  const Stopwatch watch;
  const linear_solver::EngineSession engine(options.engine_options);
  const auto [job, document] = LoadedInput(options);
  if (input::describes_point(document))
    document.fail("this file describes a material point; use `cosserat point`");
  std::optional<Records> checkpoint = checkpoint_to_resume(options);
  const Records nothing;
  const simulation::Setup setup(document, options.input.parent_path(),
                                checkpoint ? *checkpoint : nothing);
  const problem::Problem& problem = setup.problem();
  use_threads(options.threads);
  platform::keep_freed_memory();
  simulation::Study study(setup, checkpoint ? *checkpoint : nothing);
  if (checkpoint && simulation::Study::is_between_passes(*checkpoint)) checkpoint.reset();
  keeping_warnings(study.simulation().summary().warnings, [&] {
    const double memory = study.simulation().memory_estimate();
    platform::require_memory(problem.mesh_source.where, memory, "about");
    fit_threads_to_memory(memory);
    if (checkpoint) study.simulation().resume_from(*checkpoint);
  });
  catch_interrupts();
  RunLog log(options, problem, job, watch);
  run_passes(options, study, checkpoint, ranks::is_first() ? &log : nullptr);
  ranks::wait_for_all();  // before destructors, which could not say that a rank has failed
  return exit_status_of(study.summary());
}

}  // namespace

ExitStatus run_command(const Options& options) {
  try {
    return run_analysis(options);
  } catch (const BadRecord&) {
    output::refuse_damaged_checkpoint(options.results_folder());
  }
}

}  // namespace cosserat::cli
