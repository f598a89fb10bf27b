#pragma once

#include <span>

#include "core/sparse.hpp"

// The smaller matrices of a Schwarz method, made from the ranks' shares of the whole one. All keep
// the entries that happen to be zero, so their patterns follow from that of the whole alone.

namespace cosserat::linear_solver {

/// The rows and columns of some rising equations.
SparseMatrix principal_submatrix(const SparseMatrix& matrix, std::span<const int> equations);

/// Pᵀ A P, without the large product of two of them.
SparseMatrix galerkin_product(const SparseMatrix& matrix, const SparseMatrix& prolongation);

/// Together. Turns one rank's share into the sum of all the ranks', and empties the others.
void sum_on_rank(int rank, SparseMatrix& share);

}  // namespace cosserat::linear_solver
