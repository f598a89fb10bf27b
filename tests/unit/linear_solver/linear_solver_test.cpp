#include "linear_solver/linear_solver.hpp"

#include <gtest/gtest.h>

#include "support/random.hpp"

namespace cosserat {
namespace {

SparseMatrix tridiagonal(double below, double diagonal, double above) {
  constexpr int size = 40;
  SparseMatrix matrix(size, size);
  for (int k = 0; k < size; ++k) {
    matrix.insert(k, k) = diagonal;
    if (k > 0) matrix.insert(k, k - 1) = below;
    if (k > 0) matrix.insert(k - 1, k) = above;
  }
  matrix.makeCompressed();
  return matrix;
}

TEST(LinearSolver, SolvesDefiniteIndefiniteAndUnsymmetricMatricesInTurn) {
  Timings timings;
  LinearSolver solver(timings);
  const Vector expected = testing::Random(1).vector(40);
  for (const auto& [matrix, symmetric] :
       {std::pair{tridiagonal(-1, 3, -1), true}, std::pair{tridiagonal(-1, 0.5, -1), true},
        std::pair{tridiagonal(-2, 3, 1), false}, std::pair{tridiagonal(1, 5, 1), true}}) {
    solver.set_matrix(matrix, symmetric);
    EXPECT_LT((solver.solve(matrix * expected, 1e-13).value() - expected).norm(), 1e-10);
  }
}

TEST(LinearSolver, ReportsASingularMatrix) {
  Timings timings;
  LinearSolver solver(timings);
  const SparseMatrix zero = tridiagonal(0, 0, 0);
  solver.set_matrix(zero, true);
  EXPECT_FALSE(solver.solve(Vector::Ones(40), 1e-3));
}

TEST(LinearSolver, MeetsItsToleranceOnADriftingMatrixWithFewFactorizations) {
  Timings timings;
  LinearSolver solver(timings);
  testing::Random random(2);
  constexpr int systems = 60;
  for (int k = 0; k < systems; ++k) {
    const SparseMatrix matrix = tridiagonal(-1 - 0.01 * k, 4, -1 + 0.02 * k);
    const Vector right_side = random.vector(40);
    solver.set_matrix(matrix, false);
    EXPECT_LE((matrix * solver.solve(right_side, 1e-3).value() - right_side).norm(),
              1e-3 * right_side.norm());
  }
  EXPECT_GT(solver.factorizations(), 1);
  EXPECT_LT(solver.factorizations(), systems / 3);
}

}  // namespace
}  // namespace cosserat
