#pragma once

#include <functional>

#include "core/sparse.hpp"

namespace cosserat::linear_solver {

/// A matrix that can multiply a vector without being assembled. An assembly costs as much as 7 to
/// 20 products, and only a factorization needs one.
struct LinearOperator {
  /// With the whole matrix, on all the ranks together.
  std::function<Vector(const Vector&)> multiply;
  /// This rank's share of the matrix.
  std::function<const SparseMatrix&()> assemble;

  /// For a matrix that is assembled already, and whole. It must outlive the operator.
  static LinearOperator of(const SparseMatrix& matrix) {
    return {[&matrix](const Vector& vector) -> Vector { return matrix * vector; },
            [&matrix]() -> const SparseMatrix& { return matrix; }};
  }
};

}  // namespace cosserat::linear_solver
