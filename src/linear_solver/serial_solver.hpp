#pragma once

#include "core/timer.hpp"
#include "linear_solver/factorization.hpp"
#include "linear_solver/gmres.hpp"
#include "linear_solver/linear_solver.hpp"
#include "linear_solver/refactorization_policy.hpp"
#include "linear_solver/storage.hpp"

namespace cosserat::linear_solver {

class Multifrontal;

/// The solver of a single process, on all its threads.
///
/// A factorization costs as much as dozens of solves. So it is kept to precondition GMRES on later
/// matrices, and replaced when that pays. Large factors are stored in 16 bits for as long as that
/// does the job, and then in single precision. Where that fails too, they are CHOLMOD's if the
/// matrix allows it, and UMFPACK's if not.
class SerialSolver final : public LinearSolver {
 public:
  SerialSolver(const SparseMatrix& pattern, Timings& timings, bool stays_symmetric = false);
  ~SerialSolver() override;

  void set_matrix(const SparseMatrix& matrix, bool symmetric) override;
  /// Assembles the matrix only to factorize it.
  void set_operator(const LinearOperator& matrix, bool symmetric) override;
  [[nodiscard]] std::optional<Vector> solve(const Vector& right_side, double tolerance) override;

  void forget() override;

  [[nodiscard]] std::int64_t krylov_iterations() const override { return krylov_iterations_; }
  /// Unless it has to turn to more precise factors.
  [[nodiscard]] double bytes() const override;
  [[nodiscard]] double reserve_bytes() const override;

  [[nodiscard]] int factorizations() const { return factorizations_; }
  [[nodiscard]] bool is_in_16_bits() const;
  [[nodiscard]] bool is_in_double_precision() const;

 private:
  KrylovResult iterate(const Vector& right_side, double tolerance, int iteration_limit);
  /// With multifrontal factors of the matrix itself. Empty if they do not do the job.
  std::optional<Vector> solve_with_fresh_factors(const Vector& right_side, double tolerance);
  const SparseMatrix& assembled();
  [[nodiscard]] bool refactorize(Factorization& factors);
  [[nodiscard]] bool refactorize_in_double_precision();

  Timings& timings_;
  std::int64_t pattern_entries_;
  std::int64_t equations_;
  bool stays_symmetric_;
  LinearOperator matrix_;
  const SparseMatrix* assembled_ = nullptr;  // null until it is needed
  bool symmetric_ = false;

  std::unique_ptr<Multifrontal> single_precision_;
  Storage first_storage_ = Storage::single;
  std::unique_ptr<Factorization> cholesky_;  // these two are made when first needed
  std::unique_ptr<Factorization> lu_;
  Factorization* kept_ = nullptr;
  bool is_fresh_ = false;  // it is of the present matrix
  int factorizations_ = 0;
  std::int64_t krylov_iterations_ = 0;
  RefactorizationPolicy refactorization_;
};

}  // namespace cosserat::linear_solver
