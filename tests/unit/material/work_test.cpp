#include "material/work.hpp"

#include <gtest/gtest.h>

#include "material/point_record.hpp"
#include "support/random.hpp"
#include "support/tally_model.hpp"

namespace cosserat {
namespace {

/// Strains a point from zero in equal steps, and checks that it then holds what was stored.
template <int Dim>
double dissipation_in_steps(const Material& material, const Generalized<Dim>& strain, int steps) {
  PointState<Dim> state;
  std::vector<double> before = initial_record(material, Generalized<3>::Zero()).variables;
  StepWork sum;
  for (int step = 0; step < steps; ++step) {
    std::vector<double> after(before.size());
    const Response<Dim> end = material.update<Dim>(state, before, strain / steps, after).value();
    const StepWork work = work_of<Dim>(
        {material, state, before, end.state, strain / steps, end.regime != Regime::elastic});
    sum.stored += work.stored;
    sum.dissipated += work.dissipated;
    state = end.state;
    before = after;
  }
  EXPECT_NEAR(sum.stored, stored_energy(material, {pack<3>(unpack<Dim>(state.stress))}),
              1e-10 * sum.stored);
  return sum.dissipated;
}

template <int Dim>
void compare_one_step_with_many(testing::Random& random) {
  const Material material =
      testing::TallyModel::material({.hardening_modulus = random.uniform(0, 900)});
  const Generalized<Dim> strain = 0.01 * random.matrix<Generalized<Dim>>();
  const double many = dissipation_in_steps<Dim>(material, strain, 200);
  ASSERT_GT(many, 0);
  EXPECT_NEAR(dissipation_in_steps<Dim>(material, strain, 1), many, 1e-5 * many);
}

TEST(Work, OneStepDissipatesAsMuchAsManyInAModelWithVariablesOfItsOwn) {
  testing::Random random(5);
  for (int sample = 0; sample < 10; ++sample) {
    compare_one_step_with_many<2>(random);
    compare_one_step_with_many<3>(random);
  }
}

}  // namespace
}  // namespace cosserat
