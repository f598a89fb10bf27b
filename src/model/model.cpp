#include "model/model.hpp"

#include <utility>

#include "core/containers.hpp"
#include "fem/rigid_modes.hpp"
#include "linear_solver/blas_threads.hpp"
#include "linear_solver/engine.hpp"
#include "model/dof_numbers.hpp"
#include "model/initial_state.hpp"
#include "model/two_levels.hpp"
#include "model/varying_materials.hpp"
#include "model/vertical_axis.hpp"
#include "model/water_checks.hpp"
#include "platform/machine.hpp"
#include "platform/memory_limit.hpp"
#include "platform/ranks.hpp"
#include "problem/point_fields.hpp"

namespace cosserat::model {
namespace {

/// The two-level method must bring the memory below this part of that with whole factors. In 2D and
/// in thin models the factors are small, and it would be slower for no gain.
constexpr double least_saving_of_two_levels = 0.9;

/// The largest estimate of the memory at which whole factors are safe.
double room_for_factors() {
  // The estimate can be a sixth too low.
  constexpr double safe_part = 0.85;
  // `ulimit` also counts what the libraries only set aside.
  constexpr double libraries = 60 * platform::mebibyte + linear_solver::blas_buffer_bytes;
  const std::optional<platform::MemoryLimit> limit = platform::memory_limit();
  return safe_part *
         std::min(platform::usable_memory(), limit ? limit->bytes - libraries : HUGE_VAL);
}

}  // namespace

LinearSystem::LinearSystem(const Model& model, fem::Elimination constraints, Timings& timings)
    : elimination(std::move(constraints)), equations(model.assembly.make_equations(elimination)) {
  make_solver(model, timings);
}

void LinearSystem::make_solver(const Model& model, Timings& timings) {
  const bool is_coupled = std::ranges::any_of(model.dofs.dofs_of(excess_field), [&](int dof) {
    return equations.equation_of(dof) != none;
  });
  solver.reset();
  solver = linear_solver::make_linear_solver(
      model.linear_method(),
      {equations.matrix(), model.all_materials().has_symmetric_tangent && !is_coupled,
       [&] { return fem::rigid_modes(equations); }, model.all_materials().has_changing_strength,
       [&] { return decompose(equations, elimination); }},
      timings);
}

Model::Model(const domain::Domain& input, Timings& timings, std::vector<std::string>& warnings,
             bool projects_dilatation)
    : domain(input),
      problem(input.problem),
      groundwater(domain),
      dofs(number_dofs(domain)),
      assembly(dofs, domain.active_cells.front(), timings),
      solid(assembly, domain.active_parts(), projects_dilatation, problem.up),
      structures(domain, assembly, solid),
      timings_(timings),
      linear_method_(problem.linear_method) {
  if (problem.has_excess()) excess.emplace(domain, groundwater, assembly, solid);
  check_material_formulas(domain, solid);
  survey_materials(warnings);
  all_materials_.has_symmetric_tangent &= structures.is_associated();
  set_initial_state(domain, solid, warnings);
  update_structures();
  structures.follow_initial_stress();
  conditions = resolve_conditions(domain, assembly, solid, groundwater, warnings);
  warn_of_other_vertical(domain, dofs, conditions, warnings);
  history.applied_load =
      initial_load(domain, solid, groundwater, assembly.internal_force(), conditions.front());
  // An initial stress is an effective one, and so comes with the first stage's water table.
  const bool has_stress = problem.initial_stress || problem.starts_at_rest;
  history.progress = has_stress && !problem.stages.front().finds_seepage() ? 1 : 0;
  water_ = water_path(domain, stage_, water_shares_);
  if (std::ranges::any_of(problem.history, &problem::HistoryEntry::is_energy))
    energy.emplace(solid, structures);
}

void Model::survey_materials(std::vector<std::string>& warnings) {
  // Then the records of the state are the same in every stage, and if stages are appended.
  for (const problem::NamedMaterial& soil : problem.materials)
    solid.declare_variables(soil.recipe.state_variables);
  for (int stage = 0; stage < count(problem.stages); ++stage) {
    if (stage == 0 || domain.material_changes.contains(stage)) {
      use_materials_of(stage);
      all_materials_.add(solid, problem.has_rotations);
    }
    if (stage > 0) refuse_placing_without_stiffness(domain, solid, stage);
    warn_of_water(domain, solid, groundwater[stage], problem.stages[stage], warnings);
  }
  if (!domain.material_changes.empty()) use_materials_of(0);
}

std::vector<double> Model::shares_reached() const {
  std::vector<double> shares = water_shares_;
  for (double& share : shares) share *= 1 - history.progress;
  shares.resize(stage_ + 1, 0);
  shares[stage_] += history.progress;
  return shares;
}

bool Model::lags_behind_water_of(int stage) const {
  if (stage == 0 || !problem.stages[stage - 1].reduces_strength()) return false;
  const std::optional<WaterPath> stated = stated_water_path(domain, stage);
  const std::optional<WaterPath> actual = water_path(domain, stage, shares_reached());
  if (!stated || !actual || !stated->moves()) return false;
  return actual->start_weight < stated->start_weight ||
         WaterPath{actual->from, stated->from, 1}.moves();
}

int Model::quick_loading_before(int stage) const {
  if (problem.stages[stage].consolidation() == nullptr) return none;
  for (int earlier = stage - 1; earlier >= 0 && problem.stages[earlier].reduces_strength();
       --earlier) {
    if (!problem.stages[earlier].is_undrained) continue;
    const bool changes = problem.stages[stage_].reduces_strength() ||
                         conditions[earlier].load != stage_conditions().load ||
                         !problem.stages[earlier].constraints.empty();
    return changes ? earlier : none;
  }
  return none;
}

StressMisfit Model::enter(int stage) {
  water_shares_ = shares_reached();
  history.progress = 0;
  const int left = std::exchange(stage_, stage);
  water_ = water_path(domain, stage_, water_shares_);

  std::vector<int> changed;
  for (const auto& [number, change] : domain.material_changes) {
    if (number > left && number <= stage)
      changed.insert(changed.end(), change.cells.begin(), change.cells.end());
  }
  sort_unique(changed);
  if (!changed.empty()) {
    use_materials_of(stage);
    solid.forget_history(changed);
    forget_factors();
  }
  update_structures();
  switch_cells(left);
  if (excess) switch_excess(left);
  if (problem.has_structures()) switch_structures();
  const StressMisfit misfit = changed.empty() ? StressMisfit{} : fit_stresses(changed);
  if (problem.stages[stage].resets_displacements) reset_displacements();
  return misfit;
}

// The forces of an excess that drains become loads that are yet to come off, as in digging.
void Model::switch_excess(int left) {
  history.applied_load -= assembly.internal_force();
  excess->use_stage(stage_);
  excess->start_after(left);
  history.applied_load += assembly.internal_force();
}

// So do those of the pressure in interfaces, and the jump in the force of a bar that is jacked.
void Model::switch_structures() {
  history.applied_load -= assembly.internal_force();
  const double stored = energy ? structures.stored_energy() : 0;
  update_structures();
  structures.begin_stage();
  history.applied_load += assembly.internal_force();
  if (energy) energy->add_external_work(structures.stored_energy() - stored);
}

void Model::update_structures() {
  const bool has_excess = excess && excess->regime() != problem::FlowRegime::drained;
  structures.use(
      {stage_, strength_factor_, has_excess ? &groundwater[excess->stage()].wet : nullptr});
}

void Model::switch_cells(int left) {
  const mesh::ActiveCells& active = domain.active_cells[stage_];
  // A strength reduction puts back what it has dug out, but that must not return with its stress.
  mesh::ActiveCells kept = solid.active();
  bool places_anew = false;
  for (int skipped = left + 1; skipped < stage_; ++skipped) {
    for (const auto part :
         {&mesh::ActiveCells::flags, &mesh::ActiveCells::structures, &mesh::ActiveCells::joints}) {
      for (int k = 0; k < count(kept.*part); ++k) {
        if (!(kept.*part)[k] || (domain.active_cells[skipped].*part)[k]) continue;
        (kept.*part)[k] = false;
        places_anew = places_anew || (active.*part)[k];
      }
    }
  }
  if (active == solid.active() && !places_anew) return;

  // The forces of removed cells become loads that are yet to come off, so no reaction jumps.
  history.applied_load -= assembly.internal_force();
  if (places_anew) assembly.set_active(kept);
  assembly.set_active(active);
  history.applied_load += assembly.internal_force();
  if (!energy) return;
  energy->keep_only(kept);
  energy->keep_only(active);
}

StressMisfit Model::fit_stresses(const std::vector<int>& cells) {
  const StressMisfit misfit = find_misfit(solid, cells);
  if (misfit.without_compression.count > 0) return misfit;
  if (energy) energy->restate(solid, cells);
  if (misfit.overstressed.count == 0) return misfit;

  // Left to the first step, the return would put the whole excess out of balance however short
  // that step was made. So it is taken here without strain, and the forces that it releases come
  // off over the stage, as those of removed cells do. If it has no answer, the steps will say so.
  if (!assembly.try_increment(Vector::Zero(dofs.size()), {0, history.time, 0})) {
    assembly.revert();
    return misfit;
  }
  if (energy) energy->add_step(solid, 0);
  history.applied_load += assembly.trial_force() - assembly.internal_force();
  assembly.commit();
  assembly.revert();  // the next step may well unload, so it starts with the elastic stiffness
  return misfit;
}

const Location* Model::broken_constraint() const {
  const int broken = stage_conditions().constraints.find_broken(assembly.solution());
  return broken != none ? stage_conditions().sources[broken] : nullptr;
}

void Model::reset_displacements() {
  history.displacement_before_resets += assembly.solution().cwiseQuotient(dofs.scales()).norm();
  assembly.reset_displacements();
}

void Model::reduce_strength(double factor) {
  strength_factor_ = factor;
  use_materials_of(stage_);
  update_structures();
}

void Model::use_materials_of(int stage) {
  auto table = std::make_unique<MaterialTable>(domain, strength_factor_, stage);
  solid.set_material_numbers(domain.materials_in(stage));
  solid.set_materials([&](int cell, const Vector3& position) { return table->at(cell, position); });
  materials_ = std::move(table);
}

LinearSystem& Model::linear_system(const fem::Constraints& constraints) {
  if (!linear_system_ || linear_system_->elimination != constraints.elimination()) {
    ranks::wait_for_all();  // a destructor could not say that another rank has failed
    had_short_solves_ = has_short_solves();
    linear_system_.reset();
    linear_system_ = std::make_unique<LinearSystem>(*this, constraints.elimination(), timings_);
  }
  return *linear_system_;
}

bool Model::has_short_solves() const {
  return had_short_solves_ || (linear_system_ && linear_system_->solver->short_solves() > 0);
}

void Model::forget_factors() {
  if (linear_system_) linear_system_->solver->forget();
}

void Model::persist(const Archive& archive, fem::Extent extent) {
  // The state variables in the records are those of that stage's materials.
  archive("stage", stage_);
  if (archive.is_loading() && solid.material_numbers() != domain.materials_in(stage_))
    use_materials_of(stage_);
  if (excess && archive.is_loading()) excess->use_stage(stage_);
  if (excess) excess->persist(archive.section("excess"));
  if (archive.is_loading()) update_structures();
  structures.persist(archive.section("structures"));
  assembly.persist(archive.section("body"), extent);
  archive("applied_load", history.applied_load);
  archive("largest_force", history.largest_force);
  archive("forgotten_motion", history.displacement_before_resets);
  archive("imbalance", history.imbalance);
  archive("progress", history.progress);
  archive.optional("time", history.time);
  // A run resumes only with the history entries that it had, so these records are then there.
  if (energy) energy->persist(archive.section("energy"));

  archive("water_shares", water_shares_);
  if (archive.is_loading()) water_ = water_path(domain, stage_, water_shares_);
}

Records Model::save() {
  Records records;
  persist(Archive::saving_to(records), fem::Extent::own_elements);
  return records;
}

Vector Model::reactions() const {
  return stage_conditions().constraints.reactions(assembly.internal_force() - history.applied_load);
}

Vector Model::skeleton_force() const {
  if (!excess) return assembly.internal_force();
  return assembly.internal_force() - excess->pores().committed_force();
}

Vector Model::skeleton_resistance(const Vector& change) const {
  if (!excess) return assembly.elastic_force(change);
  return assembly.elastic_force(change) - excess->pores().tangent_force(change);
}

bool Model::blends_seepage() const {
  for (int earlier = 0; earlier < count(water_shares_); ++earlier) {
    if (water_shares_[earlier] > 0 && groundwater[earlier].seepage) return true;
  }
  return stage_water().seepage != nullptr;
}

double Model::steady_pressure(int cell, const cell::NodalValues& shares, double load_factor) const {
  if (!material(cell).hydraulics.has_pores()) return 0;
  if (!blends_seepage()) {
    const Vector3 position = mesh::node_positions(domain.mesh.nodes, domain.mesh.cells[cell])
                                 .transpose()
                                 .lazyProduct(shares);
    return water_ ? water_->pressure(position, load_factor) : 0;
  }
  double start = 0;
  for (int earlier = 0; earlier < count(water_shares_); ++earlier) {
    if (water_shares_[earlier] > 0)
      start += water_shares_[earlier] * groundwater.pressure(earlier, cell, shares);
  }
  return std::lerp(start, groundwater.pressure(stage_, cell, shares), load_factor);
}

bool Model::changes_steady_pressure() const {
  double kept = 0;
  for (int earlier = 0; earlier < count(water_shares_); ++earlier) {
    if (problem.stages[earlier].ground.water_stage == stage().ground.water_stage)
      kept += water_shares_[earlier];
  }
  return stage().ground.has_water() && kept < 1;
}

std::optional<MovingWater> Model::moving_water() const {
  if (!water_ || !water_->moves()) return {};
  const int earlier = count(water_shares_) - 1;
  mesh::ActiveCells kept = domain.active_cells[earlier];
  for (int cell = 0; cell < count(kept.flags); ++cell)
    kept.flags[cell] = kept.has(cell) && assembly.active().has(cell);
  const std::vector<int>& soaking = stage_water().soaking_stages;
  return MovingWater(
      domain.mesh, *water_,
      {domain, solid, groundwater, problem.stages[earlier], kept, conditions[earlier], soaking},
      {domain, solid, groundwater, stage(), domain.active(stage()), stage_conditions(), soaking});
}

LinearSystem& Model::largest_system() {
  const auto largest = std::ranges::max_element(
      conditions, {}, [](const StageConditions& stage) { return stage.constraints.free_count(); });
  return linear_system(largest->constraints);
}

double Model::memory_estimate() {
  if (linear_method_ == LinearMethod::automatic) {
    linear_method_ = LinearMethod::factorized;
    const LinearSystem& largest = largest_system();
    if (ranks::any(bytes_with(largest) + largest.solver->reserve_bytes() > room_for_factors()))
      save_memory();
  }
  return bytes_with(largest_system());
}

void Model::save_memory() {
  if (problem.linear_method != LinearMethod::automatic ||
      linear_method_ == LinearMethod::two_level || linear_solver::has_chosen_preconditioner())
    return;
  LinearSystem& largest = largest_system();
  const double with_factors = ranks::largest(bytes_with(largest) + largest.solver->reserve_bytes());
  linear_method_ = LinearMethod::two_level;
  largest.make_solver(*this, timings_);
  if (ranks::largest(bytes_with(largest)) < least_saving_of_two_levels * with_factors) {
    memory_with_factors_ = with_factors;
    return;
  }
  linear_method_ = LinearMethod::factorized;
  largest.make_solver(*this, timings_);
}

double Model::bytes_with(const LinearSystem& linear) const {
  constexpr double program = 15e6;
  const double per_dof = 400 + 16 * count(conditions);  // the mesh, and the vectors of the stepping
  const double per_node = 3.0 * sizeof(problem::FieldValues) / ranks::count();
  return program + per_dof * dofs.size() + per_node * count(domain.mesh.nodes) +
         static_cast<double>(assembly.bytes()) + materials_->bytes() + linear.equations.bytes() +
         linear.solver->bytes();
}

}  // namespace cosserat::model
