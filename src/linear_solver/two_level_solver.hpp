#pragma once

#include "linear_solver/engine.hpp"
#include "linear_solver/matrix_product.hpp"
#include "linear_solver/schwarz.hpp"

namespace cosserat::linear_solver {

/// For models whose factors would not fit in the memory: restarted GMRES with a `Schwarz`
/// preconditioner, which is kept for later matrices while that pays. It serves both builds.
///
/// It has no direct solver to fall back on. So it checks each solution's true residual, and gives
/// none that falls short.
class TwoLevelSolver final : public LinearSolver {
 public:
  TwoLevelSolver(const MatrixFamily& family, Timings& timings);

  void set_matrix(const SparseMatrix& matrix, bool symmetric) override;
  [[nodiscard]] std::optional<Vector> solve(const Vector& right_side, double tolerance) override;
  void forget() override;

  [[nodiscard]] std::int64_t krylov_iterations() const override { return krylov_iterations_; }
  [[nodiscard]] int short_solves() const override { return short_solves_; }
  [[nodiscard]] double bytes() const override;

 private:
  struct Iterate {
    Vector solution;
    Vector residual;
    int iterations = 0;
    double digits = 0;  // by which those have lowered the residual
  };

  [[nodiscard]] bool solve_with_kept_factors(const Vector& right_side, double target, Iterate& at);
  [[nodiscard]] bool solve_with_fresh_factors(const Vector& right_side, double target, Iterate& at);
  /// Goes on from `at` until the residual's norm is `target`. False if it does not get there.
  [[nodiscard]] bool iterate(const Vector& right_side, double target, int iteration_limit,
                             Iterate& at);
  [[nodiscard]] Vector multiply(const Vector& vector) const;
  /// The norm of the residual that the rounding of the matrix's product with a solution can leave.
  [[nodiscard]] double rounding_residual(const Vector& solution) const;

  Timings& timings_;
  double entries_;  // of this rank's share
  std::int64_t equations_;
  MatrixProduct product_;
  std::optional<Schwarz> preconditioner_;
  const SparseMatrix* matrix_ = nullptr;
  bool symmetric_ = false;

  bool has_factors_ = false;
  bool is_fresh_ = false;  // they are of the present matrix
  double fresh_iterations_per_digit_ = 0;
  double wasted_iterations_ = 0;  // those beyond that rate, since the factorization
  std::int64_t krylov_iterations_ = 0;
  int short_solves_ = 0;
};

}  // namespace cosserat::linear_solver
