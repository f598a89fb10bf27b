// A return map can jump as a step grows, so that the step as a whole has no equilibrium. Newton's
// method then splits it into substeps.

#include <gtest/gtest.h>

#include "linear_solver/serial_solver.hpp"
#include "stepping/path.hpp"
#include "support/scalar_system.hpp"

namespace cosserat::stepping {
namespace {

class UnloadedSystem final : public testing::ScalarSystem<System> {
 public:
  using ScalarSystem::ScalarSystem;

  [[nodiscard]] bool is_loaded() const override { return false; }
  [[nodiscard]] double earlier_motion() const override { return 0; }
  [[nodiscard]] double hardening_motion() const override { return 0; }
  [[nodiscard]] double driving_force() const override { return 0; }
  [[nodiscard]] Yielding yielding(double /*ratio*/) const override { return {}; }
};

/// A step whose residual x - 1 jumps over zero, from -`below` to `above`, until it is split.
struct JumpingStep {
  JumpingStep(double below, double above)
      : system(
            [=](double x) {
              return ValueAndSlope{x - 1 + (x < 1 ? -below : above), 1};
            },
            [](double x) {
              return ValueAndSlope{x - 1, 1};
            }),
        solver(system.linearize(0, 1).matrix.assemble(), timings),
        path(system, solver, 1e-10, {[] {}, log}) {
    EXPECT_TRUE(path.find_elastic_rate());
  }

  nonlinear::Attempt attempt(nonlinear::RetryLevel level) {
    return path.attempt({Vector::Constant(1, 0.9), 1}, nullptr, level);
  }

  UnloadedSystem system;
  nonlinear::IterationLog log;
  Timings timings;
  linear_solver::SerialSolver solver;
  Path path;
};

TEST(Substeps, AreNotSetWhereIterationsConverge) {
  JumpingStep step(0, 0);
  EXPECT_EQ(step.attempt(nonlinear::RetryLevel::damped).end, nonlinear::Attempt::End::converged);
  EXPECT_TRUE(step.system.substeps.empty());
}

TEST(Substeps, CarryAStepOverASmallJump) {
  for (const nonlinear::RetryLevel level :
       {nonlinear::RetryLevel::damped, nonlinear::RetryLevel::cautious}) {
    JumpingStep step(1e-4, 1e-4);
    const nonlinear::Attempt attempt = step.attempt(level);
    EXPECT_EQ(attempt.end, nonlinear::Attempt::End::converged);
    EXPECT_NEAR(attempt.increment.unknowns[0], 1, 1e-9);
    ASSERT_FALSE(step.system.substeps.empty());
    EXPECT_NEAR(step.system.substeps.front(), 1, 1e-2);
  }
}

TEST(Substeps, AreNotSetWithoutDamping) {
  JumpingStep step(1e-4, 1e-4);
  EXPECT_EQ(step.attempt(nonlinear::RetryLevel::undamped).end, nonlinear::Attempt::End::stalled);
  EXPECT_TRUE(step.system.substeps.empty());
}

TEST(Substeps, AreNotSetFarFromEquilibrium) {
  JumpingStep step(0.05, 0.05);
  EXPECT_EQ(step.attempt(nonlinear::RetryLevel::cautious).end, nonlinear::Attempt::End::stalled);
  EXPECT_TRUE(step.system.substeps.empty());
}

// The plastic flow of a substep cannot be undone.
TEST(Substeps, AreSetShortOfAJumpRatherThanPastIt) {
  for (const double above : {1e-3, 2e-3, 4e-3, 8e-3}) {
    JumpingStep step(3e-3, above);
    const nonlinear::Attempt attempt = step.attempt(nonlinear::RetryLevel::cautious);
    EXPECT_EQ(step.system.substeps.empty(), attempt.end == nonlinear::Attempt::End::stalled);
    if (!step.system.substeps.empty()) {
      EXPECT_LT(step.system.substeps.front(), 1);
    }
  }
}

TEST(Substeps, OutliveNeitherARejectedAttemptNorTheStartOfAnother) {
  JumpingStep step(1e-4, 1e-4);
  step.path.reject(step.attempt(nonlinear::RetryLevel::damped));
  EXPECT_TRUE(step.system.substeps.empty());

  EXPECT_EQ(step.attempt(nonlinear::RetryLevel::damped).end, nonlinear::Attempt::End::converged);
  EXPECT_EQ(step.attempt(nonlinear::RetryLevel::undamped).end, nonlinear::Attempt::End::stalled);
}

}  // namespace
}  // namespace cosserat::stepping
