#include "nonlinear/newton.hpp"

namespace cosserat {
namespace {

constexpr int iteration_limit = 30;
constexpr int line_search_limit = 8;

/// Points on a corner or the apex have singular tangents; a trace of elasticity keeps the matrix
/// regular. It only steers the iterations, and is no part of the residual.
constexpr double elastic_trace = 1e-9;

}  // namespace

Newton::Newton(System& system, LinearSolver& solver, double tolerance,
               std::function<void()> on_iteration)
    : system_(system),
      solver_(solver),
      tolerance_(tolerance),
      on_iteration_(std::move(on_iteration)) {}

std::optional<Vector> Newton::elastic_guess(double committed_factor, double load_factor) {
  if (!system_.evaluate(Vector::Zero(system_.size()), committed_factor)) return {};
  const Linearization elastic = system_.linearize(0, 1);
  if (!solver_.factorize(*elastic.matrix, elastic.symmetric)) return {};
  Vector guess = -solver_.solve(system_.residual() +
                                (load_factor - committed_factor) * elastic.load_derivative);
  on_iteration_();
  return guess;
}

std::optional<Equilibrium> Newton::solve(Vector increment, double load_factor) {
  if (!system_.evaluate(increment, load_factor)) return {};
  for (int iteration = 0; !(relative_residual() <= tolerance_); ++iteration) {
    if (iteration == iteration_limit) return {};
    const Linearization tangent = system_.linearize(1 - elastic_trace, elastic_trace);
    if (!solver_.factorize(*tangent.matrix, tangent.symmetric)) return {};
    const Vector direction = -solver_.solve(system_.residual());
    on_iteration_();
    if (!line_search(increment, direction, load_factor)) return {};
  }
  return Equilibrium{std::move(increment), relative_residual()};
}

double Newton::relative_residual() const {
  const double norm = system_.residual().norm();
  return norm == 0 ? 0 : norm / system_.force_scale();
}

bool Newton::line_search(Vector& increment, const Vector& direction, double load_factor) {
  const double before = system_.residual().norm();
  double length = 1;
  for (int attempt = 0; attempt < line_search_limit; ++attempt, length /= 2) {
    Vector candidate = increment + length * direction;
    if (system_.evaluate(candidate, load_factor) && system_.residual().norm() < before) {
      increment = std::move(candidate);
      return true;
    }
  }
  return false;
}

}  // namespace cosserat
