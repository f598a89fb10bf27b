#include "linear_solver/serial_solver.hpp"
#include "stepping/path_follower.hpp"

#include <gtest/gtest.h>

#include "core/root_finding.hpp"

namespace cosserat::stepping {
namespace {

using Law = std::function<ValueAndSlope(double)>;

/// One nonlinear spring, of stiffness 1 at rest, pulled by `load` times the load factor.
class Spring final : public System {
 public:
  Spring(Law law, double load) : law_(std::move(law)), load_(load), matrix_(1, 1) {
    matrix_.insert(0, 0) = 1;
    matrix_.makeCompressed();
  }

  bool evaluate(const Vector& increment, double load_factor) override {
    trial_ = position + increment[0];
    residual_ = Vector::Constant(1, law_(trial_).value - load_ * load_factor);
    return residual_.allFinite();
  }

  nonlinear::Linearization linearize(double consistent, double elastic) override {
    matrix_.coeffRef(0, 0) = consistent * law_(trial_).slope + elastic;
    return {linear_solver::LinearOperator::of(matrix_),
            Vector::Constant(1, -load_ * (consistent + elastic)), true};
  }

  void commit() override { position = trial_; }
  void begin_substep() override {}
  void drop_substeps() override {}
  [[nodiscard]] int size() const override { return 1; }
  [[nodiscard]] bool is_loaded() const override { return true; }
  [[nodiscard]] Vector elastic_force(const Vector& change) const override { return change; }
  [[nodiscard]] const Vector& residual() const override { return residual_; }
  [[nodiscard]] double force_scale() const override { return 1; }
  [[nodiscard]] double driving_force() const override { return 0; }
  [[nodiscard]] Yielding yielding(double /*ratio*/) const override {
    return {law_(trial_).slope != 1};
  }
  [[nodiscard]] double earlier_motion() const override { return 0; }
  [[nodiscard]] double hardening_motion() const override { return 0; }
  [[nodiscard]] bool has_linear_elasticity() const override { return true; }

  double position = 0;

 private:
  Law law_;
  double load_;
  double trial_ = 0;
  Vector residual_;
  SparseMatrix matrix_;
};

struct Pull {
  Outcome outcome = Outcome::advanced;
  SteppingRecord record;
  double position = 0;
  std::vector<double> load_factors;
  std::vector<IterationRecord> iterations;
};

Pull pull(const Law& law, double load, bool arc_length) {
  Spring spring(law, load);
  Timings timings;
  linear_solver::SerialSolver solver(spring.linearize(0, 1).matrix.assemble(), timings);
  Pull result;
  nonlinear::IterationLog log;
  log.send_to([&](const IterationRecord& record) { result.iterations.push_back(record); });
  PathFollower follower(spring, solver, 1e-10, {[] {}, log},
                        {.arc_length = arc_length, .steps = 4});
  const Path& path = follower.path();
  while (result.outcome == Outcome::advanced) {
    do {
      result.outcome = follower.advance();
    } while (result.outcome == Outcome::stepped);
    result.load_factors.push_back(path.load_factor());
    EXPECT_NEAR(law(spring.position).value, load * path.load_factor(), 1e-10);
  }
  log.flush();
  result.record = path.record();
  result.position = spring.position;
  return result;
}

ValueAndSlope saturating(double x) {
  return {std::tanh(x), std::pow(std::cosh(x), -2)};
}

/// Peaks at 0.2 for x = 0.5, dips to 0.1 at x = 1.5, and then rises for good.
ValueAndSlope dipping(double x) {
  if (x < 0.1) return {x, 1};
  if (x < 0.5) return {0.1 + (x - 0.1) / 4, 0.25};
  if (x < 1.5) return {0.2 - (x - 0.5) / 10, -0.1};
  return {0.1 + (x - 1.5) / 2, 0.5};
}

TEST(LoadControl, ReportsAtEqualSteps) {
  const Pull result = pull(saturating, 0.9, false);
  EXPECT_EQ(result.outcome, Outcome::finished);
  EXPECT_EQ(result.load_factors, (std::vector{0.25, 0.5, 0.75, 1.0}));
  EXPECT_NEAR(result.position, std::atanh(0.9), 1e-9);
}

TEST(LoadControl, SolvesALinearSystemOnce) {
  EXPECT_EQ(pull([](double x) { return ValueAndSlope{x, 1}; }, 5, false).record.iterations, 1);
}

TEST(LoadControl, JumpsADipAndNeverLowersTheLoad) {
  const Pull result = pull(dipping, 0.3, false);
  EXPECT_EQ(result.outcome, Outcome::finished);
  EXPECT_NEAR(result.position, 1.9, 1e-9);
}

TEST(ArcLength, FollowsADipDownAndUp) {
  const Pull result = pull(dipping, 0.3, true);
  EXPECT_EQ(result.outcome, Outcome::finished);
  EXPECT_NEAR(result.position, 1.9, 1e-9);
  const auto peak = std::ranges::adjacent_find(result.load_factors, std::greater{});
  ASSERT_NE(peak, result.load_factors.end());
  EXPECT_NEAR(*peak, 2. / 3, 1e-3);
  EXPECT_NEAR(*std::min_element(peak, result.load_factors.end()), 1. / 3, 1e-2);
}

TEST(Controls, FindTheLimitLoad) {
  for (const bool arc_length : {false, true}) {
    const Pull result = pull(saturating, 1.6, arc_length);
    EXPECT_EQ(result.outcome, Outcome::collapsed);
    EXPECT_NEAR(result.record.load_factor, 1 / 1.6, 2e-3);
  }
}

TEST(Controls, LogEachIterationOnce) {
  for (const bool arc_length : {false, true}) {
    const Pull result = pull(saturating, 1.6, arc_length);
    EXPECT_EQ(std::ssize(result.iterations), result.record.iterations);
    EXPECT_TRUE(std::ranges::is_sorted(result.iterations, {}, &IterationRecord::step));
  }
}

TEST(LoadControl, LogsTheRunawayOfALoadAboveTheLimit) {
  const IterationRecord last = pull(saturating, 1.6, false).iterations.back();
  EXPECT_EQ(last.cut, CutReason::ran_away);
  EXPECT_GT(last.load_factor, 1 / 1.6);
  EXPECT_NEAR(last.residual, 1.6 * last.load_factor - 1, 1e-6);
}

/// Solves for one unknown, until it breaks down.
class FailingSolver final : public linear_solver::LinearSolver {
 public:
  explicit FailingSolver(bool owns_up) : owns_up_(owns_up) {}

