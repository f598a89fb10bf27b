#pragma once

#include "core/linear_method.hpp"
#include "linear_solver/linear_solver.hpp"
#include "model/conditions.hpp"
#include "model/energy_balance.hpp"
#include "model/excess_water.hpp"
#include "model/load_history.hpp"
#include "model/material_table.hpp"
#include "model/moving_water.hpp"
#include "model/staged_materials.hpp"
#include "model/structures.hpp"

namespace cosserat::model {

class Model;

/// The equations of one set of constraints, with their solver. Ordering them is costly, so they are
/// kept while the same DOFs are eliminated in the same way.
struct LinearSystem {
  LinearSystem(const Model& model, fem::Elimination constraints, Timings& timings);

  /// Replaces the solver with one of the model's present method.
  void make_solver(const Model& model, Timings& timings);

  fem::Elimination elimination;
  fem::Equations equations;
  std::unique_ptr<linear_solver::LinearSolver> solver;
};

/// A problem made discrete on one mesh, and the state that its stages have brought it to.
class Model {
 public:
  /// Prepares every stage, so that whatever `InputError` is to be thrown is thrown here. The domain
  /// must outlive the model. See `Solid` for `projects_dilatation`.
  Model(const domain::Domain& input, Timings& timings, std::vector<std::string>& warnings,
        bool projects_dilatation = true);
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  /// Digs, places, changes materials and resets as the stage says, and as any strength reductions
  /// since the last stage did. Overstressed points are returned to their yield surface, but the
  /// model cannot go on if any lacks the compression that it needs.
  StressMisfit enter(int stage);
  void reset_displacements();
  /// The entry of a constraint that the stage just entered cannot meet from where the model stands,
  /// or null. That can show only now, after cells were placed on ground that has moved.
  [[nodiscard]] const Location* broken_constraint() const;
  /// Divides the strength of every material, interface and bond that `reduces` by a factor, in
  /// place of any earlier one.
  void reduce_strength(double factor);

  /// It lasts until a call with other constraints.
  LinearSystem& linear_system(const fem::Constraints& constraints);
  /// Makes later solves independent of earlier ones, as they are after a restart.
  void forget_factors();

  /// The state, which does not include a reduction of strength.
  void persist(const Archive& archive, fem::Extent extent);
  [[nodiscard]] Records save();
  void restore(const Records& records) {
    persist(Archive::loading_from(records), fem::Extent::own_elements);
  }

  [[nodiscard]] const problem::Stage& stage() const { return problem.stages[stage_]; }
  [[nodiscard]] const StageConditions& stage_conditions() const { return conditions[stage_]; }
  /// In the present stage.
  [[nodiscard]] const problem::NamedMaterial& material(int cell) const {
    return problem.materials[solid.material_numbers()[cell]];
  }
  [[nodiscard]] const MaterialSurvey& all_materials() const { return all_materials_; }
  /// On all the DOFs.
  [[nodiscard]] Vector reactions() const;
  /// The internal forces of the effective stresses alone.
  [[nodiscard]] Vector skeleton_force() const;
  /// What their elastic stiffness sets against a change of all the DOFs.
  [[nodiscard]] Vector skeleton_resistance(const Vector& change) const;

  [[nodiscard]] const StageWater& stage_water() const { return groundwater[stage_]; }
  /// At a load factor of the present stage, where a cell's quadratic functions have these values.
  [[nodiscard]] double steady_pressure(int cell, const cell::NodalValues& shares,
                                       double load_factor) const;
  /// Whether that differs with the load factor.
  [[nodiscard]] bool changes_steady_pressure() const;
  /// Of the present stage; empty if it has no water.
  [[nodiscard]] const std::optional<WaterPath>& water() const { return water_; }
  /// Whether a stage that is yet to be entered moves the water from a level that the model has not
  /// reached, because the strength reduction that set it has restored the state before it.
  [[nodiscard]] bool lags_behind_water_of(int stage) const;
  /// The undrained strength reduction whose quick loads a consolidation that is yet to be entered
  /// must find in place, though that stage has taken them off again; `none` if there is none.
  [[nodiscard]] int quick_loading_before(int stage) const;
  /// Empty unless the present stage moves the water table.
  [[nodiscard]] std::optional<MovingWater> moving_water() const;

  /// The bytes that a run will need on this rank at its peak. This orders the equations of the
  /// largest stage. The first call settles `solver.linear: auto` by the memory that there is, and
  /// so must come before any solve.
  [[nodiscard]] double memory_estimate();
  /// Turns to the two-level method, if the input leaves the choice open and that needs less memory.
  void save_memory();
  [[nodiscard]] LinearMethod linear_method() const { return linear_method_; }
  /// What the fullest rank would have needed with whole factors, if that ruled them out; else 0.
  [[nodiscard]] double memory_with_factors() const { return memory_with_factors_; }
  /// Whether any linear solve has missed its tolerance.
  [[nodiscard]] bool has_short_solves() const;

  const domain::Domain& domain;
  const problem::Problem& problem;
  const Groundwater groundwater;
  const fem::DofMap dofs;
  fem::Assembly assembly;
  elements::Solid solid;
  Structures structures;
  std::optional<ExcessWater> excess;        ///< only if some stage is undrained or a consolidation
  std::vector<StageConditions> conditions;  ///< by stage
  LoadHistory history;
  std::optional<EnergyBalance> energy;  ///< kept only if a history entry asks for an energy

 private:
  /// Gives the Gauss points a stage's materials, and leaves their states as they are.
  void use_materials_of(int stage);
  /// Makes every stage's materials once, which finds any constant that is out of range.
  void survey_materials(std::vector<std::string>& warnings);
  /// Digs and places, from the cells of the stage that was left to those of the present one.
  void switch_cells(int left);
  /// For cells that have just taken another material.
  StressMisfit fit_stresses(const std::vector<int>& cells);

  /// Lets the excess pore pressure act as the present stage has it.
  void switch_excess(int left);
  /// Starts the present stage in the plates, bars and interfaces.
  void switch_structures();
  /// Gives them the laws of the present stage, strength and water.
  void update_structures();
  /// Whether the present stage starts or ends with the water of a seepage stage.
  [[nodiscard]] bool blends_seepage() const;
  /// What `water_shares_` would be if the present stage ended now.
  [[nodiscard]] std::vector<double> shares_reached() const;

  [[nodiscard]] double bytes_with(const LinearSystem& linear) const;
  LinearSystem& largest_system();

  Timings& timings_;
  LinearMethod linear_method_;
  double memory_with_factors_ = 0;
  bool had_short_solves_ = false;  // in an earlier linear system
  MaterialSurvey all_materials_;
  double strength_factor_ = 1;
  std::unique_ptr<MaterialTable> materials_;
  std::unique_ptr<LinearSystem> linear_system_;
  int stage_ = 0;
  // The share of each earlier stage's water table in that at this stage's start. The last is that
  // of the stage that was left.
  std::vector<double> water_shares_;
  std::optional<WaterPath> water_;
};

}  // namespace cosserat::model
