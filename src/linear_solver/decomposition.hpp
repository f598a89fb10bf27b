#pragma once

#include <vector>

#include "core/sparse.hpp"

namespace cosserat::linear_solver {

/// The two levels of a Schwarz method. Every rank has the same, whole.
struct Decomposition {
  /// The rising equations of each. They overlap, and together hold all.
  std::vector<std::vector<int>> subdomains;
  /// Takes the unknowns of the coarse level to those of the equations. Its columns are independent.
  SparseMatrix prolongation;
};

}  // namespace cosserat::linear_solver
