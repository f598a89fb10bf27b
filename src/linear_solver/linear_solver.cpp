#include "linear_solver/linear_solver.hpp"

#include <dlfcn.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace cosserat {

bool LinearSolver::factorize(const SparseMatrix& matrix, bool symmetric) {
  const ScopedTimer timer(timings_.factorization);
  if (matrix.rows() == 0) return true;
  current_ = cholesky_.get();
  if (symmetric && current_->factorize(matrix)) return true;
  current_ = lu_.get();
  return current_->factorize(matrix);
}

Vector LinearSolver::solve(const Vector& right_side) {
  const ScopedTimer timer(timings_.solve);
  return right_side.size() == 0 ? right_side : current_->solve(right_side);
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
