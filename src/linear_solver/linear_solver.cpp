#include "linear_solver/linear_solver.hpp"

#include <dlfcn.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "linear_solver/gmres.hpp"

namespace cosserat {
namespace {

/// A solve is bound by memory: reading an entry takes as long as this many flops of a dense kernel.
constexpr double flops_per_entry_read = 25;
constexpr int most_iterations = 80;

}  // namespace

void LinearSolver::set_matrix(const SparseMatrix& matrix, bool symmetric) {
  matrix_ = &matrix;
  symmetric_ = symmetric;
  is_fresh_ = false;
}

std::optional<Vector> LinearSolver::solve(const Vector& right_side, double tolerance) {
  if (right_side.size() == 0) return right_side;
  if (kept_ != nullptr && !is_fresh_ && !renewal_due_) {
    const ScopedTimer timer(timings_.solve);
    const int limit = std::clamp(static_cast<int>(factorization_cost_), 2, most_iterations);
    KrylovResult result = solve_by_gmres(
        *matrix_, [&](const Vector& v) { return kept_->solve(v); }, right_side, tolerance, limit);
    // The mean cost of a solve, with the factorization shared out, is least when the latest exceeds
    // it.
    total_cost_ += result.iterations;
    renewal_due_ = result.iterations > total_cost_ / ++solves_;
    if (result.converged) return std::move(result.solution);
  }
  if (!is_fresh_ && !factorize()) return {};
  const ScopedTimer timer(timings_.solve);
  return kept_->solve(right_side);
}

bool LinearSolver::factorize() {
  const ScopedTimer timer(timings_.factorization);
  ++factorizations_;
  kept_ = nullptr;
  if (symmetric_ && cholesky_->factorize(*matrix_)) {
    kept_ = cholesky_.get();
  } else if (lu_->factorize(*matrix_)) {
    kept_ = lu_.get();
  } else {
    return false;
  }
  const Factorization::Work work = kept_->work();
  const double iteration =
      flops_per_entry_read * (work.entries + static_cast<double>(matrix_->nonZeros()));
  total_cost_ = factorization_cost_ = (work.flops + work.overhead * work.entries) / iteration;
  solves_ = 1;
  is_fresh_ = true;
  renewal_due_ = false;
  return true;
}

void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
#endif
}

// Looked up at run time because the system chooses the BLAS, and it need not be OpenBLAS.
void set_blas_threads(int threads) {
  using Setter = void (*)(int);
  if (void* symbol = dlsym(RTLD_DEFAULT, "openblas_set_num_threads")) {
    reinterpret_cast<Setter>(symbol)(threads);
  }
}

}  // namespace cosserat
