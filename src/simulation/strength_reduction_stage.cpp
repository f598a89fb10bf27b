#include "procedures/diagnosis.hpp"
#include "simulation/stages.hpp"

namespace cosserat::simulation {
namespace {

std::optional<procedures::SafetyHint> hint_from_last_pass(const RunState& run) {
  if (run.summary.passes.empty()) return {};
  const results::Answer* factor =
      run.summary.passes.back().find(adaptation::safety_answer(run.stage().name));
  if (factor == nullptr) return {};
  return procedures::SafetyHint{factor->value, run.model.problem.adapt->tolerance};
}

void report_safety(const procedures::Safety& safety, double starting_factor, RunState& run,
                   results::Observer& observer) {
  results::StageSummary& outcome = run.summary.stages.back();
  if (safety.verdict == procedures::Safety::Verdict::fails) {
    outcome.factor_of_safety = safety.factor;
  } else if (safety.verdict != procedures::Safety::Verdict::never_fails) {
    run.stop(safety.verdict == procedures::Safety::Verdict::never_stands
                 ? results::Status::collapsed
                 : results::Status::not_converged,
             procedures::explain_safety(run.model, safety));
  }
  std::ranges::move(procedures::remarks_on_safety(run.model, safety, starting_factor),
                    std::back_inserter(run.summary.warnings));
  if (!safety.has_stable_state()) return;

  run.note_water();
  outcome.steps = 1;

  run.publisher.publish_row(1, outcome.stepping.iterations, observer);
  run.watch.note_row(run.publisher.last_row().values);
  const fem::Equations& equations =
      run.model.linear_system(run.model.stage_conditions().constraints).equations;
  run.publisher.publish_snapshot(observer, safety.mechanism, equations);
  run.publisher.publish_profiles(observer);
  run.watch.end_stage(safety.mechanism.size() > 0 ? equations.expand(safety.mechanism) : Vector(),
                      false);
}

}  // namespace

void run_stage(const problem::StrengthReductionStage& /*kind*/, RunState& run,
               results::Observer& observer) {
  // The stage ends by restoring the state that it found, so its checkpoints hold that one too.
  Records whole_before;
  if (run.unfinished_stage()) {
    Archive::loading_from (*run.unfinished_stage())("model_before", whole_before);
    run.model.persist(Archive::loading_from(whole_before), fem::Extent::all_elements);
  } else {
    run.model.persist(Archive::saving_to(whole_before), fem::Extent::all_elements);
  }
  const Records before = run.model.save();
  if (run.unfinished_stage()) {
    run.model.persist(Archive::loading_from(*run.unfinished_stage()).section("model"),
                      fem::Extent::all_elements);
  } else if (!run.enter_stage()) {
    return;
  }

  const problem::Stage& stage = run.model.stage();
  results::StageSummary& outcome = run.summary.stages.back();
  const std::optional<procedures::SafetyHint> hint = hint_from_last_pass(run);
  outcome.safety_resolution = procedures::resolution_of_search(hint);
  procedures::StrengthReduction search(run.model, outcome.stepping,
                                       run.monitor_for(stage.name, observer), hint);
  const StageMemory memory = [&](const Archive& archive) {
    archive("model_before", whole_before);
    search.persist(archive.section("strength_reduction"));
  };
  run.recall(memory);
  run.watch.begin_stage();
  try {
    while (!search.result()) {
      run.show_progress(observer);
      const results::SafetyTrial trial = search.try_next();
      if (trial.end == results::SafetyTrial::End::stands) {
        outcome.stands_at_factor = trial.factor;
        run.watch.note_step();
      }
      observer.on_trial(trial, run.summary);
      if (!search.result()) run.write_checkpoint(memory, observer);
    }
  } catch (const Interruption&) {
    return run.stop(results::Status::interrupted,
                    procedures::explain_interruption(stage, outcome.stands_at_factor));
  }
  report_safety(*search.result(), search.starting_factor(), run, observer);
  run.model.reduce_strength(1);
  run.model.restore(before);
  if (stage.resets_displacements) run.model.reset_displacements();
}

}  // namespace cosserat::simulation
