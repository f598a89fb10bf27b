#include "simulation/simulation.hpp"

#include "procedures/ground_at_rest.hpp"
#include "simulation/stages.hpp"

namespace cosserat::simulation {

void Simulation::resume_from(const Records& checkpoint) {
  state_.resume_from(checkpoint);
  has_started_ = true;
}

double Simulation::memory_estimate() {
  const double bytes = state_.model.memory_estimate();
  state_.summary.linear_method = state_.model.linear_method();
  state_.summary.memory_with_factors = state_.model.memory_with_factors();
  return bytes;
}

void Simulation::run(results::Observer& observer) {
  state_.log.send_to([&](const IterationRecord& record) { observer.on_iteration(record); });
  try {
    run_stages(observer);
  } catch (const linear_solver::SolveFellShort&) {
    state_.stop(results::Status::not_converged,
                "the two-level method does not converge even with the elastic stiffness, so this "
                "says nothing of the model's strength. Use cells that are less flat or a Poisson's "
                "ratio further from 0.5, or `solver.linear: factorized` with more memory");
  }
  if (state_.is_running()) state_.summary.status = results::Status::completed;
  state_.warn_of_short_solves();
  state_.log.flush();
  state_.publisher.survey_ranks();
}

void Simulation::run_stages(results::Observer& observer) {
  if (!has_started_) start(observer);
  while (state_.is_running() && state_.finished_stages < count(state_.model.problem.stages)) {
    if (!state_.unfinished_stage()) state_.summary.stages.push_back({state_.stage().name});
    std::visit([&](const auto& kind) { run_stage(kind, state_, observer); }, state_.stage().kind);
    if (!state_.is_running()) break;
    ++state_.finished_stages;
    state_.write_checkpoint(nullptr, observer);
  }
}

void Simulation::start(results::Observer& observer) {
  try {
    if (state_.model.problem.starts_at_rest)
      procedures::settle_at_rest(state_.model, state_.summary.warnings,
                                 state_.monitor_for("(k0)", observer));
  } catch (const Interruption&) {
    return state_.stop(results::Status::interrupted, "the ground had not yet come to rest");
  }
  state_.publisher.publish_row(0, 0, observer);
  state_.publisher.publish_snapshot(observer);
  state_.watch.note_start(state_.publisher.last_row().values);
  state_.write_checkpoint(nullptr, observer);
}

}  // namespace cosserat::simulation
