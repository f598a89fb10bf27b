#include "nonlinear/stepper.hpp"

#include <gtest/gtest.h>

namespace cosserat {
namespace {

/// One spring with the force tanh(x), pulled by `load` times the load factor.
class Spring final : public System {
 public:
  Spring(double load, double longest_increment)
      : load_(load), longest_(longest_increment), matrix_(1, 1) {
    matrix_.insert(0, 0) = 1;
    matrix_.makeCompressed();
  }

  [[nodiscard]] int size() const override { return 1; }

  bool evaluate(const Vector& increment, double load_factor) override {
    trial_ = position + increment[0];
    residual_ = Vector::Constant(1, std::tanh(trial_) - load_ * load_factor);
    return std::abs(increment[0]) <= longest_;
  }

  void commit() override { position = trial_; }
  [[nodiscard]] const Vector& residual() const override { return residual_; }
  [[nodiscard]] double force_scale() const override { return 1; }

  Linearization linearize(double consistent, double elastic) override {
    matrix_.coeffRef(0, 0) = consistent / std::pow(std::cosh(trial_), 2) + elastic;
    return {&matrix_, Vector::Constant(1, -load_), true};
  }

  double position = 0;

 private:
  double load_;
  double longest_;
  double trial_ = 0;
  Vector residual_;
  SparseMatrix matrix_;
};

SteppingRecord pull(Spring& spring, bool expected_to_finish) {
  Timings timings;
  LinearSolver solver(timings);
  Stepper stepper(spring, solver, 1e-10, [] {});
  EXPECT_EQ(stepper.advance_to(1), expected_to_finish);
  return stepper.record();
}

TEST(Stepper, ReachesEquilibriumQuickly) {
  Spring spring(0.9, 100);
  const SteppingRecord record = pull(spring, true);
  EXPECT_NEAR(spring.position, std::atanh(0.9), 1e-9);
  EXPECT_LE(record.iterations, 8);
  EXPECT_LE(record.residual, 1e-10);
}

TEST(Stepper, ShortensTheStepsThatFail) {
  Spring spring(0.9, 0.2);
  const SteppingRecord record = pull(spring, true);
  EXPECT_NEAR(spring.position, std::atanh(0.9), 1e-9);
  EXPECT_GT(record.cutbacks, 0);
  EXPECT_EQ(record.load_factor, 1);
}

TEST(Stepper, StopsInEquilibriumAtTheLimitLoad) {
  Spring spring(1.6, 100);
  const SteppingRecord record = pull(spring, false);
  EXPECT_NEAR(record.load_factor, 1 / 1.6, 2e-3);
  EXPECT_NEAR(std::tanh(spring.position), 1.6 * record.load_factor, 1e-10);
}

}  // namespace
}  // namespace cosserat
