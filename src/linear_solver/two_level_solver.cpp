#include "linear_solver/two_level_solver.hpp"

#include <cmath>
#include <limits>

#include "linear_solver/gmres_cycle.hpp"
#include "platform/ranks.hpp"

namespace cosserat::linear_solver {
namespace {

/// A restart loses what GMRES has learnt of the softest modes, so most solves should need none.
constexpr int cycle_length = 150;
/// A matrix that needs more is better replaced, by more damping or a shorter step.
constexpr int most_two_level_iterations = 6 * cycle_length;
/// A cycle that leaves more of the residual has stagnated, and the next would do no better.
constexpr double stagnant_ratio = 0.9;
/// A factorization of both levels takes about as long as so many iterations.
constexpr double iterations_per_factorization = 40;
/// GMRES starts slowly or quickly, so a gain of fewer digits says little of its rate.
constexpr double telling_digits = 2;

}  // namespace

TwoLevelSolver::TwoLevelSolver(const MatrixFamily& family, Timings& timings)
    : timings_(timings),
      entries_(static_cast<double>(family.pattern.nonZeros())),
      equations_(family.pattern.rows()),
      product_(family.pattern) {
  const ScopedTimer timer(timings_.factorization);
  preconditioner_.emplace(family.pattern, family.decomposition(), family.is_symmetric);
}

void TwoLevelSolver::set_matrix(const SparseMatrix& matrix, bool symmetric) {
  matrix_ = &matrix;
  symmetric_ = symmetric;
  is_fresh_ = false;
}

void TwoLevelSolver::forget() {
  has_factors_ = is_fresh_ = false;
  fresh_iterations_per_digit_ = 0;
}

std::optional<Vector> TwoLevelSolver::solve(const Vector& right_side, double tolerance) {
  if (right_side.isZero(0)) return right_side;
  if (!right_side.allFinite()) return {};
  const double target = tolerance * right_side.norm();
  Iterate at{Vector::Zero(right_side.size()), right_side};
  if (solve_with_kept_factors(right_side, target, at) ||
      solve_with_fresh_factors(right_side, target, at))
    return std::move(at.solution);
  ++short_solves_;
  forget();
  return {};
}

// The factors are kept until the iterations that fresh ones would have saved come to their cost.
bool TwoLevelSolver::solve_with_kept_factors(const Vector& right_side, double target, Iterate& at) {
  if (!has_factors_ || is_fresh_ || wasted_iterations_ >= iterations_per_factorization)
    return false;
  const double expected = fresh_iterations_per_digit_ * std::log10(right_side.norm() / target);
  const double limit =
      std::min<double>(2 * expected + iterations_per_factorization, most_two_level_iterations);
  const bool converged = iterate(right_side, target, static_cast<int>(limit), at);
  wasted_iterations_ =
      std::max(0.0, wasted_iterations_ + at.iterations - fresh_iterations_per_digit_ * at.digits);
  return converged;
}

bool TwoLevelSolver::solve_with_fresh_factors(const Vector& right_side, double target,
                                              Iterate& at) {
  if (!is_fresh_) {
    const ScopedTimer timer(timings_.factorization);
    has_factors_ = is_fresh_ = preconditioner_->factorize(*matrix_, symmetric_);
    wasted_iterations_ = 0;
    if (!has_factors_) return false;
  }
  if (!iterate(right_side, target, most_two_level_iterations, at)) return false;
  const double rate = at.iterations / std::max(at.digits, 1.0);
  if (at.digits >= telling_digits || rate > fresh_iterations_per_digit_)
    fresh_iterations_per_digit_ = rate;
  return true;
}

bool TwoLevelSolver::iterate(const Vector& right_side, double target, int iteration_limit,
                             Iterate& at) {
  const ScopedTimer timer(timings_.solve);
  const double start = at.residual.norm();
  at.iterations = 0;
  at.digits = 0;
  for (double before = start; at.iterations < iteration_limit;) {
    const KrylovResult cycle = run_gmres_cycle(
        [&](const Vector& v) { return multiply(v); },
        [&](const Vector& v) { return preconditioner_->apply(*matrix_, v); }, at.residual, target,
        std::min(cycle_length, iteration_limit - at.iterations));
    at.iterations += cycle.iterations;
    krylov_iterations_ += cycle.iterations;
    Vector solution = at.solution + cycle.solution;
    Vector residual = right_side - multiply(solution);
    const double after = residual.norm();
    if (after < before) {
      at.solution = std::move(solution);
      at.residual = std::move(residual);
      at.digits = std::log10(start / std::max(after, target));
    }
    if (after <= target) return true;
    // A direct solver would do no better than the rounding allows.
    if (cycle.converged && at.residual.norm() <= rounding_residual(at.solution)) return true;
    if (!(after < stagnant_ratio * before)) return false;
    before = after;
  }
  return false;
}

Vector TwoLevelSolver::multiply(const Vector& vector) const {
  Vector product = product_(*matrix_, vector);
  ranks::sum(product);
  return product;
}

double TwoLevelSolver::rounding_residual(const Vector& solution) const {
  Vector sizes = matrix_->cwiseAbs() * solution.cwiseAbs();
  ranks::sum(sizes);
  return std::numeric_limits<double>::epsilon() * sizes.norm();
}

double TwoLevelSolver::bytes() const {
  constexpr double product_bytes_per_entry = 4.0 / 3;  // an index for the rows of a node
  return preconditioner_->bytes() + product_bytes_per_entry * entries_ +
         gmres_cycle_bytes(equations_, cycle_length);
}

}  // namespace cosserat::linear_solver
