#pragma once

#include "linear_solver/factorization.hpp"
#include "linear_solver/mpi/petsc.hpp"

namespace cosserat {

/// MUMPS's factors of a matrix of PETSc, spread over the ranks.
class MumpsFactors {
 public:
  /// Orders the matrix, which must outlive this and keep its pattern.
  MumpsFactors(Mat matrix, bool symmetric);

  operator Mat() const { return factors_; }
  [[nodiscard]] bool is_symmetric() const { return symmetric_; }

  /// Of the matrix as it is now. False if it is singular.
  [[nodiscard]] bool factorize();

  [[nodiscard]] Factorization::Work work() const;
  /// On this rank, while factorizing.
  [[nodiscard]] double bytes() const;

 private:
  /// Entries of MUMPS's array INFOG.
  [[nodiscard]] PetscInt global_info(PetscInt index) const;

  Mat matrix_;
  bool symmetric_;
  MatFactorInfo settings_{};
  OwnedMat factors_;
};

}  // namespace cosserat
