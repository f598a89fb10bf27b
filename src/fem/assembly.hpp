#pragma once

#include <memory>

#include "core/timer.hpp"
#include "fem/element_block.hpp"

namespace cosserat::fem {

/// Whose elements a set of records holds.
enum class Extent { own_elements, all_elements };

/// The element blocks of a model, with the committed and the trial solution. It sums what the
/// blocks give, and knows nothing of what they are.
///
/// A rank has the states of its own elements, and the whole of every vector. What changes the
/// state, or sums over it, is a call for all the ranks together.
class Assembly {
 public:
  /// The map must outlive the assembly.
  Assembly(const DofMap& dofs, mesh::ActiveCells active, Timings& timings);

  /// All blocks are added before any other call, in the same order on every rank.
  void add(std::unique_ptr<ElementBlock> block);

  [[nodiscard]] const DofMap& dofs() const { return dofs_; }
  [[nodiscard]] const mesh::ActiveCells& active() const { return active_; }
  [[nodiscard]] std::size_t bytes() const;

  /// The elements of all the ranks that are there while these cells are, block by block.
  [[nodiscard]] std::vector<Connectivity> elements_with(const mesh::ActiveCells& cells) const;
  /// For each node, whether one of those elements has it.
  [[nodiscard]] std::vector<bool> nodes_with(const mesh::ActiveCells& cells) const;
  /// With a pattern that serves whichever elements are active.
  [[nodiscard]] Equations make_equations(const Elimination& elimination) const;

  /// Elements arrive without stress or strain. Their new nodes have DOFs of zero, but for the
  /// displacement of any node that stays at the same site.
  void set_active(const mesh::ActiveCells& active);
  /// Takes the present displacements, rotations and strains as zero.
  void reset_displacements();
  /// The committed state.
  void persist(const Archive& archive, Extent extent);
  /// Brings the trial state and the forces in line with the blocks' committed states.
  void revert();
  /// Call this when a block would now answer the last increment otherwise.
  void forget_trial() { trial_is_current_ = false; }

  /// Tries an increment of all the DOFs from the committed state, over the context's time step.
  /// False if a block has no answer.
  [[nodiscard]] bool try_increment(const Vector& increment, const StepContext& context = {});
  [[nodiscard]] const Vector& trial_increment() const { return increment_; }
  [[nodiscard]] const Vector& trial_force() const { return trial_force_; }

  [[nodiscard]] bool has_symmetric_tangent() const;
  [[nodiscard]] FlowSums flow(double ratio) const;
  [[nodiscard]] Vector elastic_force(const Vector& change) const;

  /// The forces with which the trial state's tangent resists a change of all the DOFs. The caller
  /// counts the time, which is mostly that of a linear solve.
  [[nodiscard]] Vector tangent_force(const TangentBlend& blend, const Vector& change) const;
  /// Fills the equations' matrix with this rank's share of that tangent.
  void assemble(const TangentBlend& blend, Equations& equations) const;

  void commit();
  /// For a field whose equations balance what flows within a step, and so leave no force behind.
  void clear_committed_forces(const Field& field);
  /// Later trials start from the present one, though their increments still count from the
  /// committed state.
  void begin_substep();
  void drop_substeps();

  // The committed state, on all the DOFs.
  [[nodiscard]] const Vector& solution() const { return solution_; }
  [[nodiscard]] const Vector& internal_force() const { return force_; }

 private:
  void sum_trial_force();
  /// Takes the nodes that are present before and after a change.
  void move_arriving_copies(const std::vector<bool>& before, const std::vector<bool>& after);

  const DofMap& dofs_;
  mesh::ActiveCells active_;
  Timings& timings_;
  std::vector<std::unique_ptr<ElementBlock>> blocks_;

  Vector solution_;
  Vector force_;
  Vector increment_;
  StepContext context_;
  Vector trial_force_;
  bool trial_is_current_ = false;  // it is the answer to `increment_` in `context_`

  // The part of the step that lies before the present substep.
  Vector earlier_increment_;
  double earlier_time_step_ = 0;
};

}  // namespace cosserat::fem
