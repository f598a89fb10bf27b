#pragma once

#include "assembly/equations.hpp"
#include "cell/quadrature.hpp"
#include "core/spatial_function.hpp"
#include "cosserat/material/material.hpp"

namespace cosserat {

/// The matrix to assemble: `consistent` times the trial state's tangent plus `elastic` times the
/// elastic stiffness.
struct TangentBlend {
  double consistent = 1;
  double elastic = 0;
};

/// A Gauss point's committed state, in the same form for every dimension.
struct PointRecord {
  PointState<3> state;
  Generalized<3> strain;
};

/// Sums over the Gauss points that compare the trial state's plastic flow with that of the step
/// before.
struct FlowSums {
  int points = 0;
  int yielding = 0;
  int newly_softening = 0;
  double loss = 0;           ///< volume times the strength lost, in this step and as extrapolated
  double weighted_miss = 0;  ///< that times the gap between the two
};

/// Cells of one shape and rule, with the committed and trial states of their Gauss points.
class CellBlock {
 public:
  virtual ~CellBlock() = default;

  virtual void set_stress(const TensorFunction& stress) = 0;

  /// Sets the trial state to the committed one plus an increment of the unknowns. False if a
  /// material has no answer.
  [[nodiscard]] virtual bool update(const Vector& increment) = 0;
  /// Accepts the trial state, which stays readable until the next update.
  virtual void commit() = 0;
  /// Has updates start from the present trial state in place of the committed one.
  virtual void add_waypoint() = 0;
  virtual void drop_waypoints() = 0;

  virtual void add_internal_force(Vector& force) const = 0;
  /// Adds to the equations' matrix, and adds the whole matrix times `motion` to `force`.
  virtual void add_stiffness(const TangentBlend& blend, Equations& equations, const Vector& motion,
                             Vector& force) const = 0;

  /// Adds the elastic stiffness times `motion` to `force`.
  virtual void add_elastic_force(const Vector& motion, Vector& force) const = 0;

  /// The step is `ratio` times as long as the last.
  virtual void add_flow(double ratio, FlowSums& sums) const = 0;
  [[nodiscard]] virtual bool has_symmetric_tangent() const = 0;

  /// `slot` is the cell's place in the block.
  [[nodiscard]] virtual PointRecord record(int slot, int point, const Vector& motion) const = 0;
  [[nodiscard]] virtual const Hardening& hardening(int slot, int point) const = 0;
  [[nodiscard]] virtual std::size_t bytes() const = 0;
};

struct BlockCell {
  int index;  ///< in the mesh
  const Material* material;
};

std::unique_ptr<CellBlock> make_cell_block(const Mesh& mesh, const Unknowns& unknowns, Rule rule,
                                           std::vector<BlockCell> cells);

}  // namespace cosserat
