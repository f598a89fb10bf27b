#include "linear_solver/serial_solver.hpp"

#include "linear_solver/multifrontal.hpp"

namespace cosserat::linear_solver {
namespace {

/// Fresh factors that need more are no good in single precision.
constexpr int most_fresh_iterations = 40;
/// Only a factorization needs the assembled matrix, so its cost is part of that one's.
constexpr double assembly_work_per_entry = 500;
/// A product from the Gauss points costs this on top of what the matrix's entries would. That
/// matters most for triangles, whose rows are short.
constexpr double product_work_per_equation = 1500;
/// Smaller factors stay in a core's cache, so 16 bits would lose digits and save no time.
constexpr double least_bytes_for_16_bits = 2e6;

/// Fresh factors of 16 bits that gain less than a digit in each iteration, after the first few,
/// cost more than they save.
int most_fresh_iterations_in_16_bits(double tolerance) {
  constexpr int first_few = 3;
  return first_few + static_cast<int>(std::clamp(-std::log10(tolerance), 0.0, 16.0));
}

}  // namespace

SerialSolver::SerialSolver(const SparseMatrix& pattern, Timings& timings, bool stays_symmetric)
    : timings_(timings),
      pattern_entries_(pattern.nonZeros()),
      equations_(pattern.rows()),
      stays_symmetric_(stays_symmetric),
      refactorization_(static_cast<double>(pattern_entries_)) {
  const ScopedTimer timer(timings_.factorization);
  single_precision_ = std::make_unique<Multifrontal>(pattern);
  if (single_precision_->kept_bytes(true, Storage::single) > least_bytes_for_16_bits)
    first_storage_ = Storage::half;
  single_precision_->set_storage(first_storage_);
}

SerialSolver::~SerialSolver() = default;

void SerialSolver::set_matrix(const SparseMatrix& matrix, bool symmetric) {
  set_operator(LinearOperator::of(matrix), symmetric);
}

void SerialSolver::set_operator(const LinearOperator& matrix, bool symmetric) {
  matrix_ = matrix;
  assembled_ = nullptr;
  symmetric_ = symmetric;
  is_fresh_ = false;
}

void SerialSolver::forget() {
  kept_ = nullptr;
  is_fresh_ = false;
  single_precision_->set_storage(first_storage_);
}

std::optional<Vector> SerialSolver::solve(const Vector& right_side, double tolerance) {
  if (right_side.size() == 0) return right_side;
  if (kept_ != nullptr && !is_fresh_ && !refactorization_.is_due()) {
    KrylovResult result = iterate(right_side, tolerance, refactorization_.iteration_limit());
    refactorization_.count_later_solve(result.iterations);
    if (result.converged) return std::move(result.solution);
  }
  if (!is_fresh_ || !is_in_double_precision()) {
    std::optional<Vector> solution = solve_with_fresh_factors(right_side, tolerance);
    if (!solution && single_precision_->storage() == Storage::half) {
      single_precision_->set_storage(Storage::single);
      solution = solve_with_fresh_factors(right_side, tolerance);
    }
    if (solution) return solution;
  }
  if (!is_fresh_) is_fresh_ = refactorize_in_double_precision();
  if (!is_fresh_) return {};
  const ScopedTimer timer(timings_.solve);
  refactorization_.count_fresh_solve(0);
  return kept_->solve(right_side);
}

std::optional<Vector> SerialSolver::solve_with_fresh_factors(const Vector& right_side,
                                                             double tolerance) {
  if (!is_fresh_) is_fresh_ = refactorize(*single_precision_);
  if (!is_fresh_) return {};
  KrylovResult result = iterate(
      right_side, tolerance,
      is_in_16_bits() ? most_fresh_iterations_in_16_bits(tolerance) : most_fresh_iterations);
  refactorization_.count_fresh_solve(result.iterations);
  is_fresh_ = result.converged;
  if (!result.converged) return {};
  return std::move(result.solution);
}

KrylovResult SerialSolver::iterate(const Vector& right_side, double tolerance,
                                   int iteration_limit) {
  const ScopedTimer timer(timings_.solve);
  KrylovResult result = solve_by_gmres(
      matrix_.multiply, [&](const Vector& v) { return kept_->solve(v); }, right_side, tolerance,
      iteration_limit);
  krylov_iterations_ += result.iterations;
  return result;
}

const SparseMatrix& SerialSolver::assembled() {
  if (assembled_ == nullptr) assembled_ = &matrix_.assemble();
  return *assembled_;
}

bool SerialSolver::refactorize(Factorization& factors) {
  const SparseMatrix& matrix = assembled();
  const ScopedTimer timer(timings_.factorization);
  ++factorizations_;
  kept_ = nullptr;
  if (!factors.factorize(matrix, symmetric_)) return false;
  kept_ = &factors;
  Factorization::Work work = factors.work();
  work.factorization += assembly_work_per_entry * static_cast<double>(pattern_entries_);
  work.solve += product_work_per_equation * static_cast<double>(equations_);
  refactorization_.count_factorization(work);
  return true;
}

bool SerialSolver::refactorize_in_double_precision() {
  single_precision_->release();
  if (symmetric_ && !cholesky_) cholesky_ = make_cholesky(assembled());
  if (symmetric_ && refactorize(*cholesky_)) return true;
  if (!lu_) lu_ = make_lu(assembled());
  return refactorize(*lu_);
}

bool SerialSolver::is_in_16_bits() const {
  return kept_ == single_precision_.get() && single_precision_->storage() == Storage::half;
}

bool SerialSolver::is_in_double_precision() const {
  return kept_ != nullptr && kept_ != single_precision_.get();
}

double SerialSolver::reserve_bytes() const {
  return single_precision_->kept_bytes(stays_symmetric_, Storage::single) -
         single_precision_->kept_bytes(stays_symmetric_, single_precision_->storage());
}

double SerialSolver::bytes() const {
  constexpr double krylov_vectors = 40;  // two for each iteration of a long solve
  return single_precision_->bytes(pattern_entries_, stays_symmetric_) +
         krylov_vectors * sizeof(double) * static_cast<double>(equations_);
}

}  // namespace cosserat::linear_solver
