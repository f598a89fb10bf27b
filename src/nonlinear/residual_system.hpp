#pragma once

#include "linear_solver/linear_operator.hpp"

namespace cosserat::nonlinear {

/// The derivatives of a residual.
struct Linearization {
  /// By the unknowns. It holds while the trial state does, and its pattern never changes.
  linear_solver::LinearOperator matrix;
  Vector load_derivative;  ///< by the load factor
  bool symmetric;
};

/// Path-dependent equations R(x, load factor) = 0, with a committed state and a trial state. This
/// is all that Newton's method knows of a model.
class ResidualSystem {
 public:
  virtual ~ResidualSystem() = default;

  [[nodiscard]] virtual int size() const = 0;

  /// Makes the trial state the committed one plus `increment`. False if there is no such state.
  [[nodiscard]] virtual bool evaluate(const Vector& increment, double load_factor) = 0;
  virtual void commit() = 0;

  /// May end a substep at the trial state: later trials reach their increment by way of that state,
  /// until the next commit or `drop_substeps`.
  virtual void begin_substep() = 0;
  virtual void drop_substeps() = 0;

  /// Whether the elastic stiffness is the same in every state.
  [[nodiscard]] virtual bool has_linear_elasticity() const = 0;
  /// Whether equilibrium is the least of a convex energy, as with associated flow and no softening.
  [[nodiscard]] virtual bool has_convex_energy() const { return false; }
  /// The elastic stiffness times a change of the unknowns.
  [[nodiscard]] virtual Vector elastic_force(const Vector& change) const = 0;

  // The rest describe the trial state.

  /// Internal less external forces.
  [[nodiscard]] virtual const Vector& residual() const = 0;
  /// The force that the residual's norm is measured against.
  [[nodiscard]] virtual double force_scale() const = 0;
  /// The size of the forces that the stage has changed, which can be a tiny part of those in a wide
  /// model.
  [[nodiscard]] virtual double disturbance() const { return HUGE_VAL; }
  /// The largest relative residual of any field that is not mechanical, each against its own scale.
  /// It too must meet the tolerance.
  [[nodiscard]] virtual double worst_field_residual() const { return 0; }
  /// `consistent` times the true derivatives plus `elastic` times those of elastic unloading.
  [[nodiscard]] virtual Linearization linearize(double consistent, double elastic) = 0;
};

}  // namespace cosserat::nonlinear
