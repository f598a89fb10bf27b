#pragma once

#include "core/timer.hpp"
#include "linear_solver/factorization.hpp"

namespace cosserat {

/// Solves a series of systems that share one pattern: by Cholesky where the matrix allows it, and
/// by LU where not.
class LinearSolver {
 public:
  explicit LinearSolver(Timings& timings) : timings_(timings) {}

  /// False if the matrix is singular.
  [[nodiscard]] bool factorize(const SparseMatrix& matrix, bool symmetric);
  [[nodiscard]] Vector solve(const Vector& right_side);

 private:
  Timings& timings_;
  std::unique_ptr<Factorization> cholesky_ = make_cholesky();
  std::unique_ptr<Factorization> lu_ = make_lu();
  Factorization* current_ = nullptr;
};

/// Stops the C library from returning freed memory to the system at once. A factorization allocates
/// its workspace anew each time, and on small models faulting that in costs more than the
/// arithmetic.
void keep_freed_memory();

/// Sets the threads of the dense kernels inside a factorization, if the BLAS in use has any.
void set_blas_threads(int threads);

}  // namespace cosserat
