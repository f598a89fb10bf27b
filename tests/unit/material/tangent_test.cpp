#include <gtest/gtest.h>

#include "support/oracle.hpp"
#include "support/random_material.hpp"

namespace cosserat {
namespace {

using namespace testing;

enum class Update { plain, in_parts, stabilized };

/// The largest gap between the tangent and central differences, over the elastic stiffness. Empty
/// if the response has a kink within the differences' reach.
template <int Dim>
std::optional<double> tangent_error(const Material& material, const PointState<Dim>& state,
                                    const Generalized<Dim>& strain, Update kind = Update::plain) {
  const auto update = [&](const Generalized<Dim>& increment) {
    if (kind == Update::in_parts) return material.update_in_parts(state, increment, 8).value();
    return (kind == Update::plain ? material.update(state, increment)
                                  : material.stabilized_update(state, {}, increment, {}))
        .value();
  };
  const Generalized<Dim> units = stress_units<Dim>(material.elasticity());
  const Response<Dim> centre = update(strain);
  const double stiffness = material.elastic_tangent(centre.state)(0, 0);
  double worst = 0;
  for (int k = 0; k < strain.size(); ++k) {
    constexpr double h = 1e-9;
    const Generalized<Dim> nudge = units[k] * Generalized<Dim>::Unit(k);
    const auto slope = [&](double step) -> Generalized<Dim> {
      return (update(strain + step * nudge).state.stress - centre.state.stress) / step;
    };
    const auto size = [&](const Generalized<Dim>& v) {
      return v.cwiseProduct(units).norm() / stiffness;
    };
    if (size(slope(h) - slope(-h)) > 1e-3) return {};
    worst = std::max(worst, size((slope(h) + slope(-h)) / 2 - centre.tangent * nudge));
  }
  return worst;
}

Material random_material(Random& random, double mixed_potentials = 0.3) {
  const Elasticity elasticity = random_elasticity(random);
  if (random.chance(0.2)) return Material(elasticity, cam_clay_plasticity(random_cam_clay(random)));
  ConeParameters cone = random_cone(random);
  if (random.chance(mixed_potentials))
    cone.potential_section = section_of(random_kind(random), cone.dilation_angle);
  return Material(elasticity, cone_plasticity(cone));
}

template <int Dim>
void check_random_tangents(unsigned seed, int samples, Update kind = Update::plain) {
  Random random(seed);
  int kinks = 0;
  for (int sample = 0; sample < samples; ++sample) {
    const Material material = random_material(random);
    if (kind == Update::in_parts && material.preconsolidation({})) continue;
    const auto strain = [&] {
      return random_strain<Dim>(random, material.elasticity(), random.log_uniform(3e-4, 2e-2));
    };
    const PointState<Dim> state =
        material.update(compressed_state<Dim>(100), strain()).value().state;
    const std::optional<double> error = tangent_error<Dim>(material, state, strain(), kind);
    kinks += error ? 0 : 1;
    ASSERT_LT(error.value_or(0), 1e-5) << "sample " << sample;
  }
  EXPECT_LT(kinks, samples / 100);
}

TEST(Tangent, MatchesDifferencesInPlaneStrain) {
  check_random_tangents<2>(20, 3000);
}
TEST(Tangent, MatchesDifferencesIn3D) {
  check_random_tangents<3>(21, 1500);
}

TEST(Tangent, OfAChainOfPartsMatchesDifferences) {
  check_random_tangents<2>(24, 1000, Update::in_parts);
  check_random_tangents<3>(25, 300, Update::in_parts);
}

TEST(Tangent, OfAStabilizedUpdateMatchesDifferences) {
  check_random_tangents<2>(26, 3000, Update::stabilized);
  check_random_tangents<3>(27, 1500, Update::stabilized);
}

TEST(Tangent, HasTheRightLimitAtEqualPrincipalStresses) {
  Random random(22);
  for (int sample = 0; sample < 400; ++sample) {
    // A smooth potential would leave the corner of a sharp yield surface as a true kink.
    const Material material = random_material(random, 0);
    const Vector3 axis = random.rotation().col(0);
    const Matrix3 triaxial = (sample % 2 == 0 ? 0.01 : -0.01) * deviator(axis * axis.transpose());
    EXPECT_LT(
        tangent_error<3>(material, compressed_state<3>(100), pack<3>({.force = triaxial})).value(),
        1e-5)
        << "sample " << sample;
  }
}

TEST(Tangent, IsSymmetricWhenItSaysSo) {
  Random random(23);
  int symmetric = 0;
  for (int sample = 0; sample < 2000; ++sample) {
    const Material material = random_material(random);
    if (!material.has_symmetric_tangent()) continue;
    ++symmetric;
    const Tangent<3> tangent =
        material
            .update(compressed_state<3>(50), random_strain<3>(random, material.elasticity(), 0.01))
            .value()
            .tangent;
    ASSERT_LT((tangent - tangent.transpose()).norm(), 1e-8 * material.elasticity().K) << sample;
  }
  EXPECT_GT(symmetric, 200);
}

}  // namespace
}  // namespace cosserat
