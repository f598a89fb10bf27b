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
    ASSERT_TRUE(solver.factorize(matrix, symmetric));
    EXPECT_LT((solver.solve(matrix * expected) - expected).norm(), 1e-11);
  }
}

TEST(LinearSolver, ReportsASingularMatrix) {
  Timings timings;
  EXPECT_FALSE(LinearSolver(timings).factorize(tridiagonal(0, 0, 0), true));
}

}  // namespace
}  // namespace cosserat
