// The step that a mesh takes in the published form, against plain backward Euler.

#include <gtest/gtest.h>

#include "support/oracle.hpp"
#include "support/random_material.hpp"

namespace cosserat {
namespace {

using namespace testing;

/// A point of a perfectly plastic Mohr-Coulomb soil in the published form, which has yielded.
struct YieldedPoint {
  explicit YieldedPoint(Random& random)
      : elasticity(random_elasticity(random)),
        material(elasticity, cone_plasticity(soil(random))),
        start(material.update(compressed_state<3>(100), strain(random, 0.01)).value().state) {}

  static ConeParameters soil(Random& random) {
    const double friction = radians(random.uniform(0, 45));
    const double dilation = friction * random.below(3) / 2;
    return {.yield_section = Section::mohr_coulomb(friction),
            .potential_section = Section::mohr_coulomb(dilation),
            .friction_angle = friction,
            .dilation_angle = dilation,
            .cohesion = constant_cohesion(10)};
  }

  /// At constant volume, so that few steps end at the apex.
  [[nodiscard]] Generalized<3> strain(Random& random, double size) const {
    Generalized<3> increment = random_strain<3>(random, elasticity, size * 1e4 / elasticity.G);
    increment.head<3>().array() -= increment.head<3>().mean();
    return increment;
  }

  [[nodiscard]] PointState<3> after(const Generalized<3>& increment, bool stabilized,
                                    int steps = 1) const {
    PointState<3> state = start;
    for (int step = 0; step < steps; ++step) {
      state = (stabilized ? material.stabilized_update<3>(state, {}, increment / steps, {})
                          : material.update<3>(state, increment / steps))
                  .value()
                  .state;
    }
    return state;
  }

  /// Between two stresses, as a part of the first.
  [[nodiscard]] double gap(const PointState<3>& one, const PointState<3>& other) const {
    const Generalized<3> units = stress_units<3>(elasticity);
    return (one.stress - other.stress).cwiseProduct(units).norm() /
           one.stress.cwiseProduct(units).norm();
  }

  /// Bisects towards the steepest change of the stress between two increments, which vanishes
  /// unless it is a jump.
  [[nodiscard]] bool jumps_between(Generalized<3> low, Generalized<3> high, bool stabilized) const {
    for (int halving = 0; halving < 30; ++halving) {
      const Generalized<3> middle = (low + high) / 2;
      const PointState<3> there = after(middle, stabilized);
      const bool is_below =
          gap(there, after(low, stabilized)) > gap(there, after(high, stabilized));
      (is_below ? high : low) = middle;
    }
    return gap(after(low, stabilized), after(high, stabilized)) > 1e-4;
  }

  Elasticity elasticity;
  Material material;
  PointState<3> start;
};

TEST(StabilizedUpdate, IsContinuousWhereBackwardEulerJumps) {
  Random random(40);
  int plain_jumps = 0;
  int stabilized_jumps = 0;
  for (int sample = 0; sample < 4000; ++sample) {
    const YieldedPoint point(random);
    if (point.material.needs_parts(point.start)) continue;
    const double size = random.log_uniform(3e-3, 1);
    const Generalized<3> low = point.strain(random, size);
    const Generalized<3> high = low + point.strain(random, size / 2);
    plain_jumps += point.jumps_between(low, high, false) ? 1 : 0;
    stabilized_jumps += point.jumps_between(low, high, true) ? 1 : 0;
  }
  EXPECT_GT(plain_jumps, 100);
  EXPECT_EQ(stabilized_jumps, 0);
}

TEST(StabilizedUpdate, EndsOnTheYieldSurfaceOfAnyCone) {
  Random random(41);
  for (int sample = 0; sample < 3000; ++sample) {
    const Elasticity elasticity = random_elasticity(random);
    const Material material(elasticity, cone_plasticity(random_cone(random)));
    PointState<3> state = compressed_state<3>(random.uniform(0, 200));
    for (int leg = 0; leg < 4; ++leg) {
      const auto strain = random_strain<3>(random, elasticity, random.log_uniform(1e-4, 0.1));
      const Response<3> response = material.stabilized_update(state, {}, strain, {}).value();
      ASSERT_GE(response.state.hardening.multiplier, state.hardening.multiplier) << sample;
      // The last of several parts may unload.
      const bool may_be_inside = response.regime == Regime::elastic || material.needs_parts(state);
      state = response.state;
      const double overstress = material.overstress(state);
      ASSERT_LT(may_be_inside ? overstress : std::abs(overstress), 1e-7) << sample;
    }
  }
}

TEST(StabilizedUpdate, IsBackwardEulerWhileThePolarStressesAreSmall) {
  Random random(42);
  for (int sample = 0; sample < 200; ++sample) {
    YieldedPoint point(random);
    const auto nearly_symmetric = [&] {
      const Generalized<3> strain = point.strain(random, 0.01);
      const Matrix3 gradient = unpack<3>(strain).force;
      return Generalized<3>(pack<3>({.force = gradient + gradient.transpose()}) + 1e-3 * strain);
    };
    point.start = point.material.update(compressed_state<3>(100), nearly_symmetric()).value().state;
    const Generalized<3> strain = nearly_symmetric();
    EXPECT_LT(point.gap(point.after(strain, false), point.after(strain, true)), 1e-10) << sample;
  }
}

// By medians, since backward Euler jumps off a few paths even in the steps of the reference.
TEST(StabilizedUpdate, TendsToTheTruePathAsFastAsBackwardEuler) {
  const auto median_error = [](bool stabilized, int steps) {
    Random random(43);
    std::vector<double> errors;
    for (int sample = 0; sample < 41; ++sample) {
      const YieldedPoint point(random);
      const Generalized<3> strain = point.strain(random, 0.01);
      errors.push_back(
          point.gap(point.after(strain, false, 1000), point.after(strain, stabilized, steps)));
    }
    std::ranges::sort(errors);
    return errors[errors.size() / 2];
  };
  const double coarse = median_error(true, 10);
  EXPECT_GT(coarse / median_error(true, 100), 7);
  EXPECT_LT(coarse, 1.5 * median_error(false, 10));
}

// With ε = (1, 0, -1) and some spin, the middle of Tresca's side is a steady state, but an unstable
// one. A corner does more work, and backward Euler jumps to it.
TEST(StabilizedUpdate, DoesTheWorkOfBackwardEulerInLongSteps) {
  const Material material({.K = 2e4, .G = 1e4, .Gc = 1e4, .Kc = 1, .B = 1, .Bc = 1},
                          cone_plasticity({.yield_section = Section::mohr_coulomb(0),
                                           .potential_section = Section::mohr_coulomb(0),
                                           .friction_angle = 0,
                                           .dilation_angle = 0,
                                           .cohesion = constant_cohesion(10)}));
  Matrix3 gradient = Vector3(1, 0, -1).asDiagonal();
  gradient(0, 2) = 0.6;
  gradient(2, 0) = -0.6;
  const Generalized<3> strain = 0.1 * pack<3>({.force = gradient});
  const PointState<3> middle = material.update<3>({}, 4.2e-3 * strain).value().state;
  const double plain = material.update(middle, strain).value().state.stress.dot(strain);
  EXPECT_NEAR(material.stabilized_update(middle, {}, strain, {}).value().state.stress.dot(strain),
              plain, 0.01 * plain);
}

}  // namespace
}  // namespace cosserat
