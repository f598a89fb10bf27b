#include "fem/assembly.hpp"

#include "core/containers.hpp"
#include "fem/block_share.hpp"
#include "mesh/cut.hpp"
#include "platform/ranks.hpp"

namespace cosserat::fem {

Assembly::Assembly(const DofMap& dofs, mesh::ActiveCells active, Timings& timings)
    : dofs_(dofs),
      active_(std::move(active)),
      timings_(timings),
      solution_(Vector::Zero(dofs.size())),
      force_(solution_),
      increment_(solution_),
      trial_force_(solution_),
      earlier_increment_(solution_) {}

void Assembly::add(std::unique_ptr<ElementBlock> block) {
  blocks_.emplace_back(std::move(block))->revert(active_);
}

std::size_t Assembly::bytes() const {
  std::size_t total = 0;
  for (const auto& block : blocks_) total += block->bytes();
  return total;
}

std::vector<Connectivity> Assembly::elements_with(const mesh::ActiveCells& cells) const {
  std::vector<Connectivity> all;
  for (const auto& block : blocks_) {
    Connectivity& present = all.emplace_back(Connectivity{block->elements().nodes_per_element});
    for (int element = 0; element < block->elements().size(); ++element) {
      if (block->is_active_with(cells, element)) present.append(block->elements()[element]);
    }
  }
  return all;
}

std::vector<bool> Assembly::nodes_with(const mesh::ActiveCells& cells) const {
  std::vector<bool> present(dofs_.node_count(), false);
  for (const Connectivity& block : elements_with(cells)) {
    for (const int node : block.nodes) present[node] = true;
  }
  return present;
}

Equations Assembly::make_equations(const Elimination& elimination) const {
  std::vector<Connectivity> own;
  own.reserve(blocks_.size());
  for (const auto& block : blocks_) own.push_back(block->own_elements());
  return {dofs_, own, elimination};
}

void Assembly::set_active(const mesh::ActiveCells& active) {
  const std::vector<bool> before = nodes_with(active_);
  const std::vector<bool> present = nodes_with(active);
  for (int node = 0; node < dofs_.node_count(); ++node) {
    if (!present[node] && (before[node] || node < dofs_.reference_node(0)))
      solution_.segment(dofs_.first(node), dofs_.first(node + 1) - dofs_.first(node)).setZero();
  }
  move_arriving_copies(before, present);
  for (const auto& block : blocks_) block->place(active_, active, solution_);
  active_ = active;
  revert();
}

void Assembly::move_arriving_copies(const std::vector<bool>& before,
                                    const std::vector<bool>& after) {
  for (const auto& [site, nodes] : mesh::nodes_by_site(dofs_.mesh())) {
    const auto stays =
        std::ranges::find_if(nodes, [&](int node) { return before[node] && after[node]; });
    for (const int node : nodes) {
      if (stays == nodes.end() || before[node] || !after[node]) continue;
      for (int axis = 0; axis < dofs_.mesh().dimension; ++axis)
        solution_[dofs_.at(node, displacement_along(axis))] =
            solution_[dofs_.at(*stays, displacement_along(axis))];
    }
  }
}

void Assembly::reset_displacements() {
  for (const auto& block : blocks_) block->reset_strains();
  for (int dof = 0; dof < dofs_.size(); ++dof) {
    if (dofs_.owner(dof).component.field->is_mechanical) solution_[dof] = 0;
  }
}

void Assembly::persist(const Archive& archive, Extent extent) {
  archive("active", active_.flags);
  if (!active_.structures.empty()) archive("active_structures", active_.structures);
  if (!active_.joints.empty()) archive("active_joints", active_.joints);
  archive("motion", solution_);
  for (const auto& block : blocks_) {
    const Archive section = archive.section(block->name());
    if (extent == Extent::own_elements) {
      block->persist(section);
    } else {
      persist_as_whole(*block, section);
    }
  }
  if (archive.is_loading()) revert();
}

void Assembly::revert() {
  for (const auto& block : blocks_) block->revert(active_);
  sum_trial_force();
  force_ = trial_force_;
  increment_.setZero();
  trial_is_current_ = false;
  drop_substeps();
}

bool Assembly::try_increment(const Vector& increment, const StepContext& context) {
  if (trial_is_current_ && context == context_ && increment == increment_) return true;
  trial_is_current_ = false;
  increment_ = increment;
  context_ = context;
  {
    const ScopedTimer timer(timings_.material);
    const Vector rest = increment - earlier_increment_;
    const StepContext substep{context.load_factor, context.time,
                              context.time_step - earlier_time_step_};
    const bool answered = std::ranges::all_of(
        blocks_, [&](const auto& block) { return block->update(rest, substep); });
    if (ranks::any(!answered)) return false;
  }
  sum_trial_force();
  trial_is_current_ = true;
  return true;
}

void Assembly::sum_trial_force() {
  const ScopedTimer timer(timings_.assembly);
  trial_force_.setZero();
  for (const auto& block : blocks_) block->add_internal_force(trial_force_);
  ranks::sum(trial_force_);
}

bool Assembly::has_symmetric_tangent() const {
  return !ranks::any(!std::ranges::all_of(blocks_, &ElementBlock::has_symmetric_tangent));
}

FlowSums Assembly::flow(double ratio) const {
  FlowSums sums;
  for (const auto& block : blocks_) block->add_flow(ratio, sums);
  std::array values = {sums.points, sums.yielding, sums.newly_softening, sums.softening_weight,
                       sums.weighted_softening_error};
  ranks::sum(values);
  return {values[0], values[1], values[2], values[3], values[4]};
}

Vector Assembly::elastic_force(const Vector& change) const {
  const ScopedTimer timer(timings_.assembly);
  return tangent_force({.consistent = 0, .elastic = 1}, change);
}

Vector Assembly::tangent_force(const TangentBlend& blend, const Vector& change) const {
  Vector force = Vector::Zero(dofs_.size());
  for (const auto& block : blocks_) block->add_tangent_force(blend, change, force);
  ranks::sum(force);
  return force;
}

void Assembly::assemble(const TangentBlend& blend, Equations& equations) const {
  const ScopedTimer timer(timings_.assembly);
  equations.clear_matrix();
  for (int k = 0; k < count(blocks_); ++k) blocks_[k]->add_tangent(blend, {equations, k});
}

void Assembly::commit() {
  for (const auto& block : blocks_) block->commit();
  solution_ += increment_;
  increment_.setZero();
  force_ = trial_force_;
  trial_is_current_ = false;
  drop_substeps();
}

void Assembly::clear_committed_forces(const Field& field) {
  for (const int dof : dofs_.dofs_of(field)) force_[dof] = trial_force_[dof] = 0;
}

void Assembly::begin_substep() {
  for (const auto& block : blocks_) block->begin_substep();
  earlier_increment_ = increment_;
  earlier_time_step_ = context_.time_step;
  trial_is_current_ = false;
}

void Assembly::drop_substeps() {
  for (const auto& block : blocks_) block->drop_substeps();
  trial_is_current_ = trial_is_current_ && earlier_increment_.isZero(0) && earlier_time_step_ == 0;
  earlier_increment_.setZero();
  earlier_time_step_ = 0;
}

}  // namespace cosserat::fem
