#include "nonlinear/newton.hpp"

#include <gtest/gtest.h>

#include "linear_solver/serial_solver.hpp"
#include "support/scalar_system.hpp"

namespace cosserat::nonlinear {
namespace {

/// Solves x² = 2 from x = 1, which Newton's method does by 3/2, 17/12, 577/408 and so on.
struct SquareRoot {
  Attempt solve(double tolerance) {
    Timings timings;
    linear_solver::SerialSolver solver(system.linearize(0, 1).matrix.assemble(), timings);
    IterationLog log;
    log.send_to([&](const IterationRecord& record) { iterations.push_back(record); });
    const Vector no_rate = Vector::Zero(1);
    Attempt attempt = Newton(system, solver, tolerance, {[] {}, log})
                          .solve({.committed_factor = 0,
                                  .guess = {Vector::Ones(1), 1},
                                  .elastic_rate = no_rate,
                                  .constraint_direction = nullptr,
                                  .expected_motion = 10,
                                  .runaway = {},
                                  .level = RetryLevel::undamped});
    log.flush();
    return attempt;
  }

  testing::ScalarSystem<> system{[](double x) { return ValueAndSlope{x * x - 2, 2 * x}; }};
  std::vector<IterationRecord> iterations;
};

TEST(Newton, LogsTheResidualAfterEachIteration) {
  SquareRoot root;
  EXPECT_EQ(root.solve(1e-3).end, Attempt::End::converged);
  const std::array denominators = {2, 12, 408};
  ASSERT_EQ(root.iterations.size(), denominators.size());
  for (int k = 0; k < std::ssize(denominators); ++k) {
    EXPECT_EQ(root.iterations[k].iteration, k + 1);
    EXPECT_NEAR(root.iterations[k].residual, std::pow(denominators[k], -2), 1e-8);
    EXPECT_EQ(root.iterations[k].line_search, 1);
    EXPECT_EQ(root.iterations[k].krylov_iterations, 1);
  }
}

TEST(Newton, IteratesUntilEveryFieldMeetsTheTolerance) {
  SquareRoot root;
  root.system.field_residual = [](double x) { return 1e4 * std::abs(x * x - 2); };
  const Attempt attempt = root.solve(1e-3);
  EXPECT_EQ(attempt.end, Attempt::End::converged);
  EXPECT_EQ(root.iterations.size(), 4);
  EXPECT_EQ(attempt.residual, root.system.worst_field_residual());
}

TEST(Newton, DoesNotConvergeWhileAFieldIsOutOfBalanceOrNotANumber) {
  for (const double residual : {0.1, std::nan("")}) {
    SquareRoot root;
    root.system.field_residual = [=](double /*x*/) { return residual; };
    EXPECT_EQ(root.solve(1e-3).end, Attempt::End::stalled);
  }
}

}  // namespace
}  // namespace cosserat::nonlinear
