#pragma once

#include <memory>

#include "linear_solver/decomposition.hpp"
#include "linear_solver/multifrontal.hpp"

namespace cosserat::linear_solver {

/// A two-level multiplicative Schwarz preconditioner. It solves on the coarse level, and then on
/// each subdomain in turn for the residual that is left. Factors on subdomains of thousands of
/// equations cope with what defeats a point smoother: flat cells, near incompressibility and
/// unsymmetric flow.
///
/// The ranks make every call together, each with its share of the matrix. They take the subdomains
/// in turn, and the first also has the coarse level. So their number changes only the rounding.
class Schwarz {
 public:
  /// Orders the equations. The factors take no memory before the first factorization.
  Schwarz(const SparseMatrix& pattern, Decomposition decomposition, bool stays_symmetric);

  /// False if some matrix has no factors.
  [[nodiscard]] bool factorize(const SparseMatrix& matrix, bool symmetric);
  /// The matrix may be a later one than that of the factors.
  [[nodiscard]] Vector apply(const SparseMatrix& matrix, const Vector& right_side);

  /// The most memory that this rank needs.
  [[nodiscard]] double bytes() const { return bytes_; }

 private:
  /// Consecutive equations whose rows have the same columns, as those of a node do.
  struct Run {
    int first;  // among the subdomain's
    int length;
  };

  struct Subdomain {
    std::vector<int> equations;
    std::vector<Run> runs;
    int first_in_colour;  // its place in a vector over its colour's equations
    std::unique_ptr<Multifrontal> factors = {};  // on its own rank
  };

  /// Consecutive subdomains that share no equation, and so are solved side by side.
  struct Colour {
    int begin;
    int end;
    int equations;
  };

  void arrange(const SparseMatrix& pattern, std::vector<std::vector<int>> subdomains);
  /// Calls `visit` with each subdomain of this rank and the sum of the shares of its matrix.
  template <class Visitor>
  void visit_own_matrices(const SparseMatrix& matrix, const Visitor& visit);
  void correct(const Colour& colour, const SparseMatrix& matrix, const Vector& right_side,
               Vector& solution);

  std::vector<Subdomain> subdomains_;
  std::vector<Colour> colours_;
  SparseMatrix prolongation_;
  std::unique_ptr<Multifrontal> coarse_;  // on the first rank, if the level has unknowns
  double bytes_ = 0;
};

}  // namespace cosserat::linear_solver
