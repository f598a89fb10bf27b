#include "analysis/analysis.hpp"

#include <fmt/core.h>

#include "analysis/diagnosis.hpp"
#include "analysis/initial_state.hpp"
#include "analysis/until.hpp"
#include "core/containers.hpp"
#include "mesh/geometry.hpp"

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
        solver(equations.matrix(), timings) {}

  std::vector<int> prescribed;
  Equations equations;
  LinearSolver solver;
};

Analysis::Analysis(const Problem& problem)
    : problem_(problem),
      body_(problem.mesh, materials_by_cell(problem), problem.has_rotations, summary_.timings),
      result_mesh_(problem),
      resolution_(problem) {
  summary_.cells = count(problem.mesh.cells);
  summary_.volume = total_volume(problem.mesh);
  summary_.warnings = problem.warnings;
  set_initial_state(problem, body_, summary_.warnings);
  conditions_ = resolve_conditions(problem, body_, summary_.warnings);
  load_history_.applied_load =
      body_.internal_force() - initial_reactions(problem, body_, conditions_.front().prescribed);
  for (const StageConditions& stage : conditions_) {
    summary_.unknowns =
        std::max(summary_.unknowns, body_.unknowns().size() - count(stage.prescribed));
  }
  for (const HistoryEntry& entry : problem.history) {
    probes_.push_back(make_probe(problem, body_, entry));
  }
}

Analysis::~Analysis() = default;

void Analysis::run(Observer& observer) {
  report_row(0, 0, 0, observer);
  report_snapshot(observer);
  for (int stage = 0; stage < count(problem_.stages) && summary_.status == Status::running;
       ++stage) {
    run_stage(stage, observer);
  }
  if (summary_.status == Status::running) summary_.status = Status::completed;
}

void Analysis::run_stage(int index, Observer& observer) {
  const Stage& stage = problem_.stages[index];
  const StageConditions& conditions = conditions_[index];
  prepare_algebra(conditions);
  StageSummary& account = summary_.stages.emplace_back(StageSummary{stage.name});
  StageSystem system(body_, conditions, algebra_->equations, load_history_);
  Path path(system, algebra_->solver, problem_.tolerance, [&] {
    account.stepping = path.record();
    if (!observer.on_progress(summary_)) throw Interruption{};
  });

  const Outcome outcome = follow(index, path, observer);
  if (outcome == Outcome::collapsed) {
    summary_.status = Status::collapsed;
    summary_.message = explain_collapse(stage, path.record());
    report_snapshot(observer, path.impasse().mechanism);
  } else if (outcome == Outcome::interrupted) {
    summary_.status = Status::interrupted;
    summary_.message =
        fmt::format("stage '{}' had reached load factor {:.6g}", stage.name, path.load_factor());
  } else if (outcome == Outcome::stalled) {
    summary_.status = Status::not_converged;
    summary_.message = explain_stall(problem_, stage, body_, algebra_->equations, path);
  }
  if (last_snapshot_ != row_.step) report_snapshot(observer);
  resolution_.inspect_onset(path.largest_onset(), summary_.warnings);
}

Outcome Analysis::follow(int index, Path& path, Observer& observer) {
  const Stage& stage = problem_.stages[index];
  StageSummary& account = summary_.stages.back();
  const std::unique_ptr<Control> control =
      stage.arc_length ? make_arc_length_control(path, stage.steps, stage.until.has_value())
                       : make_load_control(path, stage.steps);
  std::optional<UntilWatch> until;
  if (stage.until) until.emplace(*stage.until, row_.values);

  Outcome outcome = Outcome::advanced;
  while (outcome == Outcome::advanced) {
    const int steps_before = path.accepted_steps();
    const int iterations_before = path.record().iterations;
    try {
      outcome = observer.on_progress(summary_) ? control->advance() : Outcome::interrupted;
    } catch (const Interruption&) {
      outcome = Outcome::interrupted;
    }
    account.stepping = path.record();
    if (path.accepted_steps() == steps_before) break;

    ++account.steps;
    resolution_.inspect(body_, summary_.warnings);
    report_row(index, path.load_factor(), path.record().iterations - iterations_before, observer);
    if (problem_.output_every > 0 && row_.step % problem_.output_every == 0)
      report_snapshot(observer);
    if (!until) continue;
    if (until->crossed_at(row_.values) && outcome != Outcome::interrupted) return Outcome::finished;
    control->limit_next(until->steps_left());
  }
  return outcome;
}

void Analysis::report_row(int stage, double load_factor, int iterations, Observer& observer) {
  const ScopedTimer timer(summary_.timings.output);
  Vector reactions = Vector::Zero(body_.unknowns().size());
  for (const int unknown : conditions_[stage].prescribed) {
    reactions[unknown] = body_.internal_force()[unknown] - load_history_.applied_load[unknown];
  }
  FieldCache fields(body_);
  row_ = {row_.step + 1, problem_.stages[stage].name, load_factor, iterations, {}};
  for (const Probe& probe : probes_) row_.values.push_back(probe(fields, reactions));
  observer.on_row(row_, summary_);
}

void Analysis::report_snapshot(Observer& observer, const Vector& mechanism) {
  const ScopedTimer timer(summary_.timings.output);
  FieldCache fields(body_);
  Snapshot snapshot = take_snapshot(result_mesh_, fields);
  if (mechanism.size() > 0) {
    Vector motion = Vector::Zero(body_.unknowns().size());
    algebra_->equations.scatter_motions(mechanism, motion);
    snapshot.mechanism = motions_at_points(result_mesh_, body_.unknowns(), motion).topRows<3>();
    snapshot.mechanism /= snapshot.mechanism.colwise().norm().maxCoeff();
  }
  observer.on_snapshot(row_.step, snapshot);
  last_snapshot_ = row_.step;
}

double Analysis::memory_estimate() {
  const auto largest = std::ranges::min_element(
      conditions_, {}, [](const StageConditions& stage) { return stage.prescribed.size(); });
  prepare_algebra(*largest);
  // The published form's steps in parts make even an associated tangent unsymmetric.
  const bool symmetric = std::ranges::all_of(problem_.materials, [&](const NamedMaterial& entry) {
    return entry.material.has_symmetric_tangent() &&
           (entry.material.is_convex() || !problem_.has_rotations);
  });
  constexpr double program = 15e6;
  constexpr double per_unknown = 400;  // the mesh, and the vectors of the stepping
  const double per_result_point = 3.0 * sizeof(FieldValues);
  return program + per_unknown * body_.unknowns().size() + static_cast<double>(body_.bytes()) +
         algebra_->equations.bytes() + algebra_->solver.bytes(symmetric) +
         per_result_point * count(result_mesh_.points);
}

void Analysis::prepare_algebra(const StageConditions& conditions) {
  if (algebra_ && algebra_->prescribed == conditions.prescribed) return;
  algebra_.reset();
  algebra_ = std::make_unique<Algebra>(body_, conditions.prescribed, summary_.timings);
}

}  // namespace cosserat
