#include "analysis/analysis.hpp"

#include <fmt/core.h>

#include "analysis/initial_state.hpp"
#include "core/containers.hpp"
#include "mesh/geometry.hpp"
#include "nonlinear/stepper.hpp"

namespace cosserat {
namespace {

struct Interruption {};

std::vector<const Material*> materials_by_cell(const Problem& problem) {
  std::vector<const Material*> materials;
  materials.reserve(problem.material_of_cell.size());
  for (const int index : problem.material_of_cell) {
    materials.push_back(&problem.materials[index].material);
  }
  return materials;
}

}  // namespace

/// What depends on the set of prescribed unknowns alone, and so is kept while that stays the same.
struct Analysis::Algebra {
  Algebra(const Body& body, std::vector<int> held, Timings& timings)
      : prescribed(std::move(held)),
        equations(body.mesh(), body.unknowns(), prescribed),
        solver(timings) {}

  std::vector<int> prescribed;
  Equations equations;
  LinearSolver solver;
};

Analysis::Analysis(const Problem& problem)
    : problem_(problem),
      body_(problem.mesh, materials_by_cell(problem), problem.has_rotations, summary_.timings),
      result_mesh_(problem) {
  summary_.cells = count(problem.mesh.cells);
  summary_.volume = total_volume(problem.mesh);
  summary_.warnings = problem.warnings;
  set_initial_state(problem, body_, summary_.warnings);
  conditions_ = resolve_conditions(problem, body_, summary_.warnings);
  load_history_.applied_load = conditions_.initial_load;
  for (const StageConditions& stage : conditions_.stages) {
    summary_.unknowns =
        std::max(summary_.unknowns, body_.unknowns().size() - count(stage.prescribed));
  }
  for (const HistoryEntry& entry : problem.history) {
    probes_.push_back(make_probe(problem, body_, entry));
  }
}

Analysis::~Analysis() = default;

void Analysis::run(Observer& observer) {
  report(0, 0, 0, true, observer);
  for (int stage = 0; stage < count(problem_.stages) && summary_.status == Status::running;
       ++stage) {
    run_stage(stage, observer);
  }
  if (summary_.status == Status::running) summary_.status = Status::completed;
}

void Analysis::run_stage(int index, Observer& observer) {
  const Stage& stage = problem_.stages[index];
  const StageConditions& conditions = conditions_.stages[index];
  if (!algebra_ || algebra_->prescribed != conditions.prescribed) {
    algebra_.reset();
    algebra_ = std::make_unique<Algebra>(body_, conditions.prescribed, summary_.timings);
  }
  StageSummary& account = summary_.stages.emplace_back(StageSummary{stage.name});
  StageSystem system(body_, conditions, algebra_->equations, load_history_);
  Stepper stepper(system, algebra_->solver, problem_.tolerance, [&] {
    account.stepping = stepper.record();
    if (!observer.on_progress(summary_)) throw Interruption{};
  });

  for (int step = 1; step <= stage.steps && summary_.status == Status::running; ++step) {
    const SteppingRecord before = stepper.record();
    try {
      if (!observer.on_progress(summary_)) throw Interruption{};
      if (!stepper.advance_to(static_cast<double>(step) / stage.steps)) {
        summary_.status = Status::not_converged;
      }
    } catch (const Interruption&) {
      summary_.status = Status::interrupted;
    }
    account.stepping = stepper.record();
    const bool last = step == stage.steps || summary_.status != Status::running;
    if (account.stepping.load_factor > before.load_factor) {
      ++account.steps;
      const bool due = problem_.output_every > 0 && next_step_ % problem_.output_every == 0;
      report(index, account.stepping.load_factor, account.stepping.iterations - before.iterations,
             due || last, observer);
    } else if (last_snapshot_ != next_step_ - 1) {
      FieldCache fields(body_);
      observer.on_snapshot(next_step_ - 1, take_snapshot(result_mesh_, fields));
    }
  }
  if (summary_.status != Status::running) {
    summary_.message = fmt::format("stage '{}' stopped at load factor {:.6g}", stage.name,
                                   account.stepping.load_factor);
  }
}

void Analysis::report(int stage, double load_factor, int iterations, bool with_snapshot,
                      Observer& observer) {
  const ScopedTimer timer(summary_.timings.output);
  Vector reactions = Vector::Zero(body_.unknowns().size());
  for (const int unknown : conditions_.stages[stage].prescribed) {
    reactions[unknown] = body_.internal_force()[unknown] - load_history_.applied_load[unknown];
  }
  FieldCache fields(body_);
  HistoryRow row{next_step_++, problem_.stages[stage].name, load_factor, iterations, {}};
  for (const Probe& probe : probes_) row.values.push_back(probe(fields, reactions));
  if (with_snapshot) {
    observer.on_snapshot(row.step, take_snapshot(result_mesh_, fields));
    last_snapshot_ = row.step;
  }
  observer.on_row(row, summary_);
}

double Analysis::memory_estimate() const {
  constexpr double program = 60e6;
  constexpr double per_matrix_entry = 24;  // value, index, and the solver's own copy
  const double per_factor_entry = body_.has_symmetric_tangent() ? 10 : 34;
  const double per_result_point = 3.0 * sizeof(FieldValues);

  Equations equations(problem_.mesh, body_.unknowns(), conditions_.stages.front().prescribed);
  return program + static_cast<double>(body_.bytes()) +
         per_matrix_entry * static_cast<double>(equations.matrix().nonZeros()) +
         per_factor_entry * cholesky_entries(equations.matrix()) +
         per_result_point * count(result_mesh_.points);
}

}  // namespace cosserat
