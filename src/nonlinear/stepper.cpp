#include "nonlinear/stepper.hpp"

namespace cosserat {

Stepper::Stepper(System& system, LinearSolver& solver, double tolerance,
                 std::function<void()> on_progress)
    : system_(system), newton_(system, solver, tolerance, [this, notify = std::move(on_progress)] {
        ++record_.iterations;
        notify();
      }) {}

bool Stepper::advance_to(double target) {
  const double least_step = (target - record_.load_factor) / 4096;
  while (record_.load_factor < target) {
    const double remaining = target - record_.load_factor;
    const double step = remaining < 1.001 * step_ ? remaining : step_;
    if (try_step(step == remaining ? target : record_.load_factor + step)) {
      step_ = std::max(step_, 1.5 * step);
      continue;
    }
    ++record_.cutbacks;
    step_ = step / 2;
    if (step_ < least_step) return false;
  }
  return true;
}

bool Stepper::try_step(double load_factor) {
  const double step = load_factor - record_.load_factor;
  const std::optional<Vector> guess =
      rate_ ? Vector(step * *rate_) : newton_.elastic_guess(record_.load_factor, load_factor);
  if (!guess) return false;
  const std::optional<Equilibrium> found = newton_.solve(*guess, load_factor);
  if (!found) return false;

  system_.commit();
  rate_ = found->increment / step;
  record_.load_factor = load_factor;
  record_.residual = std::max(record_.residual, found->residual);
  return true;
}

}  // namespace cosserat
