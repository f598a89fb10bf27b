#pragma once

#include "nonlinear/newton.hpp"
#include "nonlinear/stepping_record.hpp"

namespace cosserat {

/// Raises the load factor of a system, halving the steps that Newton's method cannot take.
class Stepper {
 public:
  /// `on_progress` is called after each iteration, and may throw to stop the stepping.
  Stepper(System& system, LinearSolver& solver, double tolerance,
          std::function<void()> on_progress);

  /// False if the system stopped short of `target`, at its last state of equilibrium.
  [[nodiscard]] bool advance_to(double target);

  [[nodiscard]] const SteppingRecord& record() const { return record_; }

 private:
  bool try_step(double load_factor);

  System& system_;
  Newton newton_;
  SteppingRecord record_;
  std::optional<Vector> rate_;  // the last increment, per unit of load factor
  double step_ = 1;
};

}  // namespace cosserat
