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
  /// Sorted. They are far stiffer than the rest, as those of a wall in soil are, so the factors of
  /// a subdomain that has any need more digits.
  std::vector<int> stiff_equations = {};
};

}  // namespace cosserat::linear_solver
