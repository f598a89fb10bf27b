#pragma once

#include <optional>

#include "core/timer.hpp"
#include "linear_solver/factorization.hpp"

namespace cosserat {

/// Solves a series of slowly changing systems that share one pattern.
///
/// A factorization, Cholesky where the matrix allows it and LU where not, costs as much as dozens
/// of solves. So it is kept to precondition GMRES on later matrices, and renewed when that pays.
/// The decision rests on counted work and not on the clock, so a run repeats exactly.
class LinearSolver {
 public:
  explicit LinearSolver(Timings& timings) : timings_(timings) {}

  /// The matrix must stay unchanged until the last solve with it.
  void set_matrix(const SparseMatrix& matrix, bool symmetric);

  /// To `tolerance` relative to the right side, or as well as a direct solve can. Empty if the
  /// matrix is singular.
  [[nodiscard]] std::optional<Vector> solve(const Vector& right_side, double tolerance);

  [[nodiscard]] int factorizations() const { return factorizations_; }

 private:
  [[nodiscard]] bool factorize();

  Timings& timings_;
  const SparseMatrix* matrix_ = nullptr;
  bool symmetric_ = false;

  std::unique_ptr<Factorization> cholesky_ = make_cholesky();
  std::unique_ptr<Factorization> lu_ = make_lu();
  Factorization* kept_ = nullptr;
  bool is_fresh_ = false;  // it is of the present matrix
  int factorizations_ = 0;

  // Since the last factorization. Costs are in GMRES iterations.
  double factorization_cost_ = 0;
  double total_cost_ = 0;
  int solves_ = 0;
  bool renewal_due_ = false;
};

/// Stops the C library from returning freed memory to the system at once. A factorization allocates
/// its workspace anew each time, and on small models faulting that in costs more than the
/// arithmetic.
void keep_freed_memory();

/// Sets the threads of the dense kernels inside a factorization, if the BLAS in use has any.
void set_blas_threads(int threads);

}  // namespace cosserat
