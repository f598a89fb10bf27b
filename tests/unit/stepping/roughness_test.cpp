#include "stepping/roughness.hpp"

#include <gtest/gtest.h>

namespace cosserat::stepping {
namespace {

struct Soil final : StepErrorEstimator {
  explicit Soil(bool is_non_associated) : flutters(is_non_associated) {}

  [[nodiscard]] double driving_force() const override { return 0; }
  [[nodiscard]] Yielding yielding(double /*ratio*/) const override { return {}; }
  [[nodiscard]] bool may_be_rough() const override { return flutters; }

  bool flutters;
};

Roughness after_steps(const std::vector<int>& iterations, bool may_be_rough = true) {
  static const Soil sand(true);
  static const Soil clay(false);
  Roughness roughness(may_be_rough ? sand : clay);
  for (const int count : iterations)
    roughness.count(
        {.end = nonlinear::Attempt::End::converged, .increment = {}, .iterations = count});
  return roughness;
}

TEST(Roughness, ComesFromManyHardStepsAndNotFromOneJump) {
  EXPECT_TRUE(after_steps({8, 70, 20, 35}).is_rough());
  EXPECT_FALSE(after_steps({6, 6, 6, 6, 6, 6, 6, 6, 400}).is_rough());
}

TEST(Roughness, EndsWhenTheStepsAreEasyAgain) {
  EXPECT_FALSE(after_steps({40, 40, 40, 40, 40, 3, 3, 3}).is_rough());
}

TEST(Roughness, IsNeverSaidOfASystemThatCannotHaveIt) {
  EXPECT_FALSE(after_steps({40, 40, 40, 40, 40}, false).is_rough());
}

TEST(Roughness, OutlivesACheckpoint) {
  Records records;
  after_steps({40, 40, 40}).persist(Archive::saving_to(records));
  Roughness resumed = after_steps({});
  resumed.persist(Archive::loading_from(records));
  EXPECT_TRUE(resumed.is_rough());
}

}  // namespace
}  // namespace cosserat::stepping
