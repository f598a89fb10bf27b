#pragma once

#include "core/archive.hpp"
#include "fem/equations.hpp"
#include "fem/flow_sums.hpp"
#include "fem/step_context.hpp"
#include "mesh/active_cells.hpp"

namespace cosserat::fem {

/// The matrix to assemble: `consistent` times the trial state's tangent plus `elastic` times the
/// elastic stiffness.
struct TangentBlend {
  double consistent = 1;
  double elastic = 0;
};

/// Elements of one kind, with their committed and trial states. There is one object, and one
/// virtual call, for the whole block, so that its loops can have compile-time sizes.
///
/// Every rank knows all the elements, but has the states of its own alone. The place of an element
/// among those is its `slot`. Only active elements take part in updates and sums. An element may
/// use any DOF of its nodes.
class ElementBlock {
 public:
  /// The name is that of the block's records in a checkpoint, and must be unique and never change.
  ElementBlock(std::string name, Connectivity elements, std::vector<int> rank_of_element);
  ElementBlock(const ElementBlock&) = delete;
  ElementBlock& operator=(const ElementBlock&) = delete;
  virtual ~ElementBlock() = default;

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Connectivity& elements() const { return elements_; }
  [[nodiscard]] const std::vector<int>& rank_of_element() const { return rank_of_element_; }
  /// By slot.
  [[nodiscard]] Connectivity own_elements() const;

  /// Whether an element of any rank is there while these cells are.
  [[nodiscard]] virtual bool is_active_with(const mesh::ActiveCells& cells, int element) const = 0;
  /// Commits a state without stress or strain at this solution in the elements that arrive.
  virtual void place(const mesh::ActiveCells& before, const mesh::ActiveCells& after,
                     const Vector& solution) = 0;
  /// Makes the trial state the committed one, and takes these cells as the active ones.
  virtual void revert(const mesh::ActiveCells& cells) = 0;
  /// The solution is about to be set to zero, while the forces stay.
  virtual void reset_strains() = 0;
  /// The committed state, as records that each have the same number of values for every slot.
  virtual void persist(const Archive& archive) = 0;

  /// Sets the trial state to the committed one, or to that at the start of the substep, plus an
  /// increment of all the DOFs. False if there is no such state.
  [[nodiscard]] virtual bool update(const Vector& increment, const StepContext& context) = 0;
  /// Accepts the trial state, which stays readable until the next update.
  virtual void commit() = 0;
  /// Has updates start from the present trial state, until `drop_substeps`.
  virtual void begin_substep() = 0;
  virtual void drop_substeps() = 0;

  /// Of the trial state, on all the DOFs.
  virtual void add_internal_force(Vector& force) const = 0;
  /// Adds the elements' matrices to `matrix`.
  virtual void add_tangent(const TangentBlend& blend, const BlockMatrix& matrix) const = 0;
  /// Adds the product of those matrices with `change` to `force`. Every Krylov iteration asks for
  /// this, so it should not form them.
  virtual void add_tangent_force(const TangentBlend& blend, const Vector& change,
                                 Vector& force) const = 0;

  /// Of the trial state.
  [[nodiscard]] virtual bool has_symmetric_tangent() const = 0;
  /// Tells the step control of plastic flow. The step is `ratio` times as long as the last.
  virtual void add_flow(double ratio, FlowSums& sums) const = 0;
  [[nodiscard]] virtual std::size_t bytes() const = 0;

 private:
  std::string name_;
  Connectivity elements_;
  std::vector<int> rank_of_element_;
};

}  // namespace cosserat::fem
