#pragma once

#include <optional>

#include "core/timer.hpp"
#include "linear_solver/factorization.hpp"
#include "linear_solver/gmres.hpp"
#include "linear_solver/matrix_product.hpp"

namespace cosserat {

class Multifrontal;

/// Solves a series of slowly changing systems that share one symmetric pattern.
///
/// A factorization costs as much as dozens of solves. So it is kept to precondition GMRES on later
/// matrices, and renewed when that pays. The decision rests on counted work and not on the clock,
/// so a run repeats exactly. The factors are in single precision for as long as that does the job;
/// otherwise they are CHOLMOD's where the matrix allows it, and UMFPACK's where not.
class LinearSolver {
 public:
  LinearSolver(const SparseMatrix& pattern, Timings& timings);
  ~LinearSolver();

  /// The matrix must stay unchanged until the last solve with it.
  void set_matrix(const SparseMatrix& matrix, bool symmetric);

  /// To `tolerance` relative to the right side, or as well as a direct solve can. Empty if the
  /// matrix is singular.
  [[nodiscard]] std::optional<Vector> solve(const Vector& right_side, double tolerance);

  /// Drops the kept factors, so that later solves do not depend on earlier ones.
  void forget() {
    kept_ = nullptr;
    is_fresh_ = false;
  }

  /// The most memory that solving takes, unless it needs double precision.
  [[nodiscard]] double bytes(bool symmetric) const;

  [[nodiscard]] int factorizations() const { return factorizations_; }
  [[nodiscard]] bool is_in_double_precision() const;

 private:
  KrylovResult iterate(const Vector& right_side, double tolerance, int iteration_limit);
  [[nodiscard]] bool renew(Factorization& factors);
  [[nodiscard]] bool renew_in_double_precision();

  Timings& timings_;
  std::int64_t pattern_entries_;
  std::int64_t equations_;
  const SparseMatrix* matrix_ = nullptr;
  bool symmetric_ = false;
  MatrixProduct product_;

  std::unique_ptr<Multifrontal> rough_;
  std::unique_ptr<Factorization> cholesky_;  // these two are made when first needed
  std::unique_ptr<Factorization> lu_;
  Factorization* kept_ = nullptr;
  bool is_fresh_ = false;  // it is of the present matrix
  int factorizations_ = 0;

  // Since the last factorization. Costs are in GMRES iterations.
  double factorization_cost_ = 0;
  double total_cost_ = 0;
  int solves_ = 0;
  bool renewal_due_ = false;
};

}  // namespace cosserat
