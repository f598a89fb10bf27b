#pragma once

#include "core/water_balance.hpp"
#include "elements/pore_water.hpp"
#include "model/groundwater.hpp"

namespace cosserat::model {

/// The excess pore pressure of a model through its stages: which cells carry it, what feeds it, and
/// where its water goes. Vectors are on all the DOFs unless they say otherwise, and what changes
/// the state is a call for all the ranks together.
class ExcessWater {
 public:
  /// Adds its blocks to the assembly. All the arguments must outlive it.
  ExcessWater(const domain::Domain& domain, const Groundwater& groundwater, fem::Assembly& assembly,
              const elements::Solid& solid);

  /// Takes a stage's cells and conditions, and leaves the state as it is.
  void use_stage(int stage);
  /// Begins that stage from the state in which another one has left the model.
  void start_after(int left);
  /// What the blocks do not hold. Loading needs the stage of the records.
  void persist(const Archive& archive);

  /// It is `drained` until the first `use_stage`.
  [[nodiscard]] problem::FlowRegime regime() const { return regime_; }
  /// That of the last `use_stage`.
  [[nodiscard]] int stage() const { return stage_; }
  [[nodiscard]] elements::PoreWater& pores() { return pores_; }
  [[nodiscard]] const elements::PoreWater& pores() const { return pores_; }

  /// Takes the change of the DOFs that the stage's constraints ask for. It leaves what comes on
  /// with the load factor, and returns what acts in full from the start, as a drain does.
  [[nodiscard]] Vector take_sudden_part(Vector& support_change) const;
  /// Whether anything but the soil's own strain drives the water.
  [[nodiscard]] bool is_fed() const;
  /// The water that the faces add in the trial step, as a load.
  [[nodiscard]] Vector inflow_in(const fem::StepContext& step) const;
  /// How much of each balance of water in the trial step is rounding.
  [[nodiscard]] Vector rounding_in(const fem::StepContext& step) const;
  /// Books the trial step before it is committed, from the reactions that it has.
  void count_step(const fem::StepContext& step, const Vector& reactions);

  /// The norm of the forces that pressures exert across the cells around their nodes.
  [[nodiscard]] double force_of(const Vector& solution) const {
    return solution.cwiseProduct(sections_).norm();
  }
  /// The same for a unit pressure everywhere.
  [[nodiscard]] double force_of_unit_pressure() const { return sections_.norm(); }

  // Of a consolidation so far.
  /// By node, the volume that leaves in unit time where the pressure is held, with that of the
  /// steady flow.
  [[nodiscard]] const Vector& outflow() const { return outflow_; }
  [[nodiscard]] const WaterBalance& balance() const { return balance_; }

 private:
  [[nodiscard]] elements::TimeWeights weights_of(const fem::StepContext& step) const {
    return elements::TimeWeights::of(step.time_step, pores_.step.last_time_step);
  }
  [[nodiscard]] Vector inflow_at(double load_factor) const {
    return first_inflow_ + load_factor * (last_inflow_ - first_inflow_);
  }
  void find_sections();
  void find_inflows();

  const domain::Domain& domain_;
  const Groundwater& groundwater_;
  const fem::Assembly& assembly_;
  const fem::DofMap& dofs_;
  elements::PoreWater pores_;

  int stage_ = none;
  problem::FlowRegime regime_ = problem::FlowRegime::drained;
  Vector sections_;      // the area on which each pressure acts
  Vector conductances_;  // see `PoreWaterBlock`
  // Per unit of time.
  Vector first_inflow_;
  Vector last_inflow_;
  Vector steady_outflow_;

  Vector outflow_;
  WaterBalance balance_;
  WaterBalance last_step_;  // its part of that
  bool has_stepped_ = false;
};

}  // namespace cosserat::model
