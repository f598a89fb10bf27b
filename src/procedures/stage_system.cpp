#include "procedures/stage_system.hpp"

#include "fem/field_residual.hpp"
#include "mesh/geometry.hpp"

namespace cosserat::procedures {
namespace {

/// Beyond this part of the model's size small strains have lost their meaning, so no hardening is
/// waited for.
constexpr double hardening_part_of_size = 0.1;
/// A single displacement of this part of the model's size is no equilibrium that anyone would
/// trust.
constexpr double absurd_part_of_size = 0.25;
/// A smaller part of the largest force is what an earlier stage left out of balance, and is no
/// load.
constexpr double least_load = 1e-4;
/// A stage that changes the forces by no more than this times the last residual changes nothing.
constexpr double idle_change = 2;
/// A prescribed rigid motion causes no force but rounding noise, which cannot be its own scale. So
/// the scale is at least this part of the force that would resist such a displacement.
constexpr double rounding_part_of_force = 1e-7;
/// The most of the forces that may be put down to the rounding of stiff structures.
constexpr double most_forgiven_rounding = 2e-5;

/// The water must balance against its own pressures, unless they are under this part of the forces.
constexpr double least_part_of_water = 1e-2;
/// The iterations leave errors in the pressure of up to this multiple of what the tolerance allows.
constexpr double noise_per_tolerance = 100;

/// The force per unit displacement of the softest cell, to an order of magnitude.
double least_stiffness(const elements::Solid& solid) {
  double least = HUGE_VAL;
  for (const int cell : solid.active().all()) {
    const double depth =
        solid.mesh().dimension == 3 ? mesh::cell_size(solid.mesh(), solid.mesh().cells[cell]) : 1;
    least = std::min(least, solid.material(cell).elasticity().G * depth);
  }
  return least;
}

}  // namespace

StageSystem::StageSystem(model::Model& model, const model::StageConditions& conditions,
                         fem::Equations& equations, const model::MovingWater* water)
    : assembly_(model.assembly),
      equations_(equations),
      history_(model.history),
      solid_(model.solid),
      structures_(model.structures),
      energy_(model.energy),
      water_(water),
      excess_(model.excess ? &*model.excess : nullptr),
      tolerance_(model.problem.tolerance),
      duration_(conditions.duration),
      model_size_(mesh::bounding_box(model.domain.mesh.nodes).diagonal().norm()),
      least_stiffness_(least_stiffness(model.solid)),
      earlier_motion_(history_.displacement_before_resets +
                      assembly_.solution().cwiseQuotient(model.dofs.scales()).norm()),
      support_rate_(conditions.constraints.change_to_satisfy(assembly_.solution())),
      start_force_(assembly_.internal_force()),
      force_scales_(model.dofs.scales()),
      start_time_(history_.time) {
  for (const int dof : model.dofs.dofs_of(excess_field)) {
    force_scales_[dof] = 0;
    if (excess_->regime() == problem::FlowRegime::frozen) support_rate_[dof] = 0;
  }
  if (excess_ != nullptr && problem::is_coupled(excess_->regime()))
    flow_.emplace(model, support_rate_);
  const std::vector<int> cells = solid_.own_active_cells();
  const auto anywhere = [&](const std::function<bool(const Material&)>& test) {
    return solid_.has_material_in(cells, test);
  };
  linear_elasticity_ = !anywhere(
      [](const Material& m) { return m.traits().needs_compression || m.stiffens_with_stress(); });
  has_potential_ =
      !anywhere([](const Material& m) { return !m.is_convex() || !m.has_symmetric_tangent(); });
  is_associated_ = !anywhere([](const Material& m) { return !m.traits().is_associated; });
  has_potential_ &= model.structures.is_associated();
  is_associated_ &= model.structures.is_associated();
  may_soften_ = anywhere([](const Material& m) { return m.traits().may_soften; });
  if (anywhere([](const Material& m) { return m.traits().hardens_in_shear; }))
    hardening_motion_ = hardening_part_of_size * model_size_ * std::sqrt(equations.size());
  for (const int cell : solid_.active().all())
    virgin_compliance_ =
        std::max(virgin_compliance_, solid_.material(cell).traits().virgin_compliance);

  // Whatever the constraints do not carry at the start is a load, the reactions of lifted ones too.
  start_load_ = start_force_ - conditions.constraints.forces(start_force_ - history_.applied_load);
  for (const int dof : conditions.constraints.elimination().constrained)
    start_load_[dof] = history_.applied_load[dof];
  load_rate_ = conditions.load - start_load_;
  start_drive_ = (start_force_ - start_load_).dot(support_rate_);
  history_.largest_force = std::max(history_.largest_force, norm(start_force_));
  const double load =
      equations.gather_forces(start_load_).norm() + equations.gather_forces(load_rate_).norm();
  is_loaded_ = load > least_load * history_.largest_force;
  disturbance_ = equations.gather_forces(load_rate_).norm();
  if (time_steps() != nullptr) disturbance_ += excess_->force_of(assembly_.solution());
  const bool only_waits = support_rate_.isZero(0) && !(flow_ && flow_->is_driven()) &&
                          disturbance_ <= idle_change * history_.imbalance;
  if (only_waits) disturbance_ = HUGE_VAL;
}

void StageSystem::persist(const Archive& archive) {
  archive("earlier_motion", earlier_motion_);
  archive("motion_rate", support_rate_);
  archive("start_load", start_load_);
  archive("load_rate", load_rate_);
  archive("start_force", start_force_);
  archive("disturbance", disturbance_);
  archive("start_drive", start_drive_);
  archive("is_loaded", is_loaded_);
  archive("committed_factor", committed_factor_);
  archive.optional("start_time", start_time_);
  if (flow_) flow_->persist(archive.section("flow"));
}

const TimeSteps* StageSystem::time_steps() const {
  return flow_ && flow_->time_steps() ? &*flow_->time_steps() : nullptr;
}

fem::StepContext StageSystem::step_to(double load_factor) const {
  return {load_factor, start_time_ + load_factor * duration_,
          (load_factor - committed_factor_) * duration_};
}

bool StageSystem::evaluate(const Vector& increment, double load_factor) {
  const double rise = load_factor - committed_factor_;
  Vector change = rise * support_rate_;
  rounding_floor_ = rounding_part_of_force * least_stiffness_ *
                    change.cwiseQuotient(assembly_.dofs().scales()).norm();
  change += equations_.expand(increment);
  trial_factor_ = load_factor;
  if (flow_) {
    if (committed_factor_ == 0 && rise > 0) change += flow_->sudden_change();
    flow_->prepare(committed_factor_, load_factor);
  }
  if (!assembly_.try_increment(change, step_to(load_factor))) return false;
  residual_ = equations_.gather_forces(unbalanced_forces());
  if (flow_) flow_->remove_rounding(step_to(load_factor), equations_, residual_);
  if (!structures_.families().empty()) remove_rounding_of_structures();
  return residual_.allFinite();
}

// Rounding can hide a true imbalance, so little of it is forgiven, unless there is no other force.
void StageSystem::remove_rounding_of_structures() {
  Vector rounding = equations_.gather_forces(structures_.rounding_of_trial()).cwiseAbs();
  const double size = rounding.norm();
  const bool is_all_rounding = load_rate_.isZero(0) && force_scale() <= size;
  if (const double most = most_forgiven_rounding * force_scale(); size > most && !is_all_rounding)
    rounding *= most / size;
  residual_ -= residual_.cwiseMax(-rounding).cwiseMin(rounding);
}

void StageSystem::commit() {
  history_.largest_force = force_scale();
  history_.imbalance = residual_.norm();
  disturbance_ = disturbance();
  if (energy_) energy_->add_step(solid_, trapezoidal_work());
  history_.applied_load = load_at(trial_factor_);
  if (flow_) flow_->count_step(step_to(trial_factor_), unbalanced_forces());
  history_.time = step_to(trial_factor_).time;
  history_.progress = committed_factor_ = trial_factor_;
  assembly_.commit();
  assembly_.clear_committed_forces(excess_field);
}

// Equations with a smooth potential always have a solution downhill, and are solved more exactly
// whole.
void StageSystem::begin_substep() {
  if (!has_potential_) assembly_.begin_substep();
}

// Under a rising load, long steps and early substeps would carry a model beyond its collapse.
bool StageSystem::may_be_rough() const {
  const bool holds_load = water_ == nullptr && equations_.gather_forces(load_rate_).norm() <=
                                                   least_load * norm(start_force_);
  return !is_associated_ && !may_soften_ && holds_load && !support_rate_.isZero(0) &&
         duration_ == 0;
}

double StageSystem::longest_step() const {
  return std::min(water_ != nullptr ? water_->longest_step(committed_factor_) : HUGE_VAL,
                  time_steps() != nullptr ? time_steps()->longest() : HUGE_VAL);
}

std::optional<double> StageSystem::first_time_step() const {
  return time_steps() != nullptr ? std::optional(time_steps()->first()) : std::nullopt;
}

double StageSystem::time_error_ratio() const {
  if (time_steps() == nullptr) return 0;
  const double noise =
      noise_per_tolerance * tolerance_ * force_scale() / excess_->force_of_unit_pressure();
  return time_steps()->error_ratio(trial_factor_ - committed_factor_, noise);
}

double StageSystem::force_of_excess() const {
  return flow_ ? excess_->force_of(assembly_.solution() + assembly_.trial_increment()) : 0;
}

double StageSystem::worst_field_residual() const {
  const double least_scale = std::max(force_of_excess(), least_part_of_water * force_scale());
  return fem::worst_residual_by_field(equations_, residual_, assembly_.trial_force(), least_scale);
}

double StageSystem::absurd_motion() const {
  return absurd_part_of_size * model_size_;
}

double StageSystem::force_scale() const {
  return std::max(
      {history_.largest_force, norm(assembly_.trial_force()), rounding_floor_, force_of_excess()});
}

double StageSystem::disturbance() const {
  if (stated_disturbance_) return *stated_disturbance_;
  return std::max({disturbance_, norm(assembly_.trial_force() - start_force_), rounding_floor_,
                   time_steps() != nullptr ? force_of_excess() : 0});
}

nonlinear::Linearization StageSystem::linearize(double consistent, double elastic) {
  const fem::TangentBlend blend{consistent, elastic};
  const auto multiply = [this, blend](const Vector& change) {
    return equations_.gather_forces(assembly_.tangent_force(blend, equations_.expand(change)));
  };
  const auto assemble = [this, blend]() -> const SparseMatrix& {
    assembly_.assemble(blend, equations_);
    return equations_.matrix();
  };
  const bool looks_ahead = flow_ && flow_->changes_with_load_factor() && consistent == 0 &&
                           trial_factor_ == committed_factor_;
  const Vector drive = looks_ahead ? look_ahead() : Vector();
  const Vector resistance = assembly_.tangent_force(blend, support_rate_);
  Vector rate = resistance - (consistent + elastic) * load_rate_;
  if (looks_ahead) rate += elastic * drive;
  if (water_ != nullptr && consistent != 0 && seeks_load_factor_)
    rate -= consistent * water_->nonlinear_rate(trial_factor_);
  return {{multiply, assemble},
          equations_.gather_forces(rate),
          !flow_ && (consistent == 0 || assembly_.has_symmetric_tangent())};
}

// The elastic response of a consolidation is that to one step over all its time, so that the motion
// which drainage will bring is not taken for a collapse. This leaves the tangent that of such a
// step.
Vector StageSystem::look_ahead() {
  const fem::StepContext whole{1, start_time_ + duration_, duration_};
  const Vector still = assembly_.trial_force();
  const Vector change =
      committed_factor_ == 0 ? flow_->sudden_change() : Vector::Zero(still.size());
  flow_->prepare(0, 1);
  assembly_.forget_trial();
  if (!assembly_.try_increment(change, whole)) return Vector::Zero(still.size());
  assembly_.forget_trial();
  return assembly_.trial_force() - still - flow_->inflow_in(whole);
}

Vector StageSystem::elastic_force(const Vector& change) const {
  return equations_.gather_forces(assembly_.elastic_force(equations_.expand(change)));
}

stepping::Yielding StageSystem::yielding(double ratio) const {
  const fem::FlowSums sums = assembly_.flow(ratio);
  return {sums.yielding > 0, sums.newly_softening / sums.points,
          sums.softening_weight > 0 ? sums.weighted_softening_error / sums.softening_weight : 0};
}

double StageSystem::driving_force() const {
  return unbalanced_forces().dot(support_rate_) - start_drive_;
}

Vector StageSystem::unbalanced_forces() const {
  Vector forces = assembly_.trial_force() - start_load_ - trial_factor_ * load_rate_;
  if (water_ != nullptr) forces -= water_->nonlinear_part(trial_factor_);
  if (flow_) forces -= flow_->inflow_in(step_to(trial_factor_));
  return forces;
}

Vector StageSystem::load_at(double load_factor) const {
  Vector load = start_load_ + load_factor * load_rate_;
  if (water_ != nullptr) load += water_->nonlinear_part(load_factor);
  return load;
}

// Reactions do work only on the supports' own movement, since the rest of the motion obeys them.
double StageSystem::trapezoidal_work() const {
  Vector load = (load_at(committed_factor_) + load_at(trial_factor_)) / 2;
  Vector reactions = (assembly_.internal_force() + assembly_.trial_force()) / 2 - load;
  if (excess_ != nullptr) {
    // The excess is a load on the skeleton, as the steady pressure is.
    load -= (excess_->pores().committed_force() + excess_->pores().trial_force()) / 2;
    for (const int dof : assembly_.dofs().dofs_of(excess_field)) load[dof] = reactions[dof] = 0;
  }
  return load.dot(assembly_.trial_increment()) +
         (trial_factor_ - committed_factor_) * reactions.dot(support_rate_);
}

double StageSystem::norm(const Vector& forces) const {
  return forces.cwiseProduct(force_scales_).norm();
}

}  // namespace cosserat::procedures
