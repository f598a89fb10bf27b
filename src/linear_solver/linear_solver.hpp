#pragma once

#include <optional>

#include "linear_solver/linear_operator.hpp"

namespace cosserat::linear_solver {

/// Ends an analysis that cannot do without a solve that has fallen short.
struct SolveFellShort {};

/// Solves a series of slowly changing systems that share one symmetric pattern. Each rank gives its
/// share of the matrix, which is their sum, and has the whole of every vector.
class LinearSolver {
 public:
  LinearSolver() = default;
  LinearSolver(const LinearSolver&) = delete;
  LinearSolver& operator=(const LinearSolver&) = delete;
  virtual ~LinearSolver() = default;

  /// The matrix must stay unchanged until the last solve with it.
  virtual void set_matrix(const SparseMatrix& matrix, bool symmetric) = 0;
  /// The same for a matrix that is not yet assembled.
  virtual void set_operator(const LinearOperator& matrix, bool symmetric) {
    set_matrix(matrix.assemble(), symmetric);
  }

  /// To `tolerance` relative to the right side, or as well as a direct solve can. Empty if the
  /// matrix is singular, or if the solve falls short.
  [[nodiscard]] virtual std::optional<Vector> solve(const Vector& right_side, double tolerance) = 0;

  /// Drops the kept factors, so that later solves do not depend on earlier ones.
  virtual void forget() = 0;

  /// Of all the solves so far, those that failed included.
  [[nodiscard]] virtual std::int64_t krylov_iterations() const = 0;

  /// The solves so far that gave nothing because they did not reach their tolerance. Such a one
  /// says nothing of the matrix, and so is no sign of a collapse.
  [[nodiscard]] virtual int short_solves() const { return 0; }

  /// The memory that solving takes on this rank.
  [[nodiscard]] virtual double bytes() const = 0;
  /// What it takes on top of that if its factors have to turn from 16 bits to single precision.
  [[nodiscard]] virtual double reserve_bytes() const { return 0; }
};

}  // namespace cosserat::linear_solver
