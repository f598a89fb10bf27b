#include <gtest/gtest.h>

#include "support/oracle.hpp"
#include "support/random_material.hpp"

namespace cosserat {
namespace {

using namespace testing;

Elasticity soil_constants(double unit = 1) {
  return Elasticity::with_length(4e4 * unit, 2e4 * unit, 1e4 * unit, 0.01);
}

std::vector<Generalized<3>> special_strains() {
  const auto principal = [](double a, double b, double c) {
    return pack<3>({.force = Vector3(a, b, c).asDiagonal()});
  };
  const Matrix3 xy{{0, 1, 0}, {0, 0, 0}, {0, 0, 0}};
  const Generalized<3> bending = pack<3>({.moment = 100 * xy});
  return {principal(1, 1, 1),
          principal(-1, -1, -1),
          principal(1, 1, -2),
          principal(-1, -1, 2),
          principal(1, 0, -1),
          principal(1, 0, 0),
          principal(1, 1, 1.001),
          pack<3>({.force = skew(xy)}),
          bending,
          pack<3>({.moment = 100 * Matrix3::Identity()}),
          bending + principal(0.1, 0.1, -0.2),
          bending + principal(-0.1, -0.1, 0.2),
          bending + principal(1, 1, 1),
          bending + principal(1e-4, 0, -1e-4)};
}

/// Every section and form at the extremes of friction, dilation and cohesion.
std::vector<ConeParameters> extreme_cones(double unit) {
  const std::vector laws = {constant_cohesion(0), constant_cohesion(10 * unit),
                            exponential_cohesion(100 * unit, 0, 1e5),
                            tabulated_cohesion({{0, 100 * unit}, {1e-5, 10 * unit}})};
  std::vector<ConeParameters> cones;
  for (int kind = 0; kind < 6; ++kind) {
    for (const double friction : {0.0, radians(1e-6), radians(30), radians(60)}) {
      for (const double dilation : {0.0, friction}) {
        for (const auto& law : laws) {
          for (const Form form : {Form::published, Form::convex}) {
            cones.push_back({section_of(static_cast<Kind>(kind), friction),
                             section_of(static_cast<Kind>(kind), dilation), friction, dilation, law,
                             form});
          }
        }
      }
    }
  }
  return cones;
}

TEST(Edges, ExtremeConesEndOnTheSurfaceInAnyUnits) {
  const std::vector<ConeParameters> cones = extreme_cones(1);
  const std::vector<ConeParameters> in_pascals = extreme_cones(1e3);
  const std::vector<ConeParameters> in_gigapascals = extreme_cones(1e-6);
  const std::vector<Generalized<3>> strains = special_strains();
  for (std::size_t c = 0; c < cones.size(); ++c) {
    const Material material(soil_constants(), cone_plasticity(cones[c]));
    const Material large(soil_constants(1e3), cone_plasticity(in_pascals[c]));
    const Material small(soil_constants(1e-6), cone_plasticity(in_gigapascals[c]));
    for (std::size_t s = 0; s < strains.size(); ++s) {
      for (const double size : {1e-12, 3e-3, 1.0}) {
        SCOPED_TRACE(::testing::Message() << "cone " << c << ", strain " << s << ", size " << size);
        const Generalized<3> strain = size * strains[s];
        const auto response = material.update<3>({}, strain);
        ASSERT_TRUE(response && response->tangent.allFinite());
        const double slack = 1e-10 * 1e5 * size;
        const double f = yield_function(soil_constants(), cones[c], response->state);
        ASSERT_LE(response->regime == Regime::elastic ? f : std::abs(f), slack);

        // Solutions can tie in the published form. Mirror images share p and q; at next to no
        // strength all tie, and their p differ by up to M̂ q*.
        const Invariants expected = material.invariants<3>(response->state.stress);
        for (const auto& [other, unit] : {std::pair{&large, 1e3}, std::pair{&small, 1e-6}}) {
          const Invariants found =
              other->invariants<3>(other->update<3>({}, strain).value().state.stress);
          ASSERT_NEAR(found.p / unit, expected.p,
                      cones[c].dilation_angle == radians(1e-6) ? 1e3 * slack : slack);
          ASSERT_NEAR(found.q / unit, expected.q, slack);
        }
      }
    }
  }
}

TEST(Edges, TensionPastTheApexStopsAtCohesionTimesCotangent) {
  for (const double dilation : {0.0, radians(10)}) {
    const Material material(
        soil_constants(),
        cone_plasticity({Section::mohr_coulomb(radians(30)), Section::mohr_coulomb(dilation),
                         radians(30), dilation, constant_cohesion(10)}));
    const Response<3> response =
        material.update<3>({}, pack<3>({.force = Vector3(1, 1.1, 0.9).asDiagonal()})).value();
    EXPECT_EQ(response.regime, Regime::apex);
    EXPECT_LT((response.state.stress - compressed_state<3>(-10 * std::sqrt(3)).stress).norm(),
              1e-12);
  }
}

TEST(Edges, SofteningSteeperThanElasticityDropsToTheResidualStrength) {
  const Material material(
      soil_constants(), cone_plasticity({.cohesion = tabulated_cohesion({{0, 100}, {1e-4, 20}})}));
  const double yield_strain = 200 / (std::sqrt(3) * 2 * soil_constants().G);
  const Generalized<3> shear =
      pack<3>({.force = Matrix3{{0, yield_strain, 0}, {yield_strain, 0, 0}, {0, 0, 0}}});
  EXPECT_NEAR(material.invariants<3>(material.update<3>({}, 0.999 * shear).value().state.stress).q,
              199.8, 1e-9);
  EXPECT_NEAR(material.invariants<3>(material.update<3>({}, 1.001 * shear).value().state.stress).q,
              40, 1e-9);
}

TEST(Edges, CamClayTakesAStrainOfOne) {
  for (int kind = 0; kind < 6; ++kind) {
    const CamClayParameters clay{section_of(static_cast<Kind>(kind), radians(30)), radians(30), 0.1,
                                 0.02, 150};
    const Material material(soil_constants(), cam_clay_plasticity(clay));
    for (const Generalized<3>& strain : special_strains()) {
      const auto response = material.update(compressed_state<3>(100), strain);
      ASSERT_TRUE(response && response->tangent.allFinite()) << kind << ": " << strain.transpose();
      EXPECT_LE(material.overstress(response->state), 1e-9) << kind << ": " << strain.transpose();
    }
    // Elastic up to 150, and on the normal compression line from there.
    const double expected = -150 * std::exp((3 - 0.02 * std::log(1.5)) / 0.1);
    const auto squeezed = material.update(compressed_state<3>(100), special_strains()[1]).value();
    EXPECT_NEAR(mean_stress(squeezed.state.stress) / expected, 1, 1e-9);
  }
}

TEST(Edges, AStrainThatIsNotFiniteHasNoAnswer) {
  const Material material(soil_constants(), cone_plasticity({.cohesion = constant_cohesion(1)}));
  EXPECT_FALSE(material.update<2>({}, Generalized<2>::Constant(NAN)));
}

TEST(Edges, SenselessParametersAreRefused) {
  EXPECT_THROW(Material({.K = 1, .G = -1}), std::invalid_argument);
  EXPECT_THROW(Material({.K = 1, .G = 1, .Gc = 1}), std::invalid_argument);
  EXPECT_THROW(
      cone_plasticity(
          {.friction_angle = 0.1, .dilation_angle = 0.2, .cohesion = constant_cohesion(1)}),
      std::invalid_argument);
  EXPECT_THROW(constant_cohesion(-1), std::invalid_argument);
  EXPECT_THROW(tabulated_cohesion({{0, 1}, {0, 2}}), std::invalid_argument);
  EXPECT_THROW(cam_clay_plasticity({Section::circle(), 0.5, 0.01, 0.02, 100}),
               std::invalid_argument);
}

}  // namespace
}  // namespace cosserat