  void set_matrix(const SparseMatrix& matrix, bool /*symmetric*/) override {
    stiffness_ = matrix.coeff(0, 0);
  }
  std::optional<Vector> solve(const Vector& right_side, double /*tolerance*/) override {
    if (!has_broken) return right_side / stiffness_;
    ++failures_;
    return {};
  }
  void forget() override {}
  [[nodiscard]] std::int64_t krylov_iterations() const override { return 0; }
  [[nodiscard]] int short_solves() const override { return owns_up_ ? failures_ : 0; }
  [[nodiscard]] double bytes() const override { return 0; }

  bool has_broken = false;  ///< then every solve falls short

 private:
  bool owns_up_;
  double stiffness_ = 0;
  int failures_ = 0;
};

/// Pulls a spring beyond its strength, with a solver that breaks down close to that.
Outcome pull_until_solves_fail(bool owns_up) {
  Spring spring([](double x) { return x < 1 ? ValueAndSlope{x, 1} : ValueAndSlope{1, 0}; }, 1.6);
  FailingSolver solver(owns_up);
  nonlinear::IterationLog log;
  const auto on_iteration = [&] { solver.has_broken = spring.position > 0.99; };
  return PathFollower(spring, solver, 1e-10, {on_iteration, log}).run_to_end();
}

TEST(LoadControl, DoesNotTakeSolvesThatFallShortForCollapse) {
  EXPECT_EQ(pull_until_solves_fail(false), Outcome::collapsed);  // as for a singular matrix
  EXPECT_EQ(pull_until_solves_fail(true), Outcome::stalled);
}

TEST(Controls, DoNotTakeAFailingMaterialForCollapse) {
  const auto failing = [](double x) { return ValueAndSlope{x < 0.6 ? x : NAN, 1}; };
  for (const bool arc_length : {false, true}) {
    const Pull result = pull(failing, 1, arc_length);
    EXPECT_EQ(result.outcome, Outcome::stalled);
    EXPECT_NEAR(result.record.load_factor, 0.6, 1e-3);
  }
}

}  // namespace
}  // namespace cosserat::stepping
