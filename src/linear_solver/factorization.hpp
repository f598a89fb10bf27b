#pragma once

#include <memory>

#include "core/sparse.hpp"

namespace cosserat {

/// A sparse direct factorization. Every matrix given to one object must have the same pattern,
/// which must be symmetric: the ordering is computed for the first and kept.
class Factorization {
 public:
  Factorization() = default;
  Factorization(const Factorization&) = delete;
  Factorization& operator=(const Factorization&) = delete;
  virtual ~Factorization() = default;

  /// False if the matrix has no such factorization. Throws `std::bad_alloc` if it does not fit.
  [[nodiscard]] virtual bool factorize(const SparseMatrix& matrix) = 0;
  [[nodiscard]] virtual Vector solve(const Vector& right_side) = 0;

  /// Of the last factorization.
  struct Work {
    double flops;
    double entries;   ///< that a solve reads
    double overhead;  ///< of handling one of them, in flops of a dense kernel
  };
  [[nodiscard]] virtual Work work() const = 0;
};

/// CHOLMOD, for symmetric positive definite matrices. It reads the lower triangle.
std::unique_ptr<Factorization> make_cholesky();

/// UMFPACK, for any matrix that is not singular.
std::unique_ptr<Factorization> make_lu();

/// The number of entries in the Cholesky factor of a matrix with this pattern.
double cholesky_entries(const SparseMatrix& pattern);

}  // namespace cosserat
