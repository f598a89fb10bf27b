#pragma once

#include <optional>

#include "linear_solver/linear_solver.hpp"
#include "nonlinear/monitor.hpp"
#include "nonlinear/pseudo_transient.hpp"

namespace cosserat::nonlinear {

/// How hard to try before a shorter step is the better way.
enum class RetryLevel {
  undamped,  ///< stop when Newton's method and its line search fail
  damped,    ///< go on by pseudo-transient continuation
  cautious,  ///< the same with more iterations, and stricter rules for each
};

/// How a search tells that a load has found no resistance.
struct RunawayCheck {
  /// Follow the motion much further than expected, in case the body hardens or comes to rest.
  bool confirms;
  /// The size of a motion within which strength may still be regained.
  double hardening_motion;
};

/// One search for equilibrium.
struct EquilibriumSearch {
  double committed_factor;
  Increment guess;
  /// The response to a unit of load factor if the system were elastic.
  const Vector& elastic_rate;
  /// Null to hold the load factor. Otherwise that is free, and the search holds the part along this
  /// vector of the inelastic motion, which is the increment less its elastic response.
  const Vector* constraint_direction;
  /// Its size sets the trust radius. Under a load, a larger motion has run away.
  double expected_motion;
  std::optional<RunawayCheck> runaway;  ///< empty if no load can run away
  RetryLevel level;
  /// On a path with instabilities in every step, substeps come sooner, and no step is reversed.
  bool is_rough = false;
};

struct Attempt {
  enum class End { converged, ran_away, stalled };

  End end;
  Increment increment;
  double residual = HUGE_VAL;  ///< relative to the force scale, or another field's if that is more
  bool damped = false;
  int iterations = 0;
  bool had_short_solve = false;  ///< then a stall says nothing of the system
};

/// Newton-Raphson with a line search. Where that fails, the equilibrium that it seeks has mostly
/// become unstable or ceased to exist. It then turns to pseudo-transient continuation: a viscous
/// force makes the iterations creep, as the real body would move, to the next stable equilibrium.
/// Only the undamped residual decides convergence.
class Newton {
 public:
  Newton(ResidualSystem& system, linear_solver::LinearSolver& solver, double tolerance,
         SolverMonitor monitor);

  /// The elastic response of the committed state to a unit of load factor; empty if there is none.
  [[nodiscard]] std::optional<Vector> elastic_rate(double committed_factor);
  /// The motion that would cancel the trial state's residual elastically.
  [[nodiscard]] std::optional<Vector> elastic_correction();
  /// The elastic motion under any forces, to a relative `precision`.
  [[nodiscard]] std::optional<Vector> elastic_response(const Vector& forces, double precision);

  /// Leaves the system's trial state where the attempt ended.
  [[nodiscard]] Attempt solve(const EquilibriumSearch& search);

  [[nodiscard]] bool is_balanced() const { return relative_residual() <= tolerance_; }
  /// Of the trial state's forces, or of another field if that is further from balance.
  [[nodiscard]] double relative_residual() const;

 private:
  [[nodiscard]] bool suits_substep(const Vector& correction, bool is_rough) const;
  /// Each of these two counts an iteration, and hands its matrix to the linear solver.
  Linearization linearize_elastic();
  Linearization linearize_tangent(int iteration, double residual, double damping);
  Linearization linearize(double consistent, double elastic);
  [[nodiscard]] std::optional<Vector> solve_elastic(const Vector& right_side, double precision);
  [[nodiscard]] std::optional<Vector> solve_linear(const Vector& right_side, double precision);

  /// One linear solve, and a line search from `increment` along its answer.
  LineSearchResult iterate(int iteration, const EquilibriumSearch& search,
                           const PseudoTransient& continuation, Increment& increment);
  [[nodiscard]] std::optional<Increment> direction(int iteration, const EquilibriumSearch& search,
                                                   double damping);

  ResidualSystem& system_;
  linear_solver::LinearSolver& solver_;
  double tolerance_;
  SolverMonitor monitor_;
};

}  // namespace cosserat::nonlinear
