#include <fmt/core.h>

#include "procedures/diagnosis.hpp"
#include "procedures/water_remarks.hpp"
#include "simulation/stages.hpp"

namespace cosserat::simulation {
namespace {

/// A checkpoint follows so many iterations and steps. It costs a factorization, and that affects
/// the rounding, so its time must not depend on the clock.
constexpr int work_between_checkpoints = 60;

/// How far the stage had come at its last row.
struct Reported {
  int steps = 0;
  int iterations = 0;
};

/// Applies a strength reduction before the next stage as an ordinary one, and with no rows.
void lead_in(int reduction, RunState& run, results::Observer& observer) {
  const problem::Stage& next = run.stage();
  run.model.enter(reduction);
  procedures::StageStepper stepper(run.model, run.monitor_for("(lead-in)", observer), nullptr);
  stepping::Outcome outcome = stepping::Outcome::stepped;
  try {
    while (outcome == stepping::Outcome::stepped) outcome = stepper.advance();
  } catch (const Interruption&) {
    return run.stop(results::Status::interrupted,
                    fmt::format("stage '{}' had not yet begun", next.name));
  }
  if (outcome == stepping::Outcome::finished) return;
  run.stop(outcome == stepping::Outcome::collapsed ? results::Status::collapsed
                                                   : results::Status::not_converged,
           procedures::explain_failed_lead_in(run.model, next, outcome, stepper.path().record()));
}

void report_step(const stepping::Path& path, Reported& reported, RunState& run,
                 results::Observer& observer) {
  const SteppingRecord& record = path.record();
  ++run.summary.stages.back().steps;

  run.publisher.publish_row(record.load_factor, record.iterations - reported.iterations, observer);
  run.watch.note_row(run.publisher.last_row().values);
  reported = {path.accepted_steps(), record.iterations};
  if (run.model.problem.output_every > 0 &&
      run.publisher.last_row().step % run.model.problem.output_every == 0)
    run.publisher.publish_snapshot(observer);
}

/// Reports rows until the stage ends, and says how it did.
stepping::Outcome follow(procedures::StageStepper& stepper, RunState& run,
                         results::Observer& observer) {
  Reported reported;
  const StageMemory memory = [&](const Archive& archive) {
    const Archive stepping = archive.section("stepping");
    stepper.persist(stepping);
    stepping("reported_steps", reported.steps);
    stepping("reported_iterations", reported.iterations);
  };
  run.recall(memory);
  run.watch.begin_stage();
  const auto work = [&] {
    return stepper.path().record().iterations + stepper.path().accepted_steps();
  };

  for (int saved_work = work();;) {
    stepping::Outcome outcome = stepping::Outcome::interrupted;
    try {
      run.show_progress(observer);
      outcome = stepper.advance();
    } catch (const Interruption&) {
      outcome = stepping::Outcome::interrupted;
    }
    run.summary.stages.back().stepping = stepper.path().record();
    if (outcome != stepping::Outcome::interrupted) {
      run.watch.note_step();
      run.note_water();
    }
    if (outcome != stepping::Outcome::stepped && stepper.path().accepted_steps() > reported.steps)
      report_step(stepper.path(), reported, run, observer);
    if (outcome != stepping::Outcome::stepped && outcome != stepping::Outcome::advanced)
      return outcome;
    if (work() >= saved_work + work_between_checkpoints) {
      run.write_checkpoint(memory, observer);
      saved_work = work();
    }
  }
}

/// Takes the load factor from 0 to 1.
void run_steps(RunState& run, results::Observer& observer) {
  const int next = run.finished_stages;
  if (!run.unfinished_stage() && run.model.quick_loading_before(next) != none)
    lead_in(run.model.quick_loading_before(next), run, observer);
  if (run.is_running() && !run.unfinished_stage() && run.model.lags_behind_water_of(next))
    lead_in(next - 1, run, observer);
  if (!run.is_running()) return;
  if (!run.unfinished_stage() && !run.enter_stage()) return;
  const problem::Stage& stage = run.model.stage();
  const auto on_iteration = [&](const procedures::StageStepper& counted) {
    run.summary.stages.back().stepping = counted.path().record();
    run.show_progress(observer);
  };
  run.log.begin_stage(stage.name);
  procedures::StageStepper stepper(run.model, {[&] { on_iteration(stepper); }, run.log},
                                   [&](int entry) { return run.publisher.measure(entry); });

  const stepping::Outcome outcome = follow(stepper, run, observer);
  const stepping::Path& path = stepper.path();
  if (outcome == stepping::Outcome::collapsed) {
    run.stop(results::Status::collapsed, procedures::explain_collapse(run.model, path.record()));
    run.publisher.publish_snapshot(observer, path.failure().mechanism, stepper.equations());
  } else if (outcome == stepping::Outcome::interrupted) {
    run.stop(results::Status::interrupted, fmt::format("stage '{}' had reached load factor {:.6g}",
                                                       stage.name, path.load_factor()));
  } else if (outcome == stepping::Outcome::stalled) {
    run.stop(results::Status::not_converged,
             procedures::explain_stall(run.model, stepper.equations(), path));
  }
  run.publisher.ensure_snapshot(observer);
  run.watch.note_onset(path.largest_onset());
  if (outcome == stepping::Outcome::interrupted) return;
  run.publisher.publish_profiles(observer);
  const bool has_collapsed = outcome == stepping::Outcome::collapsed;
  const Vector& mechanism = path.failure().mechanism;
  run.watch.end_stage(
      has_collapsed && mechanism.size() > 0 ? stepper.equations().expand(mechanism) : Vector(),
      has_collapsed);
  if (std::optional<std::string> remark = procedures::remark_on_until(stage, stepper))
    run.summary.warnings.push_back(std::move(*remark));
}

}  // namespace

void run_stage(const problem::LoadingStage& /*kind*/, RunState& run, results::Observer& observer) {
  run_steps(run, observer);
}

void run_stage(const problem::SeepageStage& /*kind*/, RunState& run, results::Observer& observer) {
  const model::StageSeepage& seepage = *run.model.groundwater[run.finished_stages].seepage;
  if (!seepage.is_solved()) {
    return run.stop(results::Status::not_converged,
                    procedures::explain_unsolved_seepage(run.model, run.stage()));
  }
  run.summary.stages.back().water = seepage.balance();
  run_steps(run, observer);
}

void run_stage(const problem::ConsolidationStage& /*kind*/, RunState& run,
               results::Observer& observer) {
  run_steps(run, observer);
  if (!run.is_running()) return;
  std::ranges::move(procedures::remarks_on_consolidation(run.model),
                    std::back_inserter(run.summary.warnings));
}

}  // namespace cosserat::simulation
