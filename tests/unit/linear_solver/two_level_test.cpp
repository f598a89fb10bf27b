#include <gtest/gtest.h>

#include <omp.h>
#include <numeric>

#include "linear_solver/gmres_cycle.hpp"
#include "linear_solver/matrix_parts.hpp"
#include "linear_solver/two_level_solver.hpp"
#include "support/random.hpp"

namespace cosserat::linear_solver {
namespace {

/// Diffusion with a drift on a strip of nodes, numbered across it. A shift makes it indefinite.
SparseMatrix drifting_strip(int width, int length, double drift, double shift = 0) {
  const int size = width * length;
  SparseMatrix matrix(size, size);
  for (int row = 0; row < size; ++row) {
    matrix.startVec(row);
    if (row >= width) matrix.insertBack(row, row - width) = -1 - drift;
    if (row % width > 0) matrix.insertBack(row, row - 1) = -1;
    matrix.insertBack(row, row) = 4 - shift;
    if (row % width < width - 1) matrix.insertBack(row, row + 1) = -1;
    if (row + width < size) matrix.insertBack(row, row + width) = -1 + drift;
  }
  matrix.finalize();
  return matrix;
}

/// Runs of equations that overlap by a quarter, with one coarse unknown for each.
Decomposition overlapping_runs(int size, int run) {
  Decomposition levels{{}, SparseMatrix(size, size / run)};
  for (int first = 0; first < size; first += run) {
    std::vector<int>& equations =
        levels.subdomains.emplace_back(std::min(run + run / 4, size - first));
    std::iota(equations.begin(), equations.end(), first);
  }
  for (int row = 0; row < size; ++row) {
    levels.prolongation.startVec(row);
    levels.prolongation.insertBack(row, row / run) = 1;
  }
  levels.prolongation.finalize();
  return levels;
}

MatrixFamily family_in_runs(const SparseMatrix& pattern, int run) {
  return {pattern, false, nullptr, true,
          [&pattern, run] { return overlapping_runs(static_cast<int>(pattern.rows()), run); }};
}

TEST(MatrixParts, AreThoseOfDenseAlgebra) {
  const SparseMatrix matrix = drifting_strip(4, 6, 0.3);
  const Eigen::MatrixXd dense = matrix;
  const std::vector equations = {1, 2, 6, 7, 10, 23};
  EXPECT_EQ(Eigen::MatrixXd(principal_submatrix(matrix, equations)),
            Eigen::MatrixXd(dense(equations, equations)));

  const SparseMatrix prolongation = drifting_strip(3, 8, 0.7).leftCols(9);
  const Eigen::MatrixXd columns = prolongation;
  const Eigen::MatrixXd expected =
      columns.transpose().lazyProduct(Eigen::MatrixXd(dense.lazyProduct(columns)));
  EXPECT_LT((Eigen::MatrixXd(galerkin_product(matrix, prolongation)) - expected).norm(), 1e-12);
}

TEST(GmresCycle, EndsWithinAsManyIterationsAsThereAreEigenvalues) {
  const Vector diagonal = Eigen::Vector3d(1, -2, 5).replicate(10, 1);
  const Vector right_side = testing::Random(4).vector(30);
  const auto cycle = [&](int length) {
    return run_gmres_cycle([&](const Vector& v) -> Vector { return diagonal.cwiseProduct(v); },
                           [](const Vector& v) { return v; }, right_side, 1e-5, length);
  };
  const KrylovResult whole = cycle(10);
  EXPECT_TRUE(whole.converged);
  EXPECT_EQ(whole.iterations, 3);
  EXPECT_LT((diagonal.cwiseProduct(whole.solution) - right_side).norm(), 1e-5);
  EXPECT_FALSE(cycle(2).converged);
}

TEST(TwoLevelSolver, MeetsItsToleranceOnEveryKindOfMatrixInTurn) {
  const SparseMatrix pattern = drifting_strip(10, 40, 0);
  Timings timings;
  TwoLevelSolver solver(family_in_runs(pattern, 40), timings);
  testing::Random random(5);
  for (const auto& [drift, shift] : {std::pair{0.0, 0.0}, {0.05, 0}, {0.8, 0}, {0, 0.2}, {0, 0}}) {
    const SparseMatrix matrix = drifting_strip(10, 40, drift, shift);
    solver.set_matrix(matrix, drift == 0);
    for (const double tolerance : {1e-2, 1e-12}) {
      const Vector right_side = random.vector(400);
      EXPECT_LE((matrix * solver.solve(right_side, tolerance).value() - right_side).norm(),
                tolerance * right_side.norm());
    }
  }
  EXPECT_EQ(solver.short_solves(), 0);
}

TEST(TwoLevelSolver, GivesNothingAndSaysSoIfThereIsNoSolution) {
  SparseMatrix matrix = drifting_strip(10, 40, 0);
  const Vector row_sums = matrix * Vector::Ones(400);
  matrix.diagonal() -= row_sums;  // now nothing resists a uniform force
  Timings timings;
  TwoLevelSolver solver(family_in_runs(matrix, 40), timings);
  solver.set_matrix(matrix, true);
  EXPECT_FALSE(solver.solve(Vector::Ones(400), 1e-3));
  EXPECT_EQ(solver.short_solves(), 1);
}

TEST(TwoLevelSolver, RepeatsAfterForgettingOnAnyNumberOfThreads) {
  const SparseMatrix matrix = drifting_strip(20, 200, 0.1);
  const SparseMatrix other = drifting_strip(20, 200, 0.3);
  const Vector right_side = testing::Random(6).vector(4000);
  Timings timings;
  TwoLevelSolver solver(family_in_runs(matrix, 400), timings);
  const auto solve = [&](const SparseMatrix& with, int threads) {
    const int before = omp_get_max_threads();
    omp_set_num_threads(threads);
    solver.set_matrix(with, false);
    Vector solution = solver.solve(right_side, 1e-4).value();
    omp_set_num_threads(before);
    return solution;
  };
  const Vector first = solve(matrix, 1);
  solver.forget();
  solve(other, 1);
  solver.forget();
  EXPECT_EQ(solve(matrix, 3), first);
}

}  // namespace
}  // namespace cosserat::linear_solver
