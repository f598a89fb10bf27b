// What must hold for any material on any path.

#include <gtest/gtest.h>

#include "support/oracle.hpp"
#include "support/random_material.hpp"

namespace cosserat {
namespace {

using namespace testing;

struct Step {
  Elasticity elasticity;
  ConeParameters cone;
  Material material;
  PointState<3> before;
  Generalized<3> strain;
  Response<3> after;

  [[nodiscard]] double flow() const {
    return after.state.hardening.multiplier - before.hardening.multiplier;
  }

  [[nodiscard]] Generalized<3> plastic_strain() const {
    return strain - elastic_strain(elasticity, after.state.stress - before.stress);
  }

  /// The size of the trial stress.
  [[nodiscard]] double scale() const {
    const Generalized<3> trial = before.stress + material.elastic_tangent(before) * strain;
    return trial.cwiseProduct(stress_units<3>(elasticity)).norm();
  }
};

/// Walks random materials along random paths, and requires that they meet every regime.
template <class Check>
void for_random_steps(unsigned seed, bool mixed_potentials, const Check& check) {
  Random random(seed);
  std::map<Regime, int> met;
  for (int sample = 0; sample < 1500 && !::testing::Test::HasFailure(); ++sample) {
    const Elasticity elasticity = random_elasticity(random);
    ConeParameters cone = random_cone(random);
    if (mixed_potentials && random.chance(0.3)) {
      cone.potential_section = section_of(random_kind(random), cone.dilation_angle);
    }
    const Material material(elasticity, cone_plasticity(cone));
    PointState<3> state = compressed_state<3>(random.uniform(0, 200));
    for (int leg = 0; leg < 5; ++leg) {
      SCOPED_TRACE(::testing::Message() << "sample " << sample << ", leg " << leg);
      const Generalized<3> strain =
          random_strain<3>(random, elasticity, random.log_uniform(1e-4, 3e-2));
      const Response<3> response = material.update(state, strain).value();
      check(Step{elasticity, cone, material, state, strain, response}, random);
      ++met[response.regime];
      state = response.state;
    }
  }
  for (const Regime regime : {Regime::elastic, Regime::face, Regime::corner, Regime::apex}) {
    EXPECT_GT(met[regime], 50);
  }
}

TEST(ConeProperties, StressEndsOnOrInsideTheYieldSurface) {
  for_random_steps(10, true, [](const Step& step, Random& /*random*/) {
    const double f = yield_function(step.elasticity, step.cone, step.after.state) / step.scale();
    EXPECT_LE(f, 1e-10);
    EXPECT_GE(step.flow(), 0);
    EXPECT_TRUE(step.after.regime == Regime::elastic ? step.flow() == 0 : f >= -1e-10) << f;
  });
}

// The plastic strain over Δλ is a subgradient of g: no direction's slope falls short of it. On a
// face that makes it the gradient, since the opposite direction is tried too.
TEST(ConeProperties, PlasticStrainFollowsTheFlowRule) {
  for_random_steps(11, true, [](const Step& step, Random& random) {
    const Generalized<3>& stress = step.after.state.stress;
    const Generalized<3> units = stress_units<3>(step.elasticity);
    if (step.after.regime == Regime::elastic) {
      EXPECT_LT(step.plastic_strain().cwiseQuotient(units).norm(), 1e-13);
      return;
    }
    if (step.after.regime == Regime::apex) {
      if (step.cone.dilation_angle == 0) return;  // a projection, with no flow rule
      EXPECT_NEAR(step.plastic_strain().head<3>().sum(),
                  cone_slope(step.cone.dilation_angle) * step.flow(), 1e-12);
      return;
    }
    const double qs = step.material.invariants<3>(stress).qs;
    if (qs < 1e-3 * stress.cwiseProduct(units).norm()) return;  // too small to take differences of
    const Generalized<3> direction = random.matrix<Generalized<3>>().cwiseQuotient(units);
    for (const double sign : {-1.0, 1.0}) {
      const double h = 1e-7 * qs;
      const double slope = (potential(step.elasticity, step.cone, stress + sign * h * direction) -
                            potential(step.elasticity, step.cone, stress)) /
                           h;
      EXPECT_GE(slope + 1e-4, sign * step.plastic_strain().dot(direction) / step.flow());
    }
  });
}

TEST(ConeProperties, DissipationIsNeverNegative) {
  for_random_steps(12, false, [](const Step& step, Random& /*random*/) {
    const double work = step.after.state.stress.dot(step.plastic_strain());
    EXPECT_GE(work, -1e-12 * step.scale());
  });
}

TEST(ConeProperties, TurningTheAxesTurnsTheStress) {
  for_random_steps(13, true, [](const Step& step, Random& random) {
    const Matrix3 rotation = random.rotation();
    const auto turn = [&](const Generalized<3>& packed) {
      const auto [force, moment] = unpack<3>(packed);
      return pack<3>(
          {rotation * force * rotation.transpose(), rotation * moment * rotation.transpose()});
    };
    const Response<3> turned =
        step.material
            .update<3>({turn(step.before.stress), step.before.hardening}, turn(step.strain))
            .value();
    const Generalized<3> error = turned.state.stress - turn(step.after.state.stress);
    EXPECT_LT(error.cwiseProduct(stress_units<3>(step.elasticity)).norm(), 1e-9 * step.scale());
  });
}

TEST(ConeProperties, PlaneStrainAgreesWith3D) {
  Random random(14);
  for (int sample = 0; sample < 2000; ++sample) {
    const Elasticity elasticity = random_elasticity(random);
    const Material material(elasticity, cone_plasticity(random_cone(random)));
    const Generalized<2> strain = random_strain<2>(random, elasticity, 0.01);
    const auto plane = material.update(compressed_state<2>(100), strain).value();
    const auto solid =
        material.update(compressed_state<3>(100), pack<3>(unpack<2>(strain))).value();
    ASSERT_LT((pack<3>(unpack<2>(plane.state.stress)) - solid.state.stress).norm(),
              1e-10 * elasticity.K)
        << sample;
  }
}

/// The textbook Mohr-Coulomb return in principal stresses, greatest first: to the main plane, or
/// else to one of its two edges. Empty at the apex.
std::optional<Vector3> textbook_return(const Elasticity& e, double friction, double dilation,
                                       double cohesion, const Vector3& trial) {
  const Matrix3 stiffness = Matrix3::Constant(e.K - 2 * e.G / 3) + 2 * e.G * Matrix3::Identity();
  const auto normals = [](double angle, int major, int minor) {
    Eigen::Matrix<double, 3, 2> pair;
    const double s = std::sin(angle);
    pair << Vector3(1 + s, 0, s - 1),
        (1 + s) * Vector3::Unit(major) + (s - 1) * Vector3::Unit(minor);
    return pair;
  };
  const auto ordered = [](const Vector3& s) { return s[0] >= s[1] - 1e-9 && s[1] >= s[2] - 1e-9; };
  for (const auto& [major, minor] : {std::pair{1, 2}, std::pair{0, 1}}) {
    const Eigen::Matrix<double, 3, 2> relief = stiffness * normals(dilation, major, minor);
    const Eigen::Matrix2d coupling = normals(friction, major, minor).transpose() * relief;
    const Vector2 excess = (normals(friction, major, minor).transpose() * trial).array() -
                           2 * cohesion * std::cos(friction);
    const Vector3 on_plane = trial - relief.col(0) * std::max(excess[0], 0.0) / coupling(0, 0);
    if (ordered(on_plane)) return on_plane;
    const Vector2 flows = coupling.inverse() * excess;
    if (flows.minCoeff() >= 0 && ordered(trial - relief * flows)) return trial - relief * flows;
  }
  return {};
}

TEST(ConeProperties, WithoutPolarStressTheReturnIsTheClassicalOne) {
  Random random(15);
  for (int sample = 0; sample < 3000; ++sample) {
    const Elasticity elasticity = random_elasticity(random);
    const double friction = radians(random.uniform(1, 50));
    const double dilation = random.uniform(0, friction);
    const Material material(
        elasticity,
        cone_plasticity({Section::mohr_coulomb(friction), Section::mohr_coulomb(dilation), friction,
                         dilation, constant_cohesion(10), static_cast<Form>(sample % 2)}));
    Vector3 trial = 300 * random.matrix<Vector3>().array() - 100;
    std::sort(trial.begin(), trial.end(), std::greater{});
    const Vector3 expected = textbook_return(elasticity, friction, dilation, 10, trial)
                                 .value_or(Vector3::Constant(10 / std::tan(friction)));
    const Generalized<3> strain =
        elastic_strain(elasticity, pack<3>({.force = trial.asDiagonal()}));
    const Generalized<3> found = material.update<3>({}, strain).value().state.stress;
    ASSERT_LT((found - pack<3>({.force = expected.asDiagonal()})).norm(), 1e-8) << sample;
  }
}

TEST(CamClayProperties, ObeysItsYieldFlowAndHardeningRules) {
  Random random(16);
  int plastic = 0;
  for (int sample = 0; sample < 1000 && !HasFailure(); ++sample) {
    Elasticity elasticity = random_elasticity(random);
    const CamClayParameters clay = random_cam_clay(random);
    const Material material(elasticity, cam_clay_plasticity(clay));
    elasticity.K = HUGE_VAL;  // the volume strain is accounted for apart
    PointState<3> before = compressed_state<3>(100);
    double size = clay.preconsolidation;
    for (int leg = 0; leg < 4; ++leg) {
      const Generalized<3> strain =
          random_strain<3>(random, elasticity, random.log_uniform(1e-4, 3e-2));
      const PointState<3> after = material.update(before, strain).value().state;
      Generalized<3> flow = strain - elastic_strain(elasticity, after.stress - before.stress);
      flow.head<3>().array() +=
          clay.kappa_star / 3 * std::log(mean_stress(after.stress) / mean_stress(before.stress));
      size *= std::exp(-flow.head<3>().sum() / (clay.lambda_star - clay.kappa_star));
      EXPECT_NEAR(material.preconsolidation(after.hardening).value(), size, 1e-9 * size);

      const auto f = [&](const Generalized<3>& stress) {
        return cam_clay_function(elasticity, clay, size, stress);
      };
      const double multiplier = after.hardening.multiplier - before.hardening.multiplier;
      EXPECT_LE(f(after.stress), 1e-9 * size * size);
      if (multiplier > 0) {
        ++plastic;
        EXPECT_GE(f(after.stress), -1e-9 * size * size);
        const Generalized<3> direction =
            random.matrix<Generalized<3>>().cwiseQuotient(stress_units<3>(elasticity));
        for (const double h : {-1e-6, 1e-6}) {
          EXPECT_GE((f(after.stress + h * direction) - f(after.stress)) / 1e-6 + 1e-4 * size,
                    h / 1e-6 * flow.dot(direction) / multiplier);
        }
      }
      before = after;
    }
  }
  EXPECT_GT(plastic, 1000);
}

}  // namespace
}  // namespace cosserat
