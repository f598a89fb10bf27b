#include "linear_solver/linear_solver.hpp"

#include "linear_solver/multifrontal.hpp"

namespace cosserat {
namespace {

/// As `Factorization::Work`, for one entry of a matrix in a product with a vector.
constexpr double work_per_matrix_entry = 20;
constexpr int most_iterations = 60;

/// Fresh factors that need more are no good in single precision.
constexpr int most_fresh_iterations = 40;

}  // namespace

LinearSolver::LinearSolver(const SparseMatrix& pattern, Timings& timings)
    : timings_(timings),
      pattern_entries_(pattern.nonZeros()),
      equations_(pattern.rows()),
      product_(pattern) {
  const ScopedTimer timer(timings_.factorization);
  rough_ = std::make_unique<Multifrontal>(pattern);
}

LinearSolver::~LinearSolver() = default;

void LinearSolver::set_matrix(const SparseMatrix& matrix, bool symmetric) {
  matrix_ = &matrix;
  symmetric_ = symmetric;
  is_fresh_ = false;
}

std::optional<Vector> LinearSolver::solve(const Vector& right_side, double tolerance) {
  if (right_side.size() == 0) return right_side;
  if (kept_ != nullptr && !is_fresh_ && !renewal_due_) {
    KrylovResult result =
        iterate(right_side, tolerance,
                std::clamp(static_cast<int>(factorization_cost_), 2, most_iterations));
    // The mean cost of a solve, with the factorization shared out, is least when the latest exceeds
    // it.
    renewal_due_ = result.iterations > total_cost_ / solves_;
    if (result.converged) return std::move(result.solution);
  }
  if (!is_fresh_) is_fresh_ = renew(*rough_);
  if (is_fresh_ && !is_in_double_precision()) {
    KrylovResult result = iterate(right_side, tolerance, most_fresh_iterations);
    if (result.converged) return std::move(result.solution);
    is_fresh_ = false;
  }
  if (!is_fresh_) is_fresh_ = renew_in_double_precision();
  if (!is_fresh_) return {};
  const ScopedTimer timer(timings_.solve);
  ++solves_;
  return kept_->solve(right_side);
}

KrylovResult LinearSolver::iterate(const Vector& right_side, double tolerance,
                                   int iteration_limit) {
  const ScopedTimer timer(timings_.solve);
  KrylovResult result = solve_by_gmres([&](const Vector& v) { return product_(*matrix_, v); },
                                       [&](const Vector& v) { return kept_->solve(v); }, right_side,
                                       tolerance, iteration_limit);
  total_cost_ += result.iterations;
  ++solves_;
  return result;
}

bool LinearSolver::renew(Factorization& factors) {
  const ScopedTimer timer(timings_.factorization);
  ++factorizations_;
  kept_ = nullptr;
  if (!factors.factorize(*matrix_, symmetric_)) return false;
  kept_ = &factors;
  const Factorization::Work work = factors.work();
  const double iteration =
      work.solve + work_per_matrix_entry * static_cast<double>(pattern_entries_);
  total_cost_ = factorization_cost_ = work.factorization / iteration;
  solves_ = 0;
  renewal_due_ = false;
  return true;
}

bool LinearSolver::renew_in_double_precision() {
  rough_->release();
  if (symmetric_ && !cholesky_) cholesky_ = make_cholesky(*matrix_);
  if (symmetric_ && renew(*cholesky_)) return true;
  if (!lu_) lu_ = make_lu(*matrix_);
  return renew(*lu_);
}

bool LinearSolver::is_in_double_precision() const {
  return kept_ != nullptr && kept_ != rough_.get();
}

double LinearSolver::bytes(bool symmetric) const {
  constexpr double krylov_vectors = 40;  // two for each iteration of a long solve
  return rough_->bytes(pattern_entries_, symmetric) + 2 * static_cast<double>(pattern_entries_) +
         krylov_vectors * sizeof(double) * static_cast<double>(equations_);
}

}  // namespace cosserat
