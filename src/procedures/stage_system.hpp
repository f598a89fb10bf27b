#pragma once

#include "model/model.hpp"
#include "procedures/coupled_flow.hpp"
#include "stepping/system.hpp"

namespace cosserat::procedures {

/// The equilibrium of a model during one stage. As the load factor goes from 0 to 1, the supports
/// go from where they stand to their targets, and the forces on the free DOFs go from the internal
/// forces at the start to the stage's load: linearly, but for those of a water table that moves.
class StageSystem final : public stepping::System {
 public:
  /// Keeps the model's load history and energies up to date with each commit. Any moving water must
  /// outlive the system.
  StageSystem(model::Model& model, const model::StageConditions& conditions,
              fem::Equations& equations, const model::MovingWater* water = nullptr);

  /// Between steps.
  void persist(const Archive& archive);

  /// Under arc length the derivative by the load factor must be the true one. For moving water
  /// that costs a pass over the mesh, which load control is spared.
  void seek_load_factor() { seeks_load_factor_ = true; }

  /// For a disturbance that is no change of load, until the next call.
  void set_disturbance(double force) { stated_disturbance_ = force; }

  [[nodiscard]] int size() const override { return equations_.size(); }
  [[nodiscard]] bool evaluate(const Vector& increment, double load_factor) override;
  void commit() override;
  void begin_substep() override;
  void drop_substeps() override { assembly_.drop_substeps(); }
  [[nodiscard]] bool is_loaded() const override { return is_loaded_; }
  [[nodiscard]] bool has_linear_load() const override {
    return water_ == nullptr && duration_ == 0;
  }
  [[nodiscard]] double longest_step() const override;
  [[nodiscard]] std::optional<double> first_time_step() const override;
  [[nodiscard]] double time_error_ratio() const override;
  [[nodiscard]] const Vector& residual() const override { return residual_; }
  [[nodiscard]] double worst_field_residual() const override;
  [[nodiscard]] double force_scale() const override;
  [[nodiscard]] double disturbance() const override;
  [[nodiscard]] nonlinear::Linearization linearize(double consistent, double elastic) override;
  [[nodiscard]] Vector elastic_force(const Vector& change) const override;
  [[nodiscard]] double driving_force() const override;
  [[nodiscard]] stepping::Yielding yielding(double ratio) const override;
  [[nodiscard]] bool may_be_rough() const override;
  [[nodiscard]] double earlier_motion() const override { return earlier_motion_; }
  [[nodiscard]] double hardening_motion() const override { return hardening_motion_; }
  [[nodiscard]] double virgin_compliance() const override { return virgin_compliance_; }
  [[nodiscard]] double absurd_motion() const override;
  [[nodiscard]] bool has_convex_energy() const override { return is_associated_ && !may_soften_; }
  [[nodiscard]] bool has_linear_elasticity() const override { return linear_elasticity_; }

 private:
  /// Of the forces and moments, without the volumes of water.
  [[nodiscard]] double norm(const Vector& forces) const;
  /// That of the trial state's excess pore pressure, where it is an unknown.
  [[nodiscard]] double force_of_excess() const;
  void remove_rounding_of_structures();
  /// Null unless time passes.
  [[nodiscard]] const TimeSteps* time_steps() const;
  /// The step from the committed state to a load factor.
  [[nodiscard]] fem::StepContext step_to(double load_factor) const;
  /// What the water puts out of balance over the whole stage, if nothing moves.
  [[nodiscard]] Vector look_ahead();
  /// The trial state's internal forces less its load, on all the DOFs.
  [[nodiscard]] Vector unbalanced_forces() const;
  [[nodiscard]] Vector load_at(double load_factor) const;
  /// Of the loads and supports, from the committed state to the trial one.
  [[nodiscard]] double trapezoidal_work() const;

  fem::Assembly& assembly_;
  fem::Equations& equations_;
  model::LoadHistory& history_;
  const elements::Solid& solid_;
  const model::Structures& structures_;
  std::optional<model::EnergyBalance>& energy_;
  const model::MovingWater* water_;
  const model::ExcessWater* excess_;
  std::optional<CoupledFlow> flow_;
  double tolerance_;

  double duration_;
  double model_size_;
  double least_stiffness_;
  double earlier_motion_;
  double hardening_motion_ = 0;
  double virgin_compliance_ = 1;
  bool linear_elasticity_ = true;
  bool has_potential_ = true;
  bool is_associated_ = true;
  bool may_soften_ = false;
  bool seeks_load_factor_ = false;

  // On all the DOFs.
  Vector support_rate_;
  Vector start_load_;
  Vector load_rate_;
  Vector start_force_;
  Vector force_scales_;  // those of the DOFs, but 0 for the pressures
  double start_time_;

  double start_drive_ = 0;
  double disturbance_ = 0;  // the largest of the committed states'
  std::optional<double> stated_disturbance_;
  bool is_loaded_ = false;
  double committed_factor_ = 0;
  double trial_factor_ = 0;
  double rounding_floor_ = 0;
  Vector residual_;
};

}  // namespace cosserat::procedures
