#pragma once

#include <functional>
#include <optional>

#include "linear_solver/linear_solver.hpp"
#include "nonlinear/system.hpp"

namespace cosserat {

struct Equilibrium {
  Vector increment;
  double residual;  ///< relative to the force scale
};

/// Newton-Raphson with a line search.
class Newton {
 public:
  /// `on_iteration` is called after each linear solve, and may throw to stop the search.
  Newton(System& system, LinearSolver& solver, double tolerance,
         std::function<void()> on_iteration);

  /// The increment that would restore equilibrium at `load_factor` if the system were elastic.
  [[nodiscard]] std::optional<Vector> elastic_guess(double committed_factor, double load_factor);

  /// On success the system's trial state is the one in equilibrium.
  [[nodiscard]] std::optional<Equilibrium> solve(Vector increment, double load_factor);

 private:
  [[nodiscard]] double relative_residual() const;
  /// Moves `increment` along `direction` so that the residual falls. False if it will not.
  bool line_search(Vector& increment, const Vector& direction, double load_factor);

  System& system_;
  LinearSolver& solver_;
  double tolerance_;
  std::function<void()> on_iteration_;
};

}  // namespace cosserat
