#include "linear_solver/serial_solver.hpp"

#include <gtest/gtest.h>

#include <omp.h>

#include "linear_solver/direct_solver.hpp"
#include "linear_solver/matrix_product.hpp"
#include "linear_solver/multifrontal.hpp"
#include "support/random.hpp"

namespace cosserat::linear_solver {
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

TEST(SerialSolver, SolvesDefiniteIndefiniteAndUnsymmetricMatricesInTurn) {
  Timings timings;
  SerialSolver solver(tridiagonal(1, 1, 1), timings);
  const Vector expected = testing::Random(1).vector(40);
  for (const auto& [matrix, symmetric] :
       {std::pair{tridiagonal(-1, 3, -1), true}, std::pair{tridiagonal(-1, 0.5, -1), true},
        std::pair{tridiagonal(-2, 3, 1), false}, std::pair{tridiagonal(1, 5, 1), true}}) {
    solver.set_matrix(matrix, symmetric);
    EXPECT_LT((solver.solve(matrix * expected, 1e-13).value() - expected).norm(), 1e-10);
  }
}

TEST(SerialSolver, ReportsASingularMatrix) {
  Timings timings;
  SerialSolver solver(tridiagonal(1, 1, 1), timings);
  const SparseMatrix zero = tridiagonal(0, 0, 0);
  solver.set_matrix(zero, true);
  EXPECT_FALSE(solver.solve(Vector::Ones(40), 1e-3));
}

TEST(SerialSolver, MeetsItsToleranceOnADriftingMatrixWithFewFactorizations) {
  Timings timings;
  SerialSolver solver(tridiagonal(1, 1, 1), timings);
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

TEST(DirectSolver, SolvesEveryKindOfMatrixExactlyWhateverTheTolerance) {
  const SparseMatrix pattern = tridiagonal(1, 1, 1);
  const Vector expected = testing::Random(1).vector(40);
  for (const bool is_symmetric_family : {true, false}) {
    Timings timings;
    DirectSolver solver({pattern, is_symmetric_family, nullptr, false}, timings);
    for (const auto& [matrix, symmetric] :
         {std::pair{tridiagonal(-1, 3, -1), true}, std::pair{tridiagonal(-1, 0.5, -1), true},
          std::pair{tridiagonal(-2, 3, 1), false}, std::pair{tridiagonal(1, 5, 1), true}}) {
      solver.set_matrix(matrix, symmetric);
      EXPECT_LT((solver.solve(matrix * expected, 0.5).value() - expected).norm(), 1e-10);
    }
    const SparseMatrix zero = tridiagonal(0, 0, 0);
    solver.set_matrix(zero, true);
    EXPECT_FALSE(solver.solve(expected, 0.5));
  }
}

/// Nodes of one to three unknowns on a grid, each coupled to its neighbours.
SparseMatrix random_grid_matrix(testing::Random& random, const std::array<int, 3>& extent,
                                bool symmetric, double negative_share) {
  const auto [nx, ny, nz] = extent;
  std::vector<int> first = {0};
  for (int node = 0; node < nx * ny * nz; ++node)
    first.push_back(first.back() + 1 + random.below(3));
  std::vector<Eigen::Triplet<double>> entries;
  for (int a = 0; a < nx * ny * nz; ++a) {
    for (int b = a; b < std::min(nx * ny * nz, a + nx * ny + nx + 2); ++b) {
      if (std::abs(a % nx - b % nx) > 1 || std::abs(a / nx % ny - b / nx % ny) > 1 ||
          b / (nx * ny) - a / (nx * ny) > 1)
        continue;
      for (int i = first[a]; i < first[a + 1]; ++i) {
        for (int j = std::max(first[b], i + 1); j < first[b + 1]; ++j) {
          const double value = random.uniform(-1, 1);
          entries.emplace_back(i, j, value);
          entries.emplace_back(j, i, symmetric ? value : random.uniform(-1, 1));
        }
      }
    }
  }
  for (int i = 0; i < first.back(); ++i)
    entries.emplace_back(i, i, random.chance(negative_share) ? -20 : 20);
  SparseMatrix matrix(first.back(), first.back());
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

TEST(Multifrontal, SolvesToSinglePrecisionInAnyUnitsAndAlikeOnAnyThreads) {
  testing::Random random(3);
  for (const std::array<int, 3> extent :
       {std::array{1, 1, 1}, {7, 1, 1}, {40, 30, 1}, {14, 13, 12}}) {
    for (const bool symmetric : {true, false}) {
      const SparseMatrix matrix =
          random.log_uniform(1e-60, 1e60) * random_grid_matrix(random, extent, symmetric, 0.2);
      const Vector expected = random.vector(static_cast<int>(matrix.rows()));
      std::vector<Vector> solutions;
      for (const int threads : {1, 3}) {
        omp_set_num_threads(threads);
        Multifrontal factors(matrix);
        ASSERT_TRUE(factors.factorize(matrix, symmetric));
        solutions.push_back(factors.solve(matrix * expected));
      }
      EXPECT_LT((solutions[0] - expected).norm(), 1e-5 * expected.norm());
      EXPECT_EQ(solutions[0], solutions[1]);
    }
  }
}

TEST(Multifrontal, LosesOnlyTheLastDigitsIn16Bits) {
  testing::Random random(6);
  for (const bool symmetric : {true, false}) {
    const SparseMatrix matrix = random_grid_matrix(random, {11, 9, 7}, symmetric, 0.2);
    const Vector expected = random.vector(static_cast<int>(matrix.rows()));
    Multifrontal factors(matrix);
    const auto error_in = [&](Storage storage) {
      factors.set_storage(storage);
      EXPECT_TRUE(factors.factorize(matrix, symmetric));
      return (factors.solve(matrix * expected) - expected).norm() / expected.norm();
    };
    const double in_16_bits = error_in(Storage::half);
    EXPECT_LT(in_16_bits, 1e-4);
    EXPECT_LT(error_in(Storage::single), in_16_bits / 5);
  }
}

TEST(SerialSolver, AssemblesAnOperatorOnlyToFactorizeIt) {
  testing::Random random(7);
  SparseMatrix matrix = random_grid_matrix(random, {8, 8, 8}, true, 0);
  Timings timings;
  SerialSolver solver(matrix, timings);
  int assemblies = 0;
  for (int k = 0; k < 20; ++k) {
    matrix.diagonal().array() += 0.05;
    LinearOperator counted = LinearOperator::of(matrix);
    counted.assemble = [&]() -> const SparseMatrix& {
      ++assemblies;
      return matrix;
    };
    solver.set_operator(counted, true);
    const Vector right_side = random.vector(static_cast<int>(matrix.rows()));
    EXPECT_LE((matrix * solver.solve(right_side, 1e-6).value() - right_side).norm(),
              1e-6 * right_side.norm());
  }
  EXPECT_EQ(assemblies, solver.factorizations());
  EXPECT_LT(assemblies, 5);
}

TEST(SerialSolver, TurnsFrom16BitsToSinglePrecisionWhereTheyFailUntilItForgets) {
  // Without pivoting, the factors of a random matrix are large, and cancel in their product.
  testing::Random random(8);
  constexpr int size = 1'050;  // smaller factors are never in 16 bits
  Eigen::MatrixXd dense =
      Eigen::MatrixXd::NullaryExpr(size, size, [&] { return random.uniform(-1, 1); });
  const SparseMatrix hard = dense.sparseView();
  dense.diagonal().array() += size;
  const SparseMatrix easy = dense.sparseView();
  const Vector right_side = random.vector(size);
  Timings timings;
  SerialSolver solver(easy, timings);
  const auto solve = [&](const SparseMatrix& matrix) {
    solver.set_matrix(matrix, false);
    EXPECT_LE((matrix * solver.solve(right_side, 1e-8).value() - right_side).norm(),
              2e-8 * right_side.norm());
  };
  solve(easy);
  EXPECT_TRUE(solver.is_in_16_bits());
  solve(hard);
  EXPECT_FALSE(solver.is_in_16_bits() || solver.is_in_double_precision());
  solver.forget();
  solve(easy);
  EXPECT_TRUE(solver.is_in_16_bits());
}

TEST(Multifrontal, TakesAPatternOfSeparateParts) {
  SparseMatrix matrix = tridiagonal(-1, 3, -1);
  matrix.prune([](auto row, auto column, double /*value*/) { return row / 7 == column / 7; });
  Multifrontal factors(matrix);
  ASSERT_TRUE(factors.factorize(matrix, true));
  EXPECT_LT((factors.solve(matrix * Vector::Ones(40)) - Vector::Ones(40)).norm(), 1e-5);
}

TEST(MatrixProduct, EqualsThePlainOne) {
  testing::Random random(4);
  const SparseMatrix matrix = random_grid_matrix(random, {9, 8, 7}, false, 0);
  const Vector vector = random.vector(static_cast<int>(matrix.rows()));
  EXPECT_LT((MatrixProduct(matrix)(matrix, vector) - matrix * vector).norm(), 1e-11);
}

TEST(SerialSolver, TurnsToDoublePrecisionOnlyWhereSingleFails) {
  testing::Random random(5);
  constexpr int size = 300;
  const auto dense = [&] {
    return Eigen::MatrixXd(
        Eigen::MatrixXd::NullaryExpr(size, size, [&] { return random.uniform(-1, 1); }));
  };
  for (const bool symmetric : {true, false}) {
    for (const double condition : {1e3, 1e12}) {
      const Eigen::MatrixXd left = dense();
      const Vector spectrum =
          Vector::NullaryExpr(size, [&] { return random.log_uniform(1 / condition, 1); });
      const SparseMatrix matrix = (left * spectrum.asDiagonal() *
                                   (symmetric ? left : left + 1e-3 * dense()).eval().transpose())
                                      .eval()
                                      .sparseView();
      const Vector right_side = matrix * random.vector(size);
      Timings timings;
      SerialSolver solver(matrix, timings);
      solver.set_matrix(matrix, symmetric);
      EXPECT_LT((matrix * solver.solve(right_side, 1e-11).value() - right_side).norm(),
                1e-9 * right_side.norm());
      EXPECT_EQ(solver.is_in_double_precision(), condition > 1e6);
    }
  }
}

}  // namespace
}  // namespace cosserat::linear_solver
